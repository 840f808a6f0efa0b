"""The shipped parts, their names, and suppliers' tables as spreadsheets save them."""

import math

import pytest
from support.drawings import Sloop

from freecad_rig.core.errors import RigError
from freecad_rig.core.hardware.catalogue import SHIPPED, Catalogue, shipped
from freecad_rig.core.hardware.generic import RANGES, generic_range
from freecad_rig.core.hardware.keeping import as_inputs
from freecad_rig.core.hardware.part_tables import read_parts
from freecad_rig.core.hardware.tubes import steel_tubes
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Job

SLOOP = Sloop()
ROUND_OFF = 1e-10  # a moment that is zero by symmetry comes out near 1e-12 N·m
LBF, KGF = 4.4482216, 9.80665
ROPE = (
    "Dyneema\nname,diameter [mm],MBL [kN],ea [mn],weight [kg/100m]\nR7,7,70,1.9,3\nR9,9,110,3.1,5\nR13,13,220,6.5,10\n"
)


@pytest.fixture
def table(tmp_path):
    def write(text, name="supplier.csv", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return tmp_path / name

    return write


def catalogue():
    return Catalogue(Job(SLOOP.rig(), Inputs()))


def test_every_shipped_part_has_its_origin_and_sound_figures():
    assert {name: len(shipped(name)) for name in SHIPPED} == {"1x19 metric": 9, "1x19 inch": 9, "rod": 13, "makers": 3}
    assert all(len(part.origin) > 20 for name in SHIPPED for part in shipped(name))
    for wire in (*shipped("1x19 metric"), *shipped("1x19 inch")):
        # Seldén's rule: 1 mm over 2 m is 5 % of the breaking load.
        assert 0.0005 * wire.stiffness / wire.breaking_load == pytest.approx(0.05, rel=0.27)
        assert wire.mass_per_length / (math.pi / 4 * wire.diameter**2) == pytest.approx(6300, rel=0.06)


def test_a_steel_tube_has_the_handbook_figures():
    tube = next(tube for tube in steel_tubes() if tube.name == "60.3 × 3.2 mm")
    assert (tube.area * 1e4, tube.inertia * 1e8, tube.mass_per_length) == pytest.approx((5.74, 23.5, 4.51), rel=2e-3)
    assert len(steel_tubes()) == 115


@pytest.mark.parametrize(
    ("names", "load"),
    [
        (["6 mm", "6mm", "6 MM", "6,0 mm", "Ø6 mm", "1x19 6 mm", "6mm 1×19", "0.6 cm"], 28.3e3),
        (["1/4 in", '1/4"', "¼ inch", "1/4IN", "0.25 in", "6.35 mm"], 30.7e3),
        (["-10", "−10", "rod -10", "dash 10", "-10 Rod"], 10300 * LBF),
        (["3 mm"], 7.1e3),
        (["1/8 in"], 7.9e3),
    ],
)
def test_a_wire_by_any_of_its_names(names, load):
    assert [catalogue().wire_named(name).breaking_load for name in names] == pytest.approx([load] * len(names))


@pytest.mark.parametrize(
    ("names", "cm4"),
    [
        (["f380 a", "F380A", "Francespar F380 A", "francespar f380-a"], 380),
        (["z500", "Z-Spars Z500", "zspars z 500"], 350),
        (["round 100x3", "Generic Round 100 × 3,0 mm"], math.pi / 64 * (10**4 - 9.4**4)),
        (["solid box 4x2 in"], 10.16 * 5.08**3 / 12),
    ],
)
def test_a_section_by_any_of_its_names(names, cm4):
    found = [catalogue().section_named(name).inertia_athwart * 1e8 for name in names]
    assert found == pytest.approx([cm4] * len(names))


def test_every_generic_section_is_called_so_and_reads_back_from_its_name():
    known = catalogue()
    for section in (each for name in RANGES for wood in (False, True) for each in generic_range(name, "boom", wood)):
        assert section.name.startswith("generic")
        assert known.section_named(section.name).inertia_fore_aft == pytest.approx(section.inertia_fore_aft)


def test_a_plain_oval_is_weaker_than_the_real_section_of_its_size():
    oval, real = catalogue().section_named("oval 255x160x3.7"), catalogue().section_named("Z900E")
    lacking = [1 - getattr(oval, name) / getattr(real, name) for name in ("inertia_fore_aft", "inertia_athwart")]
    assert lacking == pytest.approx([0.32, 0.19], abs=0.01)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "Câbles 2026;;\r\n\r\nØ (mm);Breaking load (kgf);Weight (kg/m)\r\n5;2.040;0,124\r\n6;2.950;0,178\r\n",
        'Size [mm],"Min. breaking strength, lbf",Mass [kg/100 m],Price\n5,"4,497.4",12.4,3\n6,"6,503.6",17.8,4\n',
        "sep=\t\nDiameter\tMBL\tWeight\tNote\nmm\tt\tg/m\t-\n5\t2,04\t124\nHeavy\t\t\n6\t2,95\t178\nPrices are for 1 m "
        "of "
        "wire.\n",
        "Dia mm;Dia in;MBL kgf;MBL kN;Weight kg/m\n5;3/16;2040;20;0,124\n6;1/4;2950;29;0,178\n",
        "name|strength|weight|EA\n5 mm|2040 kg|12.4 kg/100m|-\n6 mm|28.93 kN|0.178 kg/m|n/a\nTotal|49 kN|0.3 kg/m|\n",
    ],
)
def test_a_table_as_a_spreadsheet_saves_it(table, text, encoding):
    parts = read_parts(table(text, encoding=encoding), "supplier")
    assert [(part.name, part.material, part.origin) for part in parts] == [
        (name, "metal", "supplier.csv") for name in ("supplier 5 mm", "supplier 6 mm")
    ]
    figures = [figure for part in parts for figure in (part.breaking_load, part.mass_per_length)]
    assert figures == pytest.approx([2040 * KGF, 0.124, 2950 * KGF, 0.178], rel=1e-4)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("B;6;strong", "breaking load: “strong” is not a number"),
        ("B;6;", "there is no breaking load"),
        ("B;6;-28", "out of range"),
        ("B;6;28 m", "not a unit of force"),
        ("B;6;2830", "check their units"),
        ("B;6;28;3", "more cells than headings"),
        ("a;5;28", "is on line 3 too"),
        (";;28,5", "the part has no name"),
    ],
)
def test_a_bad_row_is_reported_by_its_line(table, row, words):
    path = table(f"Wires\nname;diameter [mm];breaking load [kN]\nA;5;19,6\n\n{row}\n")
    error = SLOOP.result({"hardware.catalogues": [str(path)]}).error
    assert "supplier.csv, line 5: " in error and words in error


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no row of headings"),
        ("name,breaking load [kN]\n", "no rows under its headings"),
        ("name,diameter [mm],working load [kN]\nA,6,9\n", "no column of breaking loads"),
        ("name,breaking load\nA,28\n", "line 2: breaking load: “28” has no unit"),
        ("name,MBL [kN],strength [kN]\nA,28,30\n", "two columns give the breaking load"),
        ("name,Ix [cm4]\nA,280\n", "line 2: with only one of x and y"),
    ],
)
def test_a_table_that_cannot_be_used_says_why(table, text, words):
    with pytest.raises(RigError, match=words):
        read_parts(table(text), "supplier")


