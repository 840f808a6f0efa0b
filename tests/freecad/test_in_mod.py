"""The workbench in FreeCAD's Mod folder, with nothing installed by pip."""

import shutil

import pytest
from support.command_line import K28_D1_TENSION, MODELS, ROOT, run

_SCRIPT = f"""
import sys
try:
    loaded = [name for name in sys.modules if name.startswith("freecad_rig")]
    import freecad_rig
    (result,) = freecad_rig.check({str(MODELS / "k28.FCStd")!r}, methods=["nbs"])
    print("RESULT", len(loaded), result.values["nbs.D1.tension"], flush=True)
finally:
    sys.exit()
"""


@pytest.mark.parametrize("how", ["copied", "linked"])
def test_freecad_finds_it_and_loads_none_of_it_until_asked(tmp_path, how):
    (tmp_path / "Mod").mkdir()
    if how == "copied":
        shutil.copytree(ROOT, tmp_path / "Mod" / "Rig", ignore=shutil.ignore_patterns(".*", "tests", "docs"))
    else:
        (tmp_path / "Mod" / "Rig").symlink_to(ROOT)
    (tmp_path / "macro.py").write_text(_SCRIPT)
    variables = {"FREECAD_USER_HOME": str(tmp_path), "PYTHONPATH": "", "PATH": "/usr/bin"}
    done = run("macro.py", command=["freecadcmd"], cwd=tmp_path, **variables)
    loaded, tension = done.stdout.partition("RESULT")[2].split()[:2]
    assert (int(loaded), float(tension)) == (0, pytest.approx(K28_D1_TENSION, rel=1e-3))
