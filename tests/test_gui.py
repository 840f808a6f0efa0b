from pathlib import Path

import pytest
from support.gui_runner import run_in_gui

GUI_TESTS = sorted(Path(__file__).parent.glob("gui/test_*.py"))


@pytest.mark.parametrize("path", GUI_TESTS, ids=lambda path: path.stem)
def test_in_the_real_gui(path):
    passed, output = run_in_gui([str(path)])
    assert passed, output
