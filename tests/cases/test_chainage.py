"""Positions along a route, as they are typed, formatted and mistyped."""

import random

import pytest

from cases.offices import fields
from cases.test_workbooks import Shown, ods, xls, xlsb, xlsx
from cases.yard import FIELDS, column, errors
from dictamen.base.text import Text
from dictamen.cases import from_python, open_bytes, read_cases
from dictamen.norms.fields import Fact

POST = Fact("pk", "number", Text("Post", "P.K."), unit="km", notation="chainage")


def read(data, name="a.csv", known=(*FIELDS, POST)):
    return read_cases(open_bytes(data.encode() if isinstance(data, str) else data, name), known)


def posts(*cells, heading="P.K."):
    return read(f"{heading};span_m\n" + "".join(f"{cell};3,5\n" for cell in cells))


@pytest.mark.parametrize(
    ("cell", "km"),
    [
        *((x, 123.45) for x in ("123+450", "123,45", "123.45", "123.450", "123,450", "123 + 450")),
        *((x, 12.05) for x in ("PK 12+050", "P.K. 12+050", "pk12/050", "Km 12,05", "12+050 km")),
        *((x, -0.05) for x in ("-0+050", "−0+050", "-0,05", "PK -0+050", "'-0+050")),
        ("12/345", 12.345),
        ("0+050", 0.05),
        ("012+000", 12),
        ("-1+200", -1.2),
        ("12+345,67", 12.34567),
        ("12050 m", 12.05),
    ],
)
def test_each_way_of_writing_a_point(cell, km):
    cases = posts(cell)
    assert (errors(cases), cases.warnings, column(cases, "pk")) == ({}, [], [km])


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("12+5", "Write 12+005 or 12+500"),
        ("12+50", "Write 12+050 or 12+500"),
        ("12+1050", "more than three figures"),
        ("12+050 - 12+100", "a stretch"),
        ("0-050", "not a position"),
        ("antes de 12+050", "not a position"),
        ("12+050 bis", "not a position"),
        ("850", "Write 0+850 or 850+000"),
        ("03/04/2020", "a date"),
    ],
)
def test_what_is_in_doubt_is_refused_with_its_cause(cell, cause):
    [(where, text)] = errors(posts("1+000", "2+000", cell)).items()
    assert where == (2, "pk")
    assert cause in text


def test_a_heading_in_metres_scales_the_plain_numbers_only():
    assert column(posts("12+050", "12+060", "850", heading="PK (m)"), "pk") == [12.05, 12.06, 0.85]
    assert column(posts("12+050", "1.250", "850", heading="PK (m)"), "pk") == [12.05, 1.25, 0.85]


def test_a_point_proves_nothing_about_the_files_decimal_mark():
    assert column(read("P.K.;span_m;imd\n12.5;3,5;1.250\n"), "imd") == [1250]


@pytest.mark.parametrize("write", [xlsx, xls, xlsb, ods])
def test_a_number_formatted_as_a_chainage_is_the_point_that_it_shows(write):
    shown = [Shown(850, '0"+"000', "0+850"), Shown(12345.5, "0\\+000.00", "12+345.50")]
    cases = read(write(A=[["P.K.", "span_m"], *([cell, cell] for cell in shown)]))
    assert column(cases, "pk") == [0.85, 12.3455]
    assert column(cases, "span_m") == [850, 12345.5]


def test_a_whole_column_reads_as_its_cells_do_one_by_one():
    metres = random.Random(7).sample(range(900_000), 500)
    cells = [f"{m // 1000}+{m % 1000:03}" for m in metres]
    expected = [m / 1000 for m in metres]
    assert column(posts(*cells), "pk") == expected
    assert column(from_python([{"pk": cell} for cell in cells], [POST]), "pk") == expected


def test_a_carried_point_that_cannot_be_read_stops_nothing_and_is_kept():
    cases = read("P.K.;clearance_m\n12+050;3\ns/d;3\n12+5;3\n", known=fields())
    assert (errors(cases), column(cases, "pk")) == ({}, [12.05, None, None])
    assert list(cases.carried["P.K."]) == ["12+050", "s/d", "12+5"]


@pytest.mark.parametrize(
    "table",
    [
        "P.K.;clearance_m\n850;3\n12050;3\n",
        "P.K.;PK;clearance_m\n1+000;2+000;3\n",
        "P.K. carretera;clearance_m\n1+000;3\n",
        "Apoyo;Carretera;\nclearance_m;P.K.;imd\n3;1+000;40\n",
    ],
    ids=["metres", "twice", "of the road", "under the road"],
)
def test_a_column_that_may_be_some_other_point_gives_none(table):
    cases = read(table, known=fields())
    assert errors(cases) == {}
    assert set(column(cases, "pk")) == {None}
