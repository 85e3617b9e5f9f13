"""The one door to OpenTURNS, whose random generator and log belong to the whole process."""

import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain
from types import ModuleType
from typing import Any

import numpy as np

from dictamen.base.arrays import Floats
from dictamen.base.errors import require_extra

_LOCK = threading.RLock()
# What OpenTURNS' C++ exceptions arrive as.
FAILURES = (RuntimeError, TypeError, ValueError)
_GRADIENT_STEP = 1e-5
_HESSIAN_STEP = 1e-3


@contextmanager
def openturns(seed: int = 0, batch: int = 0) -> Iterator[ModuleType]:
    """OpenTURNS for this thread alone, quiet and seeded, and afterwards as it was found.

    Each batch of a simulation has its own stream, so other threads can run between batches.
    """
    ot = require_extra("openturns", "reliability")
    with _LOCK:
        state, flags = ot.RandomGenerator.GetState(), ot.Log.Flags()
        ot.Log.Show(ot.Log.NONE)
        ot.RandomGenerator.SetSeed(int(np.random.SeedSequence([seed, batch]).generate_state(1)[0]))
        try:
            yield ot
        finally:
            ot.RandomGenerator.SetState(state)
            ot.Log.Show(flags)


def standard_sample(dimension: int, size: int, seed: int, batch: int) -> Floats:
    with openturns(seed, batch) as ot:
        return np.array(ot.Normal(dimension).getSample(size))


@contextmanager
def failure_event(
    ot: ModuleType, values: Callable[[Floats], Floats], dimension: int
) -> Iterator[Any]:
    """The event `values` ≤ 0 over standard normals.

    OpenTURNS flattens an exception in a callback into text, so the original is raised again.
    """
    raised: list[BaseException] = []

    def on_sample(sample: Sequence[Sequence[float]]) -> Floats:
        try:
            # The sample arrives as tuples, which `np.asarray` takes twice as long to read.
            flat = np.fromiter(chain.from_iterable(sample), np.float64, len(sample) * dimension)
            return values(flat.reshape(-1, dimension))[:, None]
        except BaseException as error:
            raised.append(error)
            raise

    function = ot.PythonFunction(dimension, 1, func_sample=on_sample)
    evaluation = function.getEvaluation()
    function.setGradient(ot.CenteredFiniteDifferenceGradient(_GRADIENT_STEP, evaluation))
    function.setHessian(ot.CenteredFiniteDifferenceHessian(_HESSIAN_STEP, evaluation))
    vector = ot.CompositeRandomVector(function, ot.RandomVector(ot.Normal(dimension)))
    try:
        yield ot.ThresholdEvent(vector, ot.LessOrEqual(), 0.0)
    finally:
        if raised:
            raise raised.pop() from None
