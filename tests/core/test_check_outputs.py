"""`check` on rig files, which need no FreeCAD: folders, outputs, terminals and exit statuses."""

import csv
import json
import os
import pty
import subprocess
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support.command_line import COMMAND, RIG_FILE, TOO_WEAK, check, environment, run

from freecad_rig.cli.finding import find_files


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return folder


@pytest.fixture
def rig(tmp_path):
    return write(tmp_path, {"rig.yaml": RIG_FILE}) / "rig.yaml"


@pytest.fixture(scope="module")
def fleet(tmp_path_factory):
    """One run with every output, over a rig that is sized, one that passes, one that fails and one in error."""
    folder = tmp_path_factory.mktemp("fleet")
    strong = TOO_WEAK.replace("2 kN", "200 kN")
    files = {"a.yaml": RIG_FILE, "A.yml": RIG_FILE + strong, "sub/a.yaml": RIG_FILE + TOO_WEAK}
    write(folder / "=in", {**files, "z<&\x1b>.yaml": RIG_FILE.replace("0.9 m", "0.9")})
    outputs = ("--csv", "out/r.csv", "--junit", "out/r.xml", "--report", "reports")
    done = check("=in", *outputs, "--jobs", 2, cwd=folder, FREECAD_RIG_FREECAD="/no/freecad/here")
    done.folder = folder
    return done


def test_a_folder_gives_a_result_for_each_file_in_order(fleet):
    assert [result["status"] for result in fleet.results] == ["sized", "pass", "fail", "error"]
    assert (fleet.returncode, fleet.stderr) == (2, "")


def test_the_summary_has_a_row_for_each_file_and_says_what_is_wrong(fleet):
    rows = fleet.stdout.splitlines()[3:7]
    assert (fleet.stdout.splitlines()[0], rows[2].split()[0]) == ("In =in:", "sub/a.yaml")
    assert [row.split()[-1] for row in rows] == ["sized", "pass", "FAIL", "ERROR"]
    assert "=in/sub/a.yaml: D1 is too weak" in fleet.stdout
    assert "boat.freeboard: “0.9” has no unit" in fleet.stdout
    assert "4 results: 1 passed, 1 sized, 1 failed, 1 not checked." in fleet.stdout
    assert "\x1b" not in fleet.stdout


def test_the_csv_has_the_values_of_the_json_and_no_formula(fleet):
    with (fleet.folder / "out/r.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 4
    for row, result in zip(rows, fleet.results):
        assert (row["file"], row["status"], row["error"]) == (
            f"'{result['file']}",
            result["status"],
            result["error"] or "",
        )
        assert {key: float(row[key]) for key in result["values"]} == result["values"]
    assert float(rows[2]["utilisation"]) == pytest.approx(float(rows[2]["nbs.D1.required_strength"]) / 2000)
    assert rows[3]["righting_moment"] == ""


def test_junit_tells_failures_from_errors(fleet):
    suite = ElementTree.parse(fleet.folder / "out/r.xml").find("testsuite")
    assert [suite.get(name) for name in ("tests", "failures", "errors")] == ["4", "1", "1"]
    assert [case[0].tag for case in suite] == ["system-out", "system-out", "failure", "error"]
    assert "D1 is too weak" in suite[2][0].get("message")


def test_reports_have_names_that_differ_in_more_than_case(fleet):
    reports = [result["report"] for result in fleet.results]
    assert reports[:3] == ["reports/a.html", "reports/A-2.html", "reports/sub/a.html"]
    assert ["D1 is too weak" in (fleet.folder / name).read_text("utf-8") for name in reports] == [
        False,
        False,
        True,
        False,
    ]
    assert (fleet.folder / "reports/sub/a.rigging-list.csv").read_bytes().startswith(b"\xef\xbb\xbf")


def test_a_folder_is_searched_for_documents_and_rig_files_alone(tmp_path):
    wanted = ["boat2.FCStd", "boat10.fcstd", "broken.yaml", "cut.rig.yaml", "deep/er/x.yml"]
    others = ["boat2.boat.yaml", "boat2.FCStd1", "boat2.FCBak", "._boat2.FCStd", ".git/x.FCStd", "notes.txt"]
    write(tmp_path, dict.fromkeys(wanted + others, RIG_FILE))
    write(
        tmp_path, {"broken.yaml": "a: [", "cut.rig.yaml": "format: 1", "ci.yml": "- a", "heavy.yaml": "boat: {crew: 4}"}
    )
    (tmp_path / "deep" / "loop").symlink_to(tmp_path)
    assert [found.name for found in find_files([tmp_path, tmp_path / "boat2.FCStd"])] == wanted


def test_a_pattern_is_expanded_where_the_shell_has_not(rig):
    assert [found.path for found in find_files([rig.with_name("*.yaml")])] == [str(rig)]


def test_nothing_to_check_is_an_error(tmp_path):
    done = check(tmp_path, tmp_path / "absent.FCStd", tmp_path / "absent.yaml")
    assert done.returncode == 2
    for result, words in zip(done.results, ("holds no FreeCAD document", "no such file", "No such file")):
        assert words in result["error"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("--set", "boat.freebord=1m"), "did you mean boat.freeboard"),
        (("--boat", "absent.yaml"), "cannot read absent.yaml"),
        (("--method", "nsb"), "did you mean nbs"),
        (("--csv", "."), "it is a folder"),
        (("--csv", "rig.yaml"), "is not written over"),
        (("--junit", "r.json"), "another output"),
        (("--report", "rig.yaml"), "a file stands where its folder should be"),
    ],
)
def test_a_bad_option_replaces_the_results_of_an_earlier_run(rig, arguments, words):
    output = write(rig.parent, {"r.json": "stale"}) / "r.json"
    done = run("check", rig, *arguments, "--json", output, cwd=rig.parent)
    (result,) = json.loads(output.read_text())["results"]
    assert (done.returncode, result["status"], result["values"]) == (2, "error", {})
    assert words in result["error"]
    assert words in done.stderr
    assert rig.read_text() == RIG_FILE
    assert sorted(os.listdir(rig.parent)) == ["r.json", "rig.yaml"]


