"""Real sketches from lines in metres."""

from freecad_rig.locate import import_freecad

FreeCAD = import_freecad()

import Part  # noqa: E402
import Sketcher  # noqa: E402

FRONT = FreeCAD.Placement(FreeCAD.Vector(), FreeCAD.Rotation(FreeCAD.Vector(1, 1, 1), 120))
SIDE = FreeCAD.Placement(FreeCAD.Vector(), FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 90))


def vector(point):
    return FreeCAD.Vector(*point) * 1000


def add_sketch(document, name, placement, lines):
    sketch = document.addObject("Sketcher::SketchObject", name)
    sketch.Placement = placement
    for line in lines:
        sketch.addGeometry(Part.LineSegment(*(placement.inverse().multVec(vector(end)) for end in line[:2])))
    return sketch


def add_wires(document, lines, name="Wires"):
    """One object that holds the lines as loose edges, as an import gives them."""
    item = document.addObject("Part::Feature", name)
    item.Shape = Part.makeCompound([Part.makeLine(vector(line[0]), vector(line[1])) for line in lines])
    return item


def sketch_sloop(document, sloop):
    """A front and a side sketch. The sloop must have no sweep, rake or double lowers."""
    lines = sloop.lines()
    front = [line for line in lines if not (line.start[0] or line.end[0])]
    side = [line for line in lines if line not in front]
    sketches = add_sketch(document, "Front", FRONT, front), add_sketch(document, "Side", SIDE, side)
    document.recompute()
    return sketches


def move_ends(sketch, start, end):
    """Moves every line end that is at one point of the document to another."""
    start, end = (sketch.Placement.inverse().multVec(vector(point)) for point in (start, end))
    sketch.Geometry = [
        Part.LineSegment(*(end if point.isEqual(start, 1e-3) else point for point in (line.StartPoint, line.EndPoint)))
        for line in sketch.Geometry
    ]


def overconstrain(sketch):
    """Gives the first line its own length and then another, so that the sketch fails to recompute."""
    length = sketch.Geometry[0].length()
    sketch.addConstraint([Sketcher.Constraint("Distance", 0, value) for value in (length, length + 500)])
