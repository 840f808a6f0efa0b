"""The optimiser's outcome for the terminal."""

from __future__ import annotations

from freecad_rig.core.optimiser.designs import Design
from freecad_rig.core.optimiser.lightest import Optimum
from freecad_rig.core.optimiser.outcome import before_and_after, confirmation, saving
from freecad_rig.core.result import Result
from freecad_rig.core.units import MASS, format_quantity
from freecad_rig.reports.columns import aligned
from freecad_rig.reports.imperial import worded_for
from freecad_rig.reports.text import wrapped


def optimum_text(result: Result, optimum: Optimum | None, system: str) -> str:
    result = worded_for(result, system)
    title = f"{result.file}: {result.name}"
    if optimum is None:
        return "\n".join([title, wrapped(f"Error: {result.error}")])
    counts = [
        wrapped(
            f"With {count} spreader{'' if count == 1 else 's'}: "
            + (format_quantity(design.mass, MASS, system) if isinstance(design, Design) else design)
        )
        for count, design in optimum.by_count.items()
    ]
    table = aligned([["", "Before", "After"], *before_and_after(optimum.before, optimum.best, system)])
    confirmed = confirmation(optimum.best)
    warnings = [wrapped(f"Warning: {text}") for text in result.warnings if text != confirmed]
    verdict = wrapped(f"{saving(optimum.before, optimum.best, system)} {confirmed}")
    return "\n".join([title, "", *table, "", *counts, *warnings, verdict])
