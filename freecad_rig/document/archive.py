"""Makes sure that a saved document is whole.

FreeCAD opens whatever it can read of a damaged archive and says nothing to its caller. A rig that has lost a sketch
that way may still look like a rig.
"""

from __future__ import annotations

import os
import re
import zipfile
import zlib
from pathlib import Path
from typing import Any
from xml.parsers import expat

from freecad_rig.core.errors import RigError

MAX_UNPACKED_BYTES = 2_000_000_000
MAX_INDEX_BYTES = 200_000_000
INDEX = "Document.xml"

_GEOMETRY_TAGS = ("Part", "Mesh", "VectorList", "PlacementList")
_CHUNK = 1 << 20
_EMPTY_SHAPE_BYTES = 500  # an empty compound, with its heading and placement, takes 400
_END_OF_A_SHAPE = re.compile(rb"\n[-+ie]1 \d+\s*$")  # a BREP text ends by naming its root


class Contents:
    """What a document's index says that it holds."""

    def __init__(self) -> None:
        self.parts: dict[str, None] = {}  # the entries that hold geometry, in the order that FreeCAD reads them
        self.shapes: dict[str, str] = {}  # each object's entry, by the object's name
        self.links: dict[str, str] = {}  # the other file that an object links to, by the object's name
        self.types: dict[str, str] = {}  # by the object's name
        self.groups: set[str] = set()  # the objects that hold others
        self.placed: set[str] = set()
        self._object = self._property = self._root = ""

    def note(self, tag: str, attributes: dict[str, str]) -> None:
        if not self._root:
            self._root = tag
            if tag != "Document":
                raise RigError("it is not a FreeCAD document")
        elif tag == "Property":
            self._property = attributes.get("name", "")
        elif tag == "Object":
            self._object = attributes.get("name", "")
            self.types.setdefault(self._object, attributes.get("type", ""))
        elif tag == "Link" and self._property == "Group":
            self.groups.add(self._object)
        elif tag == "PropertyPlacement" and self._property == "Placement":
            self.placed.add(self._object)
        elif tag == "XLink" and attributes.get("file"):
            self.links[self._object] = attributes["file"]
        elif tag in _GEOMETRY_TAGS and attributes.get("file"):
            self.parts[attributes["file"]] = None
            if self._property == "Shape":
                self.shapes[self._object] = attributes["file"]


def whole_contents(path: Path) -> Contents:
    """Reads the archive through. Raises RigError unless it is a complete FreeCAD document within the limits."""
    try:
        with path.open("rb") as file:
            start = file.read(4)
            if start != b"PK\3\4":
                raise RigError("it is not a FreeCAD document" if start else "the file is empty")
            if os.fstat(file.fileno()).st_size > MAX_UNPACKED_BYTES:
                raise _too_large("it is", MAX_UNPACKED_BYTES)
            try:
                with zipfile.ZipFile(file) as archive:
                    # zipfile accepts an archive that is cut within its closing comment.
                    file.seek(-len(archive.comment) - 2, os.SEEK_END)
                    if int.from_bytes(file.read(2), "little") > len(archive.comment):
                        raise EOFError
                    return _read(archive)
            except (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, ValueError, RuntimeError, OSError):
                raise _damaged("it is cut short or corrupt") from None
    except OSError as error:
        raise RigError(f"it cannot be read: {error.strerror}") from None


def require_restored(document: Any, contents: Contents) -> None:
    """Raises RigError where FreeCAD has opened the document without something that it shows."""
    for name in sorted(contents.groups & contents.placed):
        if document.getObject(name) is None:  # what it holds would be read in the wrong place
            raise RigError(f"this FreeCAD cannot load {name}, a {contents.types[name]}; use the version that saved it")
    for name in contents.shapes:
        item = document.getObject(name)
        if item is not None and item.isDerivedFrom("Part::Feature") and _is_empty(item.Shape):
            raise _damaged(f"FreeCAD cannot read the shape of {item.Label}")
    for name, file in contents.links.items():
        item = document.getObject(name)
        if item is not None and item.Visibility and not (Path(document.FileName).parent / file).is_file():
            raise RigError(f"{item.Label} links to {file}, which is missing. Put that file back, or hide the link.")


def _is_empty(shape: Any) -> bool:
    return bool(shape.isNull() or (shape.ShapeType == "Compound" and not shape.childShapes()))


def _read(archive: zipfile.ZipFile) -> Contents:
    entries = archive.infolist()
    sizes = {entry.filename: entry.file_size for entry in entries}
    if INDEX not in sizes:
        raise RigError("it is not a FreeCAD document")
    if sum(entry.file_size for entry in entries) > MAX_UNPACKED_BYTES:
        raise _too_large("unpacked, it is", MAX_UNPACKED_BYTES)
    if sizes[INDEX] > MAX_INDEX_BYTES:
        raise _too_large(f"its {INDEX} is", MAX_INDEX_BYTES)
    contents = Contents()
    parser = expat.ParserCreate()
    parser.StartElementHandler = contents.note
    parser.StartDoctypeDeclHandler = _refuse_doctype
    for entry in entries:
        end = b""
        with archive.open(entry) as data:  # which checks each entry's sum at its end
            for chunk in iter(lambda: data.read(_CHUNK), b""):  # noqa: B023
                end = end[-50:] + chunk[-50:]
                if entry.filename == INDEX:
                    parser.Parse(chunk)
        is_shape = entry.filename.endswith(".brp") and entry.filename in contents.parts
        if is_shape and entry.file_size > _EMPTY_SHAPE_BYTES and not _END_OF_A_SHAPE.search(end):
            raise _damaged(f"its part {entry.filename} is cut short")
    parser.Parse(b"", True)
    _require_parts(
        list(contents.parts), [entry.filename for entry in sorted(entries, key=lambda entry: entry.header_offset)]
    )
    contents.shapes = {name: part for name, part in contents.shapes.items() if sizes[part] > _EMPTY_SHAPE_BYTES}
    return contents


def _require_parts(parts: list[str], stored: list[str]) -> None:
    """FreeCAD reads the archive once, from front to back, and passes over an entry that is out of its turn."""
    missing = set(parts).difference(stored)
    if missing:
        raise _damaged(f"its part {min(missing)} is missing")
    remaining = iter(stored)
    if stored[0] != INDEX or not all(part in remaining for part in parts):
        raise _damaged("it has been zipped again, with its parts in an order that FreeCAD cannot read")


def _refuse_doctype(*_: object) -> None:
    raise RigError("it is not a FreeCAD document")


def _damaged(how: str) -> RigError:
    return RigError(f"the file is damaged: {how}. Use a backup copy.")


def _too_large(what: str, limit: int) -> RigError:
    return RigError(f"{what} over the limit of {limit // 1_000_000} MB. Copy the rig into a document of its own.")
