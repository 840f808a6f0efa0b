"""The righting moment that the methods start from."""

from __future__ import annotations

from typing import NamedTuple, Sequence

from freecad_rig.core.job import Job
from freecad_rig.core.result import Chart, Column, Series
from freecad_rig.core.stability.figures import RM30
from freecad_rig.core.stability.plausibility import check_plausible
from freecad_rig.core.stability.reading import DESIGN_HEEL, G, Reading
from freecad_rig.core.stability.sources import read_sources
from freecad_rig.core.units import ANGLE, LENGTH, MASS, MOMENT, NUMBER, Quantity, always_in, format_quantity

PERSON = Quantity(75, MASS)
_KEY, _NAME = "righting_moment", "Design righting moment"


class Stability(NamedTuple):
    design_moment: Quantity  # NBS's RM: loaded, with the crew on the rail
    rm30: Quantity  # without crew, for the other methods; the peak for a multihull, or where that comes before 30°
    rm1: Quantity | None
    peak: Quantity | None
    freeboard: Quantity  # the chainplates above the water
    origin: str  # where the moment came from, in words
    multihull: bool = False
    sources: tuple[str, ...] = ()  # the keys of the inputs that it came from
    warnings: tuple[str, ...] = ()  # those of the result's that are about it
    curve: Sequence[tuple[float, float]] = ()  # heel and moment without crew, from a hull or a table


class _Basis(NamedTuple):
    """The point of the curve that the design moment is built on."""

    symbol: str
    moment: Quantity
    heel: float | None


def stability_of(job: Job) -> Stability:
    """Raises MissingInput where no righting moment was given."""
    return job.shared(_work_out)


def _work_out(job: Job) -> Stability:
    warned_before = len(job.result.warnings)
    reading, sources = read_sources(job)
    freeboard = _freeboard(job, reading)
    if sources == ("boat.righting_moment",):
        basis = _Basis("RM", job.inputs["boat.righting_moment"], None)
        moment = job.add(_KEY, _NAME, basis.moment, MOMENT, "RM", note="As given.")
        unused = [
            key for key in ("boat.crew", "boat.empty_displacement") if job.inputs.is_given(key) and job.inputs[key]
        ]
        if unused:
            job.warn(f"boat.righting_moment is taken as it stands: nothing is added for {' or '.join(unused)}.")
    else:
        basis = _basis(job, reading)
        moment = _design_moment(job, reading, basis, freeboard)
        _add_chart(job, reading, basis, moment)
    check_plausible(job, reading, basis.moment)
    warnings = tuple(job.result.warnings[warned_before:])
    found = Stability(
        moment,
        basis.moment,
        reading.rm1,
        reading.peak,
        freeboard,
        reading.origin,
        reading.multihull,
        sources,
        warnings,
        reading.curve,
    )
    job.result.details["stability"] = found
    return found


def _freeboard(job: Job, reading: Reading) -> Quantity:
    given, floated = job.inputs.get("boat.freeboard"), reading.freeboard
    if given is None and floated is None:
        job.warn("No freeboard is given (boat.freeboard), so 0 is taken. That overstates the loads.")
        return Quantity(0, LENGTH)
    if given is not None and floated is not None and abs(given - floated) > max(0.05, 0.1 * floated):
        job.warn(
            f"boat.freeboard is {format_quantity(given, LENGTH)}, and the hull floats with its chainplates "
            f"{format_quantity(floated, LENGTH)} above the water. The given freeboard is used."
        )
    if given is not None:
        return job.add("stability.freeboard", "Freeboard", given, LENGTH, "Fs", note="As given.")
    note = "The chainplates above the hull's waterline."
    return job.add("stability.freeboard", "Freeboard", floated or 0, LENGTH, "Fs", note=note)


def _basis(job: Job, reading: Reading) -> _Basis:
    if reading.peak is not None and reading.multihull:
        return _Basis("RMpeak", reading.peak, reading.peak_heel)
    on_the_way = (point for point in reading.curve if point[0] < DESIGN_HEEL)
    heel, largest = max(on_the_way, key=lambda point: point[1], default=(0.0, 0.0))
    if reading.rm30 is not None and largest > reading.rm30:
        job.warn(
            f"The righting moment is larger at {format_quantity(heel, ANGLE)} than at 30°, so that peak is used. "
            "If this is a multihull, set boat.hulls."
        )
        peak = job.add("stability.peak_before_30", "Largest moment before 30°", largest, MOMENT, "RMpeak")
        return _Basis("RMpeak", peak, heel)
    if reading.rm30 is not None:
        return _Basis("RM30", reading.rm30, DESIGN_HEEL)
    assert reading.rm1 is not None
    note = "The curve is taken as straight, which overstates most boats' moment."
    moment = job.add("stability.rm30", RM30, 30 * reading.rm1, MOMENT, "RM30 = 30 · {RM1}", note=note, RM1=reading.rm1)
    return _Basis("RM30", moment, DESIGN_HEEL)


