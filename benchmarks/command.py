"""Whole processes: start-up on one case, an inventory from CSV to Parquet, a record. Needs Unix."""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from importlib.util import find_spec
from pathlib import Path
from statistics import median

EXAMPLE = Path(__file__).parents[1] / "examples" / "overbridge.yaml"
DICTAMEN = (sys.executable, "-m", "dictamen")
# Made in another process: a child starts from its parent's peak memory.
MAKE_CSV = """
import sys, polars as pl
from inventory import as_frame, varied_cases
frame = as_frame(varied_cases(int(sys.argv[1]))).with_row_index("id")
frame.with_columns(id="PS-" + pl.col("id").cast(pl.String)).write_csv(sys.argv[2])
"""


def measured(*command):
    """Seconds, and peak memory in GB."""
    start = time.perf_counter()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    child = subprocess.Popen(command, cwd=Path(__file__).parent, **quiet)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"failed: {command}")
    return time.perf_counter() - start, usage.ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    ) / 1e9


def start_up():
    rounds = [
        (
            measured(sys.executable, "-c", "import numpy, yaml, jsonschema")[0],
            measured(*DICTAMEN, "assess", EXAMPLE)[0],
        )
        for _ in range(15)
    ]
    imports, assess = map(median, zip(*rounds, strict=True))
    print(f"one case: imports {imports:.3f} s, assess {assess:.3f} s")
    print(f"ratio {assess / imports:.2f} (target: at most 1.5)")


def inventories(folder):
    seconds = []
    for size in (100_000, 1_000_000):
        source = folder / f"{size}.csv"
        measured(sys.executable, "-c", MAKE_CSV, str(size), source)
        runs = [measured(*DICTAMEN, "assess", source, "-o", folder / "r.parquet") for _ in range(3)]
        seconds.append(min(run[0] for run in runs))
        print(f"{size} rows: {seconds[-1]:.2f} s, peak {max(run[1] for run in runs):.2f} GB")
    print(f"ratio {seconds[1] / seconds[0]:.1f} (targets: at most 12, and under 1.5 GB)")


def records(folder):
    source, record = folder / "10000.csv", folder / "record.json"
    measured(sys.executable, "-c", MAKE_CSV, "10000", source)
    to_json = ("assess", source, "-o", folder / "r.json")
    runs = {
        "to CSV": (None, "assess", source, "-o", folder / "r.csv"),
        "to JSON": (2, *to_json),
        "to JSON with a record": (3, *to_json, "--record", record),
        "verifying that record": (4, "verify", record),
    }
    rounds = [[measured(*DICTAMEN, *words)[0] for _, *words in runs.values()] for _ in range(3)]
    seconds = [*map(min, zip(*rounds, strict=True))]
    for (name, (target, *_)), taken in zip(runs.items(), seconds, strict=True):
        print(f"10000 cases, {name}: {taken:.2f} s")
        if target:
            print(f"ratio {taken / seconds[0]:.2f} (target: at most {target})")


if __name__ == "__main__":
    # As pip does on installing; a checkout may have no bytecode yet.
    compileall.compile_dir(Path(find_spec("dictamen").origin).parent, quiet=1)
    start_up()
    with tempfile.TemporaryDirectory() as scratch:
        inventories(Path(scratch))
        records(Path(scratch))
