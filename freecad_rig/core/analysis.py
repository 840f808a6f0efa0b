"""Runs the methods on a rig."""

from __future__ import annotations

from functools import lru_cache, partial
from typing import Any, Callable, Iterable, Mapping, Sequence

from freecad_rig.core.comparison import gaps
from freecad_rig.core.demands import OTHER_MAST, demands
from freecad_rig.core.errors import InputError, NotApplicable, RigError
from freecad_rig.core.inputs.forms import plain, suggestion
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Asking, Job, Method, Progress, Source
from freecad_rig.core.result import Result, Skipped
from freecad_rig.core.rig import Rig
from freecad_rig.discovery import discover

NOT_ASKED_FOR = "not asked for"
LEFT_FOR_LATER = "runs when its page is opened, and for the report"


@lru_cache(maxsize=None)
def all_methods() -> dict[str, Method]:
    found = sorted(discover("freecad_rig.core.methods", "METHOD"), key=lambda method: method.order)
    return {method.name: method for method in found}


def method_names(names: Iterable[str]) -> tuple[str, ...]:
    """The methods that a user named, spelled as declared. Raises ValueError."""
    known = all_methods()
    for name in names:
        if plain(name) not in known:
            raise ValueError(f"“{name}” is not one of {', '.join(known)}{suggestion(name, known)}")
    return tuple(dict.fromkeys(plain(name) for name in names))


def analyse(
    rig: Rig,
    inputs: Inputs,
    *,
    only: Sequence[str] = (),
    source: Source | None = None,
    live: bool = False,
    progress: Progress | None = None,
    boat: Sequence[Rig] = (),
    asked_by_other_masts: Mapping[str, tuple[str, float]] | None = None,
) -> Result:
    """Every method that can run, or `only` those. A fault becomes the result's error, with no figure beside it."""
    job = Job(rig, inputs.for_mast(rig.mast_name), source, progress, boat)
    job.asked_by_other_masts = asked_by_other_masts or {}
    analyse_jobs([job], only, live)
    return job.result


def analyse_jobs(jobs: Sequence[Job], only: Sequence[str] = (), live: bool = False) -> None:
    """A method at a time over all the jobs, which is a quarter quicker: its code stays in the processor's cache."""
    _side_by_side(jobs, lambda job: _begin(job, only))
    for method in all_methods().values():
        _side_by_side(jobs, partial(_run, method=method, only=only, live=live))
    _side_by_side(jobs, lambda job: _conclude(job, only))
    for job in jobs:
        job.drop_shared()


def _side_by_side(jobs: Sequence[Job], step: Callable[[Job], Asking | None]) -> None:
    """For each job that has met no fault. Their questions are answered together."""
    answered: list[tuple[Job, Asking | None, Any]] = [(job, None, None) for job in jobs if job.result.error is None]
    while answered:
        waiting: dict[Callable[[list[Any]], Sequence[Any]], list[tuple[Job, Asking, Any]]] = {}
        for job, run, answer in answered:
            try:
                run = run or step(job)
                if run:
                    question = run.send(answer)
                    waiting.setdefault(question.answer_all, []).append((job, run, question.about))
            except StopIteration:
                pass
            except RigError as error:
                job.result = _with_error(job, error)
        answered = [
            (job, run, answer)
            for answer_all, askers in waiting.items()
            for (job, run, _), answer in zip(askers, answer_all([about for _, _, about in askers]))
        ]


def _begin(job: Job, only: Sequence[str]) -> None:
    job.result.governing = _governing_methods(job, only)


def _conclude(job: Job, only: Sequence[str]) -> None:
    job.method = ""
    _require_a_sizing(job, only)
    for warning in gaps(job.result):
        job.warn(warning)


def _with_error(job: Job, error: RigError) -> Result:
    keys = (error.key,) if isinstance(error, InputError) else getattr(error, "keys", ())
    geometry = {key: value for key, value in job.result.traced.items() if value.method == "geometry"}
    return Result(
        rig=job.rig, inputs=job.inputs, traced=geometry, skipped=job.result.skipped, error=str(error), error_keys=keys
    )


def _governing_methods(job: Job, only: Sequence[str]) -> tuple[str, ...]:
    key = "design.governing_methods"
    try:
        named = method_names(job.inputs[key])
    except ValueError as error:
        raise job.inputs.error(key, str(error)) from None
    return tuple(name for name in named if not only or name in only) or tuple(only)


def _run(job: Job, method: Method, only: Sequence[str], live: bool) -> Asking:
    job.method = method.name
    skipped = job.result.skipped
    if method.sizes and only and method.name not in only:
        skipped.append(Skipped(method.name, "", NOT_ASKED_FOR))
    elif live and method.can_wait and method.name not in job.result.governing and method.can_wait(job):
        skipped.append(Skipped(method.name, "", LEFT_FOR_LATER))
    else:
        with job.optional(""):
            yield from method.run(job) or ()
            if method.name != OTHER_MAST or job.asked_by_other_masts:
                job.result.methods[method.name] = method.title


class _NotSized(NotApplicable):
    def __init__(self, skipped: list[Skipped]) -> None:
        titles = {name: method.title for name, method in all_methods().items()}
        super().__init__("; ".join(f"{titles[item.method]} {item.reason}" for item in skipped))
        self.keys = tuple(key for item in skipped for key in item.lacks)


def _require_a_sizing(job: Job, only: Sequence[str]) -> None:
    """A governing method that lacks an input is an error: no other may stand in for it unasked."""
    result = job.result
    not_run = [item for item in result.skipped if not item.heading and item.reason != NOT_ASKED_FOR]
    governing = [item for item in not_run if item.method in result.governing]
    lacking = [item for item in governing if item.lacks]
    if lacking:
        raise _NotSized(lacking)
    if not any(name in result.methods for name in (*only, *result.governing)) and not demands(result):
        raise _NotSized([item for item in not_run if item.lacks] or not_run)
    if not job.rig.shrouds:  # the user has said that it stands free, and only one method sizes such a mast
        return
    for item in governing:
        job.warn(f"{all_methods()[item.method].title} {item.reason}. The most demanding of the other methods governs.")
