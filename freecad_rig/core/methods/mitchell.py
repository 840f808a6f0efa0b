"""Chris Mitchell's mast compression. docs/methods/mitchell.md has the formulas."""

from __future__ import annotations

from freecad_rig.core import sail_plan
from freecad_rig.core.errors import NotApplicable
from freecad_rig.core.inputs.sections.halyards import FALL_SHARES
from freecad_rig.core.job import Job, Method
from freecad_rig.core.methods.nbs.scope import require_sloop_pattern
from freecad_rig.core.methods.skene.loads import HEEL_ALLOWANCE, STAYING_FACTOR, half_width
from freecad_rig.core.methods.skene.mast import add_inertias
from freecad_rig.core.stability.design_moment import stability_of
from freecad_rig.core.units import FORCE, LENGTH, Quantity


def run(job: Job) -> None:
    if job.rig.mast_name != "main":
        raise NotApplicable(f"does not cover a {job.rig.mast_name}")
    width = half_width(job.rig)
    with job.heading("Compression"):
        compression = _add_compression(job, stability_of(job).rm30, width)
    # Mitchell stops at the compression. His simplest formula is Skene's, so it takes the place of Skene's in the table.
    with job.optional("Mast inertia"):
        require_sloop_pattern(job.rig)
        add_inertias(job, compression)


def _add_compression(job: Job, moment: Quantity, width: Quantity) -> Quantity:
    base, deck = sail_plan.foretriangle_base(job), sail_plan.deck_above_water(job)
    boom, luff = sail_plan.boom_height(job), sail_plan.luff(job)
    head = job.add(
        "mitchell.mainsail.head_height",
        "Mainsail's head above the water",
        deck + boom + luff,
        LENGTH,
        "PW = {Fs} + {BD} + {P}",
        Fs=deck,
        BD=boom,
        P=luff,
    )
    shrouds = job.add(
        "mitchell.shrouds.compression",
        "From the shrouds",
        HEEL_ALLOWANCE * moment / width,
        FORCE,
        "Ps = 1.5 · {RM30} / {b}",
        RM30=moment,
        b=width,
    )
    main, headsail = (FALL_SHARES[job.inputs[f"sails.{sail}_halyard"]] for sail in ("main", "headsail"))
    sails = job.add(
        "mitchell.sails.compression",
        "From the sails and halyards",
        3 * (2 + main + headsail) * moment / head,
        FORCE,
        "Ph = 3 · (2 + {Rm} + {Rg}) · {RM30} / {PW}",
        note="Rm and Rg are for the main and headsail halyards: 1 at 1:1, 0.5 at 2:1 and 0 for a lock.",
        Rm=main,
        Rg=headsail,
        RM30=moment,
        PW=head,
    )
    stays = job.add(
        "mitchell.stays.compression",
        "From the stays",
        2.5 * moment / base,
        FORCE,
        "Pf = 2.5 · {RM30} / {J}",
        RM30=moment,
        J=base,
    )
    compression = job.add(
        "mitchell.mast.compression",
        "Mast compression",
        shrouds + sails + stays,
        FORCE,
        "P = {Ps} + {Ph} + {Pf}",
        note="The inertias are Skene's table of C with this compression.",
        Ps=shrouds,
        Ph=sails,
        Pf=stays,
    )
    job.add(
        "mitchell.mast.classic_compression",
        "Mast compression by the classic formula",
        STAYING_FACTOR * shrouds,
        FORCE,
        "1.85 · {Ps}",
        note="For comparison. It knows nothing of the sail plan.",
        Ps=shrouds,
    )
    return compression


METHOD = Method("mitchell", "Mitchell", 40, run)
