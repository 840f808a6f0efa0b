from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Flag, Number
from freecad_rig.core.units import ANGLE, LENGTH

_BOUNDS = (
    ("shortest_spreader", "Shortest spreader", "From the mast's axis to the tip.", "0.1 m"),
    ("longest_spreader", "Longest spreader", "From the mast's axis to the tip.", "out to the chainplates"),
    ("lowest_spreader", "Lowest spreader", "Its root above the deck.", "a panel above the deck"),
    ("highest_spreader", "Highest spreader", "Its root above the deck.", "a panel below the top shroud"),
    ("shortest_panel", "Shortest panel", "Between two supports of the mast.", "60 % of an even one"),
    ("narrowest_chainplates", "Narrowest chainplates", "From the centreline. Give it to let them move in.", "as drawn"),
    ("widest_chainplates", "Widest chainplates", "From the centreline. Give it to let them move out.", "as drawn"),
)

SECTION = Section(
    "Optimise",
    96,
    (
        Input(
            "optimise.least_shroud_angle",
            "Least shroud angle",
            Number(ANGLE, 5, 30),
            "Of every diagonal to the mast. NBS covers 9° and more.",
            default="9°",
        ),
        *(
            Input(f"optimise.{name}", label, Number(LENGTH, 0.05, 120), text, otherwise=otherwise)
            for name, label, text, otherwise in _BOUNDS
        ),
        Input(
            "optimise.other_counts",
            "Try other numbers",
            Flag(),
            "Also tries one spreader fewer and one more on each side.",
            default="yes",
        ),
        Input(
            "optimise.keep_mast",
            "Keep the mast section",
            Flag(),
            "Keeps the section that is given, and places the spreaders so that it passes.",
            default="no",
        ),
    ),
    page="Optimise",
)
