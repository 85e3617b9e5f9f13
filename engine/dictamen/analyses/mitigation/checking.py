"""What `dictamen check` asks of a norm's mitigation data."""

from dictamen.analyses.declared import Reader
from dictamen.analyses.mitigation.policy import read_policy
from dictamen.analyses.mitigation.trials import read_measures
from dictamen.analyses.sweep.margins import read_margins
from dictamen.base.errors import Problem
from dictamen.norms.model import Edition


def mitigation_problems(edition: Edition) -> list[Problem]:
    """Unknown names and bad formulas in the edition's `mitigation` and `measures`."""
    reader = Reader(edition)
    read_policy(reader)
    read_measures(reader)
    read_margins(reader)
    return list(dict.fromkeys(reader.problems))
