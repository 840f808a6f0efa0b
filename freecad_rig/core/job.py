"""What a method works with: the rig, the inputs, and the sheet it writes its values on."""

from __future__ import annotations

import math
from contextlib import contextmanager
from typing import Any, Callable, Generator, Iterator, Mapping, NamedTuple, Sequence, TypeVar

from freecad_rig.core.errors import NotApplicable, RigError
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.result import Result, Skipped, Value
from freecad_rig.core.rig import Rig
from freecad_rig.core.units import Kind, Quantity

_NO_TERMS: Mapping[str, float] = {}
T = TypeVar("T")
Progress = Callable[[float, str], None]  # share done and what is being done; may raise Cancelled


class Source:
    """The document that inputs refer to by label. This one stands for a rig file, which has none."""

    def read(self, what: str, labels: tuple[str, ...]) -> Any:
        """The objects as plain data. `what` names a module of freecad_rig.document.readers."""
        raise RigError(f"“{labels[0]}” names an object in a FreeCAD document, and there is no document here")


class Question(NamedTuple):
    """Work that is quicker done for many jobs at once. A method yields it, and is sent its answer."""

    answer_all: Callable[[list[Any]], Sequence[Any]]  # it raises no RigError, since that would be every job's
    about: Any


# A long method yields this between its stages. All the jobs then do a stage while its code is in the processor's cache.
PAUSE = Question(list, None)
Asking = Generator[Question, Any, None]


class Method(NamedTuple):
    name: str  # the first word of its keys, and what `--method` takes
    title: str
    order: int
    run: Callable[[Job], Asking | None]
    sizes: bool = True  # False for steps that always run, such as the geometry
    # True where the verdict does not hang on it, so that a live update may leave it for later.
    can_wait: Callable[[Job], bool] | None = None


class Job:
    def __init__(
        self,
        rig: Rig,
        inputs: Inputs,
        source: Source | None = None,
        progress: Progress | None = None,
        boat: Sequence[Rig] = (),
    ) -> None:
        self.rig = rig
        self.boat = tuple(boat) or (rig,)  # every mast of the boat, this one among them
        self.inputs = inputs
        self.source = source or Source()
        self.progress: Progress = progress or (lambda share, doing: None)
        self.result = Result(rig=rig, inputs=inputs)
        self.asked_by_other_masts: Mapping[str, tuple[str, float]] = {}  # by wire: the mast, and a strength
        self.wants_figures = True  # where nobody will see them, tables, charts and formulas' terms may be left out
        self.method = ""
        self._heading = ""
        self._shared: dict[Callable[[Job], Any], tuple[object, Any]] = {}

    def add(
        self, key: str, name: str, value: float, kind: Kind, formula: str = "", /, note: str = "", **terms: float
    ) -> Quantity:
        """Records a traced value and returns it, ready to be a term of the next.

        A key of the form `method.part.required_QUANTITY` is a demand on that part: see demands.py.
        """
        self.record(key, name, value, kind, formula, note, terms)
        return Quantity(value, kind)

    def record(
        self, key: str, name: str, value: float, kind: Kind, formula: str, note: str, terms: Mapping[str, float]
    ) -> None:
        """As `add`, and quicker, for a caller that has hundreds."""
        if not math.isfinite(value) or (value < 0 and ".required_" in key):
            raise RigError(f"{name} ({key}) comes to {value}, which cannot be: check the inputs that it depends on")
        kept = terms if self.wants_figures else _NO_TERMS
        fields = (key, name, float(value), kind, formula, kept, note, self.method, self._heading)
        self.result.traced[key] = tuple.__new__(Value, fields)  # twice as quick as Value()

    def __getitem__(self, key: str) -> Quantity:
        """A value recorded earlier, by this method or one before it."""
        value = self.result.traced[key]
        return Quantity(value.value, value.kind)

    def __contains__(self, key: str) -> bool:
        return key in self.result.traced

    def warn(self, message: str, topic: str = "") -> None:
        """The topic is the method that is running, unless a part of it is named as `method.part`."""
        if message not in self.result.warnings:
            self.result.warnings.append(message)
            self.result.topics[message] = topic or self.method

    def shared(self, work_out: Callable[[Job], T], given: object = None) -> T:
        """`work_out(job)`, done once for all the methods, and again only when `given` is no longer equal."""
        kept = self._shared.get(work_out)
        if kept is None or kept[0] != given:
            kept = self._shared[work_out] = (given, work_out(self))
        found: T = kept[1]
        return found

    def drop_shared(self) -> None:
        """Some of it refers back to the job, which would leave the result for the garbage collector to free."""
        self._shared.clear()

    @contextmanager
    def heading(self, title: str) -> Iterator[None]:
        """Values recorded inside stand under this heading."""
        outer, self._heading = self._heading, title
        try:
            yield
        finally:
            self._heading = outer

    @contextmanager
    def optional(self, title: str) -> Iterator[None]:
        """As `heading`, for a part that may not apply or may lack an input: it is then listed and the rest goes on."""
        result = self.result
        lists: list[list[Any]] = [result.tables, result.charts, result.arrows, result.verdicts, result.failures]
        values_before, lengths = len(result.traced), [len(items) for items in lists]
        try:
            with self.heading(title):
                yield
        except NotApplicable as reason:
            for key in list(result.traced)[values_before:]:
                del result.traced[key]
            for items, length in zip(lists, lengths):
                del items[length:]
            result.skipped.append(Skipped(self.method, title, str(reason), getattr(reason, "keys", ())))
