"""The whole NAP on a million cases in memory, against the same results written in NumPy.

It is measured on every core, and again on one where the system allows it.
"""

import os
import subprocess
import sys
import time
import warnings

import by_hand
import numpy as np
import polars as pl
from inventory import as_frame, varied_cases

import dictamen

SIZE = 1_000_000
OCCUPANTS = np.array(["out_of_scope", "acceptable", "alarp", "undetermined", "unacceptable"])
USERS = np.array(["out_of_scope", "acceptable", "undetermined", "unacceptable"])


def timed(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def require_same_results(found, values, occupants, users):
    np.testing.assert_array_equal(found["train_occupants"], OCCUPANTS[occupants])
    np.testing.assert_array_equal(found["structure_users"], USERS[users])
    own = {name for name in found if not name.startswith("overall.")}
    assert own == {"id", "train_occupants", "structure_users", *values}
    for name, expected in values.items():
        np.testing.assert_allclose(found[name], expected, rtol=1e-9, err_msg=name)


def best(*works):
    return np.min([[timed(work) for work in works] for _ in range(5)], axis=0)


def against_numpy(edition, cores):
    cases = varied_cases(SIZE)
    frame = as_frame(cases)
    require_same_results(edition.assess_many(frame).columns(), *by_hand.assess(cases))
    hand, engine = best(lambda: by_hand.assess(cases), lambda: edition.assess_many(frame))
    print(f"{SIZE} cases, {cores}: by hand {hand:.2f} s, assess_many {engine:.2f} s")
    print(f"ratio {engine / hand:.2f} (target: at most 1.25)", flush=True)


def in_structures(edition):
    """A structure's lines differ in their clearance and side, and share everything else."""
    random = np.random.default_rng(21)
    owner = np.arange(SIZE).repeat(random.integers(1, 4, SIZE))[:SIZE]
    cases = {name: values[owner] for name, values in varied_cases(SIZE).items()}
    single = as_frame(cases | {"clearance_m": random.uniform(2, 5.5, SIZE).round(2)})
    single = single.with_columns(side=pl.Series(["left", "right"]).gather(np.arange(SIZE) % 2))
    grouped = single.with_columns(structure_id="S" + pl.Series(owner).cast(pl.String))
    alone, together = best(
        lambda: edition.assess_many(single), lambda: edition.assess_many(grouped)
    )
    print(f"{SIZE} rows: single {alone:.2f} s, in {owner[-1] + 1} structures {together:.2f} s")
    print(f"ratio {together / alone:.2f} (target: at most 2)")


def main():
    warnings.simplefilter("ignore", UserWarning)
    edition = dictamen.load("nap-2-0-1.4", "ED1")
    if "--one-core" in sys.argv:
        against_numpy(edition, "one core")
        return
    against_numpy(edition, f"{os.cpu_count()} cores")
    if hasattr(os, "sched_setaffinity"):
        # A child keeps the affinity, and sizes its pools of threads by it.
        cores = os.sched_getaffinity(0)
        os.sched_setaffinity(0, [min(cores)])
        subprocess.run([sys.executable, __file__, "--one-core"], check=True)
        os.sched_setaffinity(0, cores)
    in_structures(edition)


if __name__ == "__main__":
    main()
