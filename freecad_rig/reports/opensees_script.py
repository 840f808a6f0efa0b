"""The fixed part of the exported OpenSeesPy model. opensees_model.py writes the data that it reads."""

HEAD = '''"""A sailing rig for OpenSeesPy, written by FreeCAD Rig.

    pip install openseespy
    python THIS_FILE [elements in each span of the mast]

It solves each case and prints its results beside FreeCAD Rig's. Units are N, m and kg. The z axis is the mast's, from
the deck; x is ahead of the mast and y is to port. Every element is corotational. Forces keep their direction.

A wire is one truss that carries only tension. If it has weight, its material follows a parabola's sag. A stay that
carries a sail is a chain of trusses, and sags by itself. Spreaders are hinged at the root to swing up and down.
"""

import math
import sys

import openseespy.opensees as ops
'''

BODY = '''
LINKS = 20  # in a stay that carries a sail
SLACK = 1e-5  # the share of its stiffness that a slack wire keeps, so that no spreader is adrift


def build(mast, case, elements):
    """Gives each wire's element, or None for one that is cast off."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    points, loads, tags = mast["nodes"], {}, iter(range(len(mast["nodes"]), 10**6))

    def load(node, force, share=1.0, moment=(0.0, 0.0, 0.0)):
        added = [share * part for part in force] + list(moment)
        loads[node] = [before + more for before, more in zip(loads.get(node, [0.0] * 6), added)]

    def weight(mass, height):
        x, y, z = case["gravity"]
        return [mass * (x + case["pitching"] * height), mass * y, mass * z]

    def between(start, end, count):
        inner = [next(tags) for _ in range(count - 1)]
        for step, node in enumerate(inner, 1):
            ops.node(node, *(a + (b - a) * step / count for a, b in zip(points[start], points[end])))
        return [start, *inner, end]

    turning = {*range(len(mast["spans"]) + 1), *(arm["tip"] for arm in mast["arms"])}
    for node, point in enumerate(points):
        ops.node(node, *point)
        fixed = [*mast["held"].get(node, ()), *(() if node in turning else (3, 4, 5))]
        held = [int(freedom in fixed) for freedom in range(6)]
        if any(held):
            ops.fix(node, *held)

    ops.geomTransf("Corotational", 1, 1.0, 0.0, 0.0)
    pieces = []
    for number, span in enumerate(mast["spans"]):
        nodes, bottom, top = between(number, number + 1, elements), points[number][2], points[number + 1][2]
        length = (top - bottom) / elements
        for step, ends in enumerate(zip(nodes, nodes[1:])):
            # With E and G as 1, the section's figures are its stiffnesses.
            section = (span["EA"], 1.0, 1.0, span["GJ"], span["EI_fore_aft"], span["EI_athwart"])
            ops.element("elasticBeamColumn", next(tags), *ends, *section, 1)
            pieces.append((bottom + step * length, length, ends))
    on_mast = list(case["on_mast"])
    if any(case["gravity"]):
        for number, (bottom, length, _) in enumerate(pieces):
            mass = mast["spans"][number // elements]["mass"] * length
            on_mast.append((bottom + length / 2, *weight(mass, bottom + length / 2)))
    for height, x, y, z in on_mast:  # shared between an element's ends as a built-in beam shares it
        bottom, length, (lower, upper) = next((piece for piece in reversed(pieces) if piece[0] <= height), pieces[0])
        for node, share, sign in ((upper, (height - bottom) / length, -1), (lower, 1 - (height - bottom) / length, 1)):
            across, arm = share**2 * (3 - 2 * share), sign * length * share**2 * (1 - share)
            load(node, (across * x, across * y, share * z), moment=(-arm * y, arm * x, 0.0))

    ops.geomTransf("Corotational", 2, 0.0, 0.0, 1.0)
    for arm in mast["arms"]:
        ends = arm["root"], arm["tip"]
        section = (arm["EA"], 1.0, 1.0, arm["EI"] / 3, arm["EI"], arm["EI"])
        ops.element("elasticBeamColumn", next(tags), *ends, *section, 2, "-releasey", 1)
        for node in ends:
            load(node, weight(arm["mass"] * math.dist(*(points[end] for end in ends)) / 2, points[node][2]))

    found = []
    for number, wire in enumerate(mast["wires"]):
        start, end, stiffness = wire["start"], wire["end"], wire["EA"]
        chord = [b - a for a, b in zip(points[start], points[end])]
        length = math.hypot(*chord)
        sail = case["on_wires"].get(number, (0.0, 0.0, 0.0))
        whole = [a + b for a, b in zip(sail, weight(wire["mass"] * length, (points[start][2] + points[end][2]) / 2))]
        nodes = between(start, end, LINKS if any(sail) else 1)
        for node in nodes[1:-1]:
            ops.fix(node, 0, 0, 0, 1, 1, 1)
        for node in nodes:
            load(node, whole, (0.5 if node in (start, end) else 1) / (len(nodes) - 1))
        if number in case["cast_off"]:
            found.append(None)
            continue
        across = sum(part**2 for part in whole) - (sum(a * b for a, b in zip(whole, chord)) / length) ** 2
        material, prestrain = next(tags), wire["shortening"] / length
        if any(sail) or across < 1e-9:
            ops.uniaxialMaterial("Elastic", material, stiffness, 0.0, SLACK * stiffness)
        else:
            tensions = [math.sqrt(across) * 1.1**power for power in range(-10, 130)]
            strains = [tension / stiffness - across / (24 * tension**2) for tension in tensions]
            ops.uniaxialMaterial("ElasticMultiLinear", material, 0.0, "-strain", *strains, "-stress", *tensions)
        shortened, links = next(tags), [next(tags) for _ in nodes[1:]]
        ops.uniaxialMaterial("InitStrainMaterial", shortened, material, prestrain)
        for link, ends in zip(links, zip(nodes, nodes[1:])):
            ops.element("corotTruss", link, *ends, 1.0, shortened)
        found.append(links[len(links) // 2])

    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node, forces in loads.items():
        ops.load(node, *forces)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system(SYSTEM)
    ops.test("NormUnbalance", 0.5, 30)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    return found


def advance(step):
    """Whether the next step of the load finds a balance. Newton's method can circle where wires go slack."""
    ops.integrator("LoadControl", step)
    if ops.analyze(1) == 0:
        return True
    for algorithm in (("NewtonLineSearch", "-type", "Bisection", "-minEta", 1e-4, "-maxIter", 30), ("KrylovNewton",)):
        ops.algorithm(*algorithm)
        failed = ops.analyze(1)
        ops.algorithm("Newton")
        if not failed:
            return True
    return False


def solve(mast, case, elements=8, steps=20):
    """Each wire's tension and the masthead's movement, or None where OpenSees finds no balance."""
    wires = build(mast, case, elements)
    if not all(advance(step) for step in ([0.0] + [1 / steps] * steps if steps > 1 else [1.0])):
        return None
    tensions = [0.0 if wire is None else max(0.0, ops.basicForce(wire)[0]) for wire in wires]
    return tensions, ops.nodeDisp(len(mast["spans"]))[:3]


def main(elements=8):
    status = 0
    for mast in MASTS:
        for case in mast["cases"]:
            print(f"\\n{mast['name']}: {case['name']}")
            found, ours = solve(mast, case, int(elements)), case["freecad_rig"]
            if ours is None:
                print("  FreeCAD Rig finds that the rig does not hold in this case.")
            if found is None:
                print("  OpenSees finds no balance.")
                status = status or ours is not None
            elif ours is None:
                print("  OpenSees finds a balance, but does not check that it is stable.")
            else:
                names = [f"{wire['name']}, N" for wire in mast["wires"]] + [f"masthead {axis}, mm" for axis in "xyz"]
                columns = ([*tensions, *(1000 * move for move in masthead)] for tensions, masthead in (found, ours))
                print(f"  {'':28}{'OpenSees':>12}{'FreeCAD Rig':>14}")
                for name, theirs, mine in zip(names, *columns):
                    print(f"  {name:28}{theirs:12.1f}{mine:14.1f}")
    return int(status)


SYSTEM = "BandGeneral"

if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
'''
