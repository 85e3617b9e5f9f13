"""A second, independent selector of rows and clauses. See docs/second-engine.md."""

from dictamen.audit.second_engine.cross_check import cross_check_edition
from dictamen.audit.second_engine.selector import rete_selector

__all__ = ["cross_check_edition", "rete_selector"]
