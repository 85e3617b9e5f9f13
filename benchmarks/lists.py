"""Cases that draw on the NAP's three lists, against the same cases with their fields typed in."""

import tempfile
import time
import tracemalloc
import warnings
from pathlib import Path

import numpy as np
import polars as pl

import dictamen

CASES, DEVICES, SECTIONS, LINES = 100_000, 20_000, 5_000, 25


def network(scale):
    """Lines of sections 2 km long. A larger network has more lines, and is no denser."""
    random = np.random.default_rng(0)
    cases, devices, sections = (int(size * scale) for size in (CASES, DEVICES, SECTIONS))
    lines, each = int(LINES * scale), SECTIONS // LINES
    names, length = np.array([f"L{n}" for n in range(lines)]), 2000 * each
    starts = np.tile(np.arange(each) * 2.0, lines)
    spans = {"line": names.repeat(each), "pk_from": starts, "pk_to": starts + 2}
    speeds = {
        "speed_n_kmh": random.choice([80.0, 100.0, 120.0], sections),
        "speed_a_kmh": random.choice([120.0, 160.0, 200.0, 250.0], sections),
    }
    trains = {
        "passenger_trains_per_day": random.integers(5, 150, sections) * 1.0,
        "freight_trains_per_day": random.integers(1, 30, sections) * 1.0,
    }
    # In metres from the start of the first line. Odd ones lie on no boundary.
    turnouts = np.sort(random.integers(0, lines * length, devices))
    at = random.integers(0, lines * length // 2, cases) * 2 + 1
    listed = {
        "line": names[turnouts // length],
        "pk": turnouts % length / 1000,
        "track_device": "turnout",
    }
    own = {
        "structure": "road_bridge",
        "imd": random.integers(100, 9000, cases) * 1.0,
        "gauge": "iberian",
        "tracks": 2,
        "damage_level": "N1",
        "clearance_m": random.integers(25, 50, cases) / 10,
        "line": names[at // length],
        "pk": at % length / 1000,
    }
    after = np.searchsorted(turnouts, at)
    near = turnouts[np.clip([after - 1, after], 0, devices - 1)]
    distance = np.where(near // length == at // length, np.abs(near - at), 1999).min(axis=0)
    typed = {
        "passenger_speed_kmh": speeds["speed_a_kmh"][at // 2000],
        "freight_speed_kmh": speeds["speed_n_kmh"][at // 2000],
        **{name: counts[at // 2000] for name, counts in trains.items()},
        "track_device": "turnout",
        "device_distance_m": np.minimum(distance, 1999) * 1.0,
    }
    lists = {"speeds": spans | speeds, "traffic": spans | trains, "devices": listed}
    frames = {name: pl.DataFrame(columns) for name, columns in lists.items()}
    return pl.DataFrame(own), frames, pl.DataFrame(own | typed).drop("line", "pk")


def timed(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def compared(title, typed, listed):
    found = listed().columns()
    for name, expected in typed().columns().items():
        np.testing.assert_array_equal(found[name], expected, err_msg=name)
    plain, joined = np.min([(timed(typed), timed(listed)) for _ in range(5)], axis=0)
    print(f"{title}: typed in {plain:.2f} s, from lists {joined:.2f} s, ratio {joined / plain:.2f}")


def main():
    warnings.simplefilter("ignore")
    edition = dictamen.load("nap-2-0-1.4", "ED1")
    cases, lists, typed = network(1)
    print(f"{CASES} cases, {DEVICES} devices, {SECTIONS} sections each of speeds and traffic")
    compared(
        "In memory",
        lambda: edition.assess_many(typed),
        lambda: edition.assess_many(cases, lists=lists),
    )
    with tempfile.TemporaryDirectory() as folder:
        files = {name: Path(folder, f"{name}.csv") for name in ("cases", "typed", *lists)}
        for name, frame in {"cases": cases, "typed": typed, **lists}.items():
            frame.write_csv(files[name])
        compared(
            "From CSV",
            lambda: dictamen.assess_file(files["typed"]),
            lambda: dictamen.assess_file(
                files["cases"], lists={name: files[name] for name in lists}
            ),
        )
    print("(target: at most 3)")
    for scale in (1, 2, 4):
        cases, lists, _ = network(scale)
        seconds = min(timed(lambda: edition.assess_many(cases, lists=lists)) for _ in range(3))  # noqa: B023
        tracemalloc.start()
        edition.assess_many(cases, lists=lists)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        print(f"{scale} times the cases and the rows: {seconds:.2f} s, {peak / 2**20:.0f} MiB")


if __name__ == "__main__":
    main()
