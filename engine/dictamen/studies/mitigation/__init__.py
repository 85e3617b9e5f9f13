"""Weighing mitigation: what each option does, what it is worth, and which set to adopt."""

from dictamen.studies.mitigation.appraising import Weighed
from dictamen.studies.mitigation.checking import mitigation_problems
from dictamen.studies.mitigation.model import Option
from dictamen.studies.mitigation.policy import weighs_mitigation
from dictamen.studies.mitigation.recommending import Increment
from dictamen.studies.mitigation.weighing import Mitigation, mitigate

__all__ = [
    "Increment",
    "Mitigation",
    "Option",
    "Weighed",
    "mitigate",
    "mitigation_problems",
    "weighs_mitigation",
]
