from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Choice, ListOf, Number
from freecad_rig.core.units import NUMBER, SHARE

SECTION = Section(
    "Skene",
    46,
    (
        Input(
            "skene.shroud_shares",
            "Shrouds' shares",
            ListOf(Number(SHARE, 0.01, 1.5)),
            "Each diagonal's vertical pull as a share of the chainplate load, from D1 up: 65 %; 45 %. "
            "Double lowers count as one.",
            otherwise="by statics",
        ),
        Input(
            "skene.upper_shroud_safety_factor",
            "Upper shrouds' safety factor",
            Number(NUMBER, 2.5, 10),
            "For the top shroud and the vertical below it. The method gives 2.5 to 3. A mizzen's shrouds all have 1.5.",
            default="3",
        ),
        Input(
            "skene.staying",
            "Fore-and-aft staying",
            Choice("masthead", "fractional", "removable_forestay"),
            "The column of the table of C, which sets the mast's fore-and-aft inertia. "
            "The last is for a removable inner forestay that is set up in a blow.",
            otherwise="from the drawing",
        ),
    ),
    per_mast=True,
)
