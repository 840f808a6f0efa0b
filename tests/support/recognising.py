"""Changes to a drawing, and what recognition makes of it."""

import math

import numpy as np
import pytest

from freecad_rig.core.errors import DrawingError
from freecad_rig.core.evaluation import evaluate
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.recognition import recognise


def mapped(lines, change):
    return [
        line._replace(start=tuple(change(np.array(line.start))), end=tuple(change(np.array(line.end))))
        for line in lines
    ]


def turn(axis, degrees):
    cross = np.cross(np.eye(3), np.array(axis) / np.linalg.norm(axis))
    angle = math.radians(degrees)
    return np.eye(3) + math.sin(angle) * cross + (1 - math.cos(angle)) * cross @ cross


def shuffled(lines, random):
    lines = [line._replace(start=line.end, end=line.start) if random.integers(2) else line for line in lines]
    return [lines[index] for index in random.permutation(len(lines))]


def figures(lines, sloop):
    """Those of every method would only repeat what the geometry shows."""
    result = evaluate(lines, Inputs.read(sloop.settings()), only=["nbs"]).results[0]
    assert result.error is None
    return {key: value for key, value in result.values.items() if key.startswith(("geometry", "nbs"))}


def main_figures(lines, sloop):
    return {
        key: value
        for key, value in figures(lines, sloop).items()
        if key.count(".") == 2
        and key.endswith(("required_strength", "required_inertia", "fore_aft"))
        and "spreader" not in key
        and "top" not in key
    }


def without(lines, *names):
    return [line for line in lines if line.name not in names]


def changed(lines, name, **fields):
    return [line._replace(**fields) if line.name == name else line for line in lines]


def fault(lines, **settings):
    with pytest.raises(DrawingError) as raised:
        recognise(lines, Inputs.read(settings))
    return str(raised.value), {lines[index].name for index in raised.value.lines}


def assert_named_as_drawn(lines, found):
    for index, line in enumerate(lines):
        words = line.name.replace(" starboard", "").split()
        assert (words[0] if words[1:] else "main", words[-1]) in found.taken_for.get(index, ()), line.name
