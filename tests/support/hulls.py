"""Hulls as triangles in metres, bow to +X, and a yacht as a real solid."""

import numpy as np


def skin(rings, closed=True):
    """Over sections shaped (station, point, axis), with both ends shut. Not `closed` leaves the top open."""
    a, b = rings[:-1], rings[1:]
    c, d = np.roll(b, -1, axis=1), np.roll(a, -1, axis=1)
    sides = np.concatenate([np.stack([a, c, b], axis=2), np.stack([a, d, c], axis=2)])
    sides = sides if closed else sides[:, :-1]
    ends = [
        np.stack([np.broadcast_to(ring[0], ring[2:].shape), ring[1:-1], ring[2:]], axis=1)
        for ring in (rings[0, ::-1], rings[-1])
    ]
    return np.concatenate([sides.reshape(-1, 3, 3), *ends])


def prism(section, length, closed=True):
    """Of a section in (y, z), centred on x = 0."""
    return skin(np.array([[(x, y, z) for y, z in section] for x in (-length / 2, length / 2)], float), closed)


def box(length, beam, depth, y=0.0, closed=True):
    """With its deck at z = 0."""
    left, right = y - beam / 2, y + beam / 2
    return prism([(left, 0), (left, -depth), (right, -depth), (right, 0)], length, closed)


def cylinder(length, radius, sides=720):
    angles = np.linspace(0, 2 * np.pi, sides, endpoint=False)
    return prism(list(zip(radius * np.cos(angles), radius * np.sin(angles))), length)


def yacht_sections(stations, points):
    """A canoe body of 10 m by 3.2 m, fuller aft and with some sheer, from starboard round to port."""
    along = np.linspace(0, 1, stations)[:, None]
    around = np.linspace(-np.pi / 2, np.pi / 2, points)[None, :]
    half_beam = 1.6 * (1 - 0.95 * ((along - 0.38) / 0.62) ** 2)
    depth = 1.55 - 2.2 * (along - 0.5) ** 2
    sheer = 0.5 * (along - 0.4) ** 2
    parts = (10 * along - 5.5, half_beam * np.sin(around), sheer - (depth + sheer) * np.cos(around))
    return np.stack(np.broadcast_arrays(*parts), axis=2)


def yacht_solid(stations=9):
    """That canoe body lofted by FreeCAD, and a fin keel let into it: two solids, in mm."""
    import FreeCAD
    import Part

    wires = []
    for section in yacht_sections(stations, 11) * 1000:
        curve = Part.BSplineCurve()
        curve.interpolate([FreeCAD.Vector(*point) for point in section])
        wires.append(Part.Wire([curve.toShape(), Part.makeLine(tuple(section[-1]), tuple(section[0]))]))
    foil = Part.Face(Part.Wire(Part.Ellipse(FreeCAD.Vector(-500, 0, -2800), 900, 110).toShape()))
    return Part.makeLoft(wires, True, True), foil.extrude(FreeCAD.Vector(150, 0, 1700))


def arm_by_booleans(solid, heel, volume, gravity, tolerance=1e-4):
    """GZ in m with free sinkage and trim, from FreeCAD's own common of the solid and a block of water."""
    import FreeCAD
    import Part

    def errors(trim, level):
        turn = FreeCAD.Rotation(FreeCAD.Vector(0, 1, 0), trim).multiply(FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), heel))
        water = Part.makeBox(4e4, 4e4, 2e4, FreeCAD.Vector(-2e4, -2e4, 1000 * level - 2e4))
        place = FreeCAD.Placement(FreeCAD.Vector(*gravity) * 1000, turn.inverted())
        water.Placement = place
        wet = solid.common(water).Solids
        found = sum(part.Volume for part in wet)
        centre = sum((part.CenterOfMass * part.Volume for part in wet), FreeCAD.Vector()) / found
        x, y, _ = place.inverse().multVec(centre) / 1000
        return np.array([found / 1e9 / volume - 1, x / 10]), -y

    # Broyden's method, from a waterline at the centre of gravity.
    state = np.array([0.0, 0.1])
    error, arm = errors(*state)
    slopes = np.stack([(errors(*(state + step))[0] - error) / step.sum() for step in np.diag([0.1, 0.01])], axis=1)
    for _ in range(30):
        if np.abs(error).max() < tolerance:
            return arm
        step = -np.linalg.solve(slopes, error)
        state, before = state + step, error
        error, arm = errors(*state)
        slopes += np.outer(error - before - slopes @ step, step * (1, 100)) / (step**2 @ (1, 100))
    raise AssertionError(f"the booleans find no balance at {heel}°")
