"""The GZ curve of a 50,000-triangle hull, beside FreeCAD's booleans and navaltoolbox.

The hull is a lofted 10 m canoe body with a fin keel, displacing 6 m³. All three find sinkage and trim freely at each of
19 heels, 0° to 90°. FreeCAD Rig and navaltoolbox get the same triangles; the booleans cut the solid itself. FreeCAD
Rig's time is all that a user waits for once there is a mesh: joining and checking the triangles, the 19 heels, and the
further heels that find RM1 and the peak. navaltoolbox's leaves out its loading of the mesh, and it may use every core.
Each is the best of three runs, but the booleans run once. They stop at 0.1 % of the displacement, which is near the
noise in their volumes.
"""

import tempfile
import time
from pathlib import Path

import navaltoolbox
import numpy as np
from support.hulls import arm_by_booleans, yacht_solid
from support.sketches import FreeCAD  # noqa: F401 (puts FreeCAD's modules on the path)

from freecad_rig.core.stability.gz_curve import gz_curve
from freecad_rig.core.stability.surface import closed_surface

HEELS = [float(heel) for heel in range(0, 91, 5)]
VOLUME, GRAVITY, DENSITY, TRIANGLES = 6.0, (-0.7, 0.0, -1.2), 1025.0, 50_000


def timed(work, runs=3):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        found = work()
        times.append(time.perf_counter() - start)
    return min(times), np.array(found)


def meshed(solid):
    """By the coarsest tessellation tried that has enough triangles."""
    deflection = 1.0
    while True:
        points, faces = solid.copy().tessellate(deflection)
        if len(faces) >= TRIANGLES:
            return np.array([tuple(point) for point in points])[np.array(faces)] / 1000
        deflection *= min(0.95, (len(faces) / TRIANGLES) ** 0.7)


def ours(triangles):
    arms = gz_curve(closed_surface(triangles), VOLUME, GRAVITY).arms
    return [arms[heel] for heel in HEELS]


def naval_calculator(triangles):
    facets = np.zeros(len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    facets["corners"] = triangles
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "hull.stl")
        path.write_bytes(bytes(80) + len(facets).to_bytes(4, "little") + facets.tobytes())
        return navaltoolbox.StabilityCalculator(navaltoolbox.Vessel(navaltoolbox.Hull(str(path))), DENSITY)


def main():
    body, keel = yacht_solid()
    solid = body.fuse(keel)
    triangles = meshed(solid)
    calculator = naval_calculator(triangles)
    seconds, arms = timed(lambda: ours(triangles))
    peers = {
        "FreeCAD's booleans": timed(
            lambda: [arm_by_booleans(solid, heel, VOLUME, GRAVITY, 1e-3) for heel in HEELS], runs=1
        ),
        "navaltoolbox": timed(lambda: calculator.gz_curve(VOLUME * DENSITY, GRAVITY, HEELS).values()),
    }
    print(f"GZ curve, {len(HEELS)} heels, {len(triangles)} triangles, greatest GZ {arms.max():.3f} m")
    print(f"  {'FreeCAD Rig':20}{seconds:8.2f} s  (the aim is 1 s)")
    for name, (theirs, their_arms) in peers.items():
        off = 1000 * np.abs(their_arms - arms)
        agreement = f"GZ within {off[: HEELS.index(60) + 1].max():.1f} mm to 60°, and {off.max():.1f} mm to 90°"
        print(f"  {name:20}{theirs:8.2f} s  {theirs / seconds:6.1f} times ours; {agreement}")


if __name__ == "__main__":
    main()
