"""Cases for the tests of NAP 2-0-1.4: seeded varied ones, and those at each boundary."""

import random
from itertools import product

from bundled.nap import reference
from support import PIER

EDITIONS = ("ED1", "ED1+M1")
STRUCTURES = (
    "railway_bridge",
    "motorway_bridge",
    "road_bridge",
    "footbridge",
    "building",
    "station",
)
DEVICES = ("turnout", "crossover", "diamond", "rail_changer", "scissors", *reference.MINOR_DEVICES)
FREIGHT = {
    "passenger_speed_kmh": None,
    "passenger_trains_per_day": None,
    "freight_speed_kmh": 100,
    "freight_trains_per_day": 12,
}
BUILDING = {"structure": "building", "imd": None}


def pier(**changes):
    """The sample pier with these changes, where None takes a field away."""
    return {name: value for name, value in (PIER | changes).items() if value is not None}


def variants():
    """Each edition as adopted, with each alternative alone, and with all of them at once."""
    for edition in EDITIONS:
        others = {
            name: choices[1]
            for name, choices in reference.READINGS.items()
            if reference.ONLY_IN.get(name, edition) == edition
        }
        yield edition, {}
        yield from ((edition, {name: choice}) for name, choice in others.items())
        yield edition, {"second-train": "traffic-mix"}
        yield edition, others


def varied(size, seed):
    """Mostly sound cases, with some out of scope and some that must be rejected."""
    rng = random.Random(seed)
    return [one_varied(rng) for _ in range(size)]


def one_varied(rng):
    def sometimes(chance, value):
        return value if rng.random() < chance else None

    def speed(top):
        return rng.choice([rng.randrange(10, top, 10), rng.uniform(5, top)])

    case = {
        "structure": sometimes(0.02, "tunnel") or rng.choice([*STRUCTURES, "road_bridge"]),
        "support": sometimes(0.15, rng.choice(["pier", "abutment"])),
        "gauge": rng.choice(list(reference.SCOPE_M)),
        "clearance_m": round(rng.uniform(1.5, 5.5), 2),
        "tracks": rng.choice([1, 1, 2, 2, 3, 6]),
        "track_spacing_m": sometimes(0.5, rng.uniform(3, 12)),
        "freight_brake": sometimes(0.5, rng.choice("PG")),
        "passenger_share": sometimes(0.4, rng.choice([0, 1, rng.random()])),
        "track_device": sometimes(0.5, "none") or rng.choice(DEVICES),
        "device_distance_m": sometimes(0.6, rng.uniform(0, 600)),
        "damage_level": sometimes(0.05, rng.choice(["N3", "N4"]))
        or rng.choice([None, "N0", "N1", "N2"]),
        "imd": sometimes(0.97, round(10 ** rng.uniform(0, 4.5))),
        "congestion": sometimes(0.4, rng.choice(["none", "habitual", "heavy"])),
        "collapse_area_m2": sometimes(0.6, rng.uniform(100, 20_000)),
        "target_beta": sometimes(0.7, rng.uniform(3.6, 5.2)),
        "between_tracks": sometimes(0.2, rng.random() < 0.6),
        "total_trains_per_day": sometimes(0.15, rng.uniform(0, 300)),
    }
    for train, top, chance in (("passenger", 340, 0.85), ("freight", 180, 0.55)):
        if rng.random() < chance:
            count = rng.choice([rng.randrange(120), 10 ** rng.uniform(-1, 2.7)])
            case[f"{train}_speed_kmh"] = sometimes(0.95, speed(top))
            case[f"{train}_trains_per_day"] = sometimes(0.92, count)
    for flag in ("public_transport", "crowded", "robust", *reference.MEASURES):
        case[flag] = sometimes(0.5, rng.random() < 0.6)
    case["resists_impact"] = sometimes(0.1, rng.random() < 0.5)
    for measure in reference.MEASURES:
        case[f"{measure}_factor"] = sometimes(0.3, rng.uniform(0.01, 0.99))
    return {name: value for name, value in case.items() if value is not None}


def varied_structures(size, seed):
    """Each a list of lines of supports, which mostly see the same trains."""
    rng, structures = random.Random(seed), []
    for number in range(size):
        first, lines = one_varied(rng), []
        for _ in range(rng.choice([1, 2, 2, 3, 4, 6])):
            own = one_varied(rng)
            shared = ("_speed_kmh", "_trains_per_day", "tracks", "gauge", "brake")
            if rng.random() < 0.8:
                own = {name: x for name, x in own.items() if not name.endswith(shared)}
                own |= {name: x for name, x in first.items() if name.endswith(shared)}
            own |= {
                "structure_id": str(number),
                "side": rng.choice([None, "left", "left", "right", "middle"]),
                "line": rng.choice([None, None, None, "100", "branch"]),
                "between_tracks": rng.random() < (0.2 if own["tracks"] > 1 else 0.02),
            }
            lines.append({name: value for name, value in own.items() if value is not None})
        structures.append(lines)
    return structures


