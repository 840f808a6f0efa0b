"""The design moment from figures, tables and an inclining test."""

import math

import numpy as np
import pytest
from support.drawings import Sloop

from freecad_rig.core.errors import InputError, MissingInput
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Job
from freecad_rig.core.stability.design_moment import stability_of

G = 9.80665
RIG = Sloop().rig()


def work_out(**boat):
    job = Job(RIG, Inputs.read({"boat": {"freeboard": "0.587 m", **boat}}))
    return stability_of(job), job.result


def warned(result, words):
    return any(words in warning for warning in result.warnings)


def test_the_k28_sheet():
    found, result = work_out(rm1="150 N*m", rm30="3200 N*m", crew=3, beam="1.830 m")
    assert result.values["stability.crew_moment"] == pytest.approx(753, abs=0.5)
    assert result.values["stability.least_moment"] == found.design_moment == 4350
    assert found.rm30 == 3200
    assert "floor" in result.traced["righting_moment"].note
    assert not result.warnings


def test_load_and_crew_raise_only_the_design_moment():
    found, _ = work_out(
        rm1="150 N*m", rm30="3200 N*m", crew=3, beam="1.83 m", displacement="1250 kg", empty_displacement="1000 kg"
    )
    assert found.design_moment == pytest.approx(3200 * 1.25 + 752.8, abs=0.1)
    assert found.rm30 == 3200


def test_an_arm_is_not_scaled_for_load_twice():
    found, result = work_out(gz30="0.5 m", displacement="4 t", empty_displacement="3 t")
    assert found.design_moment == pytest.approx(0.5 * 4000 * G)
    assert warned(result, "boat.empty_displacement is not used")


@pytest.mark.parametrize(
    ("text", "moment"),
    [("110 kg·m", 110 * G), ("110 kg*m/deg", 110 * G), ("800 ft·lb", 1084.65), ("800 ft-lbs per degree", 1084.65)],
)
def test_a_certificate(text, moment):
    assert work_out(rm1=text)[0].design_moment == pytest.approx(30 * moment, rel=1e-5)


def test_crew_never_lower_the_moment():
    assert work_out(rm30="3200 N*m", crew=2, beam="1 m", freeboard="1 m")[0].design_moment == 3200


def test_the_estimate_says_that_it_is_rough():
    found, result = work_out(beam="3.2 m", waterline_beam="2.8 m", ballast="2 t", displacement="5 t")
    assert found.rm30 == pytest.approx(10 * 3**4 * 2000 / (0.01 * 5000))  # the source's form, in daN·m
    assert "rough" in found.origin and warned(result, "rough estimate")


def test_a_multihull_takes_its_peak_and_no_floor():
    found, result = work_out(hull_spacing="5 m", displacement="4 t", rm1="20 kN*m", crew=2, beam="6 m")
    assert found.multihull and found.rm30 == found.peak == pytest.approx(4000 * G * 2.5)
    assert found.design_moment == pytest.approx(found.peak + 150 * G * 3)
    assert warned(result, "not from boat.rm1")


@pytest.mark.parametrize(
    ("boat", "keys", "words"),
    [
        ({}, ("boat.righting_moment",), "inclining test"),
        ({"gz30": "0.5 m"}, ("boat.displacement",), "arm"),
        ({"rm30": "9 kN*m", "crew": 2}, ("boat.beam",), "crew"),
        ({"ballast": "1 t"}, ("boat.beam", "boat.displacement"), "estimate"),
        ({"hulls": 2, "rm30": "90 kN*m"}, ("boat.righting_moment",), "peak"),
        ({"hull": "Hull"}, ("boat.displacement", "boat.centre_of_gravity"), "float"),
    ],
)
def test_what_is_lacking_is_named(boat, keys, words):
    with pytest.raises(MissingInput, match=words) as raised:
        work_out(**boat)
    assert raised.value.keys == keys


