"""Starts FreeCAD's real GUI under Xvfb, with this checkout as its only add-on, and runs pytest inside it.

python3 tests/support/gui_runner.py tests/gui/test_workbench.py -k undo
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

_INSIDE = """
import contextlib, json, os, traceback
from PySide import QtCore

def run():
    status = 3
    with open(os.environ["RIG_TEST_LOG"], "w", buffering=1) as log:
        with contextlib.redirect_stdout(log), contextlib.redirect_stderr(log):
            try:
                import pytest
                status = int(pytest.main(json.loads(os.environ["RIG_TESTS_IN_GUI"])))
            except BaseException:
                traceback.print_exc()
        log.write(f"exit status {status}\\n")
    os._exit(status)

QtCore.QTimer.singleShot(200, run)
"""


def run_in_gui(arguments, environment=None, timeout=900):
    """Whether the tests passed, and their output."""
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch)
        (home / "Mod").mkdir()
        (home / "Mod" / "Rig").symlink_to(ROOT)
        (home / "inside.py").write_text(_INSIDE)
        shutil.copy(ROOT / "tests" / "gui" / "no-start-page.cfg", home / "user.cfg")
        variables = {
            **os.environ,
            "HOME": scratch,
            "XDG_RUNTIME_DIR": scratch,
            "FREECAD_USER_HOME": scratch,
            "RIG_TEST_LOG": str(home / "log"),
            "RIG_TESTS_IN_GUI": json.dumps(["-q", "--capture=sys", "--tb=short", "-p", "no:faulthandler", *arguments]),
            **(environment or {}),
        }
        # FreeCAD takes its Python's home from the first python3 on the path.
        variables["PATH"] = f"/usr/bin{os.pathsep}{variables['PATH']}"
        freecad = ["timeout", str(timeout), "freecad", "-u", str(home / "user.cfg"), str(home / "inside.py")]
        command = ["xvfb-run", "-a", "-s", "-screen 0 1500x1000x24 -dpi 96", *freecad]
        run = subprocess.run(command, cwd=ROOT, env=variables, capture_output=True, text=True, errors="replace")
        log = (home / "log").read_text() if (home / "log").exists() else ""
    passed = log.endswith("exit status 0\n")
    return passed, log if passed else f"{log}\n{run.stderr[-3000:]}"


if __name__ == "__main__":
    passed, output = run_in_gui(sys.argv[1:] or ["tests/gui"])
    print(output)
    sys.exit(not passed)
