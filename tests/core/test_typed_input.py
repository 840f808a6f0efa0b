"""Quantities and boat files as people type and save them. The figures in SI are from the units' definitions."""

import codecs
import random

import pytest
from support.drawings import Sloop

from freecad_rig.core import units
from freecad_rig.core.errors import RigError
from freecad_rig.core.inputs import yaml_text
from freecad_rig.core.inputs.boat_file import nested, read_boat_file, read_settings
from freecad_rig.core.inputs.quantities import read_quantity
from freecad_rig.core.units import ANGLE, FORCE, INERTIA, LENGTH, MASS, MOMENT, SAIL_AREA, SHARE, SPEED, STRESS

SPELLINGS = [
    (MOMENT, 4800, "4.8kNm|4,8 kN·m|4.8 kN*m|4.8 kN m|4.8 KNM|4.8 kN•m|4.8 kN x m|480 m.daN|480daNm|4.8e3 Nm"),
    (MOMENT, 4803.5, "4 803.5 Nm|4\u202f803,5\u00a0N·m|4,803.5 Nm|4.803,5 Nm|4'803.5 Nm"),
    (MOMENT, 4903.325, "500 kg·m|500kgm|500 kgf m|0,5 t·m|0,500 tm|500 kgm/°"),
    (MOMENT, 1355.8179483, "1000 ft-lb|1000ft-lbs|1000 lbf·ft|1000 ft.lbs.|1000 foot-pounds|12000 in-lb|1 kip ft"),
    (FORCE, 19613.3, "2 t|2t|2000 kgf|2000kg|1961.33 daN|19,6133 kn"),
    (FORCE, 4448.2216153, "1000 lbf|1000lbs|1,000.0 LB"),
    (LENGTH, 12.3444, "40' 6\"|40'6\"|40'-6\"|40′ 6″|40’ 6”|40' 6''|40ft6in|40 ft. 6 in.|40' 6|40.5'|40½ ft|486 in"),
    (LENGTH, 0.0079375, '5/16 in|5/16in|5/16"|5⁄16″|7,9375 mm|0\' 5/16"'),
    (LENGTH, 0.03175, '1 1/4 in|1-1/4"|1¼ in|5/4 in'),
    (LENGTH, -0.6, "-0.6 m|−0,6m|–.6 M|-600 MM|-60 cm"),
    (INERTIA, 3e-7, "30 cm4|30cm^4|30 cm⁴|30 CM4|30 cm**4|3e5 mm4"),
    (INERTIA, 4.162314256e-7, "1 in⁴|1in4|1 in^4"),
    (SPEED, 10.288888889, "20 knots|20knot|20kn|20 kt|20 KTS|37,04 km/h"),
    (MASS, 2500, "2,5 t|2500kg|2 500 kg|2.500 t"),
    (STRESS, 2e8, "200 MPa|200 mpa|200 N/mm²|0,2 GPa"),
    (SAIL_AREA, 9.290304, "100 sq ft|100 square feet|100ft²"),
    (ANGLE, 5, "5|5°|5˚|5 deg"),
    (SHARE, 0.5, "50%|50 %|0,5|1/2"),
]


@pytest.mark.parametrize(
    ("text", "kind", "value"), [(text, kind, value) for kind, value, texts in SPELLINGS for text in texts.split("|")]
)
def test_spellings(text, kind, value):
    assert read_quantity(text, kind) == pytest.approx(value, rel=1e-9)


@pytest.mark.parametrize(
    ("key", "text", "fix"),
    [
        ("boat.righting_moment", "4,803 N*m", "could mean 4803 or 4.803"),
        ("boat.righting_moment", "33.600 Nm", "could mean 33600 or 33.6"),
        ("boat.righting_moment", "4803 N", "not a unit of moment; write it like 4803 N·m"),
        ("boat.righting_moment", "-4803 Nm", "must be at least"),
        ("boat.righting_moment", "4 ton m", "write t for the tonne"),
        ("boat.righting_moment", "4. 8 kNm", "not one number and its unit"),
        ("boat.righting_moment", "NaN", "not a number"),
        ("boat.righting_moment", ".nan", "not a number"),
        ("boat.righting_moment", "inf Nm", "not a number"),
        ("boat.righting_moment", "1e999 Nm", "too large"),
        ("boat.righting_moment", "9" * 500, "over 200 characters"),
        ("boat.freeboard", "0.6", "has no unit; write it like 0.6 m"),
        ("boat.freeboard", "-0.6 m", "at least 0 m"),
        ("boat.freeboard", "600 m", "at most 10 m"),
        ("boat.freeboard", "1-2 m", "not one number"),
        ("boat.freeboard", "1m50", "not one number"),
        ("boat.freeboard", "11/4 in", "could mean 1 1/4"),
        ("boat.freeboard", "1/0 in", "divides by zero"),
        ("boat.freeboard", "1.2.3 m", "not a number"),
        ("boat.freebord", "1 m", "did you mean boat.freeboard"),
        ("boat.P", "7 m", "did you mean sails.P"),
    ],
)
def test_a_refusal_names_the_file_the_key_and_the_fix(tmp_path, key, text, fix):
    path = tmp_path / "my.yaml"
    path.write_text("{}:\n  {}: {}\n".format(*key.split("."), text), encoding="utf-8")
    for origin, read in (
        ("my.yaml", lambda: read_boat_file(path)),
        ("--set", lambda: read_settings([f"{key}={text}"])),
    ):
        with pytest.raises(RigError) as refusal:
            read()
        assert str(refusal.value).startswith(f"{origin}: {key}: ")
        assert fix in str(refusal.value)


