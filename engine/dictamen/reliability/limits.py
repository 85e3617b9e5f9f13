"""Limits on a reliability analysis, set well above real use. See docs/limits.md."""

from dictamen.base.limits import MIB

FILE_BYTES = MIB
VARIABLES = 100
# Every combination of favourable and unfavourable actions is tried.
ACTIONS = 12
FEWEST_SAMPLES = 1_000
MOST_SAMPLES = 1_000_000_000
# OpenTURNS takes an unsigned long, which has 32 bits on Windows.
LARGEST_SEED = 2**32 - 1
