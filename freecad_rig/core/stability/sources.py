"""Which of the given sources the righting moment is taken from, and what the others say."""

from __future__ import annotations

import importlib
from typing import Callable, NamedTuple

from freecad_rig.core.errors import RigError
from freecad_rig.core.job import Job
from freecad_rig.core.stability import figures
from freecad_rig.core.stability.reading import Reading, said_to_be_multihull


class MomentSource(NamedTuple):
    key: str  # the input whose presence says that the source is given
    read: Callable[[Job], Reading]
    gives_peak: bool = False
    gives_only_rm1: bool = False


def _when_used(module: str, function: str) -> Callable[[Job], Reading]:
    def read(job: Job) -> Reading:
        found: Reading = getattr(importlib.import_module(f"{__package__}.{module}"), function)(job)
        return found

    return read


# The first that is given is used.
SOURCES = (
    MomentSource("boat.righting_moment", figures.given_moment, gives_peak=True),
    MomentSource("boat.rm30", figures.given_rm30),
    MomentSource("boat.gz30", figures.given_gz30),
    MomentSource("boat.stability_sheet", _when_used("table", "from_sheet"), gives_peak=True),
    MomentSource("boat.stability_file", _when_used("table", "from_file"), gives_peak=True),
    MomentSource("boat.hull", _when_used("hull", "from_hull"), gives_peak=True),
    MomentSource("boat.hull_spacing", figures.hull_spacing, gives_peak=True),
    MomentSource("boat.rm1", figures.given_rm1, gives_only_rm1=True),
    MomentSource("boat.inclining.readings", _when_used("inclining", "from_test"), gives_only_rm1=True),
    MomentSource("boat.ballast", figures.estimate),
)
_OTHER_ROUTES = "or work it out from a hull, a GZ table, RM30, RM1, an inclining test or an estimate: see Stability"


def read_sources(job: Job) -> tuple[Reading, tuple[str, ...]]:
    """What the sources in use say, and their keys. Each other source is named in a warning."""
    given = [source for source in SOURCES if job.inputs.is_given(source.key)]
    multihull = said_to_be_multihull(job)
    first = next((source for source in given if source.gives_peak or not multihull), None)
    if first is None:
        hint = _OTHER_ROUTES
        if multihull:
            hint = "a multihull is sized on its peak moment: give that, boat.hull_spacing, boat.hull or a GZ table"
        raise job.inputs.missing("boat.righting_moment", hint=hint)
    reading, used = first.read(job), [first]
    reading = reading._replace(multihull=reading.multihull or multihull)
    slope = next((source for source in given if source.gives_only_rm1), None)
    if slope and reading.rm1 is None and not reading.multihull and first is not SOURCES[0]:
        second = slope.read(job)
        reading = reading._replace(rm1=second.rm1, origin=f"{reading.origin}, and at 1° {second.origin}")
        used.append(slope)
    for source in given:
        if source not in used:
            other = _set_aside(job, source, first)
            if other and other.freeboard is not None:
                reading = reading._replace(
                    freeboard=other.freeboard, beam=other.beam, multihull=reading.multihull or other.multihull
                )
    return reading, tuple(source.key for source in used)


def _set_aside(job: Job, source: MomentSource, used: MomentSource) -> Reading | None:
    """Works it out on a sheet of its own, so that the warning can say what it would have given."""
    aside = Job(job.rig, job.inputs, job.source, job.progress, job.boat)
    start = f"The righting moment is taken from {used.key}, not from {source.key}"
    try:
        reading = source.read(aside)
    except RigError as error:
        job.warn(f"{start}, which could not be worked out: {str(error).rstrip('.')}.")
        return None
    names = ("peak",) if reading.multihull else ("rm30", "rm1")
    value = next(aside.result.traced[f"stability.{name}"] for name in names if f"stability.{name}" in aside)
    job.warn(f"{start}, which gives {value.symbols().partition(' = ')[0]} = {value.text()}.")
    return reading
