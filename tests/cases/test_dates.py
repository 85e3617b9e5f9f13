import datetime
import json

import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dictamen
from authoring.scratch import fact, faults, table, toy
from dictamen.api.workbench.forms import form_source, form_values
from dictamen.cases import read_cases
from norms.small import compiled, loaded, outcome, result, value, verdict
from support import cli

DAY = datetime.date(2020, 3, 15)
BUILT = fact("built", "date")
ITEMS = {
    "facts": [
        BUILT,
        fact("seen", "date", required=False, default="2026-01-01"),
        fact("x", required=False),
    ],
    "rules": [
        result("add_years(built, 5)", "due", type="date"),
        result("seen - built", "age", unit="day"),
        verdict("built >= '2020-03-15'"),
    ],
    "tables": [
        table(
            {"built": "< 2020-03-15"},
            {"built": "2020-03-15"},
            {"built": "(2020-03-15, 9999-12-31]"},
        )
    ],
}
EXPECTED = {"due": "2025-03-15", "age": (datetime.date(2026, 1, 1) - DAY).days, "y": 1}
ITSELF = compiled(facts=[BUILT], rules=[result("built", type="date")])


@pytest.fixture(scope="module")
def edition(tmp_path_factory):
    return loaded(tmp_path_factory.mktemp("norm"), **ITEMS)


@pytest.mark.parametrize(
    "written",
    [
        *["2020-03-15", "2020/3/15", "15/03/2020", "15-3-2020", "15.03.2020", "20200315", 20200315],
        *["15 de marzo de 2020", "15-MAR-2020", "15 mar. 2020", "March 15th, 2020", " 15/3/2020 "],
        *["domingo, 15 de marzo de 2020", "2020-03-15T23:30:00+01:00", "15/03/2020 0:00"],
        *[DAY, datetime.datetime(2020, 3, 15, 18, 5), np.datetime64("2020-03-15T10", "ns")],
    ],
)
def test_a_date_is_read_as_people_write_it(written):
    assert value(ITSELF, built=written) == "2020-03-15"


@pytest.mark.parametrize(
    ("written", "why"),
    [
        *[("30/02/2020", "not a day that exists"), ("03/15/2020", "day before the month")],
        *[("15/03/20", "century"), (43905, "format the cell"), (2020, "not a whole date")],
        *[("marzo de 2020", "not a whole date"), (True, "not a whole date"), ("#REF!", "error")],
    ],
)
def test_what_is_no_sure_date_is_refused(written, why):
    assert why in value(ITSELF, built=written)


def test_a_column_that_shows_the_month_first_is_not_guessed_at():
    assert value(ITSELF, built="03/04/2020") == "2020-04-03"
    found = outcome(ITSELF, *({"built": x} for x in ("03/04/2020", "04/04/2020", "04/25/2020")))
    assert found.rejected.tolist() == [True, False, True]
    assert "month first" in value(ITSELF, **{"built (mm/dd/yyyy)": "03/04/2020"})


def xlsx(path):
    book = openpyxl.Workbook()
    book.active.append(["id", "built (dd/mm/aaaa)"])
    book.active.append(["a", DAY])
    book.save(path)


def xls(path):
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("Cases")
    for column, (head, cell) in enumerate({"id": "a", "built": DAY}.items()):
        sheet.write(0, column, head)
        sheet.write(1, column, cell, xlwt.easyxf(num_format_str="dd/mm/yy"))
    book.save(path)


WRITERS = {
    "csv": lambda path: path.write_text("id;built\na;15/03/2020\n"),
    "yaml": lambda path: path.write_text("built: 2020-03-15\n"),
    "json": lambda path: path.write_text('[{"built": "2020-03-15"}]'),
    "parquet": lambda path: pl.DataFrame({"built": [DAY]}).write_parquet(path),
    "ods": lambda path: pd.DataFrame({"id": ["a"], "built": [DAY]}).to_excel(path, index=False),
    "xlsx": xlsx,
    "xls": xls,
}


@pytest.mark.parametrize("kind", WRITERS)
def test_every_kind_of_file_gives_the_date_and_its_record_verifies(edition, tmp_path, kind):
    WRITERS[kind](path := tmp_path / f"cases.{kind}")
    found = edition.assess_file(path)
    assert (found[0].values, found[0].verdicts) == (EXPECTED, {"safety": "ok"})
    found.record(tmp_path / "record.json")
    checked = dictamen.verify(tmp_path / "record.json")
    assert checked.verified and not checked.remarks


