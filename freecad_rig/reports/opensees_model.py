"""The nonlinear analysis's model as an OpenSeesPy script, so that an engineer can check it."""

from __future__ import annotations

from pprint import pformat
from typing import TYPE_CHECKING, Any, Sequence

from freecad_rig.core.errors import RigError
from freecad_rig.core.result import Result
from freecad_rig.reports.opensees_script import BODY, HEAD

if TYPE_CHECKING:
    from freecad_rig.core.methods.nonlinear.analysis import Analysis


def analysis_of(result: Result) -> Analysis:
    """Raises RigError with the reason where there is none."""
    found: Analysis | None = result.details.get("nonlinear")
    if found is None:
        skipped = (item.reason for item in result.skipped if item.method == "nonlinear" and not item.heading)
        raise RigError(result.error or f"{result.name} has no nonlinear analysis: {next(skipped, 'it did not run')}")
    return found


def opensees_script(results: Sequence[Result]) -> str:
    """Users' text stands in it only as string literals."""
    masts = [mast_data(result.name, analysis_of(result)) for result in results]
    return f"{HEAD}\nMASTS = {pformat(masts, width=120, compact=True, sort_dicts=False)}\n{BODY}"


def mast_data(name: str, analysis: Analysis) -> dict[str, Any]:
    from freecad_rig.core.methods.nonlinear.cases import loading

    tuned, response = analysis.tuned, analysis.states.response
    model, frame = tuned.model, tuned.model.frame
    held: dict[int, list[int]] = {}
    for node, freedom in frame.held:
        held.setdefault(node, []).append(freedom)
    cases = []
    for case in analysis.cases:
        loads, row = loading(model, case, tuned.has_weight), analysis.row_of(case.name)
        ours = None
        if row is not None:
            ours = [response.tensions[row].tolist(), analysis.deflection(row).nodes[len(frame.spans)].tolist()]
        cases.append(
            {
                "name": case.title,
                "on_mast": loads.on_mast,
                "on_wires": dict(loads.on_cables),
                "gravity": loads.gravity,
                "pitching": loads.pitching,
                "cast_off": loads.cast_off,
                "freecad_rig": ours,
            }
        )
    wires = zip(model.wires, frame.cables, tuned.shortenings.tolist())
    data = {
        "name": name,
        "nodes": frame.points,
        "held": held,
        "spans": [dict(zip(("EA", "EI_fore_aft", "EI_athwart", "GJ", "mass"), span)) for span in frame.spans],
        "arms": [dict(zip(("root", "tip", "EA", "EI", "mass"), arm)) for arm in frame.arms],
        "wires": [
            {
                "name": f"{wire.name} {side}".strip(),
                **dict(zip(("start", "end", "EA", "mass"), cable)),
                "shortening": cut,
            }
            for (wire, side), cable, cut in wires
        ],
        "cases": cases,
    }
    return {key: _plain(value) for key, value in data.items()}


def _plain(value: Any) -> Any:
    """Of Python's own types, with floats to nine figures."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [_plain(item) for item in value]
    return float(f"{value:.9g}") if isinstance(value, float) else value
