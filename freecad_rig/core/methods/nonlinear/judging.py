"""Which findings decide the status, and which are warnings. docs/methods/nonlinear.md gives the rule as a table.

The sail-load method's cases ask more than the hand methods do, and rest on estimates. They cannot fail a part that the
governing method passes, unless the user has given both the mast and its tune.
"""

from __future__ import annotations

import math
from contextlib import suppress
from typing import Collection

from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.methods.nonlinear.analysis import Analysis
from freecad_rig.core.methods.nonlinear.cases import DOCK, Case
from freecad_rig.core.methods.nonlinear.model import Parts
from freecad_rig.core.methods.nonlinear.scope import NAME, has_own_tune
from freecad_rig.core.methods.nonlinear.solution import Collapse
from freecad_rig.core.methods.nonlinear.study import Study
from freecad_rig.core.methods.nonlinear.tune import Tune
from freecad_rig.core.methods.nonlinear.tuning_sheet import KEY as TUNING
from freecad_rig.core.methods.nonlinear.usage import Usage, usages
from freecad_rig.core.result import Column, Table, Verdict
from freecad_rig.core.rig import part_title
from freecad_rig.core.solver import path
from freecad_rig.core.units import INERTIA, SHARE, format_quantity

FIRM_CASES = ("dock", "headsail", "reefed_main")
MOST_NAMED = 4
_ENDINGS = {path.BUCKLES: "buckles", path.DIVERGES: "finds no balance", path.FOLDS: "buckles, bending past 20°,"}
_ADVICE = "To size and judge the rig by these cases, make the nonlinear analysis one of design.governing_methods."


def judge(study: Study, parts: Parts, analysis: Analysis, given: Collection[str], all_count: bool) -> None:
    """`given` are the members whose parts are the user's. With `all_count`, every case can decide the status."""
    job, panels = study.job, set(analysis.tuned.model.panels)
    own_mast, own_tune = any(panel in given for panel in panels), has_own_tune(job)

    def is_firm(case: Case) -> bool:
        return all_count or case.is_own or case.name in FIRM_CASES

    counted = [item for item in analysis.collapses if (own_mast or own_tune) and is_firm(item.case)]
    others = [item for item in analysis.collapses if item not in counted]
    if own_tune and others:
        counted += others if own_mast else _caused_by_the_tune(study, parts, others)
    job.result.failures += [f"The rig {collapse_text(item)}." for item in counted]
    for item in analysis.collapses:
        name = f"{item.case.title}: share of the {'tune' if item.case is DOCK else 'load'} that is held"
        with job.heading("Collapse"):
            job.add(
                f"{NAME}.{item.case.name}.share_held", name, item.share, SHARE, note=f"The rig {collapse_text(item)}."
            )
    advisory = sorted(
        (item for item in analysis.collapses if item not in counted), key=lambda item: not is_firm(item.case)
    )
    findings = _in_brief(advisory[:MOST_NAMED])

    if analysis.effects:
        found, cases = usages(analysis.tuned, analysis.states, analysis.effects, study.margin), analysis.states.cases
        for_strength = [all_count or case.is_own or (case is DOCK and own_tune) for case in cases]
        judged = {
            usage[:2]: _highest(usage, [is_firm(case) for case in cases] if usage.part == "mast" else for_strength)
            for usage in found
            if (own_mast if usage.part == "mast" else usage.part in given) and not usage.is_estimate
        }
        verdicts = [Verdict(*key, used, NAME) for key, used in judged.items() if used is not None]
        findings += _add_usage(study, cases, found, verdicts)
    if findings:
        whose = "your mast" if own_mast else "the recommended mast"
        would_do = _section_that_would_do(study, parts) if any(is_firm(item.case) for item in advisory) else ""
        advice = "" if all_count else f" This does not decide the status.{would_do} {_ADVICE}"
        topic = TUNING if any(item.case is DOCK for item in advisory) else NAME
        job.warn(f"In the nonlinear analysis, with {whose}, {'; '.join(findings)}.{advice}", topic)


