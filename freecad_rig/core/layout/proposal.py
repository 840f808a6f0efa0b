"""From a rig file's inputs to a layout for each mast, proposing whatever is left out."""

from __future__ import annotations

import math
from typing import Any

from freecad_rig.core.errors import InputError
from freecad_rig.core.inputs.declaration import MAIN_MAST
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.layout import spreaders
from freecad_rig.core.layout.mast_layout import Bowsprit, Diamonds, MastLayout, Spreader, Stay
from freecad_rig.core.rig import BACKSTAY, CHECKSTAY, FORESTAY, INNER_FORESTAY, RUNNER
from freecad_rig.core.rig_file import is_geometry

MIZZEN = "mizzen"
SHROUD_ANGLE = 11.0
LEAST_BURY = 0.03  # of the mast's height: a drawing with less reads as deck-stepped
LEAST_GAP = 0.02  # of the mast's height, between two levels on it

# What each type has unless the inputs say otherwise. A mizzen is a type of its own here.
USUAL: dict[str, dict[str, Any]] = {
    "masthead": {"lowers": "double", "backstay": "single"},
    "fractional": {"backstay": "single"},
    "cutter": {"backstay": "single", "inner_forestay": True, "runners": True, "checkstays": True},
    "ketch": {"lowers": "double", "backstay": "twin"},
    "catamaran": {"diamonds": True},
    "free_standing": {},
    MIZZEN: {"lowers": "double", "triatic": True},
}
_FORESTAY_SHARE = {"fractional": 0.86, "catamaran": 0.86}  # I, as a share of the mast's height
_SWEEP = {"fractional": 20.0, "catamaran": 30.0, MIZZEN: 15.0}  # of the chainplates, seen from the mast


def layouts_from(inputs: Inputs) -> list[MastLayout]:
    """The main mast's first. Raises InputError, also for a dimension that no member would use."""
    for given in inputs:
        if given.match.prefix == "foremast." and is_geometry(given.match.key):
            raise inputs.error(given.match.key, "a foremast is given as lines: draw it, or use geometry.lines")
    main = _Proposal(inputs.for_mast(MAIN_MAST), None)
    masts = [main.layout()]
    if main.type == "ketch" or any(given.match.key.startswith(f"{MIZZEN}.geometry.") for given in inputs):
        masts.append(_Proposal(inputs.for_mast(MIZZEN), masts[0]).layout())
    return masts


def _round(length: float) -> float:
    return round(length, 2)


