"""Sjölunda against OpenTURNS used directly: python benchmarks/reliability.py

It prints the time of case 3's subset simulation over that of the same limit state as an
OpenTURNS symbolic function, the time of the whole viaduct, and peak memory at two sample counts.
Last comes the CPU time that the check adds to plain FORM on smooth limit states.
"""

import subprocess
import sys
import time
import timeit
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, stdev

import openturns as ot
import yaml

import dictamen
from dictamen.base.progress import shown_by
from dictamen.reliability.document import load_study, read_study
from dictamen.reliability.estimate import METHOD_NAMES
from dictamen.reliability.solving import solve

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
CASES = yaml.safe_load((EXAMPLES / "sjolunda.yaml").read_text("utf-8"))["cases"]
COV = 0.03
SEEDS = range(4)
LEVEL = 20_000

# Equation (6.23a) of the thesis, with support 4's data. The speed `w` sets the greatest angle.
LIMIT_STATE = """
    var T := fy * As / 1e6;
    var x := (N + T) / (0.85 * fc * 0.8 * L);
    var R := tR * (T * (d - b / 2) + (N + T) * (b / 2 - 0.4 * x)) / a;
    var S := tE * m / (2 * ds) * (v^2 * sin(u * C / w) - 2 * eta * 9.8 * 8.4) / 1000;
    Z := 1 - S / R;
"""
NORMAL = {
    "b": (0.9, 0.025),
    "L": (11.65, 0.025),
    "m": (70, 0.1),
    "As": (23725, 0.02),
    "d": (0.855, 0.05),
    "a": (2.5, 0.05),
}
LOGNORMAL = {
    "v": (160 / 3.6, 0.1),
    "w": (160 / 3.6, 0.1),
    "C": (3.5, 0.5),
    "eta": (0.5, 0.5),
    "ds": (1.5, 0.1),
    "fc": (43, 0.12),
    "fy": (670, 0.05),
    "N": (16.3, 0.1),
    "tR": (1, 0.1),
    "tE": (1, 0.15),
}


@dataclass(frozen=True)
class Run:
    seconds: float
    samples: int
    pf: float
    cov: float


def direct(seed: int) -> Run:
    """One subset simulation, with the CoV that OpenTURNS states for it."""
    started = time.process_time()
    marginals = [ot.Normal(m, m * v) for m, v in NORMAL.values()]
    marginals += [ot.LogNormalMuSigma(m, m * v).getDistribution() for m, v in LOGNORMAL.values()]
    vector = ot.RandomVector(ot.JointDistribution([*marginals, ot.Uniform(0, 1)]))
    function = ot.SymbolicFunction([*NORMAL, *LOGNORMAL, "u"], ["Z"], LIMIT_STATE)
    event = ot.ThresholdEvent(ot.CompositeRandomVector(function, vector), ot.LessOrEqual(), 0)
    algorithm = ot.SubsetSampling(event)
    algorithm.setBlockSize(LEVEL // 10)
    algorithm.setMaximumOuterSampling(10)
    ot.RandomGenerator.SetSeed(seed)
    algorithm.run()
    result = algorithm.getResult()
    return Run(
        time.process_time() - started,
        LEVEL * algorithm.getStepsNumber(),
        result.getProbabilityEstimate(),
        result.getCoefficientOfVariation(),
    )


def ours(edition: dictamen.Edition, seed: int) -> Run:
    """The norm's own rules, leaving out its simulations of percentiles."""
    measured = []

    @contextmanager
    def stopwatch(description, total):
        started, steps = time.process_time(), []
        yield steps.append
        if description == METHOD_NAMES["subset"]:
            measured.extend((time.process_time() - started, sum(steps)))

    with shown_by(stopwatch):
        values = edition.assess({**CASES[3], "target_cov": COV, "seed": seed}).values
    return Run(*measured, values["p_damage"], values["p_damage_cov"])


def compare(edition: dictamen.Edition) -> None:
    """Both sides run one algorithm, so equal samples give an equal CoV; the scatter checks it."""
    mine, theirs = [], []
    for seed in SEEDS:
        mine.append(ours(edition, seed))
        while sum(run.samples for run in theirs) < sum(run.samples for run in mine):
            theirs.append(direct(len(theirs)))
    seconds = [sum(run.seconds for run in runs) / len(SEEDS) for runs in (mine, theirs)]
    pf = [mean(run.pf for run in runs) for runs in (mine, theirs)]
    runs_each = len(theirs) / len(SEEDS)
    cov = mean(run.cov**2 for run in mine) ** 0.5
    scatter = stdev(run.pf for run in theirs) / pf[1] / runs_each**0.5
    stated = mean(run.cov for run in theirs) / runs_each**0.5
    ratio = seconds[0] / seconds[1]
    print(f"Case 3, subset simulation, {mean(run.samples for run in mine):.0f} samples")
    print(f"  dictamen   {seconds[0]:.2f} s, Pf {pf[0]:.3g}, CoV {cov:.3f}")
    print(f"  OpenTURNS  {seconds[1]:.2f} s, Pf {pf[1]:.3g}, CoV {scatter:.3f} between its runs")
    print(f"  ratio {ratio:.2f} (target: at most 1.2)")
    print(f"  ratio {ratio * (cov / stated) ** 2:.2f} on the CoV it states itself, {stated:.3f}")


def peak_mib(samples: int) -> float:
    """Of a new process that simulates case 3 until these samples are spent (Linux only)."""
    case = {**CASES[3], "target_cov": 0.001, "max_samples": samples}
    code = (
        f"import dictamen; dictamen.load('bridge-robustness').assess({case!a});"
        "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    )
    return int(subprocess.check_output([sys.executable, "-c", code])) / 1024


def sum_of_loads(count: int) -> dict:
    loads = {f"x{i}": {"distribution": "gumbel", "mean": 10, "sd": 2} for i in range(count)}
    level = 10 * count + 7.5 * count**0.5
    return {"variables": loads, "limit_state": f"{level} - ({' + '.join(loads)})"}


def cost_of_the_check() -> None:
    studies = {"The example beam": load_study(EXAMPLES / "limit-state.yaml")}
    studies |= {f"A sum of {n} Gumbel loads": read_study(sum_of_loads(n)) for n in (10, 30, 100)}

    def seconds(state, method: str) -> float:
        def run() -> None:
            solve(state, method, 0, None, None)

        return min(timeit.repeat(run, timer=time.process_time, number=1, repeat=3))

    for name, study in studies.items():
        plain, checked = (seconds(study.state, method) for method in ("form", "checked"))
        print(f"{name}: FORM {plain:.2f} s, and {checked - plain:.2f} s more (target: at most 1)")


def main() -> None:
    edition = dictamen.load("bridge-robustness")
    edition.assess(CASES[3])
    compare(edition)
    started = time.process_time()
    edition.assess_many(CASES)
    print(
        f"Whole viaduct at a CoV of 0.1: {time.process_time() - started:.1f} s (target: about 20)"
    )
    if sys.platform == "linux":
        for samples in (1_000_000, 10_000_000):
            print(f"Peak memory with {samples} samples: {peak_mib(samples):.0f} MiB")
    cost_of_the_check()


if __name__ == "__main__":
    main()
