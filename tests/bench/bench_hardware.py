"""The hardware step's time, as a ratio to the NBS method's on the same rig in the same run.

Each figure is the median of 300 runs of the step alone, on a job that the earlier methods have just filled, with the
catalogues already read.
"""

import statistics
import time

from support.drawings import Sloop

from freecad_rig.core.analysis import all_methods
from freecad_rig.core.inputs.values import Inputs
from freecad_rig.core.job import Job

SLOOP = Sloop(double_lowers=True)
WIRES = {f"rigging.{name}": "10 mm" for name in ("D1", "D2", "D3", "V1", "V2", "forestay", "backstay")}
CASES = {
    "recommending": {},
    "judging every part": {**WIRES, "mast.section": "Z900E", "boom.section": "oval 180x110x4", "pillar.tube": "76.1x4"},
    "taper and corrosion": {"mast.taper.length": "3 m", "mast.taper.depth": "60 %", "mast.corrosion": "0.5 mm"},
}


def medians(settings):
    rig, times = SLOOP.rig(), {}
    for _ in range(300):
        job = Job(rig, Inputs.read({**SLOOP.settings(), **settings}))
        job.result.governing = ("nbs",)
        for name in ("geometry", "stability", "nbs", "skene", "hardware"):
            job.method, start = name, time.perf_counter()
            all_methods()[name].run(job)
            times.setdefault(name, []).append(time.perf_counter() - start)
    return {name: statistics.median(found) for name, found in times.items()}


if __name__ == "__main__":
    for case, settings in CASES.items():
        found = medians(settings)
        print(f"{case}: {found['hardware'] * 1000:.2f} ms, {found['hardware'] / found['nbs']:.1f} × NBS")
