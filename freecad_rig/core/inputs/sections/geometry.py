from __future__ import annotations

from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Choice, Count, Flag, Form, ListOf, Number, Record, Text
from freecad_rig.core.recognition.lines import CORRECTIONS
from freecad_rig.core.units import ANGLE, LENGTH

TYPES = ("masthead", "fractional", "cutter", "ketch", "catamaran", "free_standing")

_HEIGHT = Number(LENGTH, 0.1, 120)
_REACH = Number(LENGTH, 0.05, 80)
_OR_NONE = Number(LENGTH, 0, 20, least_allowed=True)
_POINT = ListOf(Number(LENGTH, -1e5, 1e5), 3)
_LINE = Record({"name": Text(), "from": _POINT, "to": _POINT, "is": Choice(*CORRECTIONS)}, optional=("name", "is"))


def _proposed(name: str, label: str, form: Form, text: str, *replaces: str) -> Input:
    cleared = tuple(f"geometry.{other}" for other in replaces)
    return Input(f"geometry.{name}", label, form, text, otherwise="proposed", replaces=cleared)


SECTION = Section(
    "Geometry of a rig file",
    95,
    (
        Input(
            "geometry.type",
            "Type of rig",
            Choice(*TYPES),
            "It sets what is proposed for the figures that are left out.",
            default="masthead",
        ),
        _proposed("mast_height", "Mast height", Number(LENGTH, 1, 120), "Along the mast, from the deck."),
        _proposed("bury", "Mast below the deck", _OR_NONE, "0 for a mast that is stepped on deck."),
        _proposed("rake", "Rake", Number(ANGLE, -5, 12), "The mast's lean aft."),
        _proposed("hounds", "Top shroud height", _HEIGHT, "Where the top shroud meets the mast."),
        _proposed("chainplate_half_width", "Chainplates, half width", _REACH, "From the centreline."),
        _proposed("chainplate_aft", "Chainplates, aft", Number(LENGTH, -5, 20), "Abaft the mast at the deck."),
        _proposed("shroud_angle", "Shroud angle", Number(ANGLE, 5, 30), "The angle to propose the spreaders for."),
        _proposed(
            "spreaders",
            "Spreaders",
            Count(0, 5),
            "The number on each side.",
            "spreader_heights",
            "spreader_lengths",
            "spreader_dihedrals",
        ),
        _proposed("spreader_heights", "Spreader heights", ListOf(_HEIGHT), "Each root's, from the deck up."),
        _proposed("spreader_lengths", "Spreader lengths", ListOf(_REACH), "From the mast's axis to each tip."),
        _proposed(
            "spreader_dihedrals",
            "Spreader dihedrals",
            ListOf(Number(ANGLE, -10, 25)),
            "Each one's angle above square to the mast.",
        ),
        _proposed(
            "spreader_sweep",
            "Spreader sweep",
            Number(ANGLE, -10, 40),
            "Aft. Spreaders that carry shrouds point at the chainplates, so give this or their distance aft.",
        ),
        _proposed("lowers", "Lowers", Choice("single", "double"), "The lower shrouds on each side."),
        _proposed("forward_lower_offset", "Forward lower, ahead", _REACH, "Ahead of the cap shroud's chainplate."),
        _proposed("aft_lower_offset", "Aft lower, abaft", _REACH, "Abaft the cap shroud's chainplate."),
        _proposed("diamonds", "Diamonds", Flag(), "The spreaders carry diamonds, and the shrouds run free of them."),
        _proposed("diamond_top", "Diamonds' top", _HEIGHT, "Where the diamonds leave the mast."),
        _proposed("diamond_foot", "Diamonds' foot", _HEIGHT, "Where the diamonds come back to the mast."),
        _proposed("backstay", "Backstay", Choice("none", "single", "twin", also={"no": "none"}), "From the masthead."),
        _proposed("backstay_base", "Backstay, aft", _REACH, "Its foot, abaft the mast."),
        _proposed("backstay_half_width", "Twin backstays, half width", _REACH, "Their feet, from the centreline."),
        _proposed("inner_forestay", "Inner forestay", Flag(), "A baby stay, or a cutter's staysail stay."),
        _proposed("inner_forestay_height", "Inner forestay height", _HEIGHT, "Where it meets the mast."),
        _proposed("inner_forestay_base", "Inner forestay, ahead", _REACH, "Its foot, ahead of the mast."),
        _proposed("runners", "Runners", Flag(), "Running backstays."),
        _proposed("runner_height", "Runner height", _HEIGHT, "Where they meet the mast."),
        _proposed("runner_base", "Runners, aft", _REACH, "Their feet, abaft the mast."),
        _proposed("runner_half_width", "Runners, half width", _REACH, "Their feet, from the centreline."),
        _proposed("checkstays", "Checkstays", Flag(), "They lead to the runners' feet."),
        _proposed("checkstay_height", "Checkstay height", _HEIGHT, "Where they meet the mast."),
        _proposed("bowsprit", "Bowsprit", _OR_NONE, "Its length ahead of the stem, which is part of J; 0 for none."),
        _proposed("bobstay_drop", "Bobstay drop", _REACH, "The bobstay's fitting on the stem, below the bowsprit."),
        _proposed("position", "Abaft the main mast", _REACH, "For a mizzen: from mast to mast, at the deck."),
        _proposed("triatic", "Triatic stay", Flag(), "For a mizzen: a stay from its head to the main mast's."),
        Input(
            "geometry.lines",
            "Lines",
            ListOf(_LINE),
            "Any rig as it is drawn, in place of all the other geometry: each line's ends, and what it is said to be.",
        ),
    ),
    per_mast=True,
    page="New rig",
)
