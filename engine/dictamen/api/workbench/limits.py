"""Limits on what the page is asked to hold. See docs/limits.md."""

from dictamen.base.limits import MIB
from dictamen.cases.limits import MAPPING_BYTES as MAPPING_BYTES

JSON_BYTES = 2 * MIB
UPLOAD_BYTES = 64 * MIB
# The cases that a form holds at once: those of one structure.
FORM_CASES = 100
# Of a list with more rows, a form keeps those that agree with its cases on the list's keys.
FORM_LIST_ROWS = 1_000
INVENTORY_ROWS = 100_000