def collapse_text(collapse: Collapse) -> str:
    share = f"{math.floor(100 * collapse.share)} %"
    if collapse.case is DOCK:
        return f"{_ENDINGS[collapse.ending]} at the dock, at {share} of the load of its tune"
    return f"{_ENDINGS[collapse.ending]} at {share} of the load in the case “{collapse.case.title}”"


def _in_brief(collapses: list[Collapse]) -> list[str]:
    """The first in full, and the rest by their shares."""
    rest = [f"at {math.floor(100 * item.share)} % in “{item.case.title}”" for item in collapses[1:]]
    return [", ".join([f"the rig {collapse_text(first)}", *rest]) for first in collapses[:1]]


def _highest(usage: Usage, counts: list[bool]) -> float | None:
    return max((used for used, does in zip(usage.by_case, counts) if does), default=None)


def _add_usage(study: Study, cases: list[Case], found: list[Usage], verdicts: list[Verdict]) -> list[str]:
    """Gives, in words, what is over its limit and has not failed a verdict."""
    job, rows, over = study.job, [], []
    job.result.verdicts += verdicts
    failed = {verdict[:2] for verdict in verdicts if not verdict.passes}
    with job.heading("Share of what is permissible"):
        for usage in sorted(found, key=lambda usage: -max(usage.by_case)):
            used, title = max(usage.by_case), part_title(usage.part)
            case = cases[usage.by_case.index(used)].title
            limit = usage.what + (" (estimated)" if usage.is_estimate else "")
            rows.append((title, used, case, limit))
            key = f"{NAME}.{usage.part}.share_of_permissible"
            if key not in job:
                job.add(key, title, used, SHARE, note=f"Of its {limit}, in the case “{case}”.")
            if used > 1 and usage[:2] not in failed:
                over.append(f"{title} has {math.ceil(100 * used)} % of its {limit} in “{case}”")
        # Where this method has sized a part, the hardware step sets what is required against what is given.
        sized = (
            {key.split(".")[1] for key in job.result.traced if key.startswith(NAME) and ".required_" in key}
            if verdicts
            else ()
        )
        for verdict in sorted(verdicts, key=lambda verdict: verdict.utilisation):
            if verdict.part not in sized:
                name, note = (
                    f"{part_title(verdict.part)} utilisation",
                    f"Of its {verdict.what}, in the cases that count.",
                )
                job.add(f"{NAME}.{verdict.part}.utilisation", name, verdict.utilisation, SHARE, note=note)
    columns = (Column("Part"), Column("Used", SHARE), Column("Case"), Column("Of its"))
    note = f"The buckling margin is {study.margin:g}."
    job.result.tables.append(Table(f"{NAME}.usage", "Share of what is permissible", columns, rows, note))
    more = len(over) - MOST_NAMED
    return over[:MOST_NAMED] + ([f"and {more} more are over their limits"] if more > 0 else [])


def _caused_by_the_tune(study: Study, parts: Parts, collapses: list[Collapse]) -> list[Collapse]:
    """Those that the default tune comes through with the margin in hand."""
    trial = study._replace(cases=[item.case for item in collapses])
    states = trial.solve(parts, Tune()).states
    held = {case.name for case, factor in zip(states.cases, states.buckling_factors) if factor >= study.margin}
    return [item for item in collapses if item.case.name in held]


def _section_that_would_do(study: Study, parts: Parts) -> str:
    from freecad_rig.core.methods.nonlinear.sizing import size  # few rigs need it

    with suppress(NotApplicable):
        section = size(study, parts, ["mast"])[1].sections["panel1"]
        athwart, fore_aft = (
            format_quantity(value or 0, INERTIA) for value in (section.inertia_athwart, section.inertia_fore_aft)
        )
        return f" A mast of {section.name} would do ({athwart} athwartships, {fore_aft} fore and aft)."
    return ""
