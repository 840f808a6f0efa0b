"""`check` on documents: one FreeCAD for the batch, and each bad file's error its own."""

import os
import shutil
import signal
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import pytest
from support.command_line import (
    COMMAND,
    K28_D1_TENSION,
    MODELS,
    RIG_FILE,
    ROOT,
    check,
    copy_model,
    environment,
    run,
    script,
)
from support.drawings import Sloop
from support.sketches import FreeCAD, sketch_sloop

from freecad_rig.checking import Options, check_files, results_for
from freecad_rig.cli.finding import find_files
from freecad_rig.cli.handfuls import in_handfuls

# An add-on whose objects misbehave as they are restored, as those of a real one may.
_UNRULY = """
import ctypes, os, time

class Proxy:
    def onDocumentRestored(self, item):
        print("noise from Python")
        os.write(1, b"noise from C")
        if item.Label == "crash":
            ctypes.string_at(0)
        elif item.Label == "quit":
            os._exit(0)
        elif item.Label == "hang":
            with open(os.path.join(os.environ["FREECAD_USER_HOME"], "hanging"), "w") as file:
                file.write(str(os.getpid()))
            while True:
                time.sleep(1)
"""
_COUNT_STARTS = "import os\nopen(os.path.join(os.environ['FREECAD_USER_HOME'], 'starts'), 'a').write('x')\n"


@pytest.fixture
def home(tmp_path):
    """FreeCAD's user folder, with the unruly add-on."""
    folder = tmp_path / "home" / "Mod" / "Unruly"
    folder.mkdir(parents=True)
    (folder / "unruly.py").write_text(_UNRULY)
    (folder / "Init.py").write_text(_COUNT_STARTS)
    return tmp_path / "home"


@pytest.fixture
def unruly(tmp_path, freecad, monkeypatch):
    """Makes a K-28 that holds such an object."""
    module = type(sys)("unruly")
    module.Proxy = type("Proxy", (), {"__module__": "unruly"})
    monkeypatch.setitem(sys.modules, "unruly", module)

    def make(name, behaviour):
        path = copy_model(tmp_path / "fleet", to=name)
        document = freecad.openDocument(str(MODELS / "k28.FCStd"))
        item = document.addObject("App::FeaturePython", "Unruly")
        item.Proxy, item.Label = module.Proxy(), behaviour
        path.unlink()
        document.saveCopy(str(path))
        freecad.closeDocument(document.Name)
        return path

    return make


def snapshot(folder):
    return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in folder.iterdir()}


def is_k28(result):
    return result["values"].get("nbs.D1.tension") == pytest.approx(K28_D1_TENSION, rel=1e-3)


def test_a_batch_starts_freecad_once_in_silence_and_changes_nothing(tmp_path, home, unruly):
    folder = unruly("noisy", "talk").parent
    for name in ("a", "b.2", "Båt ü 'x'"):
        copy_model(folder, to=name)
    before = snapshot(folder)
    done = check(folder, FREECAD_USER_HOME=str(home))
    assert (done.returncode, done.stderr, list(map(is_k28, done.results))) == (0, "", [True] * 4)
    assert done.stdout.startswith(f"In {folder}:\nFile ")
    assert not any(word in done.stdout for word in ("noise", "Libs", "%)"))
    assert (home / "starts").read_text() == "x"
    assert snapshot(folder) == before


def test_a_file_that_crashes_or_hangs_freecad_is_its_own_error(tmp_path, home, unruly):
    for name, behaviour in {"2": "crash", "4": "hang", "5": "quit"}.items():
        unruly(name, behaviour)
    for name in "136":
        folder = copy_model(tmp_path / "fleet", to=name).parent
    before = snapshot(folder)
    done = check(folder, "--timeout", 5, "--jobs", 2, cwd=folder, FREECAD_USER_HOME=str(home))
    assert (done.returncode, done.stderr) == (2, "")
    assert list(map(is_k28, done.results)) == [True, False, True, False, False, True]
    assert "crashed" in done.results[1]["error"]
    assert "after 5 s" in done.results[3]["error"]
    assert snapshot(folder) == before


@pytest.mark.parametrize(("behaviour", "error"), [("crash", "crashed"), ("hang", "after 3 s")])
def test_the_rest_of_its_handful_is_checked_all_the_same(tmp_path, home, unruly, behaviour, error):
    folder = unruly("3", behaviour).parent
    for number in (1, 2, *range(4, 21)):
        copy_model(folder, to=str(number))
    assert len(next(in_handfuls(find_files([folder]), 1))) > 4
    done = check(folder, "--timeout", 3, FREECAD_USER_HOME=str(home))
    assert list(map(is_k28, done.results)) == [number != 3 for number in range(1, 21)]
    assert error in done.results[2]["error"]


