from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Number, Text
from freecad_rig.core.units import LENGTH, MOMENT

SECTION = Section(
    "Boat",
    10,
    (
        Input(
            "boat.righting_moment",
            "Righting moment",
            Number(MOMENT, 10, 1e8),
            "The design moment, taken as it stands by every method.",
            otherwise="from the Stability page",
            replaces=(
                "boat.rm30",
                "boat.gz30",
                "boat.rm1",
                "boat.inclining.readings",
                "boat.stability_sheet",
                "boat.stability_file",
                "boat.hull_spacing",
                "boat.ballast",
            ),
        ),
        Input(
            "boat.freeboard",
            "Freeboard",
            Number(LENGTH, 0, 10, least_allowed=True),
            "The chainplates' height above the water.",
            otherwise="from the hull, else 0",
        ),
        Input("boat.length", "Length", Number(LENGTH, 1, 150), "The hull's length, for the methods' limits of scope."),
        Input("boat.name", "Name", Text(), "The boat's name, for the report."),
    ),
)
