"""One case through the running workbench, against a request that does no work."""

import subprocess
import sys
import time
from pathlib import Path

import httpx
import numpy as np
import yaml

EXAMPLE = Path(__file__).parents[1] / "examples" / "overbridge.yaml"
SERVE = (sys.executable, "-m", "dictamen", "serve", "--port", "0", "--no-browser")
WARM_UP, ROUNDS = 20, 500


def milliseconds(request, *arguments, **keywords):
    start = time.perf_counter()
    request(*arguments, **keywords).raise_for_status()
    return 1000 * (time.perf_counter() - start)


def one_round(client, case, clearance):
    job = {"norm": "nap-2-0-1.4", "cases": [case | {"clearance_m": f"{clearance:.4f}"}]}
    return (
        milliseconds(client.get, "static/icon.svg"),
        milliseconds(client.post, "api/case/assess", json=job),
    )


def main():
    case = yaml.safe_load(EXAMPLE.read_text(encoding="utf-8"))
    del case["norm"]
    with subprocess.Popen(SERVE, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = server.stdout.readline().split()[-1]
            with httpx.Client(base_url=address, trust_env=False) as client:
                clearances = np.random.default_rng(0).uniform(2.5, 5, WARM_UP + ROUNDS)
                rounds = [one_round(client, case, clearance) for clearance in clearances]
        finally:
            server.terminate()
    (_, median), (idle, slow) = np.percentile(rounds[WARM_UP:], [50, 95], axis=0)
    print(f"one case: median {median:.1f} ms, 95th percentile {slow:.1f} ms (target: at most 50)")
    print(f"a static file: 95th percentile {idle:.1f} ms; ratio {slow / idle:.1f}")


if __name__ == "__main__":
    main()
