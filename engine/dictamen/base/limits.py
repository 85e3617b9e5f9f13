"""Limits on documents and expressions, set well above real use. See docs/limits.md."""

MIB = 1 << 20

NORM_FILE_BYTES = 2 * MIB
KEPT_REVISION_BYTES = 32 * MIB
NORM_FILES = 500
YAML_DEPTH = 40
YAML_ALIAS_NODES = 200_000
EXPRESSION_LENGTH = 5_000
EXPRESSION_DEPTH = 60
EXPONENT = 1_000
# Values in one edition, counting one for each member of a dimension.
EDITION_VALUES = 5_000
# Terms in all of an edition's expressions, once aggregates are written out.
EDITION_TERMS = 200_000
# Pairs of a case and a row of one list that belongs to it, in one block of cases.
LIST_PAIRS = 10_000_000