@pytest.mark.parametrize(
    ("boat", "key"),
    [
        ({"rm30": "9 kN*m", "displacement": "2 t", "empty_displacement": "3 t"}, "boat.empty_displacement"),
        ({"ballast": "3 t", "displacement": "2 t", "beam": "3 m"}, "boat.ballast"),
        ({"hull_spacing": "4 m", "displacement": "2 t", "hulls": 1}, "boat.hull_spacing"),
        ({"hull": "Hull", "displacement": "2 t", "centre_of_gravity": "0 m; 0 m; 0 m"}, "boat.hull"),
    ],
)
def test_inputs_that_cannot_be(boat, key):
    with pytest.raises(InputError) as raised:
        work_out(**boat)
    assert raised.value.key == key


def test_no_source_is_passed_over_in_silence():
    found, result = work_out(righting_moment="30 kN*m", rm30="20 kN*m", rm1="900 N*m", gz30="0.5 m", crew=2)
    assert found.design_moment == found.rm30 == 30000 and found.rm1 is None
    for words in ("RM30 = 20000 N·m", "RM1 = 900 N·m", "boat.gz30, which could not be worked out", "boat.crew"):
        assert warned(result, words)
    assert "stability.rm30" not in result.values


def test_an_override_replaces_a_stored_source_but_not_its_partner():
    stored = Inputs.read(
        {"boat": {"righting_moment": "1 kN*m", "hull_spacing": "4 m", "gz30": "1 m", "rm1": "150 N*m"}}
    )
    inputs = stored.overridden_by(Inputs.read({"boat.rm30": "3200 N*m"}))
    assert stability_of(Job(RIG, inputs)).sources == ("boat.rm30", "boat.rm1")
    assert len(list(inputs)) == 2


@pytest.mark.parametrize("key", ["righting_moment", "rm30"])
@pytest.mark.parametrize(
    ("moment", "words"), [("33000 N*m", None), ("33000 kg*m", "long"), ("3365 N*m", "short"), ("1200 N*m", "short")]
)
def test_a_slip_of_units_shows_in_the_arm(key, moment, words):
    _, result = work_out(**{key: moment}, displacement="6 t")
    assert warned(result, f"absurdly {words}") if words else not result.warnings


@pytest.mark.parametrize(("moment", "words"), [("33 N*m", "small"), ("33000 kN*m", "large")])
def test_a_slip_of_a_thousand_shows_against_the_mast(moment, words):
    assert warned(work_out(righting_moment=moment)[1], f"absurdly {words} for a mast of 13 m")


def test_the_methods_start_from_it():
    worked = Sloop().result({"boat.righting_moment": None, "boat.rm1": "1100 N*m"}, only=("nbs",))
    assert worked.values["nbs.D1.tension"] == Sloop().result(only=("nbs",)).values["nbs.D1.tension"]
    chart = next(chart for chart in worked.charts if chart.key == "stability.curve")
    assert (chart.series[-1].x, chart.series[-1].y) == ([30], [33000])


def incline(rows, pendulum="2 m"):
    readings = [{"weight": f"{w} kg", "distance": f"{d} m", "deflection": f"{a:.6f} mm"} for w, d, a in rows]
    return work_out(inclining={"pendulum": pendulum, "readings": readings})


@pytest.mark.parametrize("distances", [(3,), (1, 2, 3), (-3, -1.5, 0, 1.5, 3)])
@pytest.mark.parametrize("sign", [1, -1])
def test_inclining_finds_the_metacentric_height(distances, sign):
    mass, height = 5000, 1.2
    found, result = incline([(80, d, sign * 2000 * 80 * d / (mass * height)) for d in distances])
    assert found.rm1 == pytest.approx(mass * G * height * math.sin(math.radians(1)))
    assert warned(result, "one reading") == (len(distances) == 1)


@pytest.mark.parametrize("seed", range(5))
def test_inclining_scatter_is_that_of_numpys_fit(seed):
    distances = np.linspace(-3, 3, 9)
    deflections = 27 * distances + 6 + np.random.default_rng(seed).normal(0, 4, 9)
    found, result = incline([(80, d, a) for d, a in zip(distances, deflections)])
    (slope, _), (squares,), *_ = np.polyfit(distances, deflections, 1, full=True)
    scatter = math.sqrt(squares / 7) / (3 * slope)
    assert found.rm1 == pytest.approx(80 * G * 2000 / slope * math.sin(math.radians(1)))
    assert result.values["stability.inclining.scatter"] == pytest.approx(scatter)
    assert warned(result, "scatter by") == (scatter > 0.03)


