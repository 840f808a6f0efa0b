from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Number
from freecad_rig.core.units import LENGTH

SECTION = Section(
    "Boom and pillar",
    42,
    (
        Input(
            "boom.vang_distance",
            "Vang on the boom, d1",
            Number(LENGTH, 0.02, 60),
            "From the gooseneck along the boom to the vang.",
            otherwise="a quarter of E",
        ),
        Input(
            "boom.vang_drop",
            "Vang on the mast, d2",
            Number(LENGTH, 0.02, 20),
            "From the gooseneck down the mast to the vang's foot.",
            otherwise="¾ of the boom height",
        ),
        Input(
            "boom.sheet_distance",
            "Sheet on the boom",
            Number(LENGTH, 0.02, 120),
            "From the gooseneck along the boom to the mainsheet. NBS holds for the last 10 % of the boom.",
            otherwise="at the boom's end",
        ),
        Input(
            "sails.centre_of_effort",
            "Centre of effort, HA",
            Number(LENGTH, 0.3, 80),
            "The centre of the mast's sails above the water, for the boom and for a free-standing mast.",
            otherwise="from the sail plan",
        ),
        Input(
            "pillar.length",
            "Pillar length",
            Number(LENGTH, 0.1, 10),
            "The free length of the pillar under a deck-stepped mast.",
            otherwise="a sixth of the mast",
        ),
    ),
    per_mast=True,
)
