"""The boat file: YAML that holds what the drawing cannot say."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any, Iterable

from freecad_rig.core.errors import InputError, RigError
from freecad_rig.core.inputs import yaml_text
from freecad_rig.core.inputs.text_files import read_text
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.units import Quantity, exact_text

FORMAT = 1


class NotABoatFile(RigError):
    """Sound YAML that is about something else."""


def load(path: Path) -> dict[str, Any]:
    """The file's keys and raw values, less `format`, which is checked here."""
    try:
        data = yaml_text.parse(read_text(path))
    except ValueError as error:
        raise RigError(f"{path.name}: {error}") from None
    if data == "":
        raise RigError(f"{path.name} is empty")
    if not isinstance(data, dict):
        raise NotABoatFile(f"{path.name} is not a boat file: it should hold keys such as “boat:” and “sails:”")
    version = next((data.pop(key) for key in list(data) if key.lower() == "format"), str(FORMAT))
    if version not in (str(FORMAT), f"{FORMAT}.0"):
        newer = isinstance(version, str) and version.isdecimal() and int(version[:9]) > FORMAT
        fix = "update FreeCAD Rig" if newer else f"write “format: {FORMAT}”"
        raise InputError(
            "format", f"this is format {version}, and this version reads format {FORMAT}; {fix}", path.name
        )
    return data


def read_boat_file(path: Path) -> Inputs:
    data = load(path)
    for key, raw in data.items():
        if isinstance(raw, str) and re.match(r"\w+(:\S| *=)", raw):  # YAML reads such lines as one text
            raise InputError(key, "write each line under it as “key: value”, with a space after the colon", path.name)
    return Inputs.read(data, path.name, path.parent)


def read_settings(settings: Iterable[str]) -> Inputs:
    """From `KEY=VALUE` texts, as `--set` gives them."""
    data: dict[str, str] = {}
    for setting in settings:
        key, _, value = (part.strip() for part in setting.partition("="))
        if not value:
            raise InputError(key, "write it as KEY=VALUE, such as boat.freeboard=0.6m", "--set")
        if key in data:
            raise InputError(key, "it is given twice; keep one", "--set")
        data[key] = value
    return Inputs.read(data, "--set")


def nested(inputs: Inputs) -> dict[str, Any]:
    """The inputs as the user wrote them, nested for a boat file."""
    tree: dict[str, Any] = {"format": FORMAT}
    keys = [given.match.key for given in inputs]
    for given in inputs:
        words = given.match.key.split(".")
        if any(key.startswith(given.match.key + ".") for key in keys):
            words.append("name")
        branch = tree
        for word in words[:-1]:
            branch = branch.setdefault(word, {})
        branch[words[-1]] = exact_text(given.raw) if isinstance(given.raw, Quantity) else given.raw
    return tree
