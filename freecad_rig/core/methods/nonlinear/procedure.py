"""The method from start to finish: size what needs it, solve, record and judge."""

from __future__ import annotations

from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.hardware.members import spar_members
from freecad_rig.core.hardware.outfit import outfit_of
from freecad_rig.core.job import PAUSE, Asking, Job, Question
from freecad_rig.core.methods.nonlinear import charts, judging, slack, tables, tuning_sheet, values
from freecad_rig.core.methods.nonlinear.analysis import Analysis
from freecad_rig.core.methods.nonlinear.omissions import warn_of_omissions
from freecad_rig.core.methods.nonlinear.scope import NAME, governs, parts_to_size, require_staying
from freecad_rig.core.methods.nonlinear.solution import with_reserves
from freecad_rig.core.methods.nonlinear.study import solve_problems, study_of
from freecad_rig.core.rig import part_title


def analyse_rig(job: Job) -> Asking:
    require_staying(job.rig)
    study, to_size = study_of(job), parts_to_size(job)
    if to_size:
        from freecad_rig.core.methods.nonlinear.required import add_required  # few rigs need it

        add_required(study, to_size)
    outfit = outfit_of(job)
    parts, members = study.parts(outfit), spar_members(job)
    for member in (*members["mast"], *members["spreaders"]):
        if member not in parts.sections:
            raise NotApplicable(f"needs a section for {part_title(member)}, and none in the catalogue will do")

    all_count = governs(job) or "mast" in to_size
    ladder = study.sailing.at_peak if study.sailing else None
    solution = yield Question(solve_problems, study.problem(parts, study.tune, ladder))
    if all_count or outfit.given.intersection(members["mast"]):
        solution = with_reserves(solution, study.margin)
    analysis = job.result.details[NAME] = Analysis.of(solution, study.cases, study.sailing)
    yield PAUSE
    judging.judge(study, parts, analysis, outfit.given, all_count)
    if analysis.effects:
        values.add_cases(job, analysis, analysis.effects)
        if job.wants_figures:
            tables.add_tables(job, analysis, analysis.effects)
            charts.add_charts(job, analysis, analysis.effects)
        tuning_sheet.add_tuning(study, solution, outfit.runs_on)
        slack.add_slack_heels(job, solution, study.sailing)
    warn_of_omissions(job, analysis)
