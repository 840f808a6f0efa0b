"""Makes a variant into a whole design, with its parts chosen and judged just as `check` would."""

from __future__ import annotations

from typing import Any, NamedTuple, Sequence

from freecad_rig.core.analysis import analyse
from freecad_rig.core.errors import NotApplicable, RigError
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Job, Source
from freecad_rig.core.optimiser import parts
from freecad_rig.core.result import FAIL, Result
from freecad_rig.core.rig import Rig

MASS, NONLINEAR = "hardware.rig.mass", "nonlinear"
ROUNDS = 4  # of raising sizes to the nonlinear analysis's demands


class Design(NamedTuple):
    result: Result  # with its parts given, and so judged
    changes: dict[str, Any]  # to the user's inputs; None clears one
    is_analysed: bool = False  # by every method, the nonlinear analysis too
    is_stiffened: bool = False  # parts were made heavier for the nonlinear analysis

    @property
    def rig(self) -> Rig:
        assert self.result.rig
        return self.result.rig

    @property
    def mass(self) -> float:
        return self.result.traced[MASS].value

    @property
    def passes(self) -> bool:
        return not self.result.error and self.result.status != FAIL


class Designer:
    def __init__(self, boat: Sequence[Rig], inputs: Inputs, only: Sequence[str], source: Source | None) -> None:
        self._others, self._inputs, self._only, self._source = tuple(boat[1:]), inputs, only, source
        self.job = self.job_for(boat[0], {})
        self.before = self.analysed(boat[0], {}, live=True)
        if self.before.error:
            raise RigError(self.before.error)

    def job_for(self, rig: Rig, changes: dict[str, Any]) -> Job:
        inputs = parts.changed(self._inputs, changes).for_mast(rig.mast_name)
        return Job(rig, inputs, self._source, boat=(rig, *self._others))

    def analysed(self, rig: Rig, changes: dict[str, Any], live: bool, only: Sequence[str] = ()) -> Result:
        inputs = parts.changed(self._inputs, changes)
        return analyse(rig, inputs, only=only or self._only, source=self._source, live=live, boat=(rig, *self._others))

    def freeing(self, rig: Rig, frees_chainplates: bool) -> dict[str, Any]:
        return parts.freeing(self.before, self.job, self._inputs, rig, frees_chainplates)

    def nbs_job(self, rig: Rig, freed: dict[str, Any]) -> Job:
        """As it stands when NBS has run."""
        job = self.job_for(rig, freed)
        job.result = self.analysed(rig, freed, live=True, only=("nbs",))
        if job.result.error:
            raise NotApplicable(job.result.error)
        return job

    def sized(self, rig: Rig, freed: dict[str, Any], only: Sequence[str] = ()) -> Design | None:
        """With the lightest parts recommended and not yet given. None where there are none."""
        result = self.analysed(rig, freed, live=True, only=only)
        chosen = None if result.error or MASS not in result.traced else parts.recommended(result, self.job)
        return None if chosen is None else Design(result, {**freed, **chosen})

    def judged(self, design: Design, live: bool) -> Design:
        return design._replace(result=self.analysed(design.rig, design.changes, live), is_analysed=not live)

    def confirmed(self, design: Design) -> Design:
        return self.judged(design, live=False)
