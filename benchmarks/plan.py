"""A plan for 2,000 structures with 8 options each, against assessing a million cases in memory."""

import resource
import sys
import time
import warnings

import numpy as np
from inventory import as_frame, varied_cases

import dictamen

STRUCTURES, MILLION = 2_000, 1_000_000
# None excludes another, so each structure has all 256 sets.
MEASURES = {
    "wall": ({"guide_wall": True}, 60_000),
    "check-rails": ({"check_rails": True}, 9_000),
    "guard-rails": ({"guard_rails": True}, 14_000),
    "plinth": ({"resists_impact": True}, 140_000),
    "robust": ({"robust": True}, 90_000),
    "device": ({"track_device": "none"}, 95_000),
    "move": ({"clearance_m": 4.9}, 400_000),
    "limit": ({"passenger_speed_kmh": 155}, 0),
}


def inventory(random):
    """Structures of one, two and three lines, all in scope: about two lines each."""
    cases = []
    for number in range(STRUCTURES):
        shared = {
            "structure_id": f"S{number}",
            "structure": str(random.choice(["motorway_bridge", "road_bridge", "footbridge"])),
            "imd": int(random.integers(20, 5000)),
            "gauge": "iberian",
            "tracks": 2,
            "damage_level": "N1",
            "track_device": str(random.choice(["none", "turnout"], p=[0.7, 0.3])),
            "passenger_speed_kmh": int(random.integers(100, 250)),
            "passenger_trains_per_day": int(random.integers(10, 150)),
            "freight_speed_kmh": 100,
            "freight_trains_per_day": int(random.integers(1, 30)),
        }
        lines = random.choice([1, 2, 3], p=[0.25, 0.5, 0.25])
        cases += [
            shared | {"clearance_m": round(random.uniform(2.8, 4.8), 2)} for _ in range(lines)
        ]
    return cases


def price_list(random, by_structure):
    """One for all, or a row for each structure and measure, with a price of its own."""
    names = [f"S{number}" for number in range(STRUCTURES)] if by_structure else [None]
    options = [
        {
            "id": id,
            "structure_id": name,
            "set": changes,
            "investment_eur": round(price * random.uniform(0.6, 1.6)),
            "life_years": 50,
            "maintenance_eur_per_year": 200 if price else 20_000,
        }
        for name in names
        for id, (changes, price) in MEASURES.items()
    ]
    return {"interest_rate": 0.03, "options": options}


def timed(work):
    """By the processor's clock, which a busy machine disturbs least."""
    start = time.process_time()
    return work(), time.process_time() - start


def main():
    warnings.simplefilter("ignore", UserWarning)
    edition, random = dictamen.load("nap-2-0-1.4", "ED1"), np.random.default_rng(18)
    cases, seconds = inventory(random), {}
    for name in ("one price list", "prices by structure"):
        options = price_list(random, name != "one price list")
        plan, seconds[name] = timed(
            lambda options=options: (
                edition.assess_many(cases).plan(options=options, budget=30e6).to_dict()
            )
        )
        assert plan["optimal"]
        assert plan["investment_eur"] <= 30e6 < plan["budget_to_clear_eur"]
    # Read before the million cases are made, since it is the peak of the whole process.
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2 ** (
        30 if sys.platform == "darwin" else 20
    )
    frame = as_frame(varied_cases(MILLION))
    million = min(timed(lambda: len(edition.assess_many(frame)))[1] for _ in range(3))
    print(f"{MILLION} cases assessed in {million:.2f} s")
    for name, taken in seconds.items():
        print(f"{STRUCTURES} structures, {len(cases)} cases, {name}: {taken:.2f} s")
        print(f"ratio {taken / million:.2f} (target: at most 10)")
    print(f"peak memory of the plans {peak:.2f} GiB (target: at most 2 GB)")


if __name__ == "__main__":
    main()