@pytest.mark.parametrize("headings", ["Ix cm4,Iy cm4,Wx cm3,Wy cm3", "Iyy cm4,Ixx cm4,Wyy cm3,Wxx cm3"])
def test_whichever_way_a_maker_names_the_axes_the_lesser_is_athwartships(table, headings):
    path = table(f"Section,{headings},Weight kg/m\nS1,300,600,50,70,4.5\nS2,450,1000,65,95,5.5\nS3,700,1600,90,130,7\n")
    mast = SLOOP.result({"hardware.catalogues": [str(path)]}).details["hardware"].sections["panel1"]
    assert (mast.name, mast.inertia_athwart, mast.modulus_fore_aft) == (
        "S2",
        pytest.approx(450e-8),
        pytest.approx(95e-6),
    )
    assert mast.area == pytest.approx(5.5 / 2700)


@pytest.mark.parametrize("text", [ROPE, ROPE.replace("Dyneema", "Rope")])
def test_fibre_from_a_table_is_sized_by_stretch(table, text):
    result = SLOOP.result(
        {"hardware.catalogues": [str(table(text))], "rigging.range": "1x19", "rigging.backstay.range": "supplier"}
    )
    assert 19e3 < result.values["nbs.backstay.required_strength"] < 31e3
    wires = result.details["hardware"].wires
    assert (wires["backstay"].name, wires["backstay"].material, wires["D2"].range) == ("R9", "fibre", "1x19 metric")


def test_a_shipped_name_keeps_its_meaning_beside_a_table(table):
    tables = {"hardware.catalogues": [str(table("size,breaking load\n6 mm,60 kN\n"))]}
    bare = SLOOP.result({**tables, "rigging.D1": "6 mm"})
    assert bare.details["hardware"].wires["D1"].breaking_load == 28.3e3
    assert any("“supplier 6 mm”" in warning for warning in bare.warnings)
    assert SLOOP.result({**tables, "rigging.D1": "supplier 6mm"}).details["hardware"].wires["D1"].breaking_load == 60e3


def test_the_figures_that_are_kept_outlast_the_table(table):
    path = table(ROPE)
    settings = {"hardware.catalogues": [str(path)], "rigging.backstay": "r13"}
    before = SLOOP.result(settings)
    kept = {**settings, **as_inputs(before.details["hardware"].to_keep)}
    table(ROPE.replace("220,6.5", "200,6.25"))
    changed = SLOOP.result(kept)
    assert changed.values == pytest.approx(before.values, rel=1e-6, abs=ROUND_OFF)
    assert any("R13 now has other figures" in warning for warning in changed.warnings)
    path.unlink()
    assert SLOOP.result(kept).values == pytest.approx(before.values, rel=1e-6, abs=ROUND_OFF)
    assert "supplier.csv cannot be found" in SLOOP.result(settings).error
