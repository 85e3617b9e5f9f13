"""The whole NAP on a million cases in memory, against the same results written in NumPy."""

import time

import by_hand
import numpy as np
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
    assert set(found) == {"id", "train_occupants", "structure_users", *values}
    for name, expected in values.items():
        np.testing.assert_allclose(found[name], expected, rtol=1e-9, err_msg=name)


def main():
    cases, edition = varied_cases(SIZE), dictamen.load("nap-2-0-1.4", "ED1")
    frame = as_frame(cases)
    require_same_results(edition.assess_many(frame).columns(), *by_hand.assess(cases))
    rounds = [
        (timed(lambda: by_hand.assess(cases)), timed(lambda: edition.assess_many(frame)))
        for _ in range(5)
    ]
    hand, engine = np.min(rounds, axis=0)
    print(f"{SIZE} cases: by hand {hand:.2f} s, assess_many {engine:.2f} s")
    print(f"ratio {engine / hand:.2f} (target: at most 3)")


if __name__ == "__main__":
    main()