def around(field, value, **rest):
    """Just under, on and just over a boundary, far outside the engine's rounding allowance."""
    return [pier(**rest | {field: value * scale}) for scale in (1 - 1e-9, 1, 1 + 1e-9)]


def scope_boundaries():
    for gauge, distance in reference.SCOPE_M.items():
        yield from around("clearance_m", distance, gauge=gauge)
    for level, support in product([None, "N0", "N1", "N2", "N3", "N4"], ["pier", "abutment"]):
        yield pier(damage_level=level, support=support)


def speed_boundaries():
    fitted = [{}, *({name: True} for name in reference.MEASURES)]
    fitted.append(dict.fromkeys(reference.MEASURES, True))
    for speed, measures in product((60, 120, 160, 200, 230, 300), fitted):
        yield from around("passenger_speed_kmh", speed, **measures)
        yield from around("freight_speed_kmh", speed, freight_trains_per_day=12, **measures)
    for speed, gauge, brake in product((30, 70, 100, 120), reference.SCOPE_M, "PG"):
        yield from around("freight_speed_kmh", speed, **FREIGHT, gauge=gauge, freight_brake=brake)


def track_boundaries():
    for device, distance in product(DEVICES, (160**2 / 80, 100**2 / 80)):
        both = {"freight_speed_kmh": 100, "freight_trains_per_day": 12}
        yield from around("device_distance_m", distance, track_device=device, **both)
    yield pier(track_device="turnout", device_distance_m=0)
    for tracks in (1, 2, 3):
        yield from around("passenger_trains_per_day", 100, tracks=tracks)
        # With the pier's 60 passenger trains, these make 100.
        yield from around("freight_trains_per_day", 40, tracks=tracks, freight_speed_kmh=100)
        yield pier(tracks=tracks, passenger_trains_per_day=None)
        yield pier(**FREIGHT | {"tracks": tracks, "freight_trains_per_day": None})


def geometry_boundaries():
    # b = a, and then b = a + spacing.
    for tracks in (1, 2):
        yield from around("clearance_m", 15**0.55, passenger_speed_kmh=15, tracks=tracks)
    yield from around("clearance_m", 50**0.55 - 4.2, passenger_speed_kmh=50)
    yield from around("track_spacing_m", 160**0.55 - 3.5)
    # b − t − a = 0, where P3 jumps from 0 to a third, solves to a = b·(d − 45)/d.
    for speed in (65, 70, 75):
        d = speed**2 / 80
        under, _, over = around(
            "clearance_m", speed**0.55 * (d - 45) / d, passenger_speed_kmh=speed
        )
        # On the jump itself the last bit decides in the reference, so another test has that case.
        yield from (under, over)


def limit_boundaries():
    flags = (False, True)
    for imd, congestion, buses in product((50, 1000), ("none", "habitual", "heavy"), flags):
        yield from around("imd", imd, congestion=congestion, public_transport=buses)
    for structure, crowded, beta in product(STRUCTURES, flags, (None, 4.0, 5.2)):
        rest = {"structure": structure, "crowded": crowded, "target_beta": beta}
        yield pier(**rest)
        yield from around("collapse_area_m2", 10_000, **rest)
    # The least β, and the one at which Φ(−β) meets the ceiling of 1e-4.
    for beta in (3.6, 3.719016485455709):
        yield from around("target_beta", beta, **BUILDING, collapse_area_m2=500)


def verdict_boundaries(edition, readings):
    """On single track both figures are proportional to the traffic, which is set to meet each."""
    for structure, imd in [*product(STRUCTURES, [20]), ("road_bridge", 5000)]:
        rest = {"structure": structure, "imd": imd, "tracks": 1}
        one = reference.assess(pier(**rest, passenger_trains_per_day=1), edition, readings).values
        for share in (
            one["pf_limit"] / one["p_collapse"],
            *(r / one["fn_ratio"] for r in (0.01, 1)),
        ):
            yield from around("passenger_trains_per_day", share, **rest)


def boundaries(edition, readings):
    return [
        *scope_boundaries(),
        *speed_boundaries(),
        *track_boundaries(),
        *geometry_boundaries(),
        *limit_boundaries(),
        *verdict_boundaries(edition, readings),
    ]
