"""Paul R. Kotzebue's K-28 sheet, "Nordic Boat Standard Mast Design from Principles of Yacht Design" (09/01/10).

Each figure is cited by the sheet's block and label, and must agree to the last digit printed. Left out as unsound: RM
does not follow from the printed inputs, and SMx and SMy are converted to in³ as if they were inertias.
"""

import math

import pytest

from freecad_rig.core.analysis import analyse
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.rig import BACKSTAY, DIAGONAL, FORESTAY, SPREADER, VERTICAL, Rig, Strut, Wire
from freecad_rig.core.units import to_unit

INPUT = {
    "boat.righting_moment": "4803 N*m",
    "boat.freeboard": "0.587 m",
    "sails.P": "7.4 m",
    "sails.boom_height": "0.964 m",
    "mast.yield_strength": "138 MPa",
    "spreaders.yield_strength": "138 MPa",
    "spreaders.youngs_modulus": "69000 MPa",
    "nbs.load_cases": "envelope",
}


def k28(above=1.790):
    """From the sheet's own angles: γ = 0.5°, and β1 = β2 = atan(0.891 / 3.375), which it prints as 14.8°.

    They do not close, so the three members at the spreader's tip do not quite meet.
    """
    panel, top = 3.375, 6.75 + above

    def run(rise, degrees):
        return rise * math.tan(math.radians(degrees))

    root, hounds, sweep = (0, 0, panel), (0, 0, 6.75), math.radians(23)
    wires = (
        Wire("D1", DIAGONAL, root, (0, 0.891, 0), paired=True, level=1),
        Wire("D2", DIAGONAL, hounds, (0, 0.891, panel), lower_on="spreader1", paired=True, level=2),
        Wire("V1", VERTICAL, (0, 0.891 - run(panel, 0.5), panel), (0, 0.891, 0), "spreader1", paired=True, level=1),
        Wire("forestay", FORESTAY, hounds, (2.2, 0, 0)),
        Wire("backstay", BACKSTAY, (0, 0, top), (-run(top, 29), 0, 0)),
    )
    spreader = Strut("spreader1", SPREADER, root, (-0.941 * math.sin(sweep), 0.941 * math.cos(sweep), panel), True)
    return Rig((0, 0, 0), (0, 0, top), wires, (spreader,))


def sized(rig, **changes):
    result = analyse(rig, Inputs.read({**INPUT, **changes}), only=["nbs"])
    assert result.error is None
    return result


def as_printed(printed):
    """The sheet's own inputs are rounded, RM to 0.01 %, so the last digit may be one out."""
    return pytest.approx(float(printed), abs=10.0 ** -len(printed.partition(".")[2]))


