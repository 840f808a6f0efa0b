from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Flag, ListOf, Number
from freecad_rig.core.units import ANGLE, LENGTH, NUMBER, SAIL_AREA, SHARE, SIZE, SPEED

_FIXITY = ListOf(Number(NUMBER, 0.05, 4))
_BUCKLING = "from the buckling of the whole mast"

SECTION = Section(
    "Sail-load method: sails and mast",
    56,
    (
        Input(
            "sails.main_area",
            "Mainsail area",
            Number(SAIL_AREA, 0.5, 3000),
            "The area of the sail on this mast's boom.",
            otherwise="P · E / 2",
        ),
        Input(
            "sails.headsail_area",
            "Headsail area",
            Number(SAIL_AREA, 0, 3000, least_allowed=True),
            "The largest headsail carried to windward in a breeze. Give 0 where there is none.",
            otherwise="LP at 135 % of J; 110 % if fractional",
        ),
        Input(
            "sail_load.mainsail.entry_angle",
            "Mainsail's entry",
            Number(ANGLE, 15, 60),
            "The cloth at the luff, to the boom. From 30° to 40° is usual.",
            default="40°",
        ),
        Input(
            "sail_load.mainsail.leech_angle",
            "Mainsail's leech angle",
            Number(ANGLE, 3, 30),
            "The clew's pull, to the plane of the mast and the boom. A tighter leech has a smaller angle.",
            default="10°",
        ),
        Input(
            "sail_load.mainsail.boom_angle",
            "Boom's angle",
            Number(ANGLE, 0, 30, least_allowed=True),
            "The boom to the centreline, close-hauled.",
            default="5°",
        ),
        Input(
            "sail_load.headsail.entry_angle",
            "Headsail's entry",
            Number(ANGLE, 20, 70),
            "The cloth at the luff, to the centreline.",
            default="45°",
        ),
        Input(
            "sail_load.headsail.sag",
            "Forestay sag",
            Number(SHARE, 0.005, 0.08),
            "The stay's sag over its length as the boat is laid down. Half the sag takes twice the tension.",
            default="3 %",
        ),
        Input(
            "sail_load.headsail.clew_offset",
            "Clew from the centreline",
            Number(LENGTH, 0.1, 15),
            "The headsail's clew, close-hauled. It is about over the sheet's car.",
            otherwise="24 % of the sail's LP",
        ),
        Input(
            "sail_load.headsail.clew_height",
            "Clew above the tack",
            Number(LENGTH, 0, 30, least_allowed=True),
            "A headsail that sweeps the deck has 0.",
            default="0 m",
        ),
        Input(
            "sail_load.spinnaker.carried",
            "Spinnaker carried",
            Flag(),
            "Adds the case of a knock-down under spinnaker.",
            otherwise="yes on a mast with a headsail",
        ),
        Input(
            "sail_load.spinnaker.height",
            "Spinnaker halyard's height",
            Number(LENGTH, 1, 120),
            "Where the halyard of the spinnaker or the light sail leaves the mast, above the deck.",
            otherwise="the forestay's, else the top shroud's",
        ),
        Input(
            "sail_load.spinnaker.halyard_angle",
            "Spinnaker halyard's angle",
            Number(ANGLE, 10, 90),
            "The halyard of the spinnaker or the light sail to the mast, with the sail full.",
            default="30°",
        ),
        Input(
            "sail_load.light_sail.area",
            "Light sail's area",
            Number(SAIL_AREA, 0.5, 5000),
            "A sail that is set flying and handed before it can lay the boat down, such as a mizzen staysail.",
            otherwise="1.6 · I · J with a spinnaker; else none",
        ),
        Input(
            "sail_load.light_sail.wind_speed",
            "Light sail's wind",
            Number(SPEED, 0.5, 40),
            "The strongest apparent wind that it is carried in.",
            default="15 kn",
        ),
        Input(
            "sail_load.light_sail.coefficient",
            "Light sail's coefficient",
            Number(NUMBER, 0.3, 3),
            "Its lateral force over the wind's pressure on its area.",
            default="1.2",
        ),
        Input(
            "sail_load.fixity_athwart",
            "Fixity athwartships",
            _FIXITY,
            "Euler's k for each panel, from the deck up. A panel hinged at both ends has 1.",
            otherwise=_BUCKLING,
        ),
        Input(
            "sail_load.fixity_fore_aft",
            "Fixity fore and aft",
            _FIXITY,
            "Euler's k for each span between the fore-and-aft supports, from the deck up.",
            otherwise=_BUCKLING,
        ),
        Input(
            "sail_load.wall_radius",
            "Radius of the mast's side",
            Number(SIZE, 0.01, 5),
            "The mean radius of the flattest part of the section's wall, for local buckling.",
            otherwise="an ellipse's of the section's size",
        ),
    ),
    per_mast=True,
)
