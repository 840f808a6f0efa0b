from freecad_rig.core.hardware.figures import SECTION_FIGURES, SPAR, SPAR_MATERIAL, WIRE_FIGURES, WIRE_MATERIAL
from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import File, ListOf, Number, Record, Text
from freecad_rig.core.units import NUMBER, SHARE

_WIRE = {"name": Text(), **WIRE_FIGURES, "material": WIRE_MATERIAL, "range": Text(), "origin": Text()}
_SECTION = {
    "name": Text(),
    **SECTION_FIGURES,
    "material": SPAR_MATERIAL,
    "spar": SPAR,
    "range": Text(),
    "origin": Text(),
}
_KEPT = "whose figures the model keeps, so that it checks the same without their tables. A Rig object fills it in."

SECTION = Section(
    "Catalogues",
    62,
    (
        Input(
            "hardware.catalogues",
            "Suppliers' tables",
            ListOf(File()),
            "CSV files of wires or sections. Each is a range, named as its file is.",
        ),
        Input(
            "rigging.range",
            "Wires from",
            Text("1x19 metric, 1x19 inch, rod, or the name of a table"),
            "The range that wires are recommended from.",
            otherwise="your first table of wires, else 1x19 metric",
        ),
        *(
            Input(
                f"{spar}.range",
                f"{spar.capitalize()} from",
                Text("makers, oval, round, box, solid oval, solid round, solid box, or the name of a table"),
                "The range that the section is recommended from.",
                otherwise=f"your tables, else {usual}",
            )
            for spar, usual in (
                ("mast", "makers' sections and generic ovals"),
                ("spreaders", "generic ovals"),
                ("boom", "generic ovals"),
            )
        ),
        Input(
            "rigging.stretch_limit",
            "Stretch limit for fibre",
            Number(SHARE, 0.001, 0.2),
            "The most that fibre rigging may stretch under its required breaking load. 1x19 wire stretches 1 %.",
            default="1 %",
        ),
        Input(
            "rigging.turnbuckle_factor",
            "Turnbuckle factor",
            Number(NUMBER, 1, 5),
            "A turnbuckle's strength over that of its wire.",
            default="1",
        ),
        Input(
            "rigging.chainplate_factor",
            "Chainplate factor",
            Number(NUMBER, 1, 5),
            "A chainplate's strength over that of its wires.",
            default="1.5",
        ),
        Input(
            "hardware.wires",
            "Wires kept in the model",
            ListOf(Record(_WIRE, optional=_WIRE.keys() - {"name", "breaking_load"})),
            f"Wires {_KEPT}",
        ),
        Input(
            "hardware.sections",
            "Sections kept in the model",
            ListOf(Record(_SECTION, optional=_SECTION.keys() - {"name"})),
            f"Sections {_KEPT}",
        ),
    ),
    page="Hardware",
)
