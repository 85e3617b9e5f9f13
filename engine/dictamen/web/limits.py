"""Limits on requests. See docs/limits.md."""

from dictamen.base.limits import MIB

JSON_BYTES = 2 * MIB
UPLOAD_BYTES = 64 * MIB
# The cases that a form holds at once: those of one structure.
FORM_CASES = 100
INVENTORY_ROWS = 100_000
EDITIONS_KEPT = 32
