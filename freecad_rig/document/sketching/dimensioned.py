"""A layout as fully constrained sketches with named dimensions.

Every wire lies in some plane through its mast. The profile holds those in the centre plane. The deck plan holds the
chainplates, and by expressions it turns a sketch about the mast to each of them. A link repeats that to starboard.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple, Sequence

import FreeCAD

from freecad_rig.core.layout.mast_layout import DECK_LINE, MastLayout, Stay, sweep_towards
from freecad_rig.core.rig import BACKSTAY, CHECKSTAY, FORESTAY, INNER_FORESTAY, RUNNER
from freecad_rig.document.sketching.pen import ORIGIN, X_AXIS, Y_AXIS, End, Pen, Stroke, vector

_CENTRE_STAYS = {
    FORESTAY: ("ForetriangleI", "ForetriangleJ"),
    INNER_FORESTAY: ("InnerForestayHeight", "InnerForestayBase"),
    BACKSTAY: ("", "BackstayBase"),
}


class _Foot(NamedTuple):
    """A point on deck, as expressions."""

    aft: str
    half_width: str


def draw_layouts(document: Any, masts: Sequence[MastLayout]) -> tuple[list[Any], list[Any]]:
    """The objects that hold the rig's lines, and the deck plans. Recompute afterwards."""
    main = _MastSketches(document, masts[0], "0 mm")
    drawings = [main]
    for mizzen in masts[1:]:
        line = main.plan.line(masts[0].at(0), mizzen.at(0), construction=True)
        main.plan.hold("Coincident", line.start, ORIGIN)
        main.plan.hold("Horizontal", line.line)
        main.plan.length("MizzenAft", "DistanceX", mizzen.position, line.end, ORIGIN)
        drawings.append(_MastSketches(document, mizzen, main.plan.dimension("MizzenAft")))
        if mizzen.triatic:
            main.add_triatic(drawings[-1])
    sources = [item for drawing in drawings for item in drawing.finish()]
    plans = [drawing.plan.finish() for drawing in drawings]
    for plan in [plan for plan in plans if not plan.Geometry]:
        plans.remove(plan)
        document.removeObject(plan.Name)
    return sources, plans


def _placement(position: str, rotation: str) -> str:
    # `create` is the one spelling that every version of FreeCAD reads.
    return f"create(<<placement>>; create(<<vector>>; -({position}); 0; 0); {rotation})"


def _rotation(yaw: str = "0", pitch: str = "0", roll: str = "0") -> str:
    return f"create(<<rotation>>; {yaw}; {pitch}; {roll})"


