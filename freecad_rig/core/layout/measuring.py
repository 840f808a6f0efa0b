"""The way back: the dimensions of recognised Rigs, and the inputs that would give them."""

from __future__ import annotations

from typing import Any, Sequence

from freecad_rig.core.inputs.declaration import MAIN_MAST
from freecad_rig.core.layout.mast_layout import Bowsprit, Diamonds, MastLayout, Spreader, Stay
from freecad_rig.core.layout.proposal import MIZZEN, USUAL
from freecad_rig.core.rig import (
    BACKSTAY,
    BOBSTAY,
    BOWSPRIT,
    CHECKSTAY,
    DIAMOND,
    FORESTAY,
    INNER_FORESTAY,
    ON_DECK,
    ON_MAST,
    RUNNER,
    TRIATIC,
    Rig,
    Wire,
)

_STAYS = ("D1_forward", "D1_aft", FORESTAY, INNER_FORESTAY, BACKSTAY, RUNNER, CHECKSTAY)


def measured(rig: Rig, main: Rig) -> MastLayout:
    """The nearest layout. What a layout cannot hold is passed over, so compare its lines with the drawing's."""

    def stay(wire: Wire) -> Stay:
        return Stay(rig.height(wire.upper), -wire.lower[0], wire.lower[1])

    to_deck = [wire for wire in (rig.wire("V1"), *rig.shrouds) if wire and wire.lower_on == ON_DECK]
    on_mast = [
        rig.height(point)
        for wire in rig.with_role(DIAMOND)
        for point, on in ((wire.upper, wire.upper_on), (wire.lower, wire.lower_on))
        if on == ON_MAST
    ]
    has_diamonds = on_mast and rig.spreaders
    sprit = next((strut for strut in rig.struts if strut.role == BOWSPRIT), None)
    bobstay = next(iter(rig.with_role(BOBSTAY)), None)
    return MastLayout(
        name=rig.mast_name,
        position=-main.frame.to_boat(rig.frame.origin)[0],
        height=rig.mast_height,
        bury=rig.bury,
        rake=rig.rake,
        boom_height=rig.height(rig.boom.root) if rig.boom else 0.0,
        boom_length=rig.boom.length if rig.boom else 0.0,
        cap=stay(to_deck[0])._replace(height=rig.hounds) if to_deck else None,
        spreaders=tuple(Spreader(rig.height(item.root), item.length, rig.dihedral(item)) for item in rig.spreaders),
        stays={wire.name: stay(wire) for wire in rig.wires if wire.name in _STAYS},
        diamonds=Diamonds(min(on_mast), max(on_mast), rig.sweep(rig.spreaders[0])) if has_diamonds else None,
        bowsprit=Bowsprit(sprit.length, bobstay.upper[2] - bobstay.lower[2]) if sprit and bobstay else None,
        triatic=rig is not main and bool(rig.with_role(TRIATIC)),
    )


def metres(length: float) -> str:
    return f"{round(length, 7) + 0.0:.12g} m"


def _degrees(angle: float) -> str:
    return f"{round(angle, 6) + 0.0:.12g}°"


def layout_inputs(masts: Sequence[MastLayout]) -> dict[str, Any]:
    """Every dimension by its key, as it would be typed, so that nothing is left to a proposal."""
    found: dict[str, Any] = {"geometry.type": _type_of(masts)}
    for mast in masts:
        prefix = "" if mast.name == MAIN_MAST else f"{mast.name}."
        sails = {"E": mast.boom_length, "boom_height": mast.boom_height}
        if FORESTAY in mast.stays:
            sails = {"I": mast.stays[FORESTAY].height, "J": -mast.stays[FORESTAY].aft, **sails}
        found.update({f"{prefix}sails.{name}": metres(length) for name, length in sails.items()})
        geometry = {"mast_height": metres(mast.height), "bury": metres(mast.bury), "rake": _degrees(mast.rake)}
        if prefix:
            geometry = {"position": metres(mast.position), **geometry}
        if mast.cap:
            usual = USUAL[MIZZEN if prefix else found["geometry.type"]]
            geometry.update({**_shroud_inputs(mast, mast.cap), **_fitted(mast, usual), **_stay_inputs(mast, mast.cap)})
        found.update({f"{prefix}geometry.{name}": text for name, text in geometry.items()})
    return found


def _type_of(masts: Sequence[MastLayout]) -> str:
    main = masts[0]
    if not main.cap:
        return "free_standing"
    if len(masts) > 1:
        return "ketch"
    if main.diamonds:
        return "catamaran"
    if main.bowsprit:
        return "cutter"
    return "masthead" if main.cap.height > 0.94 * main.height else "fractional"


def _shroud_inputs(mast: MastLayout, cap: Stay) -> dict[str, Any]:
    found: dict[str, Any] = {"hounds": metres(cap.height), "chainplate_half_width": metres(cap.half_width)}
    aft, sweep = metres(cap.aft), _degrees(mast.sweep)
    # Either sets the other, and the shorter is the one that was typed.
    by_sweep = bool(mast.spreaders) and len(sweep) < len(aft) - 2
    if mast.diamonds or not by_sweep:
        found["chainplate_aft"] = aft
    found["spreaders"] = str(len(mast.spreaders))
    if mast.spreaders:
        found["spreader_heights"] = [metres(item.height) for item in mast.spreaders]
        found["spreader_lengths"] = [metres(item.length) for item in mast.spreaders]
        found["spreader_dihedrals"] = [_degrees(item.dihedral) for item in mast.spreaders]
    if mast.diamonds or by_sweep:
        found["spreader_sweep"] = sweep
    if mast.diamonds:
        found.update(diamond_top=metres(mast.diamonds.top), diamond_foot=metres(mast.diamonds.foot))
    return found


def _fitted(mast: MastLayout, usual: dict[str, Any]) -> dict[str, str]:
    """Which members are there. One that is neither there nor usual goes without saying."""
    stays = mast.stays
    flags = {"diamonds": bool(mast.diamonds), "inner_forestay": INNER_FORESTAY in stays, "runners": RUNNER in stays}
    flags.update({"checkstays": CHECKSTAY in stays} if RUNNER in stays else {}, triatic=mast.triatic)
    return {
        "lowers": "double" if "D1_aft" in stays else "single",
        "backstay": "none" if BACKSTAY not in stays else "twin" if stays[BACKSTAY].half_width else "single",
        **{name: "yes" if is_there else "no" for name, is_there in flags.items() if is_there or name in usual},
    }


def _stay_inputs(mast: MastLayout, cap: Stay) -> dict[str, str]:
    stays, found = mast.stays, {}
    if "D1_aft" in stays:
        found["forward_lower_offset"] = cap.aft - stays["D1_forward"].aft
        found["aft_lower_offset"] = stays["D1_aft"].aft - cap.aft
    for name in (BACKSTAY, INNER_FORESTAY, RUNNER, CHECKSTAY):
        if name in stays and name != BACKSTAY:
            found[f"{name}_height"] = stays[name].height
        if name in stays and name != CHECKSTAY:
            found[f"{name}_base"] = abs(stays[name].aft)
            if stays[name].half_width and name != INNER_FORESTAY:
                found[f"{name}_half_width"] = stays[name].half_width
    if mast.bowsprit:
        found["bowsprit"], found["bobstay_drop"] = mast.bowsprit
    return {name: metres(length) for name, length in found.items()}
