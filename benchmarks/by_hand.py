"""NAP 2-0-1.4 ED1, revision 2, written straight in NumPy: the yardstick for the engine's speed.

It takes choices already coded as numbers, checks no input, and gives no notes and no trace.
"""

import numpy as np
from scipy.special import ndtr

TABLE_7 = {
    "passenger": (
        [120, 160, 230, 300],
        [
            [15, 27, 56, 96],
            [10, 18, 36, 62],
            [8, 14, 30, 51],
            [11, 20, 41, 70],
            [7, 12, 25, 43],
            [5, 10, 20, 34],
            [9, 16, 33, 56],
            [6, 10, 20, 34],
            [3, 5, 10, 17],
        ],
    ),
    "freight": (
        [120, 160],
        [
            [7, 13],
            [2, 3],
            [2, 3],
            [5, 8],
            [0.2, 0.3],
            [0.02, 0.04],
            [4, 6],
            [0.2, 0.3],
            [0.01, 0.02],
        ],
    ),
}
PLAIN_RATE = {"passenger": 0.25e-8, "freight": 2.5e-8}


def chain(case, train, speed, fastest):
    a, single = case["clearance_m"], case["tracks"] == 1
    d, b = speed**2 / 80, speed**0.55
    near = (case["track_device"] > 0) & ~(case["device_distance_m"] >= d)
    p1 = PLAIN_RATE[train] * np.where(near, 10, 1) * d * case[f"{train}_trains_per_day"] * 0.365
    p1 *= np.where(case["check_rails"] & (fastest < 160), 0.5, 1)
    ratio, far = np.maximum(b - a, 0) / b, np.maximum(b - a - 4.2, 0) / b
    p2 = np.where(single, 0.5 * ratio**2, 0.25 * (ratio**2 + far**2)) * ratio
    held = (case["guard_rails"] & (fastest < 160)) | (case["guide_wall"] & (fastest < 200))
    p2 *= np.where(held, 0.5, 1)
    t = a * 45 / (d - 45)
    p3 = (1 - 2 / 3 * t * (2 * b - 2 * a - t) / (b - a) ** 2) * np.where(case["robust"], 0.5, 1)
    spared = (speed <= 60) | (b - t - a <= 0) | case["resists_impact"]
    return p1, p2, np.where(spared, 0 * speed, p3)


def failure_limit(case):
    kind, beta = case["structure"], case["target_beta"]
    dense = case["crowded"] & ~(case["collapse_area_m2"] < 10_000)
    ceiling = np.where(np.isnan(case["collapse_area_m2"]), 1e-6, 1e-4)
    road = (kind == 2) & ~case["crowded"] & (case["congestion"] == 0)
    return np.select(
        [road & (case["imd"] > 50), road, (kind == 4) & ~dense & ~np.isnan(beta)],
        [1e-5, 1e-4, np.minimum(ndtr(-beta), ceiling)],
        1e-6,
    )


@np.errstate(all="ignore")
def assess(case):
    """The values by name, then the two verdicts as positions in the engine's outcomes."""
    inside = case["clearance_m"] < np.array([5.4, 5.0, 4.4, 5.4])[case["gauge"]]
    inside &= (case["structure"] != 5) & (case["support"] == 0) & (case["damage_level"] < 3)
    blank = np.where(inside, 1.0, np.nan)
    total = sum(np.nan_to_num(case[f"{train}_trains_per_day"]) for train in TABLE_7)
    p4 = np.where(case["tracks"] == 1, 0, np.where(total > 100, 0.2, 0.1)) * blank
    share = np.fmax(case["passenger_trains_per_day"] / total, 0.5)
    p5 = np.where(case["tracks"] == 1, 0.5, share) * blank
    second = (p4 * p5, p4 * (1 - p5), 1 - p4)
    fastest = np.fmax(case["passenger_speed_kmh"], case["freight_speed_kmh"])
    values = {"p4": p4, "p5": p5, "pf_limit": failure_limit(case) * blank}
    chances, deaths, within, collapse, beyond = [], [], [], 0, False
    for train, (speeds, rows) in TABLE_7.items():
        speed = case[f"{train}_speed_kmh"] * blank
        p1, p2, p3 = chain(case, train, speed, fastest)
        values |= {f"design_speed_kmh.{train}": speed}
        values |= {f"p1.{train}": p1, f"p2.{train}": p2, f"p3.{train}": p3}
        outcomes = (p1 * p2 * p3, p1 * p2 * (1 - p3), p1 * (1 - p2))
        chances += [outcome * share for outcome in outcomes for share in second]
        deaths += [np.interp(speed, speeds, row) for row in rows]
        within += [np.where(speed > speeds[-1], np.nan, 1)] * len(rows)
        collapse = collapse + np.nan_to_num(outcomes[0])
        beyond = beyond | (speed > speeds[-1])
    for number, (chance, dead, shown) in enumerate(zip(chances, deaths, within, strict=True), 1):
        values |= {f"probability.sz{number}": chance, f"fatalities.sz{number}": dead * shown}

    chances = [np.fmax(chance, 0) for chance in chances]
    ratio, expected = np.zeros(len(blank)), np.zeros(len(blank))
    for chance, dead in zip(chances, deaths, strict=True):
        edge = dead * (1 - 1e-14)
        frequency = sum(p * (n >= edge) for p, n in zip(chances, deaths, strict=True))
        ratio = np.fmax(ratio, frequency * (chance > 0) * dead * np.sqrt(dead) / 1e-2)
        expected += np.fmax(chance * dead, 0)
    known = np.where(beyond, np.nan, blank)
    values |= {
        "fn_ratio": ratio * np.where(ratio > 1, blank, known),
        "expected_fatalities": expected * known,
    }
    values |= {"annual_risk_eur": 2 * 1_625_000 * expected * known, "p_collapse": collapse * blank}
    occupants = np.select([~inside, ratio > 1, beyond, ratio > 0.01], [0, 4, 3, 2], 1)
    users = np.select([~inside, collapse > values["pf_limit"]], [0, 3], 1)
    return values, occupants, users