def test_documents_checked_together_have_the_results_that_each_has_alone(tmp_path):
    """The hull needs its document open, and the others are evaluated after theirs are closed."""
    paths = [*sorted(MODELS.glob("*.FCStd")), tmp_path / "none.FCStd", *sorted((ROOT / "tests/saved").glob("*.FCStd"))]
    together = [results for _, results in sorted(check_files(paths * 2, Options()))]
    assert [[result.status == "error" for result in results] for results in together[: len(paths)]] == [
        [not path.exists()] for path in paths
    ]
    for path, (found,) in zip(paths * 2, together):
        (right,) = results_for(path, Options())
        assert (found.file, found.name, found.warnings) == (str(path), right.name, right.warnings)
        assert found.values == pytest.approx(right.values, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize(("jobs", "how"), [(1, signal.SIGINT), (2, signal.SIGTERM)])
def test_stopping_a_batch_leaves_no_freecad_running(tmp_path, home, unruly, jobs, how):
    folder = unruly("1", "hang").parent
    copy_model(folder)
    words = [*COMMAND, "check", folder, "--jobs", str(jobs), "--json", tmp_path / "r.json"]
    with subprocess.Popen(
        words,
        env=environment(FREECAD_USER_HOME=str(home)),
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    ) as process:
        while process.poll() is None and not ((home / "hanging").exists() and (home / "hanging").read_text()):
            time.sleep(0.05)
        process.send_signal(how)
        assert (process.wait(60), process.stderr.read().strip()) == (130, b"Stopped.")
    assert not Path("/proc", (home / "hanging").read_text()).exists()
    assert sorted(os.listdir(tmp_path)) == ["fleet", "home"]


def error_of(path):
    (result,) = results_for(path, Options(methods=["nbs"]))
    return result.error


def rezip(path, change):
    with zipfile.ZipFile(path) as archive:
        entries = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in change(entries).items():
            archive.writestr(name, data)


_SIDE_VIEW, _INDEX = "PartShape1.brp", "Document.xml"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda parts: {name: data for name, data in parts.items() if name != _SIDE_VIEW}, "is missing"),
        (lambda parts: {**parts, _SIDE_VIEW: parts[_SIDE_VIEW][:600]}, "damaged"),
        (lambda parts: {**parts, _SIDE_VIEW: b"x" * 600}, "damaged"),
        (lambda parts: {**parts, _INDEX: parts[_INDEX][:-900]}, "cut short"),
        (lambda parts: {name: parts[name] for name in (_INDEX, _SIDE_VIEW, *parts)}, "zipped again"),
        (lambda parts: {"content.xml": b"<a/>"}, "not a FreeCAD document"),
        (lambda parts: {_INDEX: b"<html/>"}, "not a FreeCAD document"),
        (lambda parts: {_INDEX: b'<!DOCTYPE d [<!ENTITY a "b">]><Document/>'}, "not a FreeCAD document"),
    ],
)
def test_a_sound_archive_of_unsound_parts_is_refused(tmp_path, change, words):
    path = copy_model(tmp_path)
    rezip(path, change)
    assert words in check(path).results[0]["error"]


def test_an_archive_that_is_only_packed_again_is_read(tmp_path):
    path = copy_model(tmp_path)
    rezip(path, dict)
    assert error_of(path) is None


def test_no_cut_or_altered_byte_gives_other_figures(tmp_path):
    path = copy_model(tmp_path)
    whole = path.read_bytes()
    for length in range(0, len(whole), 23):
        path.write_bytes(whole[:length])
        assert ("empty" if length == 0 else "damaged") in error_of(path)
    files = [copy_model(tmp_path / "altered", to=str(place)) for place in range(5, len(whole), 7)]
    for path in files:
        place = int(path.stem)
        path.write_bytes(whole[:place] + bytes([whole[place] ^ 0x15]) + whole[place + 1 :])
    right, *results = check(MODELS / "k28.FCStd", tmp_path / "altered", "--timeout", 20).results
    assert [result["file"] for result in results if result["values"] not in ({}, right["values"])] == []
    assert not [result["error"] for result in results if "fault of its own" in (result["error"] or "")]


def test_a_document_over_the_limit_is_refused_unread(tmp_path):
    path = copy_model(tmp_path)
    data = bytearray(path.read_bytes())
    size_field = data.rindex(b"PK\1\2") + 24
    data[size_field : size_field + 4] = (3_000_000_000).to_bytes(4, "little")
    path.write_bytes(data)
    assert "over the limit of 2000 MB" in error_of(path)


