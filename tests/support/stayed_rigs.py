"""Rigs with their parts and tune, for the nonlinear analysis's tests and benchmark."""

from dataclasses import replace

import numpy as np

from freecad_rig.core.analysis import analyse
from freecad_rig.core.inputs.boat_file import read_boat_file
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.recognition import recognise
from freecad_rig.core.recognition.lines import Line
from support.drawings import MODELS, Sloop, random_sloop

_SAMPLE = Sloop(12.75, 12.75, (4.3, 8.6), (1.2, 0.95), j=4.2, backstay_base=6.2, boom_height=1.05, boom=3.53)


def sample_rig(**changes):
    """The rig of models/sloop.FCStd, without FreeCAD."""
    sloop = replace(_SAMPLE, **changes)
    lines = [line for line in sloop.lines() if line.name != "D1"]
    lines += [Line((0, 0, sloop.roots[0]), (x, sloop.half_width, 0), "D1") for x in (0.7425, -0.675)]
    return recognise(lines).rigs[0]


def sample(settings=None, without=(), **options):
    """Its result, with its boat file less the keys that hold any of the words in `without`."""
    given = read_boat_file(MODELS / "sloop.boat.yaml")
    kept = {item.match.key: item.raw for item in given if not any(word in item.match.key for word in without)}
    return analyse(sample_rig(), Inputs.read(kept).overridden_by(Inputs.read(settings or {})), **options)


def seeded(seed):
    """The result of a sloop that the analysis has sized itself, with weight on every other one."""
    sloop = random_sloop(seed, seed % 3 + 1)
    settings = {"design.governing_methods": "nonlinear", "nonlinear.self_weight": str(seed % 2)}
    return sloop, sloop.result(settings, only=["nonlinear"])


def opensees_module(script):
    """An exported script's functions and data."""
    names = {"__name__": "exported"}
    exec(script, names)
    names["ops"].logFile("/dev/null", "-noEcho")
    return names


def errors(found, right):
    """Of the tensions and of the masthead's movement, as shares. A light wire's is of a third of the largest."""
    (tensions, masthead), (right_tensions, right_masthead) = (map(np.array, pair) for pair in (found, right))
    scale = np.maximum(right_tensions, right_tensions.max() / 3)
    return (
        float(np.max(np.abs(tensions - right_tensions) / scale)),
        float(np.linalg.norm(masthead - right_masthead) / np.linalg.norm(right_masthead)),
    )
