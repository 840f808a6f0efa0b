"""Makes a variant into a whole design, with its parts chosen and judged just as `check` would."""

from __future__ import annotations

from functools import partial
from typing import Any, Iterator, NamedTuple, Sequence

from freecad_rig.core.analysis import analyse
from freecad_rig.core.demands import demands
from freecad_rig.core.errors import NotApplicable, RigError
from freecad_rig.core.hardware.catalogue import catalogue_of
from freecad_rig.core.hardware.choice import lightest_section
from freecad_rig.core.hardware.estimates import estimated_wire
from freecad_rig.core.hardware.parts import WirePart
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Job, Source
from freecad_rig.core.optimiser import parts
from freecad_rig.core.result import FAIL, Result
from freecad_rig.core.rig import TRIATIC, Rig

MASS, NONLINEAR = "hardware.rig.mass", "nonlinear"
STIFFER, STIFFER_MASTS = 1.1, 3
_BENDING = ("inertia_athwart", "inertia_fore_aft", "modulus_athwart", "modulus_fore_aft")


class Design(NamedTuple):
    result: Result  # once it is analysed, with its parts given and so judged
    changes: dict[str, Any]  # to the user's inputs; None clears one
    is_analysed: bool = False  # by every method, the nonlinear analysis too
    is_stiffened: bool = False  # parts were made heavier for the nonlinear analysis
    is_as_drawn: bool = False  # and with the user's own parts

    @property
    def rig(self) -> Rig:
        assert self.result.rig
        return self.result.rig

    @property
    def mass(self) -> float:
        return mass_of(self.result)

    @property
    def passes(self) -> bool:
        return not self.result.error and self.result.status != FAIL


def mass_of(result: Result) -> float:
    """A wire that is stronger than any in the catalogue counts as 1x19 of its required strength."""
    assert result.rig
    mass, required = result.traced[MASS].value, demands(result)
    for wire in result.rig.wires:
        if wire.name not in result.details["hardware"].wires and (wire.group, "strength") in required:
            stand_in = estimated_wire(WirePart("", required[wire.group, "strength"].governing.value))
            mass += (1 + wire.paired) * wire.pin_to_pin * (stand_in.mass_per_length or 0.0)
    return mass


def findings(result: Result) -> set[str]:
    """The cases in which the nonlinear analysis finds the rig to collapse, and the sorts of part over their limits."""
    found = set()
    for key, value in result.values.items():
        if key.endswith(".share_held"):
            found |= {key, "mast"}
        elif key.endswith(".share_of_permissible") and value > 1:
            part = key.split(".")[1]
            found.add(
                "wires" if result.rig and result.rig.wire(part) else "spreaders" if "spreader" in part else "mast"
            )
    return found


class Designer:
    def __init__(self, boat: Sequence[Rig], inputs: Inputs, only: Sequence[str], source: Source | None) -> None:
        self._others, self._inputs, self._only, self._source = tuple(boat[1:]), inputs, only, source
        self._tolerated: set[str] | None = None  # the findings on the rig as it stands
        self._asked = self._asked_of_the_triatic(boat)
        self.job = self.job_for(boat[0], {})
        self.before = self.analysed(boat[0], {}, live=True)
        if self.before.error:
            raise RigError(self.before.error)

    def job_for(self, rig: Rig, changes: dict[str, Any]) -> Job:
        inputs = parts.changed(self._inputs, changes).for_mast(rig.mast_name)
        return Job(rig, inputs, self._source, boat=(rig, *self._others))

    def analysed(self, rig: Rig, changes: dict[str, Any], live: bool, only: Sequence[str] = ()) -> Result:
        inputs = parts.changed(self._inputs, changes)
        check = partial(analyse, only=only or self._only, source=self._source, live=live, boat=(rig, *self._others))
        return check(rig, inputs, asked_by_other_masts=self._asked)

    def _asked_of_the_triatic(self, boat: Sequence[Rig]) -> dict[str, tuple[str, float]]:
        """By another mast, where that asks more of it than the main does."""
        asked = []
        for rig in boat if boat[0].wire(TRIATIC) else ():
            result = analyse(rig, self._inputs, only=self._only, source=self._source, live=True, boat=boat)
            demand = demands(result).get((TRIATIC, "strength"))
            asked.append((rig.mast_name, demand.governing.value if demand else 0.0))
        most = max(asked, key=lambda pair: pair[1], default=None)
        return {TRIATIC: most} if most and most is not asked[0] else {}

    def freeing(self, rig: Rig, frees_chainplates: bool) -> dict[str, Any]:
        return parts.freeing(self.before, self.job, self._inputs, rig, frees_chainplates)

    def nbs_job(self, rig: Rig, freed: dict[str, Any]) -> Job:
        """As it stands when NBS has run."""
        job = self.job_for(rig, freed)
        job.result = self.analysed(rig, freed, live=True, only=("nbs",))
        if job.result.error:
            raise NotApplicable(job.result.error)
        return job

    def sized(self, rig: Rig, freed: dict[str, Any]) -> Design | None:
        """With the lightest parts recommended and not yet given. None where there are none."""
        return self._with_recommended(self.analysed(rig, freed, live=True), freed)

    def _with_recommended(self, result: Result, freed: dict[str, Any]) -> Design | None:
        chosen = None if result.error or MASS not in result.traced else parts.recommended(result, self.job)
        return None if chosen is None else Design(result, {**freed, **chosen})

    def standing(self) -> Design:
        """The rig as it is drawn, with the user's parts, and with the rest chosen and confirmed as for any design."""
        design = self._with_recommended(self.before, {})
        confirmed = self.confirmed(design) if design else None
        if confirmed is None or confirmed.result.error:
            whole = self.analysed(self.job.rig, {}, live=False)
            confirmed = Design(self.before if whole.error else whole, {})
        if NONLINEAR in confirmed.result.methods:
            self._tolerated = findings(confirmed.result)
        return confirmed._replace(is_as_drawn=True)

    def accepts(self, design: Design) -> bool:
        """It passes, and does no worse than the rig as it stands in the cases that do not decide the status."""
        return design.passes and (self._tolerated is None or findings(design.result) <= self._tolerated)

    def confirmed(self, design: Design) -> Design:
        """With its parts given and every method run. One that is not accepted gets heavier parts, if they mend it."""
        first = self._judged(design)
        if self.accepts(first) or NONLINEAR not in first.result.methods:
            return first
        stiffer = (self._judged(design._replace(changes=changes)) for changes in self._heavier(design))
        return next((other._replace(is_stiffened=True) for other in stiffer if self.accepts(other)), first)

    def _judged(self, design: Design) -> Design:
        return design._replace(result=self.analysed(design.rig, design.changes, live=False), is_analysed=True)

    def _heavier(self, design: Design) -> Iterator[dict[str, Any]]:
        """A stiffer mast by steps, and then every part that was chosen as the nonlinear analysis would size it."""
        section = design.result.details["hardware"].sections["panel1"]
        for _ in range(STIFFER_MASTS if design.changes.get("mast.section") else 0):
            least = {name: STIFFER * (getattr(section, name) or 0.0) for name in _BENDING}
            section = lightest_section(self.job, "mast", **least)
            if section is None:
                break
            yield {**design.changes, "mast.section": catalogue_of(self.job).name_to_give(section)}
        freed = {key: raw if key.endswith(".range") else None for key, raw in design.changes.items()}
        governing = {"design.governing_methods": [*design.result.governing, NONLINEAR]}
        resized = self._with_recommended(self.analysed(design.rig, {**freed, **governing}, live=True), freed)
        if resized and resized.changes != design.changes:
            yield resized.changes
