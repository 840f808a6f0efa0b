"""The methods' answers side by side, and what they leave unsized."""

from __future__ import annotations

from typing import NamedTuple

from freecad_rig.core.demands import demands
from freecad_rig.core.result import Column, Result, Table, Value
from freecad_rig.core.rig import TRIATIC, Rig, Wire, part_title
from freecad_rig.core.units import METRIC

MOST_DEMANDING = "▲"

_TOPICS = {
    "strength": "Breaking load",
    "compression": "Compression",
    "inertia": "Inertia",
    "modulus": "Section modulus",
}
_DIRECTIONS = {
    "athwart": "athwartships",
    "fore_aft": "fore and aft",
    "vertical": "vertical",
    "horizontal": "horizontal",
}


class Answers(NamedTuple):
    """What each method says of one figure of one part."""

    part: str
    topic: str  # "Inertia"
    direction: str  # "fore and aft", or ""
    by_method: dict[str, Value]
    governing: str  # the method whose answer is used, or "" for a load, which sizes nothing by itself

    @property
    def title(self) -> str:
        return ", ".join(filter(None, (part_title(self.part), self.direction)))

    @property
    def most_demanding(self) -> str:
        """The method with the largest answer, or "" where there is only one."""
        return max(self.by_method, key=lambda method: self.by_method[method].value) if len(self.by_method) > 1 else ""


def compare(result: Result) -> list[Answers]:
    """Every demand and the mast's compression, by topic."""
    found = _compression(result)
    for demand in demands(result).values():
        quantity, _, direction = demand.quantity.partition("_")
        if demand.part.startswith("panel") and demand.quantity == "inertia":
            direction = "athwart"
        topic = _TOPICS.get(quantity, quantity.capitalize())
        words = _DIRECTIONS.get(direction, direction.replace("_", " "))
        found.append(Answers(demand.part, topic, words, demand.by_method, demand.governing.method))
    order = [*_TOPICS.values(), *(answers.topic for answers in found)]
    groups = [(answers.topic, answers.direction) for answers in found]
    return sorted(found, key=lambda item: (order.index(item.topic), groups.index((item.topic, item.direction))))


def _compression(result: Result) -> list[Answers]:
    by_method = {}
    for method in result.methods:
        keys = [key for part in ("mast", "panel1") if (key := f"{method}.{part}.compression") in result.traced]
        if keys:
            by_method[method] = result.traced[keys[0]]
    return [Answers("mast", _TOPICS["compression"], "", by_method, "")] if by_method else []


def compared_methods(result: Result, found: list[Answers]) -> list[str]:
    return [method for method in result.methods if any(method in answers.by_method for answers in found)]


def comparison_table(result: Result, system: str = METRIC) -> Table:
    """Its cells are text, since each row has its own unit."""
    found = compare(result)
    methods = compared_methods(result, found)

    def cell(answers: Answers, method: str) -> str | None:
        if method not in answers.by_method:
            return None
        mark = f"{MOST_DEMANDING} " if method == answers.most_demanding else ""
        return mark + answers.by_method[method].text(system)

    rows = [
        [
            answers.title,
            answers.topic.lower(),
            *(cell(answers, method) for method in methods),
            result.methods.get(answers.governing),
        ]
        for answers in found
    ]
    titles = ["Part", "Figure", *(result.methods[method] for method in methods), "Governs"]
    note = f"{MOST_DEMANDING} marks the most demanding. Compression is a working load; the rest are requirements."
    return Table("comparison.methods", "The methods compared", [Column(title) for title in titles], rows, note)


def stand_ins(result: Result) -> str:
    """In words, the parts that no governing method sizes and another does. Empty where there are none."""
    found = demands(result).values()
    governed = {demand.part for demand in found if demand.governing.method in result.governing}
    by_method: dict[str, dict[str, None]] = {}
    for demand in found:
        if demand.part not in governed:
            by_method.setdefault(demand.governing.method, {})[part_title(demand.part)] = None
    if not by_method:
        return ""
    lists = "; ".join(f"{result.methods[method]} for {', '.join(parts)}" for method, parts in by_method.items())
    return f"No governing method sizes some parts, so the most demanding of the others stands in: {lists}."


def gaps(result: Result) -> list[str]:
    """Warnings of parts that no method sizes, and of those that the user's choice of methods leaves to others."""
    rig, sized = result.rig, {part for part, _ in demands(result)}
    if rig is None or not (sized or _compression(result)):
        return []
    warnings = []
    chose_methods = result.inputs.is_given("design.governing_methods")
    if chose_methods and any(method in result.methods for method in result.governing):
        warnings.append(stand_ins(result))
    wires = [wire for wire in rig.wires if not sized & {wire.name, wire.group} and not _is_the_mizzens(rig, wire)]
    unsized = [wire.group for wire in wires] + [panel.name for panel in rig.panels if not sized & {panel.name, "mast"}]
    unsized += [strut.name for strut in rig.struts if strut.name not in sized]
    if unsized:
        warnings.append(f"No method that ran sizes {', '.join(map(part_title, dict.fromkeys(unsized)))}.")
    return list(filter(None, warnings))


def _is_the_mizzens(rig: Rig, wire: Wire) -> bool:
    """A ketch's triatic is in both masts' rigs, and the mizzen's result sizes it."""
    return wire.role == TRIATIC and rig.mast_name == "main" and rig.ahead(wire.lower) < 0
