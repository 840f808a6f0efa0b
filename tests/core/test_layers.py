import ast
import sys
from pathlib import Path

import pytest

import freecad_rig

PACKAGE = Path(freecad_rig.__file__).parent
SOURCES = sorted(PACKAGE.rglob("*.py"))
FREECAD = {"FreeCAD", "Part", "Sketcher", "Mesh", "MeshPart", "Spreadsheet"}
GUI = {"FreeCADGui", "SketcherGui", "PySide", "pivy"}
ANYWHERE = {"numpy", "yaml", "paths", "discovery", "__version__", "core"}
MAY_IMPORT = {
    "core": set(),
    "reports": {"reports"},
    "document": {"document", "reports", *FREECAD},
    "gui": {"gui", "document", "reports", *FREECAD, *GUI},
}


def imported(path):
    """Other packages by name, and our own by their folder or module under freecad_rig."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 8))):
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            for alias in node.names:
                words = f"{getattr(node, 'module', None) or ''}.{alias.name}".strip(".").split(".")
                if words[0] == "freecad_rig":
                    yield from words[1:2]
                elif words[0] not in sys.stdlib_module_names:
                    yield words[0]


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_point_toward_the_core(layer):
    found = {
        (str(path.relative_to(PACKAGE)), name) for path in (PACKAGE / layer).rglob("*.py") for name in imported(path)
    }
    assert found
    assert {(path, name) for path, name in found if name not in ANYWHERE | MAY_IMPORT[layer]} == set()


def test_only_the_gui_knows_of_qt():
    outside = [path for path in SOURCES if path.relative_to(PACKAGE).parts[0] != "gui"]
    assert [path.name for path in outside if {"gui", *GUI} & set(imported(path))] == []


def test_the_public_api_is_these_names():
    assert freecad_rig.__all__ == ["Result", "RigError", "check", "make_rig", "results_of", "set_input"]
    assert all(callable(getattr(freecad_rig, name)) for name in freecad_rig.__all__)