@pytest.mark.parametrize("rows", [[(80, 3, 80), (80, -3, 80), (80, 1, 27)], [(80, 0, 5)], [(80, 3, 0)]])
def test_inclining_readings_that_say_nothing(rows):
    with pytest.raises(InputError, match="boat.inclining.readings"):
        incline(rows)


@pytest.fixture
def table(tmp_path):
    def read(text, **boat):
        (tmp_path / "gz.csv").write_text(text, encoding="utf-8")
        return work_out(stability_file=str(tmp_path / "gz.csv"), **{"displacement": "5 t", **boat})

    return read


@pytest.mark.parametrize(
    "text",
    [
        "heel,GZ [m]\n0,0\n10,0.2\n25,0.45\n35,0.55\n60,0.7\n90,0.4\n",
        "My boat\n\nAngle (°);Righting arm (cm)\n90;40\n60;70\n35;55,0\n25;45\n10;20\n-10;-20\n",
        "heel\tRM, kg·m\n-10\t-1000\n-25\t-2250\n-35\t-2750\n-60\t-3500\n-90\t-2000\n",
    ],
)
def test_a_table_is_interpolated(table, text):
    found, result = table(text)
    assert (found.rm1, found.rm30, found.peak) == pytest.approx([arm * 5000 * G for arm in (0.02, 0.5, 0.7)])
    assert found.design_moment == pytest.approx(29 * found.rm1)
    assert not result.warnings


def test_ships_zero_rows_are_failures(table):
    rows = "0,0,0.6,0\n10,0.2,0.6,0\n20,0.4,0.6,0\n30,0,0,0\n40,0.6,0.5,0\n0,0,0,0\n"
    found, result = table("roll [deg],GZ [m],draft [m],trim [deg]\n" + rows)
    assert found.rm30 == pytest.approx(0.5 * 5000 * G) and found.peak is None
    assert warned(result, "zeros at 30°") and warned(result, "no row between 20° and 40°")


def test_a_table_that_peaks_early_gives_its_peak(table):
    text = "heel,GZ [m]\n5,1.5\n10,2.2\n20,2.0\n30,1.7\n"
    assert table(text, hulls=2)[0].design_moment == pytest.approx(2.2 * 5000 * G)
    found, result = table(text)
    assert found.rm30 == found.peak and warned(result, "set boat.hulls")
    assert table(text + "60,2.5\n70,2.4\n")[0].rm30 == found.peak


@pytest.mark.parametrize(
    ("text", "boat", "words"),
    [
        ("heel,GZ [m]\n10,0.2\n25,0.4\n", {}, "never extrapolated"),
        ("heel,GZ [m]\n35,0.5\n45,0.6\n", {}, "never extrapolated"),
        ("heel,GZ [m]\n10,0.2\n20,0.4\n30,0\n", {}, "never extrapolated"),
        ("heel,GZ [m]\n2,1\n4,2\n", {"hulls": 2}, "both sides of the peak"),
        ("heel,GZ [m]\n10,-0.1\n30,0.2\n", {}, "unstable upright"),
        ("heel,GZ [m]\n10,0.2\n30,-0.1\n40,-0.3\n30,0.5\n", {}, "line 5: 30° is given twice"),
        ("heel,GZ\n10,0.2\n30,0.5\n", {}, "line 2.*no unit"),
        ("heel,GZ [m]\n10,0.2\n30,\n", {}, "line 3: the GZ is empty"),
        ("GZ [m],RM [N m]\n0.2,100\n", {}, "no column headed"),
    ],
)
def test_a_table_that_does_not_say(table, text, boat, words):
    with pytest.raises(InputError, match=f"boat.stability_file.*{words}"):
        table(text, **boat)
