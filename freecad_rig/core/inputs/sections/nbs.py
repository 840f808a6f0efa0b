from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Choice

SECTION = Section(
    "Nordic Boat Standard",
    40,
    (
        Input(
            "nbs.load_cases",
            "Load cases",
            Choice("separate", "envelope"),
            "Separate solves each case alone and keeps each wire's larger tension. "
            "Envelope takes the larger force at each level and solves once.",
            default="separate",
        ),
        Input(
            "nbs.staying",
            "Fore-and-aft staying",
            Choice(
                "double_lowers",
                "single_lowers",
                "runners_and_inner_forestay",
                "runners_and_checkstay",
                "swept_spreaders",
                "short_spreaders",
                "no_spreaders",
            ),
            "The row of the table of k2, which sets the mast's fore-and-aft inertia.",
            otherwise="from the drawing",
        ),
    ),
)
