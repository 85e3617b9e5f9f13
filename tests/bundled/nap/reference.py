"""NAP 2-0-1.4 for one case, in plain arithmetic, written from the norm and not from the YAML.

It shares nothing with the engine, so that agreement between the two is evidence. Keep it so:
correct it from the norm, never to match the engine. Values must already be ids and numbers.
"""

import math
from dataclasses import dataclass, field

TRAINS = ("passenger", "freight")
# The adopted choice first.
READINGS = {
    "abutments": ("excluded", "assessed"),
    "minor-devices": ("count", "ignore"),
    "p2-form": ("body", "annex-3-square"),
    "lateral-measures": ("best", "product"),
    "fatalities-outside-table": ("hold", "speed-squared"),
    "footbridge-limit": ("body", "annex-2-table"),
    "aversion": ("included", "omitted"),
    "second-train": ("cautious", "half", "traffic-mix"),
    "measure-speed": ("line", "per-train"),
}
ONLY_IN = {
    "abutments": "ED1",
    "minor-devices": "ED1",
    "p2-form": "ED1+M1",
    "footbridge-limit": "ED1+M1",
}
REQUIRED = ("structure", "gauge", "clearance_m", "tracks", "track_device")
SCOPE_M = {"iberian": 5.4, "mixed": 5.4, "standard": 5.0, "metric": 4.4}
MINOR_DEVICES = ("rerailer", "expansion_joint", "derailer")
# Table 1, per train-kilometre: plain track, then with switches.
RATES = {"passenger": (0.25e-8, 2.5e-8), "freight": (2.5e-8, 25e-8)}
# Annex 1: the default factor, and the speed from which the measure gives no credit.
MEASURES = {
    "check_rails": (0.5, 160),
    "guard_rails": (0.5, 160),
    "guide_wall": (0.5, 200),
    "platform": (0.1, math.inf),
}
# Table 7 by speed, with the freight columns put right as 4.1.2 says.
FATALITIES = {
    "passenger": {
        120: (15, 10, 8, 11, 7, 5, 9, 6, 3),
        160: (27, 18, 14, 20, 12, 10, 16, 10, 5),
        230: (56, 36, 30, 41, 25, 20, 33, 20, 10),
        300: (96, 62, 51, 70, 43, 34, 56, 34, 17),
    },
    "freight": {
        120: (7, 2, 2, 5, 0.2, 0.02, 4, 0.2, 0.01),
        160: (13, 3, 3, 8, 0.3, 0.04, 6, 0.3, 0.02),
    },
}


@dataclass(frozen=True)
class Answer:
    verdicts: dict = field(default_factory=dict)
    values: dict = field(default_factory=dict)
    # For a rejected case: the fields, any of which may be named as the fault.
    error: tuple = ()
    # Each scenario's probability and fatalities by its number, at table 7's last column if above.
    scenarios: dict = field(default_factory=dict)


class Rejected(Exception):
    pass


def assess(case, edition="ED1", readings=None):
    rules = {name: choices[0] for name, choices in READINGS.items()} | (readings or {})
    rules["m1"] = edition == "ED1+M1"
    case = {name: value for name, value in case.items() if value is not None}
    try:
        validate(case)
        if out_of_scope(case, rules):
            return Answer(dict.fromkeys(("train_occupants", "structure_users"), "out_of_scope"))
        return judge(case, rules)
    except Rejected as fault:
        return Answer(error=fault.args)


def validate(case):
    ranges = {"clearance_m": lambda x: x > 0, "tracks": lambda x: x >= 1 and x == int(x)}
    ranges |= {"target_beta": lambda x: x >= 3.6, "passenger_share": lambda x: 0 <= x <= 1}
    ranges |= {f"{name}_factor": lambda x: 0 < x < 1 for name in MEASURES}
    faults = [name for name in REQUIRED if name not in case]
    faults += [name for name, ok in ranges.items() if name in case and not ok(case[name])]
    if faults:
        raise Rejected(*faults)


def out_of_scope(case, rules):
    abutments_excluded = not rules["m1"] and rules["abutments"] == "excluded"
    return (
        case["structure"] == "tunnel"
        or case["clearance_m"] >= SCOPE_M[case["gauge"]]
        or case.get("damage_level") in ("N3", "N4")
        or (case.get("support") == "abutment" and abutments_excluded)
    )


