import os
import sys
from pathlib import Path

import pytest

from freecad_rig.locate import import_freecad

sys.path.insert(0, str(Path(__file__).parent))  # for support/

# Tests in gui/ run only inside FreeCAD's GUI, which test_gui.py starts.
collect_ignore = [] if os.environ.get("RIG_TESTS_IN_GUI") else ["gui"]


@pytest.fixture
def freecad():
    """The real FreeCAD module. Documents that the test leaves open are closed."""
    module = import_freecad()
    yield module
    for name in module.listDocuments():
        module.closeDocument(name)


@pytest.fixture
def document(freecad):
    made = freecad.newDocument("Test")
    made.UndoMode = 1
    return made
