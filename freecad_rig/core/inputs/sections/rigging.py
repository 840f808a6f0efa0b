from freecad_rig.core.hardware.figures import WIRE_FIGURES, WIRE_MATERIAL
from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Flag, Text

_NAMED = "the named wire's"
_FIGURES = (
    ("breaking_load", "Breaking load", "The least load at which the wire breaks."),
    ("stiffness", "Stiffness, EA", "Young's modulus times the area: the load that would double the wire's length."),
    ("mass_per_length", "Mass", "The mass of a length of the wire."),
    ("diameter", "Diameter", "The wire's diameter."),
)

SECTION = Section(
    "Wires",
    60,
    (
        Input(
            "rigging.continuous",
            "Continuous rigging",
            Flag(),
            "The upper diagonals run on over the spreaders to the deck, side by side, in place of the verticals.",
            default="no",
        ),
        Input(
            "rigging.WIRE",
            "Wire",
            Text("name of a wire, such as 6 mm, 1/4 in or -10"),
            "The wire that is fitted, to be judged. D1 means both of a pair of lowers.",
            otherwise="the lightest adequate",
            replaces=tuple(f"rigging.WIRE.{figure}" for figure in (*WIRE_FIGURES, "material")),
        ),
        *(
            Input(f"rigging.WIRE.{key}", label, WIRE_FIGURES[key], text, otherwise=_NAMED)
            for key, label, text in _FIGURES
        ),
        Input(
            "rigging.WIRE.material",
            "Material",
            WIRE_MATERIAL,
            "Any but metal is judged by its stretch as well as its strength.",
            otherwise=f"{_NAMED}, else metal",
        ),
        Input(
            "rigging.WIRE.range",
            "Recommend from",
            Text("name of a range of wires"),
            "The range that this one wire is recommended from.",
            otherwise="the rig's range",
        ),
    ),
    per_mast=True,
    page="Hardware",
)
