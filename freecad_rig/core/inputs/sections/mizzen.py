from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Number
from freecad_rig.core.units import NUMBER

SECTION = Section(
    "Skene, for a mizzen",
    47,
    (
        Input(
            "skene.mizzen_factor",
            "Mizzen's load factor",
            Number(NUMBER, 0.3, 3),
            "Takes the place of the main mast's 1.5 in a mizzen's chainplate load. Riggers publish 0.5.",
            default="1.5",
        ),
    ),
)
