from __future__ import annotations

from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Choice, Number
from freecad_rig.core.materials import MATERIALS, OTHER_SPELLINGS, USUAL_FIBRE_FRACTION
from freecad_rig.core.units import DENSITY, ELASTIC_MODULUS, SHARE, STRESS


def _material_inputs(spar: str, label: str) -> tuple[Input, ...]:
    figures = (
        ("youngs_modulus", "modulus", Number(ELASTIC_MODULUS, 1e9, 1e12), "Young's modulus along the spar."),
        (
            "yield_strength",
            "strength",
            Number(STRESS, 5e6, 5e9),
            "A metal's 0.2 % proof stress; else the failure stress.",
        ),
        ("density", "density", Number(DENSITY, 100, 10_000), "The material's density, for masses."),
    )
    return (
        Input(
            f"{spar}.material",
            f"{label} material",
            Choice(*MATERIALS, also=OTHER_SPELLINGS),
            "It sets the modulus, strength and density that are not given.",
            default="aluminium",
            replaces=tuple(f"{spar}.{figure[0]}" for figure in figures),
        ),
        *(
            Input(f"{spar}.{key}", f"{label} {name}", form, text, otherwise="the material's")
            for key, name, form, text in figures
        ),
        Input(
            f"{spar}.fibre_fraction",
            f"{label} fibre fraction",
            Number(SHARE, 0.2, 0.8),
            "A laminate's share of fibre by mass. It sets the strength where none is given.",
            default=str(USUAL_FIBRE_FRACTION),
        ),
    )


SECTION = Section(
    "Materials",
    30,
    (*_material_inputs("mast", "Mast"), *_material_inputs("spreaders", "Spreader"), *_material_inputs("boom", "Boom")),
    per_mast=True,
)
