"""The optimiser's speed, against the same work done one rig at a time and against scipy's search.

On a three-spreader sloop, each figure the best of three runs in this process:
- NBS variants a second, with parts chosen and weighed: 20,000 as arrays, and 100 through `check`'s own path;
- the search of its six dimensions, against scipy's differential evolution on the same function and grid;
- the whole optimisation, with two and four spreaders compared and the nonlinear analysis's confirmation.
"""

import time

import numpy as np
from scipy.optimize import differential_evolution
from support.drawings import Sloop
from support.optimising import Bench

from freecad_rig.core.optimiser.designs import mass_of
from freecad_rig.core.optimiser.lightest import optimise
from freecad_rig.core.optimiser.search import least_on_grid

SLOOP = Sloop(17.0, 16.8, (4.6, 8.9, 13.0), (1.5, 1.3, 0.9), 1.65, bury=1.9, double_lowers=True, j=5.0, moment=55000.0)


def best_of_three(work):
    runs = []
    for _ in range(3):
        start = time.perf_counter()
        outcome = work()
        runs.append(time.perf_counter() - start)
    return min(runs), outcome


def main():
    bench, random = Bench(SLOOP), np.random.default_rng(0)
    many, few, grids = bench.near_drawn(random, 20_000), bench.near_drawn(random, 100), bench.bounds.grids()

    def weigh(point):
        return bench.scales.weigh(bench.variant(point))

    def weigh_indices(places):
        return weigh([grid[np.rint(column).astype(int)] for grid, column in zip(grids, places)])

    as_arrays = 20_000 / best_of_three(lambda: weigh(many))[0]
    singly = 100 / best_of_three(lambda: [bench.checked(point) for point in zip(*few)])[0]
    print(f"NBS variants a second: {as_arrays:,.0f}, which is {as_arrays / singly:.0f} times check's {singly:,.0f}")

    ours, found = best_of_three(lambda: least_on_grid(weigh, grids, lambda share: None))
    limits = [(0, max(len(grid) - 1, 0.1)) for grid in grids]
    options = {"seed": 0, "vectorized": True, "updating": "deferred", "polish": False, "tol": 1e-5}
    theirs, peer = best_of_three(lambda: differential_evolution(weigh_indices, limits, **options))
    print(
        f"Search: {found[0][0]:.2f} kg in {ours:.2f} s, against scipy's {peer.fun:.2f} kg in {theirs:.2f} s "
        f"({found[0][0] / peer.fun:.3f} of its mass, {ours / theirs:.1f} times its time)"
    )

    whole, optimum = best_of_three(lambda: optimise([bench.rig], bench.inputs))
    before = mass_of(optimum.before)
    print(f"Three spreaders optimised and confirmed in {whole:.2f} s: {before:.1f} kg to {optimum.best.mass:.1f} kg")


if __name__ == "__main__":
    main()
