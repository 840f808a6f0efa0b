from support.drawings import Sloop

from freecad_rig.reports.text import as_text
from freecad_rig.reports.verdict import verdict_notice


def test_a_pass_that_another_method_disputes_says_so_beside_the_verdict():
    sloop = Sloop(8.8, 8.7, (4.4,), (0.9,), 1.0, j=2.9, backstay_base=4.2, boom=2.9, moment=12000)
    needed = sloop.result(only=["nbs"]).values
    inertias = {
        "athwart": max(needed["nbs.panel1.required_inertia"], needed["nbs.panel2.required_inertia"]),
        "fore_aft": needed["nbs.mast.required_inertia_fore_aft"],
    }
    result = sloop.result({f"mast.section.inertia_{way}": f"{1.03 * value} m4" for way, value in inertias.items()})
    assert result.status == "pass" and result.values["nonlinear.knockdown.share_held"] < 1
    for beside in (as_text(result).partition("Pass.")[2], " ".join(verdict_notice(result).lines)):
        assert "gives way in" in beside and "Knock-down" in beside and "by Skene" in " ".join(beside.split())
