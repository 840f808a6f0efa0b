"""Where the method writes its values."""

from __future__ import annotations

from freecad_rig.core.job import Job
from freecad_rig.core.units import Kind, Quantity

NAME = "sail_load"


class Sheet:
    """Records values under `sail_load.CASE.`. A silent one records nothing, for loads that another method borrows."""

    def __init__(self, job: Job, case: str = "", *, silent: bool = False) -> None:
        self.job, self.silent = job, silent
        self.prefix = f"{NAME}.{case}." if case else f"{NAME}."

    def add(
        self, key: str, name: str, value: float, kind: Kind, formula: str = "", note: str = "", /, **terms: float
    ) -> Quantity:
        if not self.silent:
            self.job.record(self.prefix + key, name, value, kind, formula, note, terms)
        return Quantity(value, kind)

    def given_or(self, input_key: str, key: str, name: str, otherwise: float, kind: Kind, why: str) -> Quantity:
        """An input that has no fixed default, with a note of where it came from."""
        given = self.job.inputs.get(input_key)
        if given is not None:
            return self.add(key, name, given, kind, "", "As given.")
        return self.add(key, name, otherwise, kind, "", f"{self.job.inputs.full_key(input_key)} is not given: {why}.")


def governs(job: Job) -> bool:
    """Whether the user named this method, or it stands in because none that were named could run."""
    declined = {item.method for item in job.result.skipped if not item.heading}
    return NAME in job.result.governing or declined.issuperset(job.result.governing)


def warn(job: Job, message: str) -> None:
    """A method that is only there for comparison keeps its doubts in its notes."""
    if governs(job):
        job.warn(message)
