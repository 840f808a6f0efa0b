import itertools
import math
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from support import other_rigs
from support.drawings import Sloop, random_sloop

from freecad_rig.core.analysis import analyse
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.recognition import recognise
from freecad_rig.core.result import Verdict
from freecad_rig.core.rig import part_title
from freecad_rig.reports.drawing.sheet import spread
from freecad_rig.reports.drawing.views import rig_views

SVG = "{http://www.w3.org/2000/svg}"
OTHER_RIGS = ["cutter", "split_backstay", "twin_backstays", "ketch", "schooner", "catamaran", "jumpers", "gaffer"]
# The advances of DejaVu Sans in ems, rounded up: it is the widest of the usual sans-serif fonts.
ADVANCES = {" .,:ijlft": 0.39, "r°⁴³": 0.5, "m": 0.98, "wMNDHOQ…": 0.87}


def views(result, boat=(), system="metric"):
    return [ElementTree.fromstring(view.items[0].svg) for view in rig_views(result, result.rig, boat, system)]


def texts(view):
    return [text.text for text in view.iter(f"{SVG}text")]


def box(text):
    """Left, top, right and bottom."""
    ems = sum(next((size for group, size in ADVANCES.items() if letter in group), 0.64) for letter in text.text)
    length, x, y = ems * (11 if text.get("font-weight") else 10), float(text.get("x")), float(text.get("y"))
    if text.get("transform"):
        return x - 8, y - length / 2, x + 2, y + length / 2
    left = x - length / 2 if text.get("text-anchor") == "middle" else x
    return left, y - 8, left + length, y + 2


def assert_legible(result, boat, system):
    drawn = views(result, boat, system)
    for view in drawn:
        boxes = [(box(text), text.text) for text in view.iter(f"{SVG}text")]
        for (left, top, right, bottom), text in boxes:
            assert left >= 0 and top >= 0, text
            assert right <= float(view.get("width")) and bottom <= float(view.get("height")), text
        for (a, one), (b, other) in itertools.combinations(boxes, 2):
            assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1], (one, other)
    labelled = {text.partition(":")[0] for view in drawn for text in texts(view)}
    assert {part_title(member) for member in result.rig.members() if member != "heel"} <= labelled


@pytest.mark.parametrize("system", ["metric", "imperial"])
@pytest.mark.parametrize("spreaders", range(6))
def test_labels_keep_clear_on_sloops(spreaders, system):
    for seed in range(5):
        assert_legible(random_sloop(seed, spreaders).result(only=["nbs"]), (), system)


@pytest.mark.parametrize("name", OTHER_RIGS)
def test_labels_keep_clear_on_other_rigs(name):
    rigs = recognise(getattr(other_rigs, name)()).rigs
    inputs = Inputs.read({"boat.righting_moment": "33 kN*m", "boat.freeboard": "1 m"})
    for rig, system in itertools.product(rigs, ("metric", "imperial")):
        assert_legible(analyse(rig, inputs, boat=rigs, live=True), rigs, system)


def test_the_dimensions_are_the_drawings():
    front, side = map(texts, views(Sloop(bury=1.5).result(only=["nbs"])))
    assert {"1500", "4400", "4300", "4100", "200", "13000", "1350", "2700"} <= set(front)
    assert {"1200", "6000", "4000", "10000", "Mast: 14500", "Boom: 4200"} <= set(side)
    length, angle = 1000 * math.hypot(4.4, 1.35), math.degrees(math.atan(1.35 / 4.4))
    assert f"D1: {length:.0f}, {angle:.1f}°" in front
    assert f"{33 / (12.8 + 1.1):.4g} kN" in front  # NBS's headsail force, RM / a1


def test_a_weak_part_is_marked_in_words_and_dashes():
    result = Sloop(double_lowers=True).result(only=["nbs"])
    result.verdicts.append(Verdict("D1", "breaking load", 1.03, "nbs"))
    front = views(result)[0]
    assert sorted(re.findall(r"([\w ]+) FAILS", "|".join(texts(front)))) == ["D1 aft", "D1 forward"]
    assert sum(line.get("stroke-dasharray") == "6,3" for line in front) == 4


def test_a_mast_that_is_weak_fore_and_aft_fails_in_the_side_view():
    result = Sloop().result(only=["nbs"])
    result.verdicts.append(Verdict("mast", "inertia fore and aft", 1.03, "nbs"))
    assert [re.findall(r"([\w ]+) FAILS", "|".join(texts(view))) for view in views(result)] == [[], ["Mast"]]


@pytest.mark.parametrize("seed", range(5))
def test_spreading_moves_labels_least(seed):
    from scipy.optimize import minimize

    random = np.random.default_rng(seed)
    wanted, sizes = np.sort(random.uniform(0, 3, 9)), random.uniform(0.1, 0.35, 9)

    def gaps(centres):
        return np.append(centres - sizes / 2, 3.2) - np.append(0, centres + sizes / 2)

    best = minimize(lambda centres: np.sum((centres - wanted) ** 2), wanted, constraints={"type": "ineq", "fun": gaps})
    assert spread(list(wanted), list(sizes), 0, 3.2) == pytest.approx(best.x, abs=1e-3)
