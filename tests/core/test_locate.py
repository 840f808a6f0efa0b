"""Finding FreeCAD, in folders laid out as its installers leave them."""

import sys

import pytest
from support.command_line import script

from freecad_rig import locate
from freecad_rig.core.errors import RigError


@pytest.fixture
def find(tmp_path, monkeypatch):
    """Looks on a machine whose disk is tmp_path."""
    monkeypatch.delitem(sys.modules, "FreeCAD", raising=False)
    monkeypatch.delenv(locate.SETTING, raising=False)
    folders = {"HOME": "me", "USERPROFILE": "me", "PATH": "path", "CONDA_PREFIX": "conda"}
    folders.update(ProgramFiles="Program Files", LOCALAPPDATA="me/AppData/Local")
    variables = {name: str(tmp_path / folder) for name, folder in folders.items()}
    usual_places = locate.usual_places

    def look(platform, given=None):
        monkeypatch.setattr(locate, "usual_places", lambda *_: usual_places(platform, variables, tmp_path))
        return locate.freecad_command(given)

    return look


@pytest.mark.parametrize(
    ("platform", "program"),
    [
        ("linux", "path/FreeCADCmd"),
        ("linux", "usr/bin/freecadcmd"),
        ("linux", "usr/lib64/freecad/bin/FreeCADCmd"),
        ("linux", "opt/FreeCAD/usr/bin/freecadcmd"),
        ("linux", "snap/bin/freecad.cmd"),
        ("linux", "conda/bin/freecadcmd"),
        ("linux", "me/miniforge3/envs/freecad/bin/freecadcmd"),
        ("darwin", "Applications/FreeCAD.app/Contents/Resources/bin/freecadcmd"),
        ("darwin", "me/Applications/FreeCAD 0.20.app/Contents/MacOS/FreeCADCmd"),
        ("win32", "Program Files/FreeCAD 1.0/bin/FreeCADCmd.exe"),
        ("win32", "me/AppData/Local/Programs/FreeCAD 0.21/bin/FreeCADCmd.exe"),
        ("win32", "conda/Library/bin/FreeCADCmd.exe"),
    ],
)
def test_the_usual_places(tmp_path, find, platform, program):
    script(tmp_path / program, "")
    assert find(platform) == (str(tmp_path / program),)


def test_the_newest_of_several_is_taken(tmp_path, find):
    for version in ("0.21", "1.10", "1.2"):
        script(tmp_path / f"Program Files/FreeCAD {version}/bin/FreeCADCmd.exe", "")
    assert "FreeCAD 1.10" in find("win32")[0]


def test_an_appimage_and_a_flatpak(tmp_path, find):
    image = script(tmp_path / "me/Applications/FreeCAD_1.0.0-conda-Linux-x86_64-py311.AppImage", "")
    assert find("linux") == (str(image), "freecadcmd")
    (tmp_path / "var/lib/flatpak/app/org.freecad.FreeCAD").mkdir(parents=True)
    assert find("linux") == ("flatpak", "run", "--command=FreeCADCmd", "org.freecad.FreeCAD")


@pytest.mark.parametrize("named", ["FC", "FC/bin", "FC/bin/FreeCADCmd.exe", "FC/bin/FreeCAD.exe"])
def test_the_setting_wins_and_may_name_the_folder_or_either_program(tmp_path, find, monkeypatch, named):
    for program in ("path/freecadcmd", "FC/bin/FreeCAD.exe", "FC/bin/FreeCADCmd.exe"):
        script(tmp_path / program, "")
    monkeypatch.setenv(locate.SETTING, f'"{tmp_path / named}"')
    assert find("win32") == (str(tmp_path / "FC/bin/FreeCADCmd.exe"),)
    assert find("win32", tmp_path / "path") == (str(tmp_path / "path/freecadcmd"),)


def test_where_there_is_none_the_message_says_what_to_do(tmp_path, find):
    with pytest.raises(RigError, match="Install version 0.20 or later.*--freecad.*FREECAD_RIG_FREECAD"):
        find("linux")
    script(tmp_path / "path/freecadcmd", "")
    with pytest.raises(RigError, match="there is no FreeCADCmd at .*nowhere"):
        find("linux", tmp_path / "nowhere")
