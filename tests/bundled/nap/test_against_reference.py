"""The engine and the YAML against a separate implementation of the norm."""

import math
from collections import Counter

import pytest

from bundled.nap import reference
from bundled.nap.samples import EDITIONS, boundaries, variants, varied
from support import nap

VERDICTS = ("train_occupants", "structure_users")
every_variant = pytest.mark.parametrize(
    ("edition", "readings"),
    [pytest.param(e, r, id="-".join([e, *r.values()])) for e, r in variants()],
)


def same(found, expected):
    if expected is None:
        return math.isnan(found)
    # A term such as (b − a)³ is all rounding next to b = a, hence the absolute allowance.
    return math.isclose(found, expected, rel_tol=1e-11, abs_tol=1e-24)


def differences(cases, edition, readings):
    results = nap(edition, **readings).assess_many(cases)
    columns = {k: list(x) for k, x in results.columns().items() if not k.startswith("overall.")}
    for row, case in enumerate(cases):
        expected = reference.assess(case, edition, readings)
        found = {name: column[row] for name, column in columns.items()}
        if expected.error and not any(e["field"] in expected.error for e in results[row].errors):
            yield case, "errors", results[row].errors, expected.error
        for name in VERDICTS:
            if found[name] != expected.verdicts.get(name):
                yield case, name, found[name], expected.verdicts.get(name)
        for name in (found.keys() | expected.values.keys()) - {"id", *VERDICTS}:
            if not same(found[name], expected.values.get(name)):
                yield case, name, found[name], expected.values.get(name)


@every_variant
def test_varied_cases_agree_with_the_reference(edition, readings):
    cases = varied(400, seed=f"{edition} {readings}")
    assert list(differences(cases, edition, readings))[:3] == []


@every_variant
def test_cases_under_on_and_over_each_boundary_agree_with_the_reference(edition, readings):
    assert list(differences(boundaries(edition, readings), edition, readings))[:3] == []


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_varied_cases_reach_every_verdict_and_some_are_rejected(edition):
    answers = [reference.assess(case, edition) for case in varied(400, seed=f"{edition} {{}}")]
    occupants, users = (Counter(a.verdicts.get(name) for a in answers) for name in VERDICTS)
    assert set(users) == {"acceptable", "unacceptable", "out_of_scope", None}
    assert set(occupants) == {*users, "alarp", "undetermined"}
    assert users["acceptable"] + users["unacceptable"] > 200


@pytest.mark.parametrize("edition", EDITIONS)
def test_each_edition_adopts_the_first_choice_of_its_readings(edition):
    for name, choices in reference.READINGS.items():
        belongs = reference.ONLY_IN.get(name, edition) == edition
        assert nap(edition).readings.get(name) == (choices[0] if belongs else None)
