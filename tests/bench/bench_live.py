"""A sketch edit reaching the labels, and a rig recognised among 10,000 other edges.

The edit moves a chainplate of a three-spreader rig in the real GUI and recomputes the document, which leaves the new
labels in the scene; drawing the frame is FreeCAD's. Its peer is the same edit with no Rig in the document. The crowded
document is read and recognised from its shapes; its peer is FreeCAD listing the ends of the same edges.
"""

import os
import statistics
import sys
import time
from pathlib import Path

import numpy as np
from support.drawings import Sloop
from support.gui_runner import run_in_gui

from freecad_rig.core.recognition import recognise
from freecad_rig.core.recognition.lines import Line

SLOOP = Sloop(19, 18.8, (5, 9.8, 14.4), (1.5, 1.3, 0.95), 1.7, j=5.6, backstay_base=8.5, boom=6, moment=110_000)


def median_ms(work, times):
    taken = []
    for index in range(times):
        start = time.perf_counter()
        work(index)
        taken.append(time.perf_counter() - start)
    return 1000 * statistics.median(taken)


def report(name, ours, peer_name, peer, target):
    print(f"RESULT {name}: {ours:.1f} ms (target {target} ms); {peer_name}: {peer:.1f} ms; ratio {ours / peer:.1f}")


def test_edit(document):
    import FreeCADGui
    from support.sketches import move_ends, sketch_sloop

    from freecad_rig import make_rig
    from freecad_rig.gui.view_provider import dress, overlay_of

    FreeCADGui.activateWorkbench("RigWorkbench")
    front, _ = sketch_sloop(document, SLOOP)
    places = [(0, 1.7, 0), (0, 1.8, 0)]

    def edit(index):
        move_ends(front, places[index % 2], places[1 - index % 2])
        document.recompute()

    alone = median_ms(edit, 30)
    rig = make_rig(document, inputs=SLOOP.settings())
    dress(rig)
    document.recompute()
    FreeCADGui.ActiveDocument.ActiveView.fitAll()
    before = overlay_of(rig).labels
    edit(0)
    assert before and overlay_of(rig).labels != before
    edit(1)
    report("Sketch edit to labels", median_ms(edit, 30), "the edit with no Rig", alone, 50)


def test_crowd(document):
    from support.sketches import add_wires, sketch_sloop

    from freecad_rig.document.evaluation import drawn_as_shown

    random = np.random.default_rng(1)
    starts = random.uniform((-9, -2.5, -2), (7, 2.5, 1), (10_000, 3))
    crowd = add_wires(document, [Line(tuple(at), tuple(at + random.uniform(-0.3, 0.3, 3))) for at in starts])
    crowd.Visibility = True
    sketch_sloop(document, SLOOP)

    def read(index):
        assert recognise([line for item in drawn_as_shown(document) for line in item.lines]).rigs[0].type == "M-3"

    listing = median_ms(lambda index: [[end.Point for end in edge.Vertexes] for edge in crowd.Shape.Edges], 3)
    report("A rig among 10,000 edges", median_ms(read, 3), "listing their ends", listing, 1000)


if __name__ == "__main__" and not os.environ.get("RIG_TESTS_IN_GUI"):
    passed, output = run_in_gui([str(Path(__file__).resolve()), "-s"])
    print(
        "\n".join(line.partition("RESULT ")[2] for line in output.splitlines() if "RESULT " in line)
        if passed
        else output
    )
    sys.exit(not passed)
