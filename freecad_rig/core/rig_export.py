"""Writes any drawing and its inputs as a rig file."""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path
from typing import Any, Sequence

import yaml

from freecad_rig.core.errors import RigError
from freecad_rig.core.inputs import yaml_text
from freecad_rig.core.inputs.boat_file import nested
from freecad_rig.core.inputs.forms import File, ListOf, plain
from freecad_rig.core.inputs.text_files import MAX_FILE_BYTES
from freecad_rig.core.inputs.values import Given, Inputs
from freecad_rig.core.layout.measuring import layout_inputs, measured, metres
from freecad_rig.core.recognition import recognise
from freecad_rig.core.recognition.lines import Line
from freecad_rig.core.rig_file import LINES, rig_lines, same_lines


def with_geometry(lines: Sequence[Line], inputs: Inputs) -> Inputs:
    """The inputs with the lines added: as dimensions where those give the very same lines, else as they are."""
    with suppress(RigError):
        rigs = recognise(lines, inputs).rigs
        dimensions = Inputs.read(layout_inputs([measured(rig, rigs[0]) for rig in rigs])).overridden_by(inputs)
        if same_lines(rig_lines(dimensions), lines):
            return dimensions
    return inputs.overridden_by(Inputs.read({LINES: [_row(line) for line in lines]}))


def _row(line: Line) -> dict[str, Any]:
    row = {"name": line.name, "from": [*map(metres, line.start)], "to": [*map(metres, line.end)], "is": line.correction}
    return {field: value for field, value in row.items() if value}


def with_paths_from(inputs: Inputs, folder: Path | None) -> Inputs:
    """The files that the inputs name, as seen from `folder`; with None, by their whole paths."""

    def moved(given: Given, text: str) -> str:
        path = (given.folder / Path(text.replace("\\", "/")).expanduser()).resolve()
        with suppress(ValueError):  # on another drive
            return Path(os.path.relpath(path, folder.resolve()) if folder else path).as_posix()
        return path.as_posix()

    found = {}
    for given in inputs:
        form = given.match.declared.form
        if isinstance(form, File):
            path = moved(given, given.value)
            given = given._replace(value=path, raw=path, folder=folder or Path())
        elif isinstance(form, ListOf) and isinstance(form.item, File):
            paths = [moved(given, text) for text in given.value]
            given = given._replace(value=tuple(paths), raw=paths, folder=folder or Path())
        found[plain(given.match.key)] = given
    return Inputs(found)


class _Dumper(yaml.SafeDumper):
    """Short lists stay on one line, and `yes` and `2` go without quotes, since every value is read as text."""

    yaml_implicit_resolvers = {  # noqa: RUF012
        first: [entry for entry in entries if entry[0].endswith((":null", ":merge"))]
        for first, entries in yaml.SafeDumper.yaml_implicit_resolvers.items()
    }

    def represent_sequence(self, tag: str, sequence: Any, flow_style: bool | None = None) -> Any:
        node = super().represent_sequence(tag, sequence, all(isinstance(item, str) for item in sequence))
        for item in node.value:
            if isinstance(item, yaml.MappingNode):
                item.flow_style = True
        return node


def _as_text(data: Any) -> Any:
    if isinstance(data, dict):
        return {key: _as_text(value) for key, value in data.items()}
    return [*map(_as_text, data)] if isinstance(data, (list, tuple)) else str(data)


def rig_file_text(lines: Sequence[Line], inputs: Inputs, folder: Path) -> str:
    """For a file in `folder`. Raises RigError where it would be too large to read back."""
    tree = _as_text(nested(with_paths_from(with_geometry(lines, inputs), folder)))
    if "geometry" in tree:
        tree["geometry"] = tree.pop("geometry")  # a long list of lines reads best at the end
    text = str(yaml.dump(tree, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=1000))
    with suppress(ValueError):
        if len(text.encode()) <= MAX_FILE_BYTES and yaml_text.parse(text):
            return text
    raise RigError(
        f"The Rig reads {len(lines)} lines, too many for a rig file. Keep only the rig's own in its Sources."
    )
