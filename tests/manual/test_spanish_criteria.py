"""Whoever signs a Spanish report finds each of the NAP's readings in docs/es/criterios.md."""

import pytest

from support import ROOT, nap

PAGE = ROOT / "docs" / "es" / "criterios.md"


@pytest.mark.parametrize("edition", ["ED1", "ED1+M1"])
def test_each_reading_has_a_row_that_names_its_alternatives(edition):
    rows = [x for x in PAGE.read_text(encoding="utf-8").splitlines() if x.startswith("|")]
    # `Edition.readings` leaves out those that have no alternative.
    readings = nap(edition)._compiled.readings
    assert readings
    for reading in readings:
        names = [reading.id, *(choice.id for choice in reading.choices[1:])]
        assert any(all(f"`{name}`" in row for name in names) for row in rows), names