def test_sketches_in_a_body_are_read_and_a_container_that_cannot_load_is_refused(tmp_path, document):
    body = document.addObject("PartDesign::Body", "Body")
    body.addObjects(sketch_sloop(document, Sloop()))
    body.Placement = FreeCAD.Placement(FreeCAD.Vector(900, 50, 0), FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), 40))
    document.recompute()
    path = tmp_path / "body.FCStd"
    document.saveCopy(str(path))
    settings = [word for key, value in Sloop().settings().items() for word in ("--set", f"{key}={value}")]
    key = "nbs.D1.tension"
    assert check(path, *settings).results[0]["values"][key] == pytest.approx(Sloop().result(only=["nbs"]).values[key])
    rezip(path, lambda parts: {**parts, _INDEX: parts[_INDEX].replace(b"PartDesign::Body", b"Part::Unheard")})
    assert "cannot load Body" in check(path).results[0]["error"]


def test_a_linked_document_must_be_there_and_whole(tmp_path, freecad):
    sketches, path = copy_model(tmp_path), tmp_path / "linking.FCStd"
    shutil.copy(MODELS / "k28.boat.yaml", tmp_path / "linking.boat.yaml")
    source, document = freecad.openDocument(str(sketches)), freecad.newDocument("Linking")
    document.saveAs(str(path))
    for sketch in source.Objects:
        link = document.addObject("App::Link", "Link")
        link.LinkedObject, link.LinkTransform = sketch, True
    document.recompute()
    document.save()
    assert is_k28(check(path).results[0])
    sketches.write_bytes(sketches.read_bytes()[:-30])
    assert "links to k28.FCStd: the file is damaged" in check(path).results[0]["error"]
    sketches.unlink()
    assert "links to k28.FCStd, which is missing" in check(path).results[0]["error"]


def test_checking_leaves_the_users_documents_as_they_were(freecad, document):
    assert error_of(MODELS / "k28.FCStd") is None
    assert (list(freecad.listDocuments()), freecad.ActiveDocument) == ([document.Name], document)


def test_a_freecad_that_does_not_start_is_tried_once_and_stops_no_rig_file(tmp_path):
    broken = script(
        tmp_path / "FreeCADCmd", f"echo x >> {tmp_path}/tries; echo libFreeCADApp.so is missing >&2; exit 127"
    )
    (tmp_path / "rig.yaml").write_text(RIG_FILE)
    done = check(MODELS / "k28.FCStd", MODELS / "hull.FCStd", tmp_path / "rig.yaml", "--freecad", broken)
    assert [result["status"] for result in done.results] == ["error", "error", "sized"]
    assert all(words in done.results[1]["error"] for words in ("libFreeCADApp.so is missing", "--freecad"))
    assert (tmp_path / "tries").read_text() == "x\n"


def test_an_appimage_is_asked_for_its_freecadcmd(tmp_path):
    image = script(tmp_path / "FreeCAD_1.0.AppImage", 'echo mounted; "$@"')
    assert is_k28(check(MODELS / "k28.FCStd", FREECAD_RIG_FREECAD=str(image)).results[0])


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (("--set", "boat.righting_moment=4803 N·m"), 0),
        (("--set", "rigging.D1.breaking_load=2 kN"), 1),
        (("--set", "boat.freeboard=1"), 2),
        (("--wrong",), 2),
    ],
)
def test_from_freecadcmd_the_exit_status_is_true(tmp_path, arguments, status):
    command = ("freecadcmd", ROOT / "resources" / "freecad-rig.py", "--")
    model = copy_model(tmp_path, to="Båt")
    variables = {"PYTHONPATH": "", "PATH": "/usr/bin", "LC_ALL": "C"}
    done = run("check", model.name, "--method", "nbs", *arguments, command=command, cwd=tmp_path, **variables)
    assert done.returncode == status
    assert done.stdout.count("3.026 kN") == (status < 2)
    assert bool(done.stderr) == (status == 2)


def test_the_api_gives_whole_results_without_loading_freecad():
    code = """
import sys, freecad_rig
for moment in ("4803 Nm", "9606 Nm"):
    (result,) = freecad_rig.check(sys.argv[1], settings={"boat.righting_moment": moment})
    print(result.values["nbs.D1.tension"])
from freecad_rig.reports.html_report import as_html
print(isinstance(result, freecad_rig.Result), "FreeCAD" in sys.modules, "Skene" in as_html([result]))
print(freecad_rig.check("absent.FCStd")[0].error)
"""
    done = run(MODELS / "k28.FCStd", command=(sys.executable, "-W", "error", "-c", code))
    assert done.stderr == ""
    once, twice, *rest = done.stdout.splitlines()
    assert (float(once), float(twice)) == pytest.approx((K28_D1_TENSION, 2 * K28_D1_TENSION), rel=1e-3)
    assert rest == ["True False True", "there is no such file"]
