import math

import pytest
from support.drawings import Sloop
from support.sketches import move_ends, sketch_sloop

from freecad_rig import make_rig, set_input
from freecad_rig.document.rigging_sheet import make_rigging_list

UNSEEN = "\u200b"


def listed(document):
    sloop = Sloop()
    rig = make_rig(document, sketch_sloop(document, sloop), sloop.settings())
    document.recompute()
    document.openTransaction("list")
    sheet = make_rigging_list(rig)
    document.recompute()
    document.commitTransaction()
    return rig, sheet


def rows(sheet):
    """What the sheet shows, as opposed to what was typed into it."""
    return [[getattr(sheet, f"{column}{row}", "") for column in "ABCDEFGHIJ"] for row in range(1, 50)]


def figure(sheet, wire, heading):
    found = rows(sheet)
    headings = next(row for row in found if row[0] == "Wire")
    return next(row for row in found if row[0] == wire)[headings.index(heading)]


def numbers(sheet):
    return [cell for row in rows(sheet) for cell in row if not isinstance(cell, str)]


def words(sheet):
    return " ".join(str(cell) for row in rows(sheet) for cell in row)


def move_forestay(document, foot):
    document.openTransaction("move")
    move_ends(document.Side, (4, 0, 0), (foot, 0, 0))
    document.recompute()
    document.commitTransaction()


def test_follows_the_sketch_through_undo_and_redo(document):
    _, sheet = listed(document)
    before, after = (round(1000 * math.hypot(12.8, foot)) for foot in (4, 4.5))
    assert figure(sheet, "Forestay", "Pin to pin, mm") == before
    move_forestay(document, 4.5)
    assert figure(sheet, "Forestay", "Pin to pin, mm") == after
    assert "Touched" not in sheet.State
    for step, length in ((document.undo, before), (document.redo, after)):
        step()
        assert figure(sheet, "Forestay", "Pin to pin, mm") == length
        document.recompute()
        assert figure(sheet, "Forestay", "Pin to pin, mm") == length


def test_making_it_is_undone_and_redone(document):
    listed(document)
    document.undo()
    document.recompute()
    assert document.getObject("RiggingList") is None
    document.redo()
    move_forestay(document, 4.5)
    assert figure(document.RiggingList, "Forestay", "Pin to pin, mm") == round(1000 * math.hypot(12.8, 4.5))


@pytest.mark.parametrize(
    "name",
    ["=1+1", "12", "3 mm", "Infinity", "pi", "mm", "Rig.Status", "True", "Nancy", "'quoted", '<<a>> \\n "b" Åse'],
)
def test_a_name_stays_text_and_the_list_follows_after_reopening(freecad, document, tmp_path, name):
    rig, sheet = listed(document)
    set_input(rig, "boat.name", name)
    document.recompute()
    assert sheet.B1.lstrip(UNSEEN) == name
    before = rows(sheet)
    document.saveAs(str(tmp_path / "boat.FCStd"))
    freecad.closeDocument(document.Name)
    document = freecad.openDocument(str(tmp_path / "boat.FCStd"))
    assert rows(document.RiggingList) == before
    move_forestay(document, 4.5)
    assert document.RiggingList.B1.lstrip(UNSEEN) == name
    assert figure(document.RiggingList, "Forestay", "Pin to pin, mm") == round(1000 * math.hypot(12.8, 4.5))


def test_an_error_leaves_no_figure(document):
    rig, sheet = listed(document)
    before = rows(sheet)
    set_input(rig, "boat.righting_moment", None)
    document.recompute()
    assert not numbers(sheet) and "boat.righting_moment" in words(sheet)
    set_input(rig, "boat.righting_moment", "33 kN*m")
    document.recompute()
    assert rows(sheet) == before


def test_a_broken_sketch_leaves_no_figure(document):
    import Sketcher

    _, sheet = listed(document)
    document.Side.addConstraint([Sketcher.Constraint("Distance", 0, length) for length in (1000.0, 2000.0)])
    document.recompute()
    assert not numbers(sheet) and "failed to recompute" in words(sheet)


def test_deleting_the_rig_leaves_no_figure(document):
    rig, sheet = listed(document)
    before = rows(sheet)
    document.openTransaction("delete")
    document.removeObject(rig.Name)
    document.recompute()
    document.commitTransaction()
    assert not numbers(sheet) and "is gone" in words(sheet)
    document.undo()
    document.recompute()
    assert rows(sheet) == before


def test_units_and_the_users_own_cells(document):
    _, sheet = listed(document)
    row = [row[0] for row in rows(sheet)].index("Forestay") + 1
    sheet.set("L1", f"=E{row} * 2")
    sheet.ListUnits = "imperial"
    document.recompute()
    inches = math.hypot(12.8, 4) / 0.0254
    assert figure(sheet, "Forestay", "Pin to pin, in") == pytest.approx(inches, abs=0.005)
    assert pytest.approx(2 * inches, abs=0.01) == sheet.L1
