"""Short ways to write a limit state in a test."""

from statistics import NormalDist

from dictamen.reliability.document import read_study

PHI = NormalDist().cdf


def variable(distribution, mean, sd):
    return {"distribution": distribution, "mean": mean, "sd": sd}


STANDARD = variable("normal", 0, 1)


def state_of(expression, correlations=None, **variables):
    """With no variables given, x and y are standard normals."""
    return read_study(
        {
            "variables": variables or {"x": STANDARD, "y": STANDARD},
            "limit_state": expression,
            "correlations": correlations,
        }
    ).state
