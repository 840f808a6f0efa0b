"""Weighs many variants at once, each with the lightest catalogue parts that meet NBS."""

from __future__ import annotations

import math
from typing import Mapping, Sequence

import numpy as np

from freecad_rig.core.demands import demands
from freecad_rig.core.hardware.catalogue import catalogue_of
from freecad_rig.core.hardware.choice import section_ranges, wire_range, wire_utilisation
from freecad_rig.core.hardware.estimates import completed, estimated_section, estimated_wire
from freecad_rig.core.hardware.given import given_parts
from freecad_rig.core.hardware.members import mast_panels, running_on
from freecad_rig.core.hardware.needs import governing_figures, needs_of
from freecad_rig.core.hardware.parts import SectionPart
from freecad_rig.core.hardware.thinning import corroded, standing_for, taper_of
from freecad_rig.core.job import Job
from freecad_rig.core.materials import material_of
from freecad_rig.core.methods.nbs.formulas import Number
from freecad_rig.core.optimiser.bounds import Bounds
from freecad_rig.core.optimiser.family import Family, Variant
from freecad_rig.core.optimiser.loads import Loader, largest
from freecad_rig.core.result import Result

OUT_OF_BOUNDS = 1e6  # kg: more than any rig weighs


class _Shelf:
    """Parts by mass per length, each with what it can bear of several demands."""

    def __init__(self, parts: Sequence[tuple[float, Sequence[float]]], demands: int) -> None:
        kept: list[tuple[float, Sequence[float]]] = []
        for mass, bears in sorted(parts):
            if not any(all(other >= own for other, own in zip(lighter, bears)) for _, lighter in kept):
                kept.append((mass, bears))
        # The last entry stands for a part that does not exist.
        self.masses = np.array([*(mass for mass, _ in kept), 0.0])
        self.bears = np.array([*(bears for _, bears in kept), [math.inf] * demands])

    def pick(self, *demands: Number) -> tuple[Number, Number]:
        """The lightest part that bears them all, and how far short the best falls where there is none."""
        asked = [np.asarray(demand)[..., None] for demand in demands]
        fits = np.logical_and.reduce(np.broadcast_arrays(*(bears >= ask for bears, ask in zip(self.bears.T, asked))))
        index = fits.argmax(axis=-1)
        missing = index == len(self.masses) - 1
        if not missing.any() or len(self.masses) == 1:
            return index, missing * 1.0
        overload = largest(ask / np.maximum(bears[:-1], 1e-30) for bears, ask in zip(self.bears.T, asked)).min(axis=-1)
        return index, np.where(missing, np.minimum(overload, 1e3), 0.0)


