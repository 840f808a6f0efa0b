from __future__ import annotations

import math

from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Count, DocumentObjects, File, ListOf, Number, Record
from freecad_rig.core.units import DENSITY, LENGTH, MASS, MOMENT, SIZE

_AT_30 = ("boat.rm30", "boat.gz30")
_AT_1 = ("boat.rm1", "boat.inclining.readings")
_TABLES = ("boat.stability_sheet", "boat.stability_file")
_WHOLE = ("boat.righting_moment", *_TABLES, "boat.hull", "boat.hull_spacing")


def _source(key: str, label: str, form: Number | File | DocumentObjects | ListOf, text: str) -> Input:
    """An override of one source clears the rest, but a figure at 30° and one at 1° go together."""
    kept: tuple[str, ...] = _AT_1 if key in _AT_30 else _AT_30 if key in _AT_1 else ()
    if key in (*_AT_30, *_TABLES):  # these come before a hull, which can stay to give the freeboard
        kept += ("boat.hull",)
    rivals = (*_WHOLE, *_AT_30, *_AT_1, "boat.ballast")
    return Input(key, label, form, text, replaces=tuple(other for other in rivals if other not in (key, *kept)))


SECTION = Section(
    "Stability",
    15,
    (
        _source(
            "boat.rm30", "Moment at 30°", Number(MOMENT, 10, 1e8), "RM30: the righting moment at 30°, without crew."
        ),
        _source(
            "boat.gz30", "Righting arm at 30°", Number(LENGTH, 0, 20), "GZ30, at the loaded displacement, without crew."
        ),
        _source(
            "boat.rm1",
            "Moment per degree",
            Number(MOMENT, 0.3, 1e7),
            "RM1: the righting moment at 1°, as a rating certificate gives it in kg·m or ft·lb.",
        ),
        _source(
            "boat.hull",
            "Hull",
            DocumentObjects(),
            "The hull's outside: solids, a mesh, a half hull, a shell open at the sheer, or a Ship object.",
        ),
        Input(
            "boat.centre_of_gravity",
            "Centre of gravity",
            ListOf(Number(LENGTH, -math.inf), 3),
            "x; y; z of the loaded boat with its rig, in the document's coordinates.",
        ),
        Input(
            "boat.water_density",
            "Water density",
            Number(DENSITY, 950, 1300),
            "What the hull floats in. Fresh water is 1000 kg/m³.",
            default="1025 kg/m³",
        ),
        _source(
            "boat.stability_sheet",
            "Spreadsheet",
            DocumentObjects(),
            "A spreadsheet with a column of heel and one of GZ or RM, such as the Ship workbench's GZ sheet.",
        ),
        _source("boat.stability_file", "CSV file", File(), "A table with a column of heel and one of GZ or RM."),
        Input(
            "boat.inclining.pendulum",
            "Pendulum length",
            Number(LENGTH, 0.1, 30),
            "In an inclining test, from the pivot to the scale; or the distance between a water level's tubes.",
        ),
        _source(
            "boat.inclining.readings",
            "Inclining readings",
            ListOf(
                Record(
                    {
                        "weight": Number(MASS, 0, 1e5, least_allowed=True),
                        "distance": Number(LENGTH, -50, 50),
                        "deflection": Number(SIZE, -5, 5),
                    }
                )
            ),
            "Each weight, how far it stands athwartships from where it began, and the pendulum's deflection from rest. "
            "One side is negative.",
        ),
        _source(
            "boat.hull_spacing",
            "Hull spacing",
            Number(LENGTH, 0.5, 50),
            "Between the centrelines of a catamaran's hulls, or of a trimaran's two floats.",
        ),
        Input(
            "boat.hulls",
            "Number of hulls",
            Count(1, 3),
            "With 2 or 3, the peak righting moment is used in place of the moment at 30°.",
            otherwise="from the hull, else 1",
        ),
        Input("boat.displacement", "Displacement", Number(MASS, 10, 1e7), "The boat's mass, loaded for sailing."),
        Input(
            "boat.empty_displacement",
            "Empty displacement",
            Number(MASS, 10, 1e7),
            "The boat's mass when its moment was found. NBS scales that moment up to the loaded displacement.",
            otherwise="no scaling",
        ),
        Input("boat.crew", "Crew on the rail", Count(0, 100), "People of 75 kg on the windward rail.", default="0"),
        Input("boat.beam", "Beam", Number(LENGTH, 0.3, 50), "The boat's greatest breadth."),
        Input(
            "boat.waterline_beam",
            "Waterline beam",
            Number(LENGTH, 0.2, 50),
            "The greatest breadth at the waterline, for the rough estimate.",
            otherwise="the beam",
        ),
        Input("boat.ballast", "Ballast", Number(MASS, 0, 1e7), "The ballast's mass, for the rough estimate."),
    ),
    page="Stability",
)