@pytest.mark.parametrize(
    "arguments", [(), ("check",), ("check", "x", "--timeout", "nan"), ("check", "x", "--jobs", "0")]
)
def test_wrong_usage_is_status_2(arguments):
    done = run(*arguments)
    assert (done.returncode, "usage:" in done.stderr) == (2, True)


def test_set_is_over_boat_and_boat_is_over_the_file(rig):
    boat = write(rig.parent, {"b.yaml": "boat: {righting_moment: 20 kNm}\n" + TOO_WEAK}) / "b.yaml"
    assert check(rig, "--boat", boat).returncode == 1
    done = check(rig, "--boat", boat, "--set", "BOAT.Righting_Moment=2,5 t·m")
    assert done.results[0]["values"]["righting_moment"] == pytest.approx(2500 * 9.80665)


def test_json_can_go_to_a_pipe_by_itself(rig):
    done = run("check", rig, "--method", "nbs", "--json", "-", PYTHONIOENCODING="ascii")
    assert (done.returncode, json.loads(done.stdout)["results"][0]["status"]) == (0, "sized")


def test_an_ascii_terminal_gets_plain_signs(rig):
    done = run("check", rig, "--method", "nbs", "--method", "skene", "--working", "--compare", PYTHONIOENCODING="ascii")
    assert (done.returncode, done.stderr) == (0, "")
    assert all(words in done.stdout for words in ("15000 N*m", " cm4", "^2", " deg", "Skene"))
    assert "\\" not in done.stdout


@pytest.mark.parametrize(("full", "status"), [(False, 1), (True, 2)], ids=["closed pipe", "full disk"])
def test_output_that_cannot_be_written_does_not_stop_the_files(rig, full, status):
    rig.write_text(RIG_FILE + TOO_WEAK)
    reader, writer = os.pipe()
    os.close(reader)
    words = [*COMMAND, "check", rig, "--method", "nbs", "--json", rig.with_suffix(".json")]
    with open("/dev/full", "w") as no_room:
        done = subprocess.run(words, stdout=no_room if full else writer, stderr=subprocess.PIPE, env=environment())
    os.close(writer)
    assert (done.returncode, bool(done.stderr)) == (status, full)
    assert json.loads(rig.with_suffix(".json").read_text())["results"][0]["status"] == "fail"


def test_a_terminal_shows_progress(tmp_path):
    write(tmp_path, {"a.yaml": RIG_FILE, "b.yaml": RIG_FILE})
    screen, terminal = pty.openpty()
    words = [*COMMAND, "check", tmp_path, "--method", "nbs"]
    done = subprocess.run(words, stdout=subprocess.PIPE, stderr=terminal, env=environment())
    os.close(terminal)
    shown = b""
    with suppress(OSError):
        while chunk := os.read(screen, 4096):
            shown += chunk
    os.close(screen)
    assert b"1 of 2  b.yaml" in shown
    assert shown.endswith(b"   \r")
    assert b"1 of 2" not in done.stdout


def test_a_name_that_is_not_unicode_breaks_no_output(tmp_path):
    Path(os.fsdecode(bytes(tmp_path) + b"/b\xe5t.yaml")).write_text(RIG_FILE)
    done = check(tmp_path, "--csv", tmp_path / "r.csv", "--junit", tmp_path / "r.xml", "--report", tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    assert ElementTree.parse(tmp_path / "r.xml").getroot().get("tests") == "1"
