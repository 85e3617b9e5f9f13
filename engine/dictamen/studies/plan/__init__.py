"""A programme of works: one set of options for each structure, within a budget.

`planning` loads the solver, so it is imported only where a plan is made.
"""

from dictamen.studies.plan.model import CurvePoint, Programme, Slot

__all__ = ["CurvePoint", "Programme", "Slot"]
