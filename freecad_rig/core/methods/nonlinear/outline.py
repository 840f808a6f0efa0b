"""The deflected rig as lines to draw, in the document's coordinates."""

from __future__ import annotations

from typing import List, NamedTuple

import numpy as np

from freecad_rig.core.methods.nonlinear.analysis import Analysis, Shape

Lines = List[List[List[float]]]

SHOWN_SIZE = 0.06  # of the mast's height: about how large the largest movement is drawn
SCALES = (1, 2, 5, 10, 20, 50, 100)
_ALONG = np.linspace(0, 1, 9)[:, None]


class Outline(NamedTuple):
    spars: Lines
    taut: Lines
    slack: Lines


def fitting_scale(analysis: Analysis) -> int:
    """One for all the cases, so that they can be compared by eye."""
    if analysis.effects is None:
        return 1
    largest = float(np.abs(analysis.effects.mast.movements).max())
    room = SHOWN_SIZE * analysis.tuned.model.rig.mast_height
    return max((scale for scale in SCALES if scale * largest <= room), default=1)


def deflected(analysis: Analysis, row: int, scale: float) -> Outline:
    """The wires' sag is drawn to the same scale."""
    assert analysis.effects
    across = analysis.states.loads.actions.across[row]
    sizes = np.sqrt((across**2).sum(axis=1))
    sags = across * (analysis.effects.sags[row] / np.maximum(sizes, 1e-12))[:, None]
    return _outline(analysis, row, analysis.deflection(row), scale, sags)


def buckled(analysis: Analysis, row: int) -> Outline:
    size = SHOWN_SIZE * analysis.tuned.model.rig.mast_height
    return _outline(analysis, row, analysis.buckling_mode(row), size, np.zeros((len(analysis.tuned.model.wires), 3)))


def _outline(analysis: Analysis, row: int, shape: Shape, scale: float, sags: np.ndarray) -> Outline:
    assert analysis.effects
    model, structure = analysis.tuned.model, analysis.tuned.structure
    origin, *axes = model.rig.frame
    to_document = np.array(model.to_boat_axes) @ axes

    def placed(points: np.ndarray) -> Lines:
        lines: Lines = (points @ to_document + origin).tolist()
        return lines

    nodes = structure.points[0] + scale * shape.nodes
    mast = scale * shape.mast + shape.heights[:, None] * (0, 0, 1)
    starts, ends = nodes[structure.layout.cables.T][:, :, None]
    wires = starts + (ends - starts) * _ALONG + 4 * scale * sags[:, None] * _ALONG * (1 - _ALONG)
    slack = analysis.effects.is_slack[row]
    return Outline(
        placed(mast[None]) + placed(nodes[structure.layout.arms]), placed(wires[~slack]), placed(wires[slack])
    )
