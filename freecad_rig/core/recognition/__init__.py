"""Turns plain lines into rigs. A pure function; docs/drawing.md has the rules."""

from __future__ import annotations

import math
from typing import Sequence

import numpy as np

from freecad_rig.core.errors import DrawingError
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.recognition import masts, review, sides
from freecad_rig.core.recognition.assembly import assemble
from freecad_rig.core.recognition.bearing import find_bow, unit
from freecad_rig.core.recognition.bowsprit import with_bowsprit
from freecad_rig.core.recognition.cutting import Cutter
from freecad_rig.core.recognition.lines import LEFT_OUT, MAST, Line, Recognition, line_names
from freecad_rig.core.recognition.mast_copies import copies_of
from freecad_rig.core.recognition.mast_views import join_views, standing_on_its_step
from freecad_rig.core.recognition.masts import Axis
from freecad_rig.core.recognition.naming import Namer
from freecad_rig.core.recognition.sails import headsail_edges
from freecad_rig.core.recognition.segments import cross
from freecad_rig.core.recognition.side_view import with_side_view
from freecad_rig.core.recognition.sorting import Sorted, sort_pieces
from freecad_rig.core.recognition.surroundings import Surroundings
from freecad_rig.core.rig import DIAGONAL, DIAMOND, JUMPER, SHROUD, SPREADER, VERTICAL

MAX_LINES = 200_000

_CORRECTION_FOR = {DIAGONAL: SHROUD, VERTICAL: SHROUD, DIAMOND: SHROUD, JUMPER: SPREADER}


def recognise(lines: Sequence[Line], inputs: Inputs | None = None) -> Recognition:
    """Raises DrawingError, with the lines at fault, where they cannot be a rig."""
    return _Drawing(lines, inputs or Inputs()).recognise()


