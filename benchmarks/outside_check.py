"""The default method on otbenchmark's reliability problems: python benchmarks/outside_check.py

otbenchmark asks for NumPy 1, so `make benchmarks` installs it apart, with `--no-deps`. Each problem
is taken as a black box over standard normals: the check cannot read the branches of its formula.
It exits with 1 if any answer is off by more than 20% and does not say that it cannot tell.
"""

import sys
import time

import numpy as np
import openturns as ot
from scipy.special import ndtr

from dictamen.reliability.checking import checked, default_effort
from dictamen.reliability.distributions import normal
from dictamen.reliability.limit_state import LimitState


def problems() -> list:
    ot.Log.Show(ot.Log.NONE)
    # otbenchmark 0.2 uses a name, and an `if` in two formulas, that OpenTURNS has since dropped.
    ot.ResourceMap.SetAsBool("SymbolicParserExprTk-DisableCommutativeCheck", False)
    ot.ComposedDistribution = ot.JointDistribution
    import otbenchmark

    return otbenchmark.ReliabilityBenchmarkProblemList()


def limit_state(event: ot.ThresholdEvent) -> LimitState:
    distribution = event.getAntecedent().getDistribution()
    marginals = [distribution.getMarginal(i) for i in range(distribution.getDimension())]
    assert distribution.hasIndependentCopula() and event.getOperator()(0, 1)

    def physical(marginal: ot.Distribution, z: np.ndarray) -> np.ndarray:
        if marginal.getImplementation().getClassName() == "Normal":
            return marginal.getMean()[0] + marginal.getStandardDeviation()[0] * z
        return np.ravel(marginal.computeQuantile(ndtr(np.clip(z, -8, 8))))

    def margin(normals: dict) -> np.ndarray:
        columns = np.array(list(normals.values()))
        points = np.column_stack(list(map(physical, marginals, np.nan_to_num(columns))))
        values = np.ravel(event.getFunction()(points)) - event.getThreshold()
        return np.where(np.isnan(columns).any(axis=0), np.nan, values)

    return LimitState({f"z{i}": normal(0, 1) for i in range(len(marginals))}, margin)


def main() -> int:
    right = plain = silent = 0
    print(f"{'Problem':26} {'Reference':>9} {'FORM':>7} {'Default':>8}  (as ratios to it)")
    for problem in (found := problems()):
        state, reference = limit_state(problem.getEvent()), problem.getProbability()
        started = time.process_time()
        result = checked(state, default_effort(state))
        ratio, form = result.pf / reference, result.form.pf / reference if result.form else np.nan
        right += abs(ratio - 1) <= 0.2
        plain += abs(form - 1) <= 0.2
        silent += abs(ratio - 1) > 0.2 and result.outcome != "inconclusive"
        print(
            f"{problem.getName():26} {reference:9.2e} {form:7.3g} {ratio:8.3f}  "
            f"{result.outcome}, {time.process_time() - started:.1f} s"
        )
    print(f"Within 20%: {right} of {len(found)}, and {plain} by plain FORM")
    print(f"Wrong in silence: {silent}")
    return 1 if silent else 0


if __name__ == "__main__":
    sys.exit(main())
