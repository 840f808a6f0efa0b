"""A result's verdict in words, for the top of the report and of the rigging list."""

from __future__ import annotations

from typing import Sequence

from freecad_rig.core.result import ERROR, FAIL, PASS, SIZED, Result
from freecad_rig.core.rig import part_title
from freecad_rig.core.units import SHARE, format_quantity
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


def verdict_notice(result: Result) -> Notice:
    if result.error:
        lines = [f"Error: {result.error}", "No figures are given. Mend this and check the rig again."]
        return Notice(ERROR, _TITLES[ERROR], lines)
    lines = result.reasons_for_failing
    if result.status == SIZED:
        lines.append("No part was given to judge. The figures are what each part must have.")
    if result.status == PASS:
        worst = max(result.verdicts, key=lambda verdict: verdict.utilisation)
        used = format_quantity(worst.utilisation, SHARE)
        lines.append(f"The hardest worked is {part_title(worst.part)}, which needs {used} of its {worst.what}.")
    unjudged = _not_judged(result)
    if result.verdicts and unjudged:
        lines.append(f"Not judged: {', '.join(map(part_title, unjudged))}.")
    return Notice(result.status, _TITLES[result.status], lines)


def _not_judged(result: Result) -> list[str]:
    rig = result.rig
    if rig is None:
        return []
    judged = {member for verdict in result.verdicts for member in rig.members_of(verdict.part)}
    return [member for member in rig.members() if member not in judged and member != "heel"]
