from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Flag

SECTION = Section(
    "Drawing",
    5,
    (
        Input(
            "mast.free_standing",
            "Free-standing mast",
            Flag(),
            "Says that a mast drawn with no shrouds is meant to stand without them.",
            default="no",
        ),
        Input(
            "mast.partners",
            "Held at the deck",
            Flag(),
            "Whether a mast that goes on below the chainplates is held at the deck. If not, as on many dinghies, it is "
            "sized as deck-stepped from its foot.",
            default="yes",
        ),
        Input(
            "drawing.missing_diagonals",
            "Diagonals left out",
            Flag(),
            "Says that a spreader drawn with no diagonal at its root really has none, as on many dinghies.",
            default="no",
        ),
    ),
    page="Lines",
)
