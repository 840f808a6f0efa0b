"""A result's verdict in words, for the top of the report and of the rigging list."""

from __future__ import annotations

from typing import Sequence

from freecad_rig.core.reservations import reservations
from freecad_rig.core.result import ERROR, FAIL, PASS, SIZED, Result
from freecad_rig.core.rig import part_title
from freecad_rig.reports.blocks import Notice

_TITLES = {
    SIZED: "Sized, not judged",
    PASS: "Pass: every part that was judged is strong enough",
    FAIL: "Fail",
    ERROR: "Not checked",
}


def boat_name(results: Sequence[Result]) -> str:
    """As given, else the file's name, without its folders."""
    names = (item.value for result in results for item in result.inputs if item.match.key == "boat.name")
    return str(next(names, file_name(results).rpartition(".")[0] or results[0].name))


def file_name(results: Sequence[Result]) -> str:
    return results[0].file.replace("\\", "/").rpartition("/")[2]


def mast_title(result: Result, results: Sequence[Result]) -> str:
    """What tells a result from the others: “Main mast” or “Mizzen”, or its Rig's label where there are several Rigs."""
    masts = [other.rig.mast_name if other.rig else "" for other in results]
    if result.rig is None or not all(masts) or len(set(masts)) < len(masts):
        return result.name
    return "Main mast" if result.rig.mast_name == "main" else part_title(result.rig.mast_name)


def verdict_notice(result: Result) -> Notice:
    if result.error:
        lines = [f"Error: {result.error}", "No figures are given. Mend this and check the rig again."]
        return Notice(ERROR, _TITLES[ERROR], lines)
    lines = result.reasons_for_failing
    if result.status == SIZED:
        lines.append("No part was given to judge. The figures are what each part must have.")
    if result.status == PASS:
        worst = max(result.verdicts, key=lambda verdict: verdict.utilisation)
        used = worst.utilisation_text
        lines.append(f"The hardest worked is {part_title(worst.part)}, which needs {used} of its {worst.what}.")
    lines += reservations(result)
    if result.verdicts:
        lines += [result.not_judged] if result.not_judged else _not_judged(result)
    return Notice(result.status, _TITLES[result.status], lines)


def _not_judged(result: Result) -> list[str]:
    """The members that no verdict covers, where the choice of hardware has named none. A bowsprit is one."""
    rig = result.rig
    if rig is None:
        return []
    judged = {"heel", "top", *(member for verdict in result.verdicts for member in rig.members_of(verdict.part))}
    left = [part_title(member) for member in rig.members() if member not in judged]
    return [f"Not judged: {', '.join(left)}."] if left else []
