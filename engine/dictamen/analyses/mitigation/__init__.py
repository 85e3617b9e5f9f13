"""Weighing mitigation: what each option does, what it is worth, and which set to adopt."""

from dictamen.analyses.mitigation.checking import mitigation_problems
from dictamen.analyses.mitigation.data import mitigation_data
from dictamen.analyses.mitigation.model import Increment, Mitigation, Option, Weighed
from dictamen.analyses.mitigation.policy import weighs_mitigation
from dictamen.analyses.mitigation.weighing import mitigate

__all__ = [
    "Increment",
    "Mitigation",
    "Option",
    "Weighed",
    "mitigate",
    "mitigation_data",
    "mitigation_problems",
    "weighs_mitigation",
]
