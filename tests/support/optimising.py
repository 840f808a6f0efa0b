"""The optimiser's parts, set up on a Sloop."""

from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.optimiser.bounds import Bounds
from freecad_rig.core.optimiser.designs import Designer
from freecad_rig.core.optimiser.family import Family, Variant
from freecad_rig.core.optimiser.scales import Scales


class Bench:
    def __init__(self, sloop, settings=None):
        self.rig, self.inputs = sloop.rig(), Inputs.read({**sloop.settings(), **(settings or {})})
        self.designer, self.family = Designer([self.rig], self.inputs, ("nbs",), None), Family(self.rig)
        self.bounds = Bounds(self.family, self.rig, self.inputs)
        self.scales = Scales(self.family, self.bounds, self.designer.nbs_job(self.rig, {}))

    def variant(self, point):
        return Variant(point[: self.family.count], point[self.family.count : -1], point[-1])

    def checked(self, point):
        """What `check` gives for the rig at a point."""
        return self.designer.analysed(self.family.rig_of(self.variant(point)), {}, live=True)

    def near_drawn(self, random, count):
        """Points by dimension and variant."""
        drawn = self.family.drawn
        sizes = [*drawn.heights, *drawn.lengths, drawn.half_width]
        return [size * random.uniform(0.95, 1.05, count) for size in sizes]
