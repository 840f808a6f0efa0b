"""Runs what the manual tells people to type. In it, boat.FCStd and cruiser.yaml stand for the reader's own files."""

import re
import runpy
import shlex
import shutil
import textwrap

import pytest
from support.command_line import ROOT, run

from freecad_rig.core.inputs.boat_file import read_boat_file

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
EXAMPLES = ROOT / "resources" / "examples"
COMMAND = re.compile(r"^ *(?:python3 -m freecad_rig|freecad-rig) ((?:check|optimise|export) .*)$", re.M)


def found(pattern):
    return [
        pytest.param(text, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, text in enumerate(re.findall(pattern, page.read_text(encoding="utf-8")))
    ]


def blocks(language):
    return found(re.compile(rf"^```{language}\n(.*?)^```", re.M | re.S))


@pytest.fixture
def readers_folder(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "resources" / "examples")
    shutil.copy(EXAMPLES / "fractional-sloop.FCStd", tmp_path / "boat.FCStd")
    shutil.copy(EXAMPLES / "fractional-sloop.yaml", tmp_path / "cruiser.yaml")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("command", [each for each in found(COMMAND) if "--freecad" not in each.values[0]])
def test_commands(readers_folder, command):
    done = run(*shlex.split(command, comments=True), cwd=readers_folder)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("code", blocks("python"))
def test_python(freecad, readers_folder, code, capsys):
    exec(code, {})
    assert re.search(r"\d", capsys.readouterr().out)


@pytest.mark.parametrize("text", blocks("yaml"))
def test_boat_files(tmp_path, text):
    (tmp_path / "boat.yaml").write_text(textwrap.dedent(text), encoding="utf-8")
    assert list(read_boat_file(tmp_path / "boat.yaml"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)", page.read_text(encoding="utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in headings]


def test_generated_files_are_current():
    for name, make in runpy.run_path(str(ROOT / "docs" / "generate.py"))["GENERATED"].items():
        assert (ROOT / name).read_text(encoding="utf-8") == make(), "run `make generated`"