@pytest.mark.parametrize(
    ("place", "key", "printed", "unit"),
    [
        ("OUTPUT, a1", "nbs.headsail.lever", "7.337", "m"),
        ("OUTPUT, a2", "nbs.reefed_main.lever", "3.031", "m"),
        ("OUTPUT, l1", "geometry.panel1.length", "3.375", "m"),
        ("OUTPUT, l2", "geometry.panel2.length", "3.375", "m"),
        ("OUTPUT, T1", "nbs.headsail.force", "655", "N"),
        ("OUTPUT, T2", "nbs.reefed_main.force", "1585", "N"),
        ("OUTPUT, Thead", "nbs.reefed_main.head_force", "634", "N"),
        ("OUTPUT, Tboom", "nbs.reefed_main.boom_force", "523", "N"),
        ("OUTPUT, Thu", "nbs.reefed_main.F2", "381", "N"),
        ("OUTPUT, F1", "nbs.envelope.F1", "402", "N"),
        ("OUTPUT, F2", "nbs.envelope.F2", "655", "N"),
        ("SHROUD TENSION AND LOAD, beta 1", "geometry.D1.angle", "14.8", "°"),
        ("SHROUD TENSION AND LOAD, beta 2", "geometry.D2.angle", "14.8", "°"),
        ("SHROUD TENSION AND LOAD, D2", "nbs.D2.tension", "2564", "N"),
        ("SHROUD TENSION AND LOAD, V1", "nbs.V1.tension", "2480", "N"),
        ("SHROUD TENSION AND LOAD, C1", "nbs.spreader1.thrust", "633", "N"),
        ("SHROUD TENSION AND LOAD, D1", "nbs.D1.tension", "4055", "N"),
        ("SHROUD TENSION AND LOAD, PD1", "nbs.D1.required_strength", "11354", "N"),
        ("SHROUD TENSION AND LOAD, PD1", "nbs.D1.required_strength", "1158", "kgf"),
        ("SHROUD TENSION AND LOAD, PD2", "nbs.D2.required_strength", "7693", "N"),
        ("SHROUD TENSION AND LOAD, PD2", "nbs.D2.required_strength", "784", "kgf"),
        ("SHROUD TENSION AND LOAD, PV1", "nbs.V1.required_strength", "7439", "N"),
        ("SHROUD TENSION AND LOAD, PV1", "nbs.V1.required_strength", "759", "kgf"),
        ("SHROUD TENSION AND LOAD, Pfo", "nbs.forestay.required_strength", "9819", "N"),
        ("SHROUD TENSION AND LOAD, Pfo", "nbs.forestay.required_strength", "1001", "kgf"),
        ("SHROUD TENSION AND LOAD, Pa", "nbs.backstay.required_strength", "3099", "N"),
        ("SHROUD TENSION AND LOAD, Pa", "nbs.backstay.required_strength", "316", "kgf"),
        ("INPUT, m", "nbs.mast.material_factor", "1.00", ""),
        ("MAST, PT", "nbs.panel1.compression", "8085", "N"),
        ("MAST, Ix Panel 1", "nbs.panel1.required_inertia", "29.8", "cm4"),
        ("MAST, Ix Panel 1", "nbs.panel1.required_inertia", "0.72", "in4"),
        ("MAST, Ix Panel 2", "nbs.panel2.required_inertia", "15.9", "cm4"),
        ("MAST, Ix Panel 2", "nbs.panel2.required_inertia", "0.38", "in4"),
        ("MAST, k2", "nbs.mast.staying_factor", "1.00", ""),
        ("MAST, Iy", "nbs.mast.required_inertia_fore_aft", "49.7", "cm4"),
        ("MAST, Iy", "nbs.mast.required_inertia_fore_aft", "1.19", "in4"),
        ("MAST, SMx", "nbs.top.required_modulus_athwart", "9.3", "cm3"),
        ("SPREADERS, I", "nbs.spreader1.required_inertia", "0.73", "cm4"),
        ("SPREADERS, SM", "nbs.spreader1.required_modulus", "2.49", "cm3"),
        ("SPREADERS, Moment", "nbs.spreader1.root_moment", "344", "kN*mm"),
    ],
)
def test_figure(place, key, printed, unit):
    assert to_unit(sized(k28()).values[key], unit) == as_printed(printed), place


def test_the_lever_rule():
    result = sized(k28())
    head, lower = result.values["nbs.reefed_main.head_height"], result.traced["nbs.reefed_main.F1"].terms
    assert head - 3.375 == as_printed("2.029"), "OUTPUT, d1"
    assert 6.75 - head == as_printed("1.346"), "OUTPUT, d2"
    assert lower["sh"] * lower["Thead"] == as_printed("253"), "OUTPUT, Thl"
    assert lower["sb"] * lower["Tboom"] == as_printed("149"), "OUTPUT, Tbu"


def test_the_panel_factors():
    lower, upper = (sized(k28()).traced[f"nbs.panel{n}.required_inertia"].terms for n in (1, 2))
    assert lower["k3"] == 1.35, "INPUT, k3"
    assert lower["k1"] * lower["k3"] == pytest.approx(3.24), "MAST, k1 Panel 1"
    assert upper["k1"] == 3.35, "MAST, k1 Panel 2"


def test_the_top_fore_and_aft():
    """The sheet's Oy is 51 mm more than its Ox, with one height for both, so this takes a mast of its own."""
    modulus = sized(k28(above=1.841)).values["nbs.top.required_modulus_fore_aft"]
    assert to_unit(modulus, "cm3") == as_printed("15.7"), "MAST, SMy"


def test_the_righting_moment():
    given = {"boat.rm1": "150 N*m", "boat.rm30": "3200 N*m", "boat.crew": 3, "boat.beam": "1.83 m"}
    moments = sized(k28(), **{"boat.righting_moment": None, **given}).values
    assert moments["stability.crew_moment"] == as_printed("753"), "OUTPUT, delta RM"
    assert moments["righting_moment"] == as_printed("4350"), "OUTPUT, RM min"


def test_separate_cases_give_a_lighter_lower_shroud_and_a_stiffer_upper_panel():
    values = sized(k28(), **{"nbs.load_cases": "separate"}).values
    beta, gamma = math.atan(0.891 / 3.375), math.radians(0.5)
    thrust = 381.05 * (1 - math.tan(gamma) / math.tan(beta))
    assert values["nbs.D1.tension"] == pytest.approx((402.2 + thrust) / math.sin(beta), rel=1e-3)
    assert to_unit(values["nbs.panel2.required_inertia"], "cm4") == as_printed("19.7")