class _MastSketches:
    def __init__(self, document: Any, mast: MastLayout, position: str) -> None:
        self._document, self.mast, self.position, self._members = document, mast, position, mast.members()
        self._pens: list[Pen] = []
        self._links: list[Any] = []
        self.plan = self._pen("Deck plan", FreeCAD.Rotation(), _rotation())
        self.profile = self._pen("Profile", FreeCAD.Rotation(0, 0, 90), _rotation(roll="90"))
        self.rake = self.profile.dimension("Rake")
        self._axis = self._draw_spars()
        self._draw_centre_stays()
        if mast.cap:
            self._draw_shrouds(mast.cap)
            self._draw_paired_stays()

    def finish(self) -> list[Any]:
        return [pen.finish() for pen in self._pens if pen is not self.plan] + self._links

    def _pen(self, label: str, rotation: Any, expression: str) -> Pen:
        label = f"{self.mast.name.title()} {label.lower()}" if self.mast.position else label
        pen = Pen(self._document, label, FreeCAD.Placement(vector(self.mast.at(0)), rotation))
        if self.mast.position or len(self._pens) > 1:
            pen.sketch.setExpression("Placement", _placement(self.position, expression))
        self._pens.append(pen)
        return pen

    def _draw_spars(self) -> Stroke:
        pen, mast = self.profile, self.mast
        axis = pen.line(*self._members["mast"])
        if mast.bury:
            pen.hold("PointOnObject", ORIGIN, axis.line)
            pen.length("Bury", "Distance", mast.bury, axis.start, ORIGIN)
        else:
            pen.hold("Coincident", axis.start, ORIGIN)
        pen.length("MastHeight", "Distance", mast.height, ORIGIN, axis.end)
        pen.angle("Rake", mast.rake, Y_AXIS, axis.line)
        boom = pen.line(*self._members["boom"])
        pen.hold("PointOnObject", boom.start, axis.line)
        pen.length("BoomHeight", "Distance", mast.boom_height, ORIGIN, boom.start)
        pen.hold("Perpendicular", boom.line, axis.line)
        pen.length("MainsailE", "Distance", mast.boom_length, boom.line)
        if "deck" in self._members:
            deck = pen.line(*self._members["deck"])
            pen.hold("PointOnObject", deck.start, X_AXIS)
            pen.hold("PointOnObject", deck.end, X_AXIS)
            for name, ends in (("DeckAft", (deck.start, ORIGIN)), ("DeckAhead", (ORIGIN, deck.end))):
                half = DECK_LINE * mast.height
                pen.length(name, "DistanceX", half, *ends, follows=f"{DECK_LINE} * .Constraints.MastHeight")
        return axis

    def _draw_centre_stays(self) -> None:
        pen = self.profile
        for name, (height, base) in _CENTRE_STAYS.items():
            stay = self.mast.stays.get(name)
            if stay is None or stay.half_width:
                continue
            wire = pen.line(*self._members[name])
            if height:
                pen.hold("PointOnObject", wire.start, self._axis.line)
                pen.length(height, "Distance", stay.height, ORIGIN, wire.start)
            else:
                pen.hold("Coincident", wire.start, self._axis.end)
            pen.hold("PointOnObject", wire.end, X_AXIS)
            pen.length(base, "DistanceX", abs(stay.aft), *((wire.end, ORIGIN) if stay.aft > 0 else (ORIGIN, wire.end)))
            if name == FORESTAY and self.mast.bowsprit:
                self._draw_bowsprit(wire.end, *self.mast.bowsprit)

    def _draw_bowsprit(self, tack: End, length: float, drop: float) -> None:
        pen = self.profile
        sprit, bobstay = pen.line(*self._members["bowsprit"]), pen.line(*self._members["bobstay"])
        pen.hold("Coincident", sprit.end, tack)
        pen.hold("Horizontal", sprit.line)
        pen.length("Bowsprit", "DistanceX", length, sprit.start, sprit.end)
        pen.hold("Coincident", bobstay.start, tack)
        pen.hold("Vertical", bobstay.end, sprit.start)
        pen.length("BobstayDrop", "DistanceY", drop, bobstay.end, sprit.start)

    def add_triatic(self, mizzen: _MastSketches) -> None:
        pen, head, height = self.profile, mizzen.mast.at(mizzen.mast.height), mizzen.profile.dimension("MastHeight")
        wire = pen.line(self.mast.at(self.mast.height), head)
        pen.hold("Coincident", wire.start, self._axis.end)
        aft = f"{mizzen.position} + {height} * sin({mizzen.rake})"
        pen.length("MizzenHeadAft", "DistanceX", -head[0], wire.end, ORIGIN, follows=aft)
        pen.length("MizzenHeadUp", "DistanceY", head[2], ORIGIN, wire.end, follows=f"{height} * cos({mizzen.rake})")

    def _plan_foot(self, name: str, stay: Stay) -> tuple[_Foot, End]:
        pen = self.plan
        line = pen.line(self.mast.at(0), self.mast.on_deck(stay), construction=True)
        pen.hold("Coincident", line.start, ORIGIN)
        pen.length(f"{name}Aft", "DistanceX", stay.aft, line.end, ORIGIN)
        pen.length(f"{name}HalfWidth", "DistanceY", stay.half_width, ORIGIN, line.end)
        return _Foot(pen.dimension(f"{name}Aft"), pen.dimension(f"{name}HalfWidth")), line.end

    def _swept_pen(self, label: str, sweep: float, expression: str) -> Pen:
        """A sketch with the mast for its vertical axis, and a link that repeats it to starboard."""

        def turned(side: str) -> str:
            return f"{_rotation(pitch=f'-{self.rake}')} * {_rotation(f'{side}(90 deg + {expression})', roll='90')}"

        rotation = FreeCAD.Rotation(0, -self.mast.rake, 0).multiply(FreeCAD.Rotation(90 + sweep, 0, 90))
        pen = self._pen(label, rotation, turned(""))
        link = self._document.addObject("App::Link", f"{pen.sketch.Name}Starboard")
        link.LinkedObject, link.Label = pen.sketch, f"{pen.sketch.Label}, starboard"
        link.setExpression("LinkPlacement", _placement(self.position, turned("-")))
        self._links.append(link)
        return pen

    def _pen_towards(self, label: str, stay: Stay, foot: _Foot) -> Pen:
        sweep = f"atan(({foot.aft}) * cos({self.rake}) / {foot.half_width})"
        return self._swept_pen(label, sweep_towards(stay, self.mast.rake), sweep)

    def _hold_on_deck(self, pen: Pen, end: End, stay: Stay, foot: _Foot) -> None:
        rake = math.radians(self.mast.rake)
        out = f"hypot({foot.half_width}; ({foot.aft}) * cos({self.rake}))"
        reach = math.hypot(stay.half_width, stay.aft * math.cos(rake))
        pen.length("FootOut", "DistanceX", reach, ORIGIN, end, follows=out)
        up = f"({foot.aft}) * sin({self.rake})"
        pen.length("FootUp", "DistanceY", stay.aft * math.sin(rake), ORIGIN, end, follows=up)

    def _hold_on_mast(self, pen: Pen, end: End, name: str, height: float, follows: str = "") -> None:
        pen.hold("PointOnObject", end, Y_AXIS)
        pen.length(name, "DistanceY", height, ORIGIN, end, follows=follows)

    def _draw_stay(self, label: str, member: str, stay: Stay, foot: _Foot, height: str, follows: str = "") -> Pen:
        pen = self._pen_towards(label, stay, foot)
        wire = pen.line(*self._members[member])
        self._hold_on_mast(pen, wire.start, height, stay.height, follows)
        self._hold_on_deck(pen, wire.end, stay, foot)
        return pen

    def _draw_spreaders(self, pen: Pen) -> list[Stroke]:
        struts = []
        for n, spreader in enumerate(self.mast.spreaders, 1):
            struts.append(pen.line(*self._members[f"spreader{n}"]))
            self._hold_on_mast(pen, struts[-1].start, f"Spreader{n}Height", spreader.height)
            pen.length(f"Spreader{n}Length", "Distance", spreader.length, struts[-1].line)
            pen.angle(f"Spreader{n}Dihedral", spreader.dihedral, struts[-1].line)
        return struts

    def _draw_between(self, pen: Pen, member: str, upper: End | None, lower: End | None) -> Stroke:
        wire = pen.line(*self._members[member])
        for end, joint in ((wire.start, upper), (wire.end, lower)):
            if joint:
                pen.hold("Coincident", end, joint)
        return wire

    def _draw_shrouds(self, cap: Stay) -> None:
        foot, chainplate = self._plan_foot("Chainplate", cap)
        if self.mast.diamonds or not self.mast.spreaders:
            self._draw_stay("Shrouds", "D1", cap, foot, "Hounds")
            if self.mast.diamonds:
                self._draw_diamonds(*self.mast.diamonds)
            return
        pen = self._pen_towards("Shrouds", cap, foot)
        struts = self._draw_spreaders(pen)
        outer = [self._draw_between(pen, "V1", struts[0].end, None).end, *(strut.end for strut in struts)]
        self._hold_on_deck(pen, outer[0], cap, foot)
        for n, strut in enumerate(struts, 1):
            if n > 1:
                self._draw_between(pen, f"V{n}", strut.end, outer[n - 1])
            if f"D{n}" in self._members:
                self._draw_between(pen, f"D{n}", strut.start, outer[n - 1])
        top = self._draw_between(pen, f"D{len(outer)}", None, outer[-1])
        self._hold_on_mast(pen, top.start, "Hounds", cap.height)
        if "D1_aft" in self.mast.stays:
            for which, sign in (("forward", "-"), ("aft", "+")):
                self._draw_lower(which, sign, cap, foot, chainplate, pen.dimension("Spreader1Height"))

    def _draw_lower(self, which: str, sign: str, cap: Stay, foot: _Foot, chainplate: End, height: str) -> None:
        member, name = f"D1_{which}", f"{which.title()}LowerOffset"
        stay = self.mast.stays[member]
        line = self.plan.line(self.mast.on_deck(cap), self.mast.on_deck(stay), construction=True)
        self.plan.hold("Coincident", line.start, chainplate)
        self.plan.hold("Horizontal", line.line)
        ends = (line.start, line.end) if which == "forward" else (line.end, line.start)
        self.plan.length(name, "DistanceX", abs(stay.aft - cap.aft), *ends)
        own = foot._replace(aft=f"{foot.aft} {sign} {self.plan.dimension(name)}")
        self._draw_stay(f"{which.title()} lowers", member, stay, own, "Height", height)

    def _draw_diamonds(self, foot: float, top: float, sweep: float) -> None:
        heading = math.radians(sweep)
        towards = self.mast.on_deck(Stay(0, math.sin(heading), math.cos(heading)))
        line = self.plan.line(self.mast.at(0), towards, construction=True)
        self.plan.hold("Coincident", line.start, ORIGIN)
        self.plan.length("SweepLine", "Distance", 1.0, line.line)
        self.plan.angle("SpreaderSweep", sweep, Y_AXIS, line.line)
        pen = self._swept_pen("Diamonds", sweep, self.plan.dimension("SpreaderSweep"))
        joints = [None, *(strut.end for strut in self._draw_spreaders(pen)), None]
        wires = [self._draw_between(pen, f"diamond{n}", joints[n], joints[n - 1]) for n in range(1, len(joints))]
        self._hold_on_mast(pen, wires[0].end, "DiamondFoot", foot)
        self._hold_on_mast(pen, wires[-1].start, "DiamondTop", top)

    def _draw_paired_stays(self) -> None:
        stays = self.mast.stays
        if BACKSTAY in stays and stays[BACKSTAY].half_width:
            foot, _ = self._plan_foot("Backstay", stays[BACKSTAY])
            self._draw_stay(
                "Backstays", BACKSTAY, stays[BACKSTAY], foot, "Height", self.profile.dimension("MastHeight")
            )
        if RUNNER in stays:
            foot, _ = self._plan_foot("Runner", stays[RUNNER])
            pen = self._draw_stay("Runners", RUNNER, stays[RUNNER], foot, "RunnerHeight")
            if CHECKSTAY in stays:
                runner_foot = (0, 2)
                wire = self._draw_between(pen, CHECKSTAY, None, runner_foot)
                self._hold_on_mast(pen, wire.start, "CheckstayHeight", stays[CHECKSTAY].height)
