"""The nonlinear solver against OpenSeesPy, on the sample sloop.

Each side has the coarsest mesh whose tensions and masthead movement are within 0.5 % of its own converged answer, and
each time includes building the model. OpenSees has one load step where that converges, and the quickest of its linear
solvers. It is handed its numbers ready made, and does not check stability; we start from the Rig, and do check it.
Times are the best of several runs, in CPU time, with one BLAS thread.

- Eight cases: the dock and seven sets of point loads, with no weight.
- The sweep: 1,000 variants with other spreaders, chainplates, mast and tune, in one case each. Its times are
  the medians of nine runs that take turns.
- A step of the slider: one heel solved from the dock, with its buckling factor, stresses and lines to draw.
- The whole method, as a default `check` runs it: the tune, seven cases, slack heels, tables and plots.
"""

import os

for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[variable] = "1"

import resource  # noqa: E402
import time  # noqa: E402
from dataclasses import replace  # noqa: E402

import numpy as np  # noqa: E402
from support.drawings import Sloop  # noqa: E402
from support.stayed_rigs import errors, opensees_module, sample, sample_rig  # noqa: E402

from freecad_rig.core.methods.nonlinear import outline  # noqa: E402
from freecad_rig.core.methods.nonlinear.analysis import Analysis  # noqa: E402
from freecad_rig.core.methods.nonlinear.cases import DOCK, Case  # noqa: E402
from freecad_rig.core.methods.nonlinear.model import build_model  # noqa: E402
from freecad_rig.core.methods.nonlinear.solution import solve_cases  # noqa: E402
from freecad_rig.core.methods.nonlinear.tune import Tune  # noqa: E402
from freecad_rig.core.methods.nonlinear.tuned_rig import tune_rig  # noqa: E402
from freecad_rig.core.methods.nonlinear.variants import Variant, solve_variants  # noqa: E402
from freecad_rig.reports.opensees_model import mast_data, opensees_script  # noqa: E402

ACCURACY, VARIANTS = 0.005, 1000
LOADS = (
    [(12.75, 0, 1200, 0)],
    [(12.75, 0, 2400, 0)],
    [(7.95, 0, 3000, 0), (1.05, 0, 2500, 0)],
    [(4.3, 0, 700, 0), (8.6, 0, 1400, 0), (12.75, 0, 1200, 0)],
    [(4.3, 0, 1200, 0), (8.6, 0, 2400, 0), (12.75, 0, 2000, 0)],
    [(8.6, 600, 1400, 0), (12.75, 1500, 1200, -4000)],
    [(8.6, -600, 1400, 0), (12.75, -1500, 1200, -4000)],
)
CASES = [DOCK, *(Case(f"case{number}", f"Case {number}", forces) for number, forces in enumerate(LOADS))]


def best(work, runs):
    times = []
    for _ in range(runs):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def solved(variant, refinement=1):
    model = build_model(variant.rig, variant.parts, refinement=refinement)
    solution = solve_cases(tune_rig(model, Tune(variant.shortenings), False), variant.cases)
    return mast_data("rig", Analysis.of(solution, variant.cases, None))


def worst(found, right):
    return max(max(errors(*pair)) for pair in zip(found, right))


def in_opensees(peer, mast, elements):
    return [peer["solve"](mast, case, elements, 1) or peer["solve"](mast, case, elements, 5) for case in mast["cases"]]


def variants_of(base):
    random, found = np.random.default_rng(0), []
    for _ in range(VARIANTS):
        a, b, c, d, width, stiffer, tighter = random.uniform(0.93, 1.07, 7).tolist()
        rig = sample_rig(roots=(4.3 * a, 8.6 * b), tips=(1.15 * c, 0.9 * d), half_width=1.35 * width)
        sections = {
            name: replace(section, inertia_athwart=section.inertia_athwart * stiffer)
            for name, section in base.parts.sections.items()
        }
        cuts = {name: cut * tighter for name, cut in base.shortenings.items()}
        found.append(Variant(rig, base.parts._replace(sections=sections), [CASES[4]], cuts))
    return found


def row(title, ours, theirs, target):
    print(
        f"{title:28}{ours * 1e3:9.1f} ms   OpenSees {theirs * 1e3:8.1f} ms   {theirs / ours:5.1f}×   target {target}×"
    )


def main():
    result = sample()
    tuned = result.details["nonlinear"].tuned
    cuts = {wire.name: cut for (wire, _), cut in zip(tuned.model.wires, tuned.shortenings.tolist())}
    base = Variant(result.rig, tuned.model.parts, CASES, cuts)
    peer, mast = opensees_module(opensees_script([result])), solved(base)

    ours, converged = ([case["freecad_rig"] for case in data["cases"]] for data in (mast, solved(base, 8)))
    assert worst(ours, converged) < ACCURACY
    right = in_opensees(peer, mast, 32)
    elements = next(count for count in range(1, 32) if worst(in_opensees(peer, mast, count), right) < ACCURACY)

    def with_solver(name):
        peer["SYSTEM"] = name
        return best(lambda: in_opensees(peer, mast, elements), 5)

    peer["SYSTEM"] = min(("BandGeneral", "BandSPD", "ProfileSPD", "UmfPack", "FullGeneral"), key=with_solver)
    print(f"Nonlinear analysis. Elements in a panel: ours 1, OpenSees {elements}, with {peer['SYSTEM']}.")
    print(f"Ours differs from OpenSees at 32 elements by {worst(ours, right):.2%} at most.")
    pairs = [
        (best(lambda: solve_variants([base], False), 10), best(lambda: in_opensees(peer, mast, elements), 3))
        for _ in range(5)
    ]
    row("One rig, eight cases", *np.min(pairs, axis=0), 2)

    variants = variants_of(base)
    masts = [solved(variant) for variant in variants]
    assert all(answers[0] for answers in solve_variants(variants, False))
    pairs = [
        (
            best(lambda: solve_variants(variants, False), 1),
            best(lambda: [in_opensees(peer, data, elements) for data in masts], 1),
        )
        for _ in range(9)
    ]
    row(f"{VARIANTS:,} variants", *np.median(pairs, axis=0), 10)

    analysis = sample({"nonlinear.self_weight": "yes"}).details["nonlinear"]
    steps = [best(lambda heel=heel: outline.deflected(analysis.at_heel(heel), 0, 5), 3) for heel in range(46)]
    print(
        f"{'A step of the slider':28}{np.median(steps) * 1e3:9.1f} ms   {max(steps) * 1e3:.1f} ms at worst, "
        "target 30 ms"
    )
    sloop = Sloop(double_lowers=True)
    whole, hand = (best(lambda only=only: sloop.result(only=only), 20) for only in (["nbs", "nonlinear"], ["nbs"]))
    print(f"{'The whole method':28}{(whole - hand) * 1e3:9.1f} ms")
    print(
        f"Peak memory, with OpenSees: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB, target 500 MB"
    )


if __name__ == "__main__":
    main()
