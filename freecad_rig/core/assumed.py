"""Tells the user, in one warning, which of the material figures behind the sizes are only assumed."""

from __future__ import annotations

from freecad_rig.core.job import Job
from freecad_rig.core.materials import material_of
from freecad_rig.core.units import Quantity, format_quantity

_OPENING = "Some sizes rest on assumed material figures: "


def note_assumed(job: Job, spar: str, figure: str, value: Quantity | None = None) -> None:
    """Call where a spar's `yield_strength` or `youngs_modulus` decides a figure. `value` is one taken in its place."""
    key, material = f"{spar}.{figure}", material_of(job.inputs, spar)
    # A metal's modulus hardly varies with its alloy, and the methods have their own factors for spar timber.
    if job.inputs.is_given(key) or (figure == "youngs_modulus" and material.family != "composite"):
        return
    taken: Quantity = value or getattr(material, figure)
    keys_by_figure, warnings = job.shared(_noted), job.result.warnings
    keys = keys_by_figure.setdefault(f"{format_quantity(taken, taken.kind)} for {material.name}", {})
    keys[job.inputs.full_key(key)] = None
    listed = "; ".join(f"{words} ({', '.join(keys)})" for words, keys in keys_by_figure.items())
    warnings[:] = [warning for warning in warnings if not warning.startswith(_OPENING)]
    job.warn(f"{_OPENING}{listed}. Give your own if they are lower.")


def _noted(job: Job) -> dict[str, dict[str, None]]:
    return {}
