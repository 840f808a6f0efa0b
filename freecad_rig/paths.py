"""Where the icons, catalogues and examples are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries both folders inside the package; a checkout has them beside it.
_HOME = _PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent

ICONS = _HOME / "icons"
RESOURCES = _HOME / "resources"
CATALOGUES = RESOURCES / "catalogues"
EXAMPLES = RESOURCES / "examples"