class _Proposal:
    def __init__(self, inputs: Inputs, main: MastLayout | None) -> None:
        self._inputs, self._main = inputs, main
        self.type: str = MIZZEN if main else inputs["geometry.type"]
        self._height = self._mast_height()

    def layout(self) -> MastLayout:
        inputs, height, stands_free = self._inputs, self._height, self.type == "free_standing"
        boom_height = inputs.get("sails.boom_height", _round(0.09 * height))
        boom = inputs.get("sails.E", _round((0.42 if stands_free else 0.32) * height))
        if not 0.035 * height < boom_height < 0.34 * height:
            raise inputs.error("sails.boom_height", f"it is not where a boom can be on a mast of {height:.4g} m")
        bury = self._get("bury", _round(0.11 * height) if stands_free else 0.0)
        if (bury or stands_free) and not LEAST_BURY * height <= bury <= 0.3 * height:
            limits = f"from {LEAST_BURY * height:.2f} m to {0.3 * height:.2f} m"
            raise self._error("bury", f"it must be {limits}" + ("" if stands_free else ", or 0 for a step on deck"))
        position = self._get("position", _round(self._main.boom_length + 0.12 * height)) if self._main else 0.0
        name = MIZZEN if self._main else MAIN_MAST
        mast = MastLayout(name, position, height, bury, self._get("rake", 0.0), boom_height, boom, None, (), {})
        if not stands_free:
            mast = self._with_stays(self._with_shrouds(mast))
        for given in inputs:
            key = given.match.key[len(given.match.prefix) :]
            if is_geometry(key) and key not in inputs.taken:
                raise inputs.error(key, "this rig has no part that it would set; remove it")
        return mast

    def _get(self, name: str, proposed: Any) -> Any:
        return self._inputs.get(f"geometry.{name}", proposed)

    def _is_given(self, *names: str) -> bool:
        return any(self._inputs.is_given(f"geometry.{name}") for name in names)

    def _error(self, name: str, problem: str) -> InputError:
        return self._inputs.error(f"geometry.{name}", problem)

    def _has(self, name: str, *dimensions: str) -> bool:
        """A member is there if it is asked for, or one of its dimensions is given, or it is usual."""
        return bool(self._get(name, self._is_given(*dimensions) or USUAL[self.type].get(name, False)))

    def _on_mast(self, key: str, proposed: float, lowest: float = 0.2, below: float | None = None) -> float:
        """A height above `lowest`, which is a share of the mast's, and clear under `below`."""
        height: float = self._inputs.get(key, proposed)
        least = lowest * self._height
        most = self._height if below is None else below - LEAST_GAP * self._height
        if not least <= height <= most + 1e-9:
            raise self._inputs.error(key, f"{height:.4g} m does not fit: it must be from {least:.4g} m to {most:.4g} m")
        return height

    def _mast_height(self) -> float:
        inputs = self._inputs
        luff, hoist = inputs.get("sails.P"), inputs.get("sails.I")
        needed = []
        if luff:
            needed.append(inputs.get("sails.boom_height", 0.1 * luff) + 1.02 * luff)
        if hoist:
            needed.append(hoist / (0.99 if luff else _FORESTAY_SHARE.get(self.type, 0.99)))
        if not needed and self._main:
            needed.append(0.68 * self._main.height)
        height: float | None = self._get("mast_height", _round(max(needed)) if needed else None)
        if height is None:
            raise self._error("mast_height", "give this, sails.I or sails.P, so that the rig has a size")
        if self._main and not 0.35 * self._main.height < height < self._main.height:
            raise self._error(
                "mast_height", f"a mizzen is from 35 % to 100 % of the main mast's {self._main.height:.4g} m"
            )
        return height

    def _forestay_height(self) -> float:
        return self._on_mast("sails.I", _round(_FORESTAY_SHARE.get(self.type, 0.99) * self._height), 0.4)

    def _with_shrouds(self, mast: MastLayout) -> MastLayout:
        diamonds = self._has("diamonds", "diamond_top", "diamond_foot")
        hounds = self._on_mast("geometry.hounds", self._forestay_height(), 0.4)
        half_width = self._get("chainplate_half_width", _round((0.19 if diamonds else 0.105) * hounds))
        sweep = _SWEEP.get(self.type, 0.0) if diamonds else self._get("spreader_sweep", _SWEEP.get(self.type, 0.0))
        swept_to = half_width * math.tan(math.radians(sweep)) / math.cos(math.radians(mast.rake))
        is_exact = self._is_given("spreader_sweep") and not diamonds
        aft = self._get("chainplate_aft", swept_to if is_exact else _round(swept_to))
        if is_exact and abs(aft - swept_to) > 0.005:
            problem = f"spreaders swept {sweep:g}° point at chainplates {swept_to:.3f} m aft; give one of the two"
            raise self._error("chainplate_aft", problem)
        mast = mast._replace(cap=Stay(hounds, aft, half_width))
        if diamonds:
            top = self._on_mast("geometry.diamond_top", _round(0.97 * hounds), 0.4)
            foot = self._on_mast("geometry.diamond_foot", _round(0.04 * mast.height), 0.01, top / 2)
            mast = mast._replace(diamonds=Diamonds(foot, top, self._get("spreader_sweep", 20.0)))
        return mast._replace(spreaders=self._spreaders(mast))

    def _spreaders(self, mast: MastLayout) -> tuple[Spreader, ...]:
        assert mast.cap
        angle, sweep = self._get("shroud_angle", SHROUD_ANGLE), mast.sweep
        span, bottom = (Stay(mast.diamonds.top, 0.0), mast.diamonds.foot) if mast.diamonds else (mast.cap, 0.0)
        given = {name: self._get(f"spreader_{name}", None) for name in ("heights", "lengths", "dihedrals")}
        usual = 2 if mast.diamonds else spreaders.fewest(span, angle)
        count = self._get("spreaders", next((len(items) for items in given.values() if items is not None), usual))
        for name, items in given.items():
            if items is not None and (len(items) != count or count > spreaders.MOST):
                wanted = min(count, spreaders.MOST)
                raise self._error(f"spreader_{name}", f"give one for each of {wanted} spreaders, not {len(items)}")
        if mast.diamonds and not count:
            raise self._error("spreaders", "diamonds need at least one")
        if count and abs(sweep) > 40.001:
            raise self._error("chainplate_aft", f"spreaders would have to be swept {sweep:.0f}°, and the limit is 40°")
        roots = given["heights"] or spreaders.heights(span, count, angle, bottom)
        levels = [max(bottom, 0.1 * mast.height), *roots, span.height]
        if any(high - low < LEAST_GAP * mast.height for low, high in zip(levels, levels[1:])):
            raise self._error(
                "spreader_heights",
                f"they must rise in order, well apart, from {levels[0]:.4g} m to {span.height:.4g} m",
            )
        reaches = given["lengths"] or spreaders.lengths(span, roots, [0.0] * count, sweep, angle)
        angles_up = given["dihedrals"] or spreaders.dihedrals(span, roots, reaches, sweep, bottom)
        reaches = given["lengths"] or spreaders.lengths(span, roots, angles_up, sweep, angle)
        return tuple(map(Spreader, roots, reaches, angles_up))

    def _with_stays(self, mast: MastLayout) -> MastLayout:
        assert mast.cap
        inputs, cap, stays, bowsprit = self._inputs, mast.cap, self._lowers(mast), None
        if not self._main or inputs.is_given("sails.I"):
            stays[FORESTAY] = Stay(self._forestay_height(), -inputs.get("sails.J", _round(0.31 * cap.height)))
            bowsprit = self._bowsprit(-stays[FORESTAY].aft)
            if self._has("inner_forestay", "inner_forestay_height", "inner_forestay_base"):
                stays[INNER_FORESTAY] = self._inner_forestay(mast, stays[FORESTAY], bowsprit)
        usual = USUAL[self.type].get("backstay", "single" if self._is_given("backstay_base") else "none")
        backstay = self._get("backstay", "twin" if self._is_given("backstay_half_width") else usual)
        stern = _round(mast.boom_length * (1.1 if backstay == "twin" else 1.35))
        if backstay != "none":
            half_width = self._get("backstay_half_width", _round(0.8 * cap.half_width)) if backstay == "twin" else 0.0
            stays[BACKSTAY] = Stay(mast.height, self._get("backstay_base", stern), half_width)
        if self._has("runners", "runner_height", "runner_base", "runner_half_width"):
            opposed = stays.get(INNER_FORESTAY, stays.get(FORESTAY, cap))
            runner = stays[RUNNER] = Stay(
                self._on_mast("geometry.runner_height", opposed.height),
                self._get("runner_base", _round(0.8 * stern)),
                self._get("runner_half_width", cap.half_width),
            )
            if self._has("checkstays", "checkstay_height"):
                roots = [item.height for item in mast.spreaders if item.height < 0.8 * runner.height]
                height = max(roots, default=_round(0.6 * runner.height))
                stays[CHECKSTAY] = runner._replace(
                    height=self._on_mast("geometry.checkstay_height", height, 0.15, runner.height)
                )
        return mast._replace(stays=stays, bowsprit=bowsprit, triatic=bool(self._main) and self._has("triatic"))

    def _lowers(self, mast: MastLayout) -> dict[str, Stay]:
        assert mast.cap
        may_be_double = bool(mast.spreaders) and not mast.diamonds
        usual = USUAL[self.type].get("lowers", "single") if may_be_double else "single"
        kind = self._get("lowers", "double" if self._is_given("forward_lower_offset", "aft_lower_offset") else usual)
        if kind == "single":
            return {}
        if not may_be_double:
            raise self._error("lowers", "double lowers need a spreader that carries the shrouds")
        lower, offset = mast.cap._replace(height=mast.spreaders[0].height), _round(0.4 * mast.cap.half_width)
        return {
            "D1_forward": lower._replace(aft=lower.aft - self._get("forward_lower_offset", offset)),
            "D1_aft": lower._replace(aft=lower.aft + self._get("aft_lower_offset", offset)),
        }

    def _bowsprit(self, base: float) -> Bowsprit | None:
        length = self._get("bowsprit", _round(0.25 * base) if self.type == "cutter" else 0.0)
        if length and not 0.03 * base < length < 0.8 * base:
            raise self._error(
                "bowsprit", f"it is part of J, so it must be from {0.03 * base:.2f} to {0.8 * base:.2f} m"
            )
        return Bowsprit(length, self._get("bobstay_drop", _round(0.65 * length))) if length else None

    def _inner_forestay(self, mast: MastLayout, forestay: Stay, bowsprit: Bowsprit | None) -> Stay:
        is_cutter = self.type == "cutter"
        roots = [item.height for item in mast.spreaders if item.height < 0.9 * forestay.height]
        height = roots[-1 if is_cutter else 0] if roots else _round(0.7 * forestay.height)
        height = self._on_mast("geometry.inner_forestay_height", height, 0.15, forestay.height)
        stem = -forestay.aft - (bowsprit.length if bowsprit else 0.0)
        parallel = -forestay.aft * height / forestay.height
        base = self._get("inner_forestay_base", _round(min(0.9 * stem, max(parallel, 0.45 * stem))))
        if base > stem + 1e-9:
            raise self._error("inner_forestay_base", f"it is beyond the stem, which is {stem:.4g} m ahead of the mast")
        return Stay(height, -base)