def _design_moment(job: Job, reading: Reading, basis: _Basis, freeboard: Quantity) -> Quantity:
    moment, formula, terms = float(basis.moment), f"{{{basis.symbol}}}", {basis.symbol: basis.moment}
    note = f"The moment is {reading.origin}."
    if basis.moment is reading.peak:
        note += " A multihull is sized on its peak."
    ratio, crew = _load_ratio(job, reading), _crew_moment(job, reading, freeboard)
    if ratio is not None:
        moment, formula, terms["r"] = moment * ratio, formula + " · {r}", ratio
    if crew is not None:
        moment, formula, terms["δRM"] = moment + crew, formula + " + {δRM}", crew
    if reading.rm1 is not None and reading.rm30 is not None and not reading.multihull:
        least = job.add(
            "stability.least_moment",
            "Least design moment",
            29 * reading.rm1,
            MOMENT,
            "RMmin = 29 · {RM1}",
            RM1=reading.rm1,
        )
        note += " NBS's floor of 29 · RM1 governs." if least > moment else ""
        moment, formula, terms["RMmin"] = max(moment, least), f"max({formula}, {{RMmin}})", least
    return job.add(_KEY, _NAME, moment, MOMENT, f"RM = {formula}", note=note, **terms)


def _load_ratio(job: Job, reading: Reading) -> Quantity | None:
    loaded, empty = job.inputs.get("boat.displacement"), job.inputs.get("boat.empty_displacement")
    if empty is None:
        return None
    if loaded is None:
        job.warn("boat.empty_displacement is given without boat.displacement, so the moment is not scaled up for load.")
        return None
    if empty > loaded:
        raise job.inputs.error("boat.empty_displacement", "it is more than boat.displacement, the loaded boat's")
    if reading.is_loaded:
        job.warn("boat.empty_displacement is not used: the moment is worked out at the loaded displacement already.")
        return None
    if loaded > 2 * empty:
        job.warn("boat.displacement is over twice boat.empty_displacement. Check their units.")
    return job.add(
        "stability.load_ratio",
        "Loaded over empty",
        loaded / empty,
        NUMBER,
        "r = {Δ} / {Δempty}",
        Δ=loaded,
        Δempty=empty,
    )


def _crew_moment(job: Job, reading: Reading, freeboard: Quantity) -> Quantity | None:
    crew, key, name = job.inputs["boat.crew"], "stability.crew_moment", "Crew on the rail"
    if not crew:
        return None
    beam = job.inputs.get("boat.beam", reading.beam)
    if beam is None:
        raise job.inputs.missing("boat.beam", hint="for the crew on the rail")
    if reading.multihull:
        return job.add(
            key,
            name,
            PERSON * crew * G * beam / 2,
            MOMENT,
            "δRM = {m} · {n} · {g} · {B} / 2",
            note="A multihull peaks nearly upright, where the crew's arm is longer than in NBS's formula for 30°.",
            m=PERSON,
            n=crew,
            g=G,
            B=beam,
        )
    return job.add(
        key,
        name,
        75 * crew * max(3.4 * beam - 4.9 * freeboard, 0),
        MOMENT,
        "δRM = 75 · {n} · max(3.4 · {B} − 4.9 · {Fs}, 0)",
        note="In N·m, with lengths in metres.",
        n=crew,
        B=always_in(beam, "m"),
        Fs=always_in(freeboard, "m"),
    )


def _add_chart(job: Job, reading: Reading, basis: _Basis, moment: Quantity) -> None:
    if basis.heel is None:
        return
    known = [(0.0, 0.0), *([(1.0, reading.rm1)] if reading.rm1 else []), (basis.heel, basis.moment)]
    heels, moments = zip(*(reading.curve or known))
    series = [
        Series("Without crew" if reading.curve else "Straight between the known points", heels, moments),
        Series("At 30°" if basis.symbol == "RM30" else "Peak", [basis.heel], [basis.moment], as_points=True),
        Series("Design moment", [basis.heel], [moment], as_points=True),
    ]
    if moment == basis.moment:
        del series[1]
    job.result.charts.append(
        Chart("stability.curve", "Righting moment", Column("Heel", ANGLE), Column("Moment", MOMENT), series)
    )
