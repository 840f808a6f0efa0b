"""Remakes each example's document from its rig file. Run it on FreeCAD 0.20, so that every version can open them:

    python3 resources/examples/remake.py [NAME...]

It starts FreeCAD's GUI under Xvfb, since a document that is saved without the GUI opens with nothing in view.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


def start_freecad(names: list) -> int:
    with tempfile.TemporaryDirectory() as home:
        settings = shutil.copy(ROOT / "tests" / "gui" / "no-start-page.cfg", home)
        variables = {"HOME": home, "FREECAD_USER_HOME": home, "PATH": "/usr/bin:/bin", "RIG_EXAMPLES": " ".join(names)}
        return subprocess.call(["xvfb-run", "-a", "freecad", "-u", settings, __file__], env=variables)


def save_examples(names: list) -> None:
    import FreeCAD

    from freecad_rig.gui.design.examples import open_example

    preferences = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Document")
    preferences.SetBool("CreateBackupFiles", False)
    preferences.SetBool("SaveThumbnail", False)
    for name in names:
        document = open_example(name)
        document.License, document.LicenseURL = "LGPL-2.1-or-later", ""
        document.saveAs(str(HERE / f"{name}.FCStd"))


def save_and_leave() -> None:
    try:
        save_examples(os.environ["RIG_EXAMPLES"].split())
    except BaseException:
        traceback.print_exc(file=sys.__stderr__)
        os._exit(1)
    os._exit(0)


if "RIG_EXAMPLES" in os.environ:
    from PySide import QtCore

    sys.path.insert(0, str(ROOT))
    QtCore.QTimer.singleShot(200, save_and_leave)
elif __name__ == "__main__":
    sys.exit(start_freecad(sys.argv[1:] or [path.stem for path in sorted(HERE.glob("*.yaml"))]))