def test_a_stored_quantity_reads_back():
    chance = random.Random(1)
    for kind in [kind for kind in vars(units).values() if isinstance(kind, units.Kind)] * 50:
        number = round(chance.uniform(0, 10 ** chance.randint(0, 5)), chance.randint(0, 4))
        value = units.Quantity(number * units.unit_size(kind.metric)[0], kind)
        assert read_quantity(units.exact_text(value), kind) == pytest.approx(value, rel=1e-11)


BOAT = "format: 1\nboat:\n  name: Måsen\n  righting_moment: 4,8 kN·m  # at 30°\nsails:\n  P: 24' 6\"\n"
VALUES = {"boat.name": "Måsen", "boat.righting_moment": 4800, "sails.P": pytest.approx(7.4676)}


def values_in(tmp_path, data):
    path = tmp_path / "my.yaml"
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    return {given.match.key: given.value for given in read_boat_file(path)}


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings_and_line_ends(tmp_path, encoding, line_end):
    assert values_in(tmp_path, BOAT.replace("\n", line_end).encode(encoding)) == VALUES


@pytest.mark.parametrize(
    "text",
    [
        codecs.BOM_UTF16_BE + BOAT.encode("utf-16-be"),
        BOAT.replace("boat", "BOAT").replace("righting_moment", "Righting Moment").replace("P:", "p:"),
        BOAT.replace(" ", "\u00a0"),
        f"---\n{BOAT}mast:\n...\n",
        "boat: {name: Måsen, righting_moment: 4,8 kNm}\nsails.P: 7467,6 mm",
    ],
)
def test_layouts(tmp_path, text):
    assert values_in(tmp_path, text) == VALUES


def test_a_catalogue_name_in_any_case():
    results = [Sloop().result({"Rigging.d1": name}, ["nbs"]) for name in ("1/4 in", "1/4 IN")]
    assert results[0].values["nbs.D1.utilisation"] == results[1].values["nbs.D1.utilisation"]


@pytest.mark.parametrize(
    ("text", "data"),
    [
        ("[4,2 m, 0 m, -0,3 m]", ["4,2 m", "0 m", "-0,3 m"]),
        ("[0,0,1 m]", ["0", "0", "1 m"]),
        ("[1 m,2 m, D1,2]", ["1 m", "2 m", "D1", "2"]),
        ("- {height: 4,3 m, to_port: 1,3 m}", [{"height": "4,3 m", "to_port": "1,3 m"}]),
        ("{a: 1,2: 3}", {"a": "1", "2": "3"}),
        ("[no, 010, 1:30]", ["no", "010", "1:30"]),
        ("{a: &x {b: 1, c: 2}, d: {<<: *x, C: 3}}", {"a": {"b": "1", "c": "2"}, "d": {"b": "1", "C": "3"}}),
    ],
)
def test_yaml_keeps_what_was_typed(text, data):
    assert yaml_text.parse(text) == data


_BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 30)
)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "is empty"),
        ("- a\n- b", "not a boat file"),
        (b"PK\3\4\0\0\xff\x81" * 9, "not a text file"),
        ("format: 2", "this is format 2, and this version reads format 1; update"),
        ("boat:\n  freeboard: 1 m\n  Freeboard: 2 m", "line 3: boat.Freeboard is given twice"),
        ("boat:\n  freeboard: 1 m\nboat.freeboard: 2 m", "boat.freeboard: it is given twice"),
        ("boat:\n\tfreeboard: 1 m", "line 2: .*not tabs"),
        ("boat:\n  freeboard:1 m\n  length: 9 m", "line 2: .*a space after the colon"),
        ("boat:\n  freeboard:1 m", "a space after the colon"),
        ("boat:\n  freeboard = 1 m\n  length: 9 m", "line 2: .*a colon in place of"),
        ('sails:\n  P: "24\' 6""', "line 2: .*outer quotes"),
        ("```yaml\nformat: 1\n```", "line 1: .*backquotes"),
        ("format: 1\n---\nformat: 1", "several YAML documents"),
        ("a: &a [*a]", "refers to nothing"),
        (_BOMB, "over 50000 items"),
        ("[" * 100_000, "nested more than 20 deep"),
        ("#" * 2_000_001, "over the limit of 2 MB"),
    ],
    ids=lambda value: repr(value[:25]),
)
def test_a_bad_file_is_refused_by_name(tmp_path, text, words):
    with pytest.raises(RigError, match=f"^my.yaml.*{words}"):
        values_in(tmp_path, text)


def test_a_mangled_file_is_read_or_refused(tmp_path):
    chance, refused = random.Random(2), 0
    for _ in range(600):
        letters = list(BOAT + "mast: {youngs_modulus: 70,5 GPa}\nboat.centre_of_gravity: [1,5 m, 0 m, 2 m]\n")
        for _ in range(chance.randint(1, 4)):
            letters[chance.randrange(len(letters))] = chance.choice(":,-[]{}&*!|>'\"%@#?\n\t \x01\x85²0e/.")
        try:
            values_in(tmp_path, "".join(letters))
        except RigError:
            refused += 1
    assert 0 < refused < 600


def test_inputs_are_written_back_as_they_were_typed(tmp_path):
    values_in(tmp_path, BOAT)
    assert values_in(tmp_path, yaml_text.dump(nested(read_boat_file(tmp_path / "my.yaml")))) == VALUES


@pytest.mark.parametrize("settings", [["boat.freeboard"], ["boat.freeboard=1m", "Boat.Freeboard=2m"]])
def test_a_setting_needs_one_value(settings):
    with pytest.raises(RigError, match="^--set: boat.freeboard: .*(KEY=VALUE|given twice)"):
        read_settings(settings)
