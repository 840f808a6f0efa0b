"""The user's own load cases: typed, or from a CSV file."""

from __future__ import annotations

import re
from typing import Mapping, Sequence

from freecad_rig.core.errors import RigError
from freecad_rig.core.inputs.forms import plain
from freecad_rig.core.inputs.tables import Row, read_csv
from freecad_rig.core.job import Job
from freecad_rig.core.methods.nonlinear.cases import DOCK, SAILING, SURVIVAL, Case, Force, spread
from freecad_rig.core.rig import Rig
from freecad_rig.core.units import ANGLE, FORCE, LENGTH, format_quantity

FILE_KEY = "nonlinear.cases_file"
MOST_CASES = 200
OVERRUN = 0.005  # of the mast's height: a load so little above the masthead is at it
_COLUMNS = {
    "case": ("name", "load case", "run"),
    "height": ("z", "bottom", "zce", "ce height"),
    "top": ("height to",),
    "to_port": ("fy", "side force", "heeling force"),
    "forward": ("fx", "drive", "driving force"),
    "down": (),
    "up": ("fz",),
    "heel": ("heel angle",),
    "condition": (),
}
_FORCES = ("forward", "to_port", "down", "up")


def own_cases(job: Job) -> list[Case]:
    """Those with no condition of their own have ""."""
    found = _from_file(job) if job.inputs.is_given(FILE_KEY) else {}
    for name in job.inputs.names("nonlinear.cases"):
        key = f"nonlinear.cases.{name}"
        case = found.get(plain(case_key(name)), _empty(name))
        forces = list(case.forces)
        for kind in ("point_loads", "spread_loads"):
            for number, load in enumerate(job.inputs.get(f"{key}.{kind}", ()), 1):
                try:
                    forces += _forces(job.rig, load)
                except ValueError as error:
                    raise job.inputs.error(f"{key}.{kind}", f"item {number}: {error}") from None
        heel, condition = job.inputs.get(f"{key}.heel", case.heel), job.inputs.get(f"{key}.condition", case.condition)
        if not forces and not heel:
            raise job.inputs.error(f"{key}.point_loads", "the case has no load; give one, or take the case away")
        found[plain(case.name)] = case._replace(forces=forces, heel=heel, condition=condition)
    return list(found.values())


def with_own(built_in: Sequence[Case], own: Sequence[Case]) -> list[Case]:
    """The dock comes first. A case with a built-in case's name takes its place."""
    cases = {case.name: case for case in (DOCK, *built_in)}
    for case in own:
        replaced = cases.get(case.name, case)
        cases[case.name] = case._replace(
            title=replaced.title, condition=case.condition or replaced.condition or SAILING
        )
    return list(cases.values())


def case_key(name: str) -> str:
    """A case's name as one word of a result's key. It must not read as a demand's."""
    word = re.sub(r"^required_", "required-", re.sub(r"[\s.]+", "_", name.strip()))
    built_in = ("dock", "headsail", "reefed_main", "full_sail", "knockdown", "pitching_forward", "pitching_aft")
    even = plain(word).replace("knock_down", "knockdown")
    return even if even in built_in else word


def _empty(name: str) -> Case:
    return Case(case_key(name), name.replace("_", " "), condition="", is_own=True)


def _forces(rig: Rig, load: Mapping[str, float]) -> list[Force]:
    """Raises ValueError."""
    if not any(name in load for name in _FORCES):
        raise ValueError("it has no force; give to_port, forward or down")
    force = (load.get("forward", 0.0), load.get("to_port", 0.0), load.get("up", 0.0) - load.get("down", 0.0))
    heights = [load[name] for name in ("height", "bottom", "top") if name in load]
    for height in heights:
        if not 0 <= height <= rig.mast_height * (1 + OVERRUN):
            raise ValueError(
                f"{format_quantity(height, LENGTH)} is not on the mast, "
                f"which stands {format_quantity(rig.mast_height, LENGTH)} above the deck"
            )
    bottom, top = (min(float(height), rig.mast_height) for height in (heights[0], heights[-1]))
    if top < bottom:
        raise ValueError("its top is below its bottom")
    return spread(bottom, top, force) if top > bottom else [(bottom, *force)]


def _from_file(job: Job) -> dict[str, Case]:
    """Rows with one name make one case. With no column of names, each row is a case."""
    found: dict[str, Case] = {}
    try:
        rows = read_csv(job.inputs.path(FILE_KEY), _COLUMNS)
        if "to_port" not in rows[0].units:
            job.warn(
                f"{rows[0].origin} has no column headed to_port, Fy or side force, so its cases have no side load."
            )
        for number, row in enumerate(rows, 1):
            if "case" in row.units and "case" not in row.cells:
                raise row.error("the case has no name")
            name = "".join(filter(str.isprintable, " ".join(row.cells.get("case", f"row {number}").split())))
            case = found.get(plain(case_key(name)), _empty(name))
            found[plain(case.name)] = _with_row(job.rig, case, row)
            if len(found) > MOST_CASES:
                raise row.error(f"there are over {MOST_CASES} cases; keep the heaviest")
    except RigError as error:
        raise job.inputs.error(FILE_KEY, str(error)) from None
    return found


def _with_row(rig: Rig, case: Case, row: Row) -> Case:
    kinds = {"height": LENGTH, "top": LENGTH, **dict.fromkeys(_FORCES, FORCE)}
    load = {name: float(row.quantity(name, kind) or 0) for name, kind in kinds.items() if name in row.cells}
    if "height" not in load:
        raise row.error("the load has no height")
    heel, condition = row.quantity("heel", ANGLE), plain(row.cells.get("condition", ""))
    if condition not in ("", SAILING, SURVIVAL):
        raise row.error(f"the condition must be {SAILING} or {SURVIVAL}")
    if heel is not None and abs(heel) > 180:
        raise row.error("the heel must be within 180°")
    for what, before, now in (("heel", case.heel, heel), ("condition", case.condition, condition)):
        if before and now and before != now:
            raise row.error(f"the {what} is not that of the case's earlier rows")
    try:
        forces = [*case.forces, *_forces(rig, load)]
    except ValueError as error:
        raise row.error(str(error)) from None
    return case._replace(forces=forces, heel=heel or case.heel, condition=condition or case.condition)
