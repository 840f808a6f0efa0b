"""Writes the files that follow from the code: `make generated`. A test holds that they are current."""

from __future__ import annotations

import ast
from pathlib import Path
from typing import Iterator
from xml.sax.saxutils import escape

from freecad_rig.core.analysis import all_methods
from freecad_rig.core.inputs.declaration import Input, sections
from freecad_rig.core.inputs.forms import Choice, ListOf, Record
from freecad_rig.core.recognition.lines import CORRECTIONS

ROOT = Path(__file__).resolve().parent.parent
INPUTS_START = "<!-- The rest is written by `make generated`. -->\n"


def input_reference() -> str:
    page = (ROOT / "docs" / "inputs.md").read_text(encoding="utf-8").partition(INPUTS_START)[0] + INPUTS_START
    for section in sections():
        where = f"On the panel's {section.page} page." + (" Each mast has its own." if section.per_mast else "")
        page += f"\n### {section.title}\n\n{where}\n\n| key | meaning | takes | default |\n|---|---|---|---|\n"
        for item in section.inputs:
            default = f"`{item.default}`" if item.default is not None else item.otherwise
            cells = (f"`{item.key}`", f"**{item.label}.** {item.help}", item.form.describe(), default)
            page += "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |\n"
    return page


def translation_source() -> str:
    texts = sorted(set(filter(None, (*_marked_texts(), *_declared_texts()))))
    messages = "".join(
        f'<message><source>{escape(text)}</source><translation type="unfinished"/></message>\n' for text in texts
    )
    head = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n<TS version="2.1" sourcelanguage="en">\n'
    return f"{head}<context>\n<name>Rig</name>\n{messages}</context>\n</TS>\n"


def _marked_texts() -> Iterator[str]:
    for path in (ROOT / "freecad_rig" / "gui").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "marked"):
                yield from (str(text.value) for text in node.args if isinstance(text, ast.Constant))


def _declared_texts() -> Iterator[str]:
    yield from (method.title for method in all_methods().values())
    yield from (role.replace("_", " ") for role in CORRECTIONS)
    for section in sections():
        yield section.title
        for item in section.inputs:
            yield from (item.label, item.help, item.otherwise, *(word.replace("_", " ") for word in _words(item)))


def _words(item: Input) -> tuple[str, ...]:
    if isinstance(item.form, ListOf) and isinstance(item.form.item, Record):
        return tuple(item.form.item.fields)
    return item.form.options if isinstance(item.form, Choice) else ()


GENERATED = {"docs/inputs.md": input_reference, "resources/translations/Rig.ts": translation_source}

if __name__ == "__main__":
    for name, make in GENERATED.items():
        (ROOT / name).write_text(make(), encoding="utf-8")
