from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Number
from freecad_rig.core.units import LENGTH

_SPAR_LENGTH = Number(LENGTH, 0.1, 120)
_DRAWN = "from the drawing"

SECTION = Section(
    "Sail plan",
    20,
    (
        Input("sails.P", "Mainsail luff, P", _SPAR_LENGTH, "The mainsail's luff.", otherwise="boom to masthead"),
        Input(
            "sails.boom_height",
            "Boom height",
            Number(LENGTH, 0, 20, least_allowed=True),
            "The gooseneck above the deck at the mast.",
            otherwise=_DRAWN,
        ),
        Input("sails.E", "Mainsail foot, E", _SPAR_LENGTH, "The mainsail's foot.", otherwise="the drawn boom"),
        Input(
            "sails.I", "Foretriangle height, I", _SPAR_LENGTH, "The forestay's height on the mast.", otherwise=_DRAWN
        ),
        Input(
            "sails.J", "Foretriangle base, J", _SPAR_LENGTH, "From the mast to the forestay's foot.", otherwise=_DRAWN
        ),
    ),
    per_mast=True,
)
