"""Work on several cores, for steps that NumPy or Polars do without holding Python's lock."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")
Done = TypeVar("Done")

# More would mostly wait for the lock, and each takes memory.
_MOST = 2


def threads() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST)


def side_by_side(work: Callable[[Item], Done], items: Iterable[Item]) -> Iterator[Done]:
    """As `map`, and in its order. Only a few items are worked on ahead of the caller."""
    from concurrent.futures import Future, ThreadPoolExecutor

    with ThreadPoolExecutor(count := threads()) as pool:
        ahead: deque[Future[Done]] = deque()
        for item in items:
            ahead.append(pool.submit(work, item))
            if len(ahead) >= count:
                yield ahead.popleft().result()
        while ahead:
            yield ahead.popleft().result()
