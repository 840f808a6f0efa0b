from __future__ import annotations

from freecad_rig.core.hardware.figures import SECTION_FIGURES, figure_key, figure_words
from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import DocumentObjects, Number, Text
from freecad_rig.core.units import LENGTH, SHARE, SIZE

_SPARS = {"mast": "Mast", "spreaders": "Spreader", "boom": "Boom"}
_HELP = {
    "area": "The area of the material in the cross-section.",
    "inertia_athwart": "The moment of inertia for bending across the section's width.",
    "inertia_fore_aft": "The moment of inertia for bending along the section's depth.",
    "modulus_athwart": "The section modulus for bending across the section's width.",
    "modulus_fore_aft": "The section modulus for bending along the section's depth.",
    "width": "The section's smaller outside size.",
    "depth": "The section's larger outside size.",
    "wall": "The wall's thickness, as made.",
    "mass_per_length": "The mass of a length of the spar.",
}


def _section_inputs(key: str, spar: str, title: str, text: str, otherwise: str) -> tuple[Input, ...]:
    figures = tuple(
        Input(
            f"{key}.{figure_key(figure, spar)}",
            f"{title} {figure_words(figure, spar)}".strip(),
            form,
            _HELP[figure],
            otherwise="the named section's",
        )
        for figure, form in SECTION_FIGURES.items()
    )
    figure_keys = tuple(figure.key for figure in figures)
    return (
        Input(
            key,
            f"{title} section".strip(),
            Text("name of a section, such as F380 A or oval 180x120x3.5"),
            text,
            otherwise=otherwise,
            replaces=(f"{key}.sketch", *figure_keys),
        ),
        Input(
            f"{key}.sketch",
            f"{title} profile".strip(),
            DocumentObjects(),
            "A sketch of the section at full size, with its cavities, that the figures are taken from.",
            replaces=(key, *figure_keys),
        ),
        *figures,
    )


def _corrosion(part: str, title: str) -> Input:
    return Input(
        f"{part}.corrosion",
        f"{title} corrosion",
        Number(SIZE, 0, 0.05, least_allowed=True),
        "The thickness that the wall has lost, or may lose, all round. Parts are chosen and judged without it.",
        otherwise="none",
    )


_LIGHTEST = "the lightest adequate"

SECTION = Section(
    "Spars",
    61,
    (
        *(
            item
            for spar, title in _SPARS.items()
            for item in _section_inputs(f"{spar}.section", spar, title, "The section to be judged.", _LIGHTEST)
        ),
        *_section_inputs(
            "mast.PANEL.section", "mast", "", "The section of one panel: panel1, panel2… or top.", "the mast's"
        ),
        *_section_inputs(
            "spreaders.SPREADER.section",
            "spreaders",
            "",
            "The section of one pair: spreader1, spreader2… or jumper1.",
            "the spreaders'",
        ),
        Input(
            "mast.taper.length",
            "Taper length",
            Number(LENGTH, 0.05, 120),
            "How far down from the masthead the taper begins.",
            otherwise="no taper",
        ),
        *(
            Input(
                f"mast.taper.{size}",
                f"{size.capitalize()} at the masthead",
                Number(SHARE, 0.1, 1),
                f"The share of the section's {size} that the taper leaves at the masthead.",
                default="100 %",
            )
            for size in ("depth", "width")
        ),
        Input(
            "pillar.tube",
            "Pillar tube",
            Text("outside diameter and wall, such as 60.3 x 3.6 mm"),
            "The round steel tube under a deck-stepped mast, to be judged.",
            otherwise=_LIGHTEST,
        ),
        *(_corrosion(part, title) for part, title in {**_SPARS, "pillar": "Pillar"}.items()),
    ),
    per_mast=True,
    page="Hardware",
)
