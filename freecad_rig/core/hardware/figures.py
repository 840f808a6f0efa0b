"""Each figure that a part can have, with the values that it can take. Inputs and tables are read by these."""

from __future__ import annotations

from freecad_rig.core.hardware.parts import METAL, SPARS, WIRE_MATERIALS
from freecad_rig.core.inputs.forms import Choice, Number
from freecad_rig.core.materials import MATERIALS, OTHER_SPELLINGS
from freecad_rig.core.units import AREA, FORCE, INERTIA, LINE_MASS, SECTION_MODULUS, SIZE, STIFFNESS

WIRE_FIGURES = {
    "breaking_load": Number(FORCE, 100, 2e7),
    "stiffness": Number(STIFFNESS, 1e3, 1e10),
    "mass_per_length": Number(LINE_MASS, 0, 100),
    "diameter": Number(SIZE, 0.0005, 0.2),
}
SECTION_FIGURES = {
    "area": Number(AREA, 1e-5, 2),
    "inertia_athwart": Number(INERTIA, 1e-11, 0.5),
    "inertia_fore_aft": Number(INERTIA, 1e-11, 0.5),
    "modulus_athwart": Number(SECTION_MODULUS, 1e-9, 0.5),
    "modulus_fore_aft": Number(SECTION_MODULUS, 1e-9, 0.5),
    "width": Number(SIZE, 0.005, 2),
    "depth": Number(SIZE, 0.005, 2),
    "wall": Number(SIZE, 0.0003, 1),
    "mass_per_length": Number(LINE_MASS, 0, 2000),
}
OTHER_WIRE_MATERIALS = {
    **dict.fromkeys(("steel", "stainless", "inox", "nitronic", "galvanised", "galvanized", "316"), METAL),
    **dict.fromkeys(("dyneema", "dux", "spectra", "hmpe", "uhmwpe", "aramid", "kevlar", "vectran", "fiber"), "fibre"),
    "zylon": "pbo",
}
WIRE_MATERIAL = Choice(*WIRE_MATERIALS, also=OTHER_WIRE_MATERIALS)
SPAR_MATERIAL = Choice(*MATERIALS, also=OTHER_SPELLINGS)
SPAR = Choice(*SPARS, also={"masts": "mast", "spreader": "spreaders", "booms": "boom"})

_BOOM_DIRECTIONS = {"athwart": "horizontal", "fore_aft": "vertical"}
_WORDS = {"athwart": "athwartships", "fore_aft": "fore and aft"}


def figure_key(figure: str, spar: str) -> str:
    """The last word of a figure's input. A boom's directions are vertical and horizontal."""
    quantity, _, direction = figure.partition("_")
    return f"{quantity}_{_BOOM_DIRECTIONS[direction]}" if spar == "boom" and direction in _WORDS else figure


def figure_words(figure: str, spar: str = "") -> str:
    """“breaking load”, “inertia fore and aft”, “vertical modulus”."""
    quantity, _, direction = figure.partition("_")
    if direction not in _WORDS:
        return figure.replace("_", " ")
    if spar == "boom":
        return f"{_BOOM_DIRECTIONS[direction]} {quantity}"
    if spar == "spreaders" and direction == "athwart":
        return f"vertical {quantity}"
    return f"{quantity} {_WORDS[direction]}"
