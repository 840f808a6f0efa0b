from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Number
from freecad_rig.core.units import LENGTH, NUMBER, SHARE, SPEED

SECTION = Section(
    "Free-standing mast",
    60,
    (
        Input(
            "free_standing.bury",
            "Bury",
            Number(LENGTH, 0.05, 20),
            "From the heel up to the partners. Where no deck line crosses the mast, the drawn mast is all above them.",
            otherwise="as drawn, else 10 %",
        ),
        Input(
            "free_standing.wind_speed",
            "Wind speed",
            Number(SPEED, 1, 80),
            "The wind in which full sail gives the wind moment, at 30° of heel.",
            default="28 m/s",
        ),
        Input(
            "free_standing.lateral_centre_depth",
            "Centre of lateral plane",
            Number(LENGTH, 0, 10, least_allowed=True),
            "The centre of the hull's and keel's side area, below the water.",
            otherwise="40 % of the draft",
        ),
        Input(
            "free_standing.safety_factor",
            "Safety factor",
            Number(NUMBER, 1, 10),
            "The material's strength over the permissible stress.",
            default="3",
        ),
        Input(
            "free_standing.wall_ratio",
            "Wall over diameter",
            Number(SHARE, 0.02, 0.5),
            "The wall as a share of the outside diameter. 50 % is a solid spar.",
            otherwise="4 %; wood 20 %",
        ),
    ),
    per_mast=True,
)
