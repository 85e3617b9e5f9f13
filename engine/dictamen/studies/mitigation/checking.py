"""What `dictamen check` asks of a norm's mitigation data."""

from dictamen.base.errors import Problem
from dictamen.norms.binding import Binder
from dictamen.norms.model import CompiledEdition
from dictamen.studies.mitigation.policy import read_policy
from dictamen.studies.mitigation.trials import read_measures
from dictamen.studies.sweep.margins import read_margins


def mitigation_problems(edition: CompiledEdition) -> list[Problem]:
    """Unknown names and bad formulas in the edition's `mitigation` and `measures`."""
    binder = Binder(edition)
    read_policy(binder)
    read_measures(binder)
    read_margins(binder)
    return list(dict.fromkeys(binder.problems))
