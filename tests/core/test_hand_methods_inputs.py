"""Whatever is typed within an input's range, the hand methods give sound figures or an error that names the input."""

import math

import numpy as np
import pytest
from support.drawings import random_sloop

from freecad_rig.core.analysis import analyse
from freecad_rig.core.inputs.declaration import sections
from freecad_rig.core.inputs.forms import Choice, Number
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.rig import Rig
from freecad_rig.core.units import Quantity

TITLES = (
    "Sail plan",
    "Materials",
    "Nordic Boat Standard",
    "Boom and pillar",
    "Halyards",
    "Skene",
    "Free-standing mast",
)
INPUTS = [item for section in sections() if section.title in TITLES for item in section.inputs]


def random_settings(random):
    settings = {}
    for index in random.choice(len(INPUTS), 4, replace=False):
        key, form = INPUTS[index].key, INPUTS[index].form
        if isinstance(form, Choice):
            settings[key] = str(random.choice(form.options))
        elif isinstance(form, Number):
            between = math.exp(random.uniform(math.log(max(form.least, 1e-3)), math.log(form.most)))
            settings[key] = Quantity(random.choice([form.least, between, between, form.most]), form.kind)
    return settings


@pytest.mark.parametrize("free_standing", [False, True])
def test_no_input_gives_a_nan_or_a_negative_size(free_standing):
    sized = 0
    for seed in range(150):
        sloop, settings = random_sloop(seed), random_settings(np.random.default_rng(seed))
        rig = Rig((0, 0, -sloop.bury), (0, 0, sloop.height)) if free_standing else sloop.rig()
        own = {"sails.boom_height": f"{sloop.boom_height} m", "sails.E": f"{sloop.boom} m", **sloop.settings()}
        result = analyse(rig, Inputs.read({**own, **settings}), only=["nbs", "skene", "mitchell", "free_standing"])
        if result.error:
            assert result.error_keys and result.error_keys[0] in result.error, (seed, result.error)
            continue
        sized += 1
        sizes = [value for key, value in result.values.items() if ".required_" in key]
        cells = [cell for table in result.tables for row in table.rows for cell in row[1:] if isinstance(cell, float)]
        assert sizes and all(0 <= size < math.inf for size in sizes) and all(map(math.isfinite, cells)), seed
    assert sized > 75
