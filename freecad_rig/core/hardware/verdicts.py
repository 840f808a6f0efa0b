"""Sets the parts that were given against the methods' demands, and lists what could not be judged."""

from __future__ import annotations

from typing import Callable, Iterable, NamedTuple

from freecad_rig.core.hardware.choice import least_stiffness
from freecad_rig.core.hardware.figures import figure_words
from freecad_rig.core.hardware.members import spar_members, spar_of
from freecad_rig.core.hardware.needs import BREAKING_LOAD, Need, Needs, governing_figures
from freecad_rig.core.hardware.parts import METAL, Outfit, WirePart
from freecad_rig.core.job import Job
from freecad_rig.core.result import Verdict
from freecad_rig.core.rig import part_title
from freecad_rig.core.units import FORCE, SHARE, STIFFNESS, Quantity

NO_PART, NO_METHOD = "no part is given", "no governing method sizes it"


class _Use(NamedTuple):
    utilisation: float
    need: Need
    provided: float


def add_verdicts(job: Job, needs: Needs, given: Outfit) -> dict[str, float]:
    """Returns each member's highest governing utilisation."""
    uses = []
    for member, part in (*given.wires.items(), *given.sections.items()):
        for need in needs.get(member, ()):
            provided = getattr(part, need.figure)
            if provided:
                uses.append(_Use(need.required.value / provided, need, provided))
    with job.heading("Utilisation"):
        _add_utilisations(job, given, uses)
        governing = [use for use in uses if use.need.governs]
        for use in _worst(governing, lambda need: (_judged_as(job, given, need), need.figure)):
            need = use.need
            verdict = Verdict(_judged_as(job, given, need), _words(job, need), use.utilisation, need.required.method)
            job.result.verdicts.append(verdict)
            if need.figure == BREAKING_LOAD:
                _judge_stretch(job, verdict.part, given.wires[need.member], need.required.value)
    return {use.need.member: use.utilisation for use in _worst(governing, lambda need: need.member)}


def _worst(uses: Iterable[_Use], group: Callable[[Need], object]) -> Iterable[_Use]:
    found: dict[object, _Use] = {}
    for use in uses:
        key = group(use.need)
        if key not in found or use.utilisation > found[key].utilisation:
            found[key] = use
    return found.values()


def _judged_as(job: Job, given: Outfit, need: Need) -> str:
    """The demand's part; but each of a pair of lowers by itself, unless the two are alike."""
    if need.part == need.member or need.member not in given.wires:
        return need.part
    pair = [given.wires.get(wire.name) for wire in job.rig.wires if wire.group == need.part]
    return need.part if all(part == pair[0] for part in pair) else need.member


def _words(job: Job, need: Need) -> str:
    return figure_words(need.figure, spar_of(job, need.member))


def _add_utilisations(job: Job, given: Outfit, uses: list[_Use]) -> None:
    """One for each method and part: the highest over the part's members and figures."""
    for name_of in (lambda need: need.part, lambda need: _judged_as(job, given, need)):
        for use in _worst(uses, lambda need: (need.required.method, name_of(need))):  # noqa: B023
            required, part = use.need.required, name_of(use.need)
            key = f"{required.method}.{part}.utilisation"
            if key not in job:
                job.add(
                    key,
                    f"{part_title(part)} utilisation, by {job.result.methods.get(required.method, required.method)}",
                    use.utilisation,
                    SHARE,
                    "{required} / {provided}",
                    note=f"Of its {_words(job, use.need)}.",
                    required=Quantity(required.value, required.kind),
                    provided=Quantity(use.provided, required.kind),
                )


def _judge_stretch(job: Job, name: str, part: WirePart, strength: float) -> None:
    if part.material != METAL and part.stiffness:
        used = job.add(
            f"hardware.{name}.stretch_utilisation",
            f"{part_title(name)} utilisation, by stretch",
            least_stiffness(job, strength) / part.stiffness,
            SHARE,
            "{P} / ({limit} · {EA})",
            note="Fibre may stretch no more than the limit under its required breaking load.",
            P=Quantity(strength, FORCE),
            limit=job.inputs["rigging.stretch_limit"],
            EA=Quantity(part.stiffness, STIFFNESS),
        )
        job.result.verdicts.append(Verdict(name, "stiffness", float(used), "hardware"))


def not_judged(job: Job, needs: Needs, given: Outfit) -> dict[str, str]:
    """Why, for each wire and spar that was not judged in full."""
    found = {}
    for wire in job.rig.wires:
        part, figures = given.wires.get(wire.name), list(governing_figures(needs, wire.name))
        figures += ["stiffness"] if part and figures and part.material != METAL else []
        found[wire.name] = _why(part, figures, "")
    for group in {wire.group for wire in job.rig.wires} - set(found):
        pair = job.rig.members_of(group)
        if len({found[name] for name in pair}) == 1:
            found = {group if name in pair else name: why for name, why in found.items()}
    for spar, members in spar_members(job).items():
        asked = {member: list(governing_figures(needs, member)) for member in members}
        # A short top above a masthead rig's shrouds is asked nothing, and neither is a boom that is not there.
        listed = [name for name in members if asked[name] or (name != "top" and name in given.sections)]
        whys = {member: _why(given.sections.get(member), asked[member], spar) for member in listed}
        found.update({spar: whys[listed[0]]} if len(set(whys.values())) == 1 else whys)
    # An analysis may have judged a part by its stress, with no demand on it.
    judged = {member for verdict in job.result.verdicts for member in job.rig.members_of(verdict.part)}
    analysed = {
        name for name in found if judged.issuperset(spar_members(job).get(name) or job.rig.members_of(name) or [name])
    }
    return {name: why for name, why in found.items() if why and not (why == NO_METHOD and name in analysed)}


def _why(part: object, figures: list[str], spar: str) -> str:
    if not figures:
        return NO_METHOD
    if part is None:
        return NO_PART
    lacking = [figure_words(figure, spar) for figure in figures if not getattr(part, figure)]
    return f"no {' or '.join(lacking)} is given" if lacking else ""


def warn_of_not_judged(job: Job, reasons: dict[str, str]) -> None:
    by_reason: dict[str, list[str]] = {}
    for name, why in reasons.items():
        by_reason.setdefault(why, []).append(part_title(name))
    if by_reason:
        listed = "; ".join(f"{_listed(names)} ({why})" for why, names in by_reason.items())
        job.result.not_judged = f"Not judged: {listed}."
        job.warn(job.result.not_judged)


def _listed(names: list[str]) -> str:
    return ", ".join(name if name[1].isdigit() else name.lower() for name in names)
