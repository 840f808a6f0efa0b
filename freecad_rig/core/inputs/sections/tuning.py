from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Number
from freecad_rig.core.units import SHARE, SIZE

_PITCH = Number(SIZE, 0.0002, 0.01)

SECTION = Section(
    "Tuning",
    80,
    (
        Input(
            "tuning.pre_bend",
            "Pre-bend",
            Number(SIZE, -1, 1),
            "How far the mast bows forward of a line from the deck to the masthead, at half height, at the dock.",
            otherwise="as the tensions give",
        ),
        Input(
            "tuning.thread_pitch",
            "Thread pitch",
            _PITCH,
            "Of the turnbuckles. One turn takes up two pitches.",
            otherwise="by each wire's size",
        ),
        Input(
            "rigging.WIRE.pretension",
            "Target tension",
            Number(SHARE, 0, 0.6, least_allowed=True),
            "The tension wanted at the dock, as a share of the wire's breaking load.",
            otherwise="the default tune",
            replaces=("rigging.WIRE.shortening",),
        ),
        Input(
            "rigging.WIRE.shortening",
            "Shortening",
            Number(SIZE, -1, 1),
            "What is taken off the wire's drawn length to tension it.",
            otherwise="solved from the target tensions",
            replaces=("rigging.WIRE.pretension",),
        ),
        Input(
            "rigging.WIRE.thread_pitch",
            "Thread pitch",
            _PITCH,
            "Of this wire's turnbuckle.",
            otherwise="tuning.thread_pitch",
        ),
    ),
    per_mast=True,
    page="Tuning",
)