def traffic(case, rules):
    """The design speed and daily count of each train type that runs."""
    speeds = {t: case[f"{t}_speed_kmh"] for t in TRAINS if f"{t}_speed_kmh" in case}
    counts = {t: case[f"{t}_trains_per_day"] for t in TRAINS if f"{t}_trains_per_day" in case}
    if not counts and len(speeds) == 1:
        counts = dict.fromkeys(speeds, 100 if case["tracks"] == 1 else 200)
    if uncounted := [f"{t}_trains_per_day" for t in speeds if t not in counts]:
        raise Rejected(*uncounted)
    counts = {t: count for t, count in counts.items() if count > 0}
    if not counts:
        raise Rejected(*(f"{t}_{x}" for t in TRAINS for x in ("trains_per_day", "speed_kmh")))
    if rules["m1"]:
        caps = {"P": 70, "G": 30} if case["gauge"] == "metric" else {"P": 120, "G": 100}
        cap = caps[case.get("freight_brake", "P")]
        speeds["freight"] = min(speeds.get("freight", cap), cap)
    if unknown := [f"{t}_speed_kmh" for t in counts if t not in speeds]:
        raise Rejected(*unknown)
    return {t: (speeds[t], count) for t, count in counts.items()}


def factor(case, rules, measure, speed):
    default, limit = MEASURES[measure]
    if rules["measure-speed"] == "line":
        speed = max(v for v, _ in traffic(case, rules).values())
    return case.get(f"{measure}_factor", default) if case.get(measure) and speed < limit else 1


def derailment(case, rules, train, speed, count):
    d = speed**2 / 80
    device = case["track_device"]
    ignored = device in MINOR_DEVICES and (rules["m1"] or rules["minor-devices"] == "ignore")
    in_reach = device != "none" and not ignored and case.get("device_distance_m", 0) < d
    return RATES[train][in_reach] * d * count * 365e-3 * factor(case, rules, "check_rails", speed)


def impact(case, rules, speed):
    a, b = case["clearance_m"], speed**0.55
    spacing = case.get("track_spacing_m", 4.2) if rules["m1"] else 4.2
    near, far = max(b - a, 0) / b, max(b - a - spacing, 0) / b
    if case["tracks"] > 1 and not case.get("between_tracks"):
        bare = (near**2 + far**2) * 0.25 * near
    else:
        bare = 0.5 * near ** (2 if rules["m1"] and rules["p2-form"] == "annex-3-square" else 3)
    lateral = ["guard_rails", "guide_wall"] + ["platform"] * rules["m1"]
    factors = [factor(case, rules, measure, speed) for measure in lateral]
    return bare * (min(factors) if rules["lateral-measures"] == "best" else math.prod(factors))


def collapse(case, speed):
    if case.get("resists_impact") or speed <= 60:
        return 0
    a, b = case["clearance_m"], speed**0.55
    t = a * 45 / (speed**2 / 80 - 45)
    if b - t - a <= 0:
        return 0
    alpha = 0.5 if case.get("robust") else 1
    return (1 - 2 / 3 * t * (2 * b - 2 * a - t) / (b - a) ** 2) * alpha


def fatalities(rules, train, speed):
    """The nine scenarios' fatalities, and whether they are only a lower bound."""
    table = FATALITIES[train]
    first, last = min(table), max(table)
    if not first <= speed <= last:
        end = first if speed < first else last
        if rules["fatalities-outside-table"] == "speed-squared":
            return [n * (speed / end) ** 2 for n in table[end]], False
        return list(table[end]), speed > last
    if speed in table:
        return list(table[speed]), False
    low, high = max(v for v in table if v < speed), min(v for v in table if v > speed)
    share = (speed - low) / (high - low)
    return [x + (y - x) * share for x, y in zip(table[low], table[high], strict=True)], False


