"""What one source says of the boat's stability."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Iterator, NamedTuple, Sequence

from freecad_rig.core.errors import InputError, MissingInput, RigError
from freecad_rig.core.job import Job
from freecad_rig.core.units import GRAVITY, Kind, Quantity

DESIGN_HEEL = 30.0
G = Quantity(GRAVITY, Kind("acceleration", "m/s²", "ft/s²"))


class Reading(NamedTuple):
    origin: str  # completes “The moment is …”
    rm30: Quantity | None = None
    rm1: Quantity | None = None
    peak: Quantity | None = None
    peak_heel: float | None = None
    curve: Sequence[tuple[float, float]] = ()  # heel and moment
    is_loaded: bool = False  # worked out at boat.displacement, so not to be scaled up to it again
    multihull: bool = False
    freeboard: Quantity | None = None
    beam: Quantity | None = None


def said_to_be_multihull(job: Job) -> bool:
    return bool(job.inputs.get("boat.hulls", 2 if job.inputs.is_given("boat.hull_spacing") else 1) > 1)


def require(job: Job, *keys: str, hint: str) -> None:
    """Names all that are lacking at once."""
    lacking = [key for key in keys if not job.inputs.is_given(key)]
    if lacking:
        raise job.inputs.missing(*lacking, hint=hint)


@contextmanager
def blaming(job: Job, key: str) -> Iterator[None]:
    """A fault inside that names no input becomes an error in this one."""
    try:
        yield
    except (InputError, MissingInput):
        raise
    except RigError as error:
        raise job.inputs.error(key, str(error)) from None
