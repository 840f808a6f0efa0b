"""The sloop of the sail-load method's worked example.

Its drawing (fig. VI-13) is not legible, so it is rebuilt from the text: the panels from §7.1, the wires' angles from
the tensions of §5.2's table, the luff from §4.3's sag, and the boom's height from the loads of §7.2.
"""

import math

from freecad_rig.core.analysis import analyse
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.recognition import recognise
from freecad_rig.core.recognition.lines import Line

DAN, CM, CM2, CM3, CM4 = 10.0, 1e-2, 1e-4, 1e-6, 1e-8
DAN_CM, DAN_PER_CM2 = DAN * CM, DAN / CM2

SETTINGS = {
    "boat.righting_moment": "33600 N*m",
    "boat.freeboard": "1.1 m",
    "boat.draft": "1.9 m",
    "sails.P": "11.5 m",
    "sails.main_area": "20 m2",
    "sails.headsail_area": "42 m2",
    "sails.centre_of_effort": "5.85 m",
    "sail_load.headsail.clew_offset": "1.5 m",
    "sail_load.headsail.sag": "3.18 %",
    "mast.youngs_modulus": "70 GPa",
    "mast.yield_strength": "240 MPa",
}
FIXITY = {"sail_load.fixity_athwart": "1.07; 1.06; 0.9", "sail_load.fixity_fore_aft": "1.05; 0.95"}
SECTION = {
    "mast.section.area": "19 cm2",
    "mast.section.inertia_athwart": "380 cm4",
    "mast.section.inertia_fore_aft": "730 cm4",
    "mast.section.modulus_athwart": "58.5 cm3",
    "mast.section.modulus_fore_aft": "78.5 cm3",
    "mast.section.width": "130 mm",
    "mast.section.depth": "186 mm",
    "mast.section.wall": "3.6 mm",
    "sail_load.wall_radius": "122.5 mm",
}


def _tan(degrees):
    return math.tan(math.radians(degrees))


def lines():
    upper_tip, lower_tip = (0, 0.982, 8.734), (0, 1.079, 4.452)
    members = {
        "mast": ((0, 0, 0), (0, 0, 12.8)),
        "D3": ((0, 0, 12.75), upper_tip),
        "spreader2": ((0, 0, 8.6), upper_tip),
        "V2": (upper_tip, lower_tip),
        "D2": ((0, 0, 8.6), lower_tip),
        "spreader1": ((0, 0, 4.3), lower_tip),
        "V1": (lower_tip, (0, 1.207, 0)),
        "D1": ((0, 0, 4.3), (0, 1.075, 0)),
        "forestay": ((0, 0, 12.75), (12.75 * _tan(19.95), 0, 0)),
        "inner_forestay": ((0, 0, 6.45), (6.45 * _tan(15), 0, 0)),
        "backstay": ((0, 0, 12.8), (-12.8 * _tan(20), 0, 0)),
        "boom": ((0, 0, 0.8), (-3.53, 0, 0.8)),
    }
    return [Line(start, end, name) for name, (start, end) in members.items()]


def result(settings=None):
    return analyse(recognise(lines()).rigs[0], Inputs.read({**SETTINGS, **(settings or {})}))