def failure_limit(case, rules):
    kind, crowded = case["structure"], case.get("crowded")
    if kind in ("building", "station"):
        if "target_beta" not in case:
            return 1e-6
        target = 0.5 * math.erfc(case["target_beta"] / math.sqrt(2))
        if kind == "station" or "collapse_area_m2" not in case:
            return min(target, 1e-6)
        return 1e-6 if crowded and case["collapse_area_m2"] >= 1e4 else min(target, 1e-4)
    if kind == "road_bridge" and "imd" not in case:
        raise Rejected("imd")
    if crowded or kind in ("railway_bridge", "motorway_bridge"):
        return 1e-6
    if kind == "footbridge":
        if not rules["m1"]:
            return 1e-6
        return 1e-5 if rules["footbridge-limit"] == "body" else 1e-4
    congestion = case.get("congestion", "none")
    if congestion == "heavy" or (congestion == "habitual" and not rules["m1"]):
        return 1e-6
    if not rules["m1"]:
        return 1e-5 if case["imd"] > 50 else 1e-4
    medium = case["imd"] > 1000 or congestion == "habitual" or case.get("public_transport")
    return 1e-5 if medium else 1e-4


def fn_ratio(scenarios):
    """From (probability, fatalities) pairs."""
    # Interpolation may part two equal numbers of fatalities by a last bit.
    return max(
        sum(q for q, m in scenarios if m >= n * (1 - 1e-13)) / (1e-2 * n**-1.5)
        for p, n in scenarios
        if p > 0
    )


def societal_risk(rules, scenarios, ratio, bounded):
    """The train occupants' verdict and values. A `bounded` ratio counts only if it fails."""
    if bounded:
        values = dict.fromkeys(("fn_ratio", "expected_fatalities", "annual_risk_eur"))
        if above(ratio, 1):
            return "unacceptable", values | {"fn_ratio": ratio}
        return "undetermined", values
    expected = sum(p * n for p, n in scenarios)
    risk = (2 if rules["aversion"] == "included" else 1) * 1_625_000 * expected
    verdict = "unacceptable" if above(ratio, 1) else "alarp" if above(ratio, 0.01) else "acceptable"
    return verdict, {"fn_ratio": ratio, "expected_fatalities": expected, "annual_risk_eur": risk}


def above(value, limit):
    """Equal to a limit is not above it, whatever the last bit says."""
    return value > limit * (1 + 1e-14)


def judge(case, rules):
    if case.get("between_tracks") and case["tracks"] == 1:
        raise Rejected("between_tracks")
    running = traffic(case, rules)
    limit = failure_limit(case, rules)
    total = sum(count for _, count in running.values())
    busy = above(max(total, case.get("total_trains_per_day", 0)), 100)
    p4 = 0 if case["tracks"] == 1 else 0.2 if busy else 0.1
    share = running.get("passenger", (0, 0))[1] / total
    counted = case["tracks"] > 1 and any(f"{t}_trains_per_day" in case for t in TRAINS)
    shares = {"cautious": max(share, 0.5), "half": 0.5, "traffic-mix": share}
    p5 = case.get("passenger_share", shares[rules["second-train"]] if counted else 0.5)
    values = {"p4": p4, "p5": p5, "pf_limit": limit, "p_collapse": 0}
    scenarios, bounded = {}, False
    for train, (speed, count) in running.items():
        p1 = derailment(case, rules, train, speed, count)
        p2, p3 = impact(case, rules, speed), collapse(case, speed)
        named = {"design_speed_kmh": speed, "p1": p1, "p2": p2, "p3": p3}
        values |= {f"{name}.{train}": value for name, value in named.items()}
        values["p_collapse"] += p1 * p2 * p3
        tree = [
            p1 * outcome * second
            for outcome in (p2 * p3, p2 * (1 - p3), 1 - p2)
            for second in (p4 * p5, p4 * (1 - p5), 1 - p4)
        ]
        deaths, at_least = fatalities(rules, train, speed)
        bounded |= at_least
        for number, (p, n) in enumerate(
            zip(tree, deaths, strict=True), 1 + 9 * TRAINS.index(train)
        ):
            values[f"probability.sz{number}"] = p
            values[f"fatalities.sz{number}"] = None if at_least else n
            scenarios[number] = p, n
    pairs = list(scenarios.values())
    occupants, risk = societal_risk(rules, pairs, fn_ratio(pairs), bounded)
    users = "unacceptable" if above(values["p_collapse"], limit) else "acceptable"
    verdicts = {"train_occupants": occupants, "structure_users": users}
    return Answer(verdicts, values | risk, scenarios=scenarios)
