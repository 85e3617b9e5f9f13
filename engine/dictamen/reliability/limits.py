"""Limits on a reliability analysis, set well above real use. See docs/limits.md."""

from dictamen.base.limits import MIB

FILE_BYTES = MIB
VARIABLES = 200
MODES = 100
# Of `min`, `max`, `abs` and `if` in one limit state, that the check follows one by one.
BRANCHES = 400
# Every combination of favourable and unfavourable actions is tried.
ACTIONS = 12
FEWEST_SAMPLES = 1_000
MOST_SAMPLES = 1_000_000_000
# OpenTURNS takes an unsigned long, which has 32 bits on Windows.
LARGEST_SEED = 2**32 - 1

DEFAULT_COV = 0.02
DEFAULT_SAMPLES = 10_000_000
