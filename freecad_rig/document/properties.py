"""Inputs as properties of the Rig object.

An input has a property only once it is given. `InputKeys` maps each such property to its key and unit, so the
document says what it holds. Only property types that FreeCAD 0.20 has are used: a length is a Distance, and any other
quantity is a Float with its unit in its name.
"""

from __future__ import annotations

import re
from typing import Any

import FreeCAD

from freecad_rig.core.errors import InputError
from freecad_rig.core.inputs import yaml_text
from freecad_rig.core.inputs.declaration import Match, match
from freecad_rig.core.inputs.forms import Count, DocumentObjects, Number, plain
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.units import Dimension, Kind, Quantity, to_unit, unit_size
from freecad_rig.document.source import document_folder, find_object

_UNIT_IN_NAME = str.maketrans({"²": "2", "³": "3", "⁴": "4", "·": "", "/": "_per_", "%": "percent", "°": "deg"})


def property_name(rig: Any, key: str) -> str | None:
    """Of the property that holds this input, if it is given."""
    wanted = plain(match(key).key)
    return next((name for name, (stored, _) in _entries(rig).items() if plain(stored) == wanted), None)


def expression_of(rig: Any, key: str) -> str | None:
    return dict(rig.ExpressionEngine).get(property_name(rig, key))


def raw_input(rig: Any, key: str) -> Any:
    """What is stored for one input, as `Form.read` takes it; None where it is not given."""
    name = property_name(rig, key)
    return _raw(rig, name, *_entries(rig)[name]) if name else None


def read_inputs(rig: Any) -> Inputs:
    raw = {key: _raw(rig, name, key, unit) for name, (key, unit) in _entries(rig).items()}
    return Inputs.read(raw, folder=document_folder(rig.Document))


def linked_objects(rig: Any) -> list[Any]:
    """Those that the inputs refer to."""
    values = (getattr(rig, name) for name in _entries(rig))
    return [item for value in values if isinstance(value, list) for item in value]


def show_expression_results(rig: Any) -> None:
    """FreeCAD puts an expression's result in a Float in its own units, where 1 N·m is 1,000,000."""
    entries = _entries(rig)
    for name, _ in rig.ExpressionEngine:
        if name in entries and isinstance(getattr(rig, name), float):
            setattr(rig, name, to_unit(_raw(rig, name, *entries[name]), entries[name][1]))


def set_input(rig: Any, key: str, value: Any) -> None:
    """Gives an input as it would be typed: "4.8 kN·m". "=Sheet.moment" binds an expression, and None or "" clears it.

    Raises InputError, and changes nothing, where the value is wrong. The document must be recomputed afterwards.
    """
    found = match(key)
    form = found.declared.form
    if value is None or (isinstance(value, (str, list, tuple)) and not value):
        _remove(rig, found.key)
        return
    expression = value[1:] if isinstance(form, (Number, Count)) and str(value).startswith("=") else None
    if expression is not None:
        value = _evaluated(rig, found, expression, _stored_unit(form) if isinstance(form, Number) else "")
    stored: Any
    if isinstance(form, DocumentObjects):
        is_links = isinstance(value, (list, tuple)) and not isinstance(value[0], str)
        stored = list(value) if is_links else [find_object(rig.Document, label) for label in form.read(value)]
    else:
        read = next(iter(Inputs.read({found.key: value})), None)
        if read is None:
            _remove(rig, found.key)
            return
        stored = (
            to_unit(read.value, _stored_unit(form))
            if isinstance(form, Number)
            else read.value
            if isinstance(form, Count)
            else yaml_text.one_line(value)
        )
    name = property_name(rig, found.key) or _add(rig, found)
    if expression is not None or name in dict(rig.ExpressionEngine):
        rig.setExpression(name, expression)
    setattr(rig, name, stored)
    rig.touch()


def set_inputs(rig: Any, inputs: Inputs) -> None:
    for given in inputs:
        set_input(rig, given.match.key, given.raw)


def _entries(rig: Any) -> dict[str, tuple[str, str]]:
    """The key and unit of each input's property. One that the user removed by hand is no longer given."""
    pairs = ((name, entry.rpartition("|")) for name, entry in rig.InputKeys.items() if hasattr(rig, name))
    return {name: (key, unit) for name, (key, _, unit) in pairs}


def _stored_unit(form: Number) -> str:
    return "mm" if form.kind.dimension == Dimension(length=1) else form.kind.metric


def _add(rig: Any, found: Match) -> str:
    form = found.declared.form
    unit = _stored_unit(form) if isinstance(form, Number) else ""
    name = "".join(word[:1].upper() + word[1:] for word in re.split(r"[^A-Za-z0-9]+", found.key))
    if isinstance(form, Number):
        kind = "Distance" if unit == "mm" else "Float"
        name += f"_{unit.translate(_UNIT_IN_NAME)}" if unit not in ("", "mm") else ""
    else:
        kind = (
            "Integer"
            if isinstance(form, Count)
            else "LinkListGlobal"
            if isinstance(form, DocumentObjects)
            else "String"
        )
    while hasattr(rig, name):
        name += "_"
    rig.addProperty(f"App::Property{kind}", name, found.section.title, f"{found.declared.help} ({found.key})")
    rig.InputKeys = {**rig.InputKeys, name: f"{found.key}|{unit}"}
    return name


def _remove(rig: Any, key: str) -> None:
    name = property_name(rig, key)
    if name:
        rig.setExpression(name, None)
        rig.removeProperty(name)
        rig.InputKeys = {other: entry for other, entry in rig.InputKeys.items() if other != name}
        rig.touch()


def _raw(rig: Any, name: str, key: str, unit: str) -> Any:
    value, found = getattr(rig, name), match(key)
    form = found.declared.form
    if isinstance(value, list):
        if not value:
            raise InputError(key, "the object that it named has been deleted; pick another, or clear it")
        return [item.Label for item in value]
    if not isinstance(form, Number):
        return value
    expression = dict(rig.ExpressionEngine).get(name)
    if expression:
        return _evaluated(rig, found, expression, unit)
    return Quantity(getattr(value, "Value", value) * unit_size(unit)[0], form.kind)


def _evaluated(rig: Any, found: Match, expression: str, unit: str) -> Any:
    """An expression's result, with its own unit checked. A bare number is in the property's unit, as in FreeCAD."""
    try:
        result = FreeCAD.Units.Quantity(rig.evalExpression(expression))
    except Exception as error:  # FreeCAD raises half a dozen unrelated types here
        detail = error.args[0].get("sErrMsg") if error.args and isinstance(error.args[0], dict) else error
        raise InputError(found.key, f"the expression {expression} fails: {str(detail).splitlines()[0]}") from None
    form = found.declared.form
    if not isinstance(form, Number):
        return result.Value
    signature = result.Unit.Signature
    if not any(signature):
        return Quantity(result.Value * unit_size(unit)[0], form.kind)
    if signature != _signature(form.kind):
        raise InputError(found.key, f"the expression {expression} does not give a {form.kind.name}")
    return Quantity(result.Value * 0.001 ** signature[0], form.kind)


def _signature(kind: Kind) -> tuple[int, ...]:
    """FreeCAD's exponents: length, mass, time, four more, and angle."""
    length, mass, force, time, angle = kind.dimension
    return (length + force, mass + force, time - 2 * force, 0, 0, 0, 0, angle)
