from freecad_rig.core.inputs.declaration import Input, Section
from freecad_rig.core.inputs.forms import Choice

# The tension in the halyard's fall, which adds to the mast's compression, as a share of the sail's pull.
FALL_SHARES = {"1:1": 1.0, "2:1": 1 / 2, "3:1": 1 / 3, "4:1": 1 / 4, "lock": 0.0}

_SPELLINGS = {
    **{spelling: f"{n}:1" for n in range(1, 5) for spelling in (f"{n}", f"1:{n}")},
    "locked": "lock",
    "halyard_lock": "lock",
}
_PURCHASE = Choice(*FALL_SHARES, also=_SPELLINGS)
_HELP = "The halyard's purchase, or a lock at the top. Either takes compression off the mast."

SECTION = Section(
    "Halyards",
    44,
    (
        Input("sails.main_halyard", "Main halyard", _PURCHASE, _HELP, default="1:1"),
        Input("sails.headsail_halyard", "Headsail halyard", _PURCHASE, _HELP, default="1:1"),
    ),
    per_mast=True,
)
