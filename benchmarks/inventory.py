"""Varied cases for NAP 2-0-1.4, seeded, as NumPy columns. NaN is "not given"."""

import numpy as np

STRUCTURES = [
    "railway_bridge",
    "motorway_bridge",
    "road_bridge",
    "footbridge",
    "building",
    "tunnel",
]
GAUGES = ["iberian", "standard", "metric", "mixed"]
DEVICES = ["none", "turnout", "crossover", "expansion_joint"]
CHOICES = {
    "structure": (STRUCTURES, [0.08, 0.12, 0.55, 0.14, 0.1, 0.01]),
    "gauge": (GAUGES, [0.6, 0.25, 0.1, 0.05]),
    "track_device": (DEVICES, [0.6, 0.2, 0.1, 0.1]),
    "support": (["pier", "abutment"], [0.95, 0.05]),
    "damage_level": (["N0", "N1", "N2", "N3"], [0.3, 0.4, 0.28, 0.02]),
    "congestion": (["none", "habitual", "heavy"], [0.85, 0.1, 0.05]),
}
FLAGS = ("crowded", "robust", "resists_impact", "check_rails", "guard_rails", "guide_wall")


def varied_cases(size):
    """Choices are given as positions in CHOICES."""
    random = np.random.default_rng(20141)

    def sometimes(share, values):
        return np.where(random.random(size) < share, values, np.nan)

    cases = {name: random.choice(len(words), size, p=p) for name, (words, p) in CHOICES.items()}
    cases |= {name: random.random(size) < 0.1 for name in FLAGS}
    traffic = random.choice(3, size, p=[0.3, 0.1, 0.6])
    for train, runs, top in (("passenger", traffic != 1, 311), ("freight", traffic != 0, 141)):
        cases[f"{train}_speed_kmh"] = np.where(runs, random.integers(40, top, size), np.nan)
        cases[f"{train}_trains_per_day"] = np.where(runs, random.integers(1, 150, size), np.nan)
    return cases | {
        "clearance_m": random.uniform(2, 5.5, size).round(2),
        "tracks": random.integers(1, 5, size).astype(float),
        "imd": random.integers(0, 5000, size).astype(float),
        "device_distance_m": sometimes(0.5, random.integers(0, 900, size)),
        "target_beta": sometimes(0.5, random.uniform(3.6, 4.75, size).round(2)),
        "collapse_area_m2": sometimes(0.5, random.integers(100, 20_000, size)),
    }


def as_frame(cases):
    import polars as pl

    return pl.DataFrame(
        pl.Series(name, CHOICES[name][0]).gather(values)
        if name in CHOICES
        else pl.Series(name, values, nan_to_null=True)
        for name, values in cases.items()
    )
