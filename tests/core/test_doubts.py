import pytest
from support.drawings import Sloop
from support.recognising import changed

from freecad_rig.core.evaluation import evaluate
from freecad_rig.core.inputs.values import Inputs

SLOOP = Sloop()


def checked(lines, settings=None):
    return evaluate(lines, Inputs.read({**SLOOP.settings(), **(settings or {})}), only=["nbs"]).results[0]


@pytest.mark.parametrize(
    ("lines", "settings", "words"),
    [
        (SLOOP.lines(), {"boat.freeboard": "9 m"}, "very high"),
        (SLOOP.lines(), {"sails.E": "9 m"}, "the drawing gives 4.2 m"),
        (SLOOP.lines(), {"sails.J": "3 m"}, "the drawing gives 4 m"),
        (changed(SLOOP.lines(), "D1", end=(0, 1.0, 0)), {}, "take the narrowest"),
        (changed(SLOOP.lines(), "mast", start=(0, 0.12, 0)), {}, "leans 0.5° to one side"),
    ],
)
def test_a_likely_slip_is_warned_of(lines, settings, words):
    assert words in " ".join(checked(lines, settings).warnings)
    assert words not in " ".join(checked(SLOOP.lines(), {"sails.E": "3.8 m", "sails.J": "4.05 m"}).warnings)


def test_a_mast_with_no_partners_is_deck_stepped_from_its_foot():
    values = checked(Sloop(bury=0.6).lines(), {"mast.partners": "no"}).values
    assert values["nbs.headsail.lever"] == pytest.approx(1.1 + 12.8)
    assert values["nbs.panel1.required_inertia"] == pytest.approx(2.7 * 1.35 * 1.5 * 33000 / 1.35 * 5.0**2 * 1e-12)
