from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Choice, Number
from freecad_rig.core.units import LENGTH, NUMBER, SHARE

SECTION = Section(
    "Sail-load method: the boat",
    55,
    (
        Input(
            "sail_load.service",
            "Service",
            Choice("coastal", "offshore", "ocean"),
            "It sets the wires' safety factors: the low end of each range, its middle, or its high end.",
            default="ocean",
        ),
        Input(
            "boat.draft",
            "Draft",
            Number(LENGTH, 0, 15, least_allowed=True),
            "The keel's depth below the water. The hull resists leeway at 40 % of it.",
            otherwise="a tenth of the mast's height",
        ),
        Input(
            "sail_load.moment_factor",
            "Greatest moment over RM30",
            Number(NUMBER, 1, 3),
            "The method loads the rig with the greatest righting moment, which is this many times that at 30°.",
            otherwise="the curve's peak, else 1.5",
        ),
        Input(
            "sail_load.sails_share",
            "Sails' share of the force",
            Number(SHARE, 0.8, 1),
            "The rest of the lateral force is the wind on the hull and the rigging. From 90 to 92.5 % is usual.",
            default="90 %",
        ),
    ),
)
