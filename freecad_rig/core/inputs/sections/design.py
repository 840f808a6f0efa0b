from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import ListOf, Text

SECTION = Section(
    "Design",
    90,
    (
        Input(
            "design.governing_methods",
            "Governing methods",
            ListOf(Text("name of a method")),
            "Parts are chosen and judged by the most demanding of these methods.",
            default="nbs",
        ),
    ),
    page="Compare",
)