class Scales:
    """`job` has run NBS on the family's own rig."""

    def __init__(self, family: Family, bounds: Bounds, job: Job) -> None:
        self._family, self._bounds, self._job = family, bounds, job
        self.loader = Loader(family, job)
        self._bundles = running_on(job)
        self._factors: dict[str, float] = {}
        self._wires = {wire.group: self._wire_shelf(wire.group) for wire in family.rig.shrouds}
        self._masts, self._spreaders = self._mast_shelf(), self._spreader_shelf()

    def calibrate(self, result: Result) -> None:
        """From here on, each of NBS's demands is scaled as it must be to give the governing one in `result`."""
        self._factors = {
            f"{part}.required_{quantity}": demand.governing.value / demand.by_method["nbs"].value
            for (part, quantity), demand in demands(result).items()
            if "nbs" in demand.by_method and demand.by_method["nbs"].value
        }

    def weigh(self, variant: Variant) -> Number:
        """The mast, the spreaders and the shrouds. One that is out of bounds weighs the more, the further out."""
        with np.errstate(all="ignore"):  # two spreaders at one height divide by zero
            return np.nan_to_num(self._weigh(variant), nan=np.inf)

    def _weigh(self, variant: Variant) -> Number:
        rig, loads = self._family.rig, self.loader.loads(variant)
        required = {key: demand * self._factors.get(key, 1.0) for key, demand in loads.required.items()}
        breach = self._bounds.breach(variant, loads)
        inertias = [required[f"{panel.name}.required_inertia"] for panel in rig.panels]
        index, short = self._masts.pick(required.get("mast.required_inertia_fore_aft", 0.0), *inertias)
        mass, breach = self._masts.masses[index] * (rig.mast_height + rig.bury), breach + short
        if rig.spreaders:
            index, short = self._spreaders.pick(
                *(
                    largest(required[f"{s.name}.required_{what}"] for s in rig.spreaders)
                    for what in ("inertia", "modulus")
                )
            )
            mass, breach = mass + self._spreaders.masses[index] * 2 * sum(variant.lengths), breach + short
        line_masses, short = self._shroud_masses(required)
        for wire in rig.shrouds:
            length = np.sqrt(sum((a - b) ** 2 for a, b in zip(*self._family.ends(variant, wire))))
            mass = mass + 2 * (length + wire.pin_to_pin - wire.length) * line_masses[wire.group]
        return np.where(breach + short == 0, mass, OUT_OF_BOUNDS * (1 + breach + short))

    def _shroud_masses(self, required: Mapping[str, Number]) -> tuple[dict[str, Number], Number]:
        """Per length. Of wires that run on side by side, the lowest makes up what the vertical lacks."""
        strengths = {name: required[f"{name}.required_strength"] for name in self._wires}
        for vertical, diagonals in self._bundles.items():
            others = sum(
                np.nan_to_num(self._wires[name].bears[self._wires[name].pick(strengths[name])[0], 0], posinf=0.0)
                for name in diagonals[:-1]
            )
            strengths[diagonals[-1]] = np.maximum(strengths[diagonals[-1]], strengths[vertical] - others)
        picked = {name: shelf.pick(strengths[name]) for name, shelf in self._wires.items() if name not in self._bundles}
        masses = {name: self._wires[name].masses[index] for name, (index, _) in picked.items()}
        masses.update({vertical: sum(masses[name] for name in names) for vertical, names in self._bundles.items()})
        return masses, sum(short for _, short in picked.values())

    def _wire_shelf(self, name: str) -> _Shelf:
        job = self._job
        parts = [
            (estimated_wire(part).mass_per_length, part) for part in catalogue_of(job).wires(wire_range(job, name))
        ]
        return _Shelf([(mass, [1 / wire_utilisation(job, part, 1.0)]) for mass, part in parts if mass], 1)

    def _sections(self, spar: str) -> list[tuple[float, SectionPart]]:
        """Each one's mass per length, and what corrosion leaves of it."""
        job, density = self._job, material_of(self._job.inputs, spar).density
        kept = given_parts(job).sections.get("panel1") if spar == "mast" else None
        listed = [part for name in section_ranges(job, spar) for part in catalogue_of(job).sections(name, spar)]
        parts = [completed(part, density) for part in ([kept] if kept else listed)]
        found = ((estimated_section(part, spar, density).mass_per_length, corroded(job, part, spar)) for part in parts)
        return [(mass, left) for mass, left in found if mass and left]

    def _mast_shelf(self) -> _Shelf:
        job, needs = self._job, needs_of(self._job)
        taper, panels, parts = job.shared(taper_of), mast_panels(job.rig), []
        moduli = [
            (name, figure, least)
            for name in panels
            for figure, least in governing_figures(needs, name).items()
            if figure.startswith("modulus")
        ]
        for mass, section in self._sections("mast"):
            there = {name: standing_for(job, section, taper, panel) for name, panel in panels.items()}
            if all((getattr(there[name], figure) or 0.0) >= least for name, figure, least in moduli):
                held = [there[panel.name] for panel in job.rig.panels]
                fore_aft = min(part.inertia_fore_aft or 0.0 for part in held)
                parts.append((mass, [fore_aft, *(part.inertia_athwart or 0.0 for part in held)]))
        return _Shelf(parts, 1 + len(job.rig.panels))

    def _spreader_shelf(self) -> _Shelf:
        parts = [
            (mass, [min(part.inertia_athwart or 0.0, part.inertia_fore_aft or 0.0), part.modulus_fore_aft or 0.0])
            for mass, part in self._sections("spreaders")
        ]
        return _Shelf(parts, 2)
