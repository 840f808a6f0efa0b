"""Seeded rig files that give every dimension."""

import numpy as np

TYPES = ("masthead", "fractional", "cutter", "ketch", "catamaran", "free_standing")


def random_rig_file(seed):
    """Its keys, with each length in metres and each angle in degrees as a number."""
    random = np.random.default_rng(seed)
    kind, height = TYPES[seed % len(TYPES)], random.uniform(8, 22)

    def share(least, most):
        return round(height * random.uniform(least, most), 3)

    found = {
        "geometry.type": kind,
        "geometry.mast_height": round(height, 3),
        "geometry.rake": float(random.choice([0, 1.5, 4])),
        "geometry.bury": share(0.08, 0.13) if kind == "free_standing" or random.integers(2) else 0.0,
        "sails.boom_height": share(0.07, 0.12),
        "sails.E": share(0.28, 0.34),
    }
    if kind == "free_standing":
        return found
    hounds = share(0.8, 0.9) if kind in ("fractional", "catamaran") else share(0.97, 0.995)
    count = int(random.integers(1, 3) if kind == "catamaran" else random.integers(kind == "cutter", 5))
    half_width = share(0.18, 0.22) if kind == "catamaran" else share(0.09, 0.12)
    found.update({"sails.I": hounds, "sails.J": share(0.28, 0.36), "geometry.hounds": hounds})
    found.update({"geometry.chainplate_half_width": half_width, "geometry.spreaders": count})
    if count:
        levels = range(1, count + 1)
        found["geometry.spreader_sweep"] = float(random.choice([0, 12, 25]))
        found["geometry.spreader_heights"] = [
            round(hounds * (n + random.uniform(0, 0.2)) / (count + 1), 3) for n in levels
        ]
        found["geometry.spreader_lengths"] = [
            round(0.1 * height * (1 - 0.6 * (n / (count + 1)) ** 2), 3) for n in levels
        ]
        found["geometry.spreader_dihedrals"] = [float(random.choice([0, 3, 8])) for _ in levels]
    if count and kind != "catamaran" and random.integers(2):
        found.update(
            {"geometry.forward_lower_offset": share(0.02, 0.06), "geometry.aft_lower_offset": share(0.02, 0.06)}
        )
    if kind == "cutter":
        found.update({"geometry.bowsprit": share(0.06, 0.1), "geometry.bobstay_drop": share(0.04, 0.07)})
        found.update({"geometry.runner_height": share(0.66, 0.75), "geometry.checkstay_height": share(0.35, 0.5)})
        found.update({"geometry.runner_base": share(0.2, 0.4), "geometry.inner_forestay_base": share(0.12, 0.17)})
    if kind == "ketch":
        found.update({"mizzen.geometry.position": share(0.42, 0.5), "mizzen.geometry.mast_height": share(0.55, 0.75)})
        found["mizzen.geometry.rake"] = float(random.choice([0, 3]))
    return found


def typed(numbers):
    """With units, as a rig file has them."""

    def text(key, value):
        if isinstance(value, list):
            return [text(key, item) for item in value]
        is_angle = key.endswith(("rake", "sweep", "dihedrals"))
        return f"{value}{'°' if is_angle else ' m'}" if isinstance(value, float) else str(value)

    return {key: text(key, value) for key, value in numbers.items()}