class _Drawing:
    def __init__(self, lines: Sequence[Line], inputs: Inputs) -> None:
        if len(lines) > MAX_LINES:
            raise DrawingError(f"There are over {MAX_LINES} lines. Select the rig's own sketches, or hide the rest.")
        self._lines, self._inputs = lines, inputs
        ends = np.array([line[:2] for line in lines], dtype=float).reshape(-1, 2, 3)
        corrections = np.array([line.correction for line in lines], dtype=object)
        self._usable = np.isfinite(ends).all(axis=(1, 2)) & (corrections != LEFT_OUT)
        self._ends = np.where(self._usable[:, None, None], ends, 0.0)
        self._usable &= ((self._ends[:, 1] - self._ends[:, 0]) ** 2).sum(axis=1) > 1e-18
        self._said_to_be_mast = corrections == MAST
        self._unmarked = corrections == ""
        self._may_be_mast = self._usable & (self._unmarked | self._said_to_be_mast)
        self._sail_edges: set[int] = set()
        self._taken_for: dict[int, tuple[tuple[str, str], ...]] = {}
        self._roles: dict[int, set[str]] = {}
        self._warnings: list[str] = []

    def recognise(self) -> Recognition:
        axes = self._find_masts()
        try:
            review.check_unbroken(axes[0], self._ends, self._may_be_mast, self._lines)
            return self._rigs_on(sorted(axes, key=lambda axis: -float(axis.head @ axes[0].up)))
        except DrawingError:
            review.check_is_mast(axes[0], self._ends[self._usable], self._lines, has_failed=True)
            raise

    def _rigs_on(self, axes: list[Axis]) -> Recognition:
        first_basis = _basis(axes[0].up)
        first_pieces = self._pieces(axes[0], first_basis, axes)
        heading, guesses = find_bow(first_pieces, (1.0, 0.0))
        self._warnings += guesses
        bow = heading[0] * first_basis[0] + heading[1] * first_basis[1]
        rigs = []
        for axis, name in zip(axes, self._mast_names(axes, bow)):
            basis = first_basis if axis is axes[0] else _basis(axis.up)
            pieces = first_pieces if axis is axes[0] else self._pieces(axis, basis, axes)
            heading = unit(*(basis[:2] @ bow).tolist())
            pieces, notes = with_side_view(sides.folded(sides.turned(pieces, heading), self._lines), self._lines)
            namer = self._named(axis, pieces)
            has_partners = self._inputs.for_mast(name)["mast.partners"]
            rigs.append(assemble(axis, np.array(heading) @ basis[:2], pieces, namer, name, has_partners))
            self._note(name, MAST, MAST, axis.lines)
            for member in namer.struts + namer.wires:
                self._note(name, member.name, member.role, member.piece.lines)
            members = sorted({index for member in namer.struts + namer.wires for index in member.piece.lines})
            self._warnings += notes + namer.warnings + review.check_centred(axis, self._ends, members, self._lines)
        for number, rig in enumerate(rigs):
            rigs[number], drawn = with_bowsprit(rig, self._ends, self._unused(), self._lines)
            for role, index in drawn.items():
                self._note(rig.mast_name, role, role, (index,))
        unused = self._unused()
        unused[list(self._sail_edges)] = False
        if self._sail_edges:
            outline = line_names(self._lines, sorted(self._sail_edges))
            self._warnings.append(f"Left out, as a headsail's outline: {outline}.")
        review.check_corrections(self._lines, self._roles)
        for axis, rig in zip(axes, rigs):
            if rig.wires:
                review.check_near_misses(axis, rig.bury, self._ends, unused, self._lines)
            self._warnings += review.check_left_out(axis, rig.bury, self._ends, unused, self._lines)
            wires = self._lines_of(rig.mast_name)
            self._warnings += review.check_whole(rig, axis, wires, self._lines, self._inputs["mast.free_standing"])
        return Recognition(tuple(rigs), self._taken_for, tuple(dict.fromkeys(self._warnings)))

    def _find_masts(self) -> list[Axis]:
        if not self._may_be_mast.any():
            raise DrawingError(
                "There are no straight lines to read. Sketch the mast and its shrouds, and leave the sketch visible."
            )
        found = masts.candidates(self._ends, self._may_be_mast, self._said_to_be_mast)
        review.check_scale(found[0], self._lines)
        drawn, axes = self._ends, masts.masts_among(found)
        for axis in axes:
            self._ends, warnings = join_views(copies_of(axis, found, drawn), self._ends, self._lines)
            self._warnings += warnings
        if self._ends is not drawn:
            axes = masts.masts_among(masts.candidates(self._ends, self._may_be_mast, self._said_to_be_mast))
        review.check_is_mast(axes[0], self._ends[self._usable], self._lines)
        return [standing_on_its_step(axis, self._ends) for axis in axes]

    def _pieces(self, axis: Axis, basis: np.ndarray, axes: list[Axis]) -> Sorted:
        on_other_mast = np.zeros(self._ends.shape[:2], dtype=bool)
        usable = self._usable.copy()
        for mast in axes:
            usable[list(mast.lines)] = False
            if mast is not axis:
                on_other_mast |= mast.touches(self._ends) & (mast.locate(self._ends)[0] > 0.2 * mast.length)
                usable &= ~masts.booms_of(mast, axis, self._ends)
        ends = (self._ends - axis.foot) @ basis.T
        around = Surroundings(ends, usable, axis.length, on_other_mast)
        self._sail_edges |= headsail_edges(ends, usable & self._unmarked, axis.length, around.deck_level)
        around.leave_out(self._sail_edges)
        return sort_pieces(*Cutter(self._lines, around).cut(), axis.length, around.deck_level)

    def _named(self, axis: Axis, pieces: Sorted) -> Namer:
        namer = Namer(pieces, self._lines, self._inputs["drawing.missing_diagonals"])
        try:
            namer.name_all()
        except DrawingError:  # what is missing may be drawn, and just short of the mast
            loose = self._usable.copy()
            loose[[*self._sail_edges, *(line for wire in pieces.wires for line in wire.lines)]] = False
            review.check_near_misses(axis, pieces.deck_level, self._ends, loose, self._lines)
            raise
        return namer

    def _mast_names(self, axes: list[Axis], bow: np.ndarray) -> list[str]:
        """The tallest is the main mast."""
        main, names = axes[0], ["main"]
        for axis in axes[1:]:
            offset = axis.foot - main.foot
            name = "foremast" if offset @ bow > 0 else "mizzen"
            is_abeam = abs(offset @ np.cross(main.up, bow)) > 0.02 * main.length
            if is_abeam or name in names or abs(offset @ bow) > 1.2 * main.length:
                raise DrawingError(
                    f"{line_names(self._lines, main.lines)} and {line_names(self._lines, axis.lines)} both look like "
                    "masts, "
                    "but not of one boat. Select one rig's sketches; a front and a side view must cross at the mast.",
                    main.lines + axis.lines,
                )
            names.append(name)
        return names

    def _note(self, mast_name: str, member: str, role: str, indices: tuple[int, ...]) -> None:
        for index in set(indices):
            self._taken_for[index] = (*self._taken_for.get(index, ()), (mast_name, member))
            self._roles.setdefault(index, set()).add(_CORRECTION_FOR.get(role, role))

    def _unused(self) -> np.ndarray:
        unused = self._usable.copy()
        unused[list(self._taken_for)] = False
        return np.asarray(unused)

    def _lines_of(self, mast_name: str) -> dict[str, tuple[int, ...]]:
        """By member."""
        found: dict[str, tuple[int, ...]] = {}
        for index, uses in self._taken_for.items():
            for mast, member in uses:
                if mast == mast_name:
                    found[member] = (*found.get(member, ()), index)
        return found


def _basis(up: np.ndarray) -> np.ndarray:
    """Mast axes, the first as near as it can be to the way that a bow usually points."""
    usual = np.array([1.0, 0.0, 0.0]) if abs(up[0]) < 0.9 else np.array([0.0, 1.0, 0.0])
    first = usual - up * (usual @ up)
    first /= math.hypot(*first)
    return np.array([first, cross(up, first), up])