@pytest.mark.parametrize(
    "data",
    [
        {"built": np.array(["2020-03-15", "NaT"], "M8[ns]")},
        pd.DataFrame({"built": pd.to_datetime(["2020-03-15", None])}),
        pl.DataFrame({"built": [datetime.datetime(2020, 3, 15, 9), None]}),
    ],
)
def test_columns_in_memory(edition, data):
    found = edition.assess_many(data)
    assert found[0].values == EXPECTED and "is required" in str(found[1].errors[0])
    assert found.to_polars()["due"].to_list() == ["2025-03-15", None]


def test_every_output_shows_the_date(edition, tmp_path):
    found = edition.assess_many([{"built": DAY}, {"built": "1899-01-02"}])
    found.write(tmp_path / "out.xlsx")
    cells = [
        x
        for sheet in openpyxl.load_workbook(tmp_path / "out.xlsx")
        for r in sheet.values
        for x in r
    ]
    assert "1904-01-02" in cells and "2025-03-15" in json.dumps(found.to_dict())
    assert "since Label = 2020-03-15" in found[0].explain()
    spanish = loaded(tmp_path, lang="es", **ITEMS)
    spanish.assess_many([{"built": DAY}]).report(tmp_path / "out.html")
    page = (tmp_path / "out.html").read_text(encoding="utf-8")
    assert all(date in page for date in ("15/03/2020", "15/03/2025", "01/01/2026"))


def test_the_template_and_the_form_take_a_date(edition, tmp_path):
    toy(tmp_path, **ITEMS)
    assert cli("template", "toy", "--norms", tmp_path, "-o", tmp_path / "blank.xlsx").code == 0
    sheet = openpyxl.load_workbook(tmp_path / "blank.xlsx").active
    assert [rule.type for rule in sheet.data_validations.dataValidation].count("date") == 2
    cases = read_cases(form_source(ITSELF, [{"built": "15/3/2020"}], {}), ITSELF.fields)
    assert form_values(ITSELF.fields, cases, 0, "es") == {"built": "2020-03-15"}


CALENDAR = compiled(
    facts=[BUILT, fact("n", "integer", unit="week")],
    rules=[
        result("built + n", "later", type="date"),
        result("later - built", "days", unit="day"),
        result("year(built) * 10000 + month(built) * 100 + day(built)", "digits"),
        result("max(built, later, '2000-01-01')", "last", type="date"),
        result("years_between(built, add_years(built, 7))", "seven", unit="year"),
    ],
)


@given(st.dates(datetime.date(1700, 1, 1), datetime.date(2300, 1, 1)), st.integers(-999, 999))
def test_the_calendar_agrees_with_pythons(built, weeks):
    later = built + datetime.timedelta(weeks=weeks)
    assert outcome(CALENDAR, {"built": built, "n": weeks}).values_at(0) == {
        "later": str(later),
        "days": 7 * weeks,
        "digits": int(f"{built:%Y%m%d}"),
        "last": str(max(built, later, datetime.date(2000, 1, 1))),
        "seven": 7,
    }


def test_a_month_that_lacks_the_day_gives_its_last():
    edition = compiled(facts=[BUILT], rules=[result("add_months(built, 1)", type="date")])
    assert value(edition, built="2020-01-31") == "2020-02-29"


@pytest.mark.parametrize(
    "formula", ["built > 2020", "built > '2020-02-30'", "built * 2 > 1", "built + built > 1"]
)
def test_a_date_is_no_number(formula):
    with pytest.raises(dictamen.NormError, match=r"date|day that exists"):
        compiled(facts=[BUILT], rules=[verdict(formula)])


def test_check_finds_the_day_between_two_rows(tmp_path):
    examples = [{"given": {"built": "2020-03-15"}, "expect": {"due": "2025-03-15"}}]
    assert not faults(toy(tmp_path, examples, **ITEMS))
    rows = table({"built": "<= 2019-12-31"}, {"built": ">= 2020-01-02"})
    [(kind, text)] = faults(toy(tmp_path, facts=[BUILT], tables=[rows]))
    assert kind == "gap" and "built: 2020-01-01" in text


@pytest.mark.parametrize(
    ("built", "end", "months"),
    [
        ("2024-01-31", "2024-07-31", 6),
        ("2024-02-29", "2025-02-28", 12),
        ("2025-02-28", "2024-02-29", -12),
        ("2023-04-01", "2023-04-16", 0.5),
    ],
)
def test_the_time_between_two_dates_is_whole_on_each_months_day(built, end, months):
    edition = compiled(
        facts=[BUILT], rules=[result(f"years_between(built, '{end}')", unit="month")]
    )
    assert value(edition, built=built) == pytest.approx(months, rel=1e-15)
