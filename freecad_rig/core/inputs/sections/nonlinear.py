from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Choice, File, Flag, ListOf, Number, Record
from freecad_rig.core.units import ANGLE, FORCE, LENGTH, NUMBER

_FORCE = Number(FORCE, -1e8, 1e8)
_HEIGHT = Number(LENGTH, 0, 150, least_allowed=True)
_DIRECTIONS = {"to_port": _FORCE, "forward": _FORCE, "down": _FORCE}

SECTION = Section(
    "Nonlinear analysis",
    70,
    (
        Input(
            "nonlinear.self_weight",
            "Weight and sag",
            Flag(),
            "Whether the spars and wires have weight, so that the wires sag.",
            default="yes",
        ),
        Input(
            "nonlinear.buckling_margin",
            "Buckling margin",
            Number(NUMBER, 1, 10),
            "The least buckling factor that the rig must keep in every case.",
            default="1.2",
        ),
        Input(
            "nonlinear.pitching_acceleration",
            "Pitching, in g",
            Number(NUMBER, 0, 20, least_allowed=True),
            "The masthead's fore-and-aft acceleration in the pitching cases, as a multiple of gravity.",
            default="2",
        ),
        Input(
            "nonlinear.cases_file",
            "Load cases file",
            File(),
            "Your own cases, a load to a row, as from a velocity prediction program.",
        ),
        Input(
            "nonlinear.cases.NAME.point_loads",
            "Point loads",
            ListOf(Record({"height": _HEIGHT, **_DIRECTIONS}, optional=_DIRECTIONS)),
            "Forces on the mast, by height above the deck. A case with a built-in case's name replaces it.",
        ),
        Input(
            "nonlinear.cases.NAME.spread_loads",
            "Spread loads",
            ListOf(Record({"bottom": _HEIGHT, "top": _HEIGHT, **_DIRECTIONS}, optional=_DIRECTIONS)),
            "Forces that are each spread evenly along the mast between two heights.",
        ),
        Input(
            "nonlinear.cases.NAME.heel",
            "Heel",
            Number(ANGLE, -180, 180),
            "The heel to port in this case, which turns the rig's weight.",
            otherwise="upright",
        ),
        Input(
            "nonlinear.cases.NAME.condition",
            "Condition",
            Choice("sailing", "survival"),
            "Which permissible shares of strength this case is judged by.",
            otherwise="sailing, or that of the case it replaces",
        ),
    ),
    per_mast=True,
    page="Nonlinear",
)
