"""The reliability functions that a norm's expressions may call."""

from dictamen.formulas import Formula

FORMULAS: tuple[Formula, ...] = ()
