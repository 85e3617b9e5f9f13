"""Cells as people type them and as spreadsheets store them."""

import datetime

import pytest

from authoring.exchange.workbooks import Workbook
from authoring.scratch import fact, table, toy
from dictamen.authoring.exchange.cells import BadCell, read_cell, read_number
from dictamen.authoring.exchange.columns import SheetColumn
from dictamen.base.text import NO_TEXT, Text
from dictamen.norms.fields import Choice

USES = (Choice("home", Text("Dwelling", "Vivienda")), Choice("barn", Text("Barn", "Almacén")))
SPAN = SheetColumn("span", "condition", NO_TEXT, "number", "m")
USE = SheetColumn("use", "condition", NO_TEXT, "choice", choices=USES)
HEATED = SheetColumn("heated", "condition", NO_TEXT, "boolean")
LIMIT = SheetColumn("limit", "result", NO_TEXT, "number", "m")
GRADE = SheetColumn("grade", "result", NO_TEXT, "choice", choices=USES, names=frozenset(["use"]))
BUILT = SheetColumn("built", "condition", NO_TEXT, "date")
SHARE = SheetColumn("value", "number", NO_TEXT, "number")


@pytest.mark.parametrize(
    ("column", "typed", "meant"),
    [
        (SPAN, ">50", "> 50"),
        (SPAN, "≤ 0,5", "<= 0.5"),
        (SPAN, "<> 0", "!= 0"),
        (SPAN, "> 1.625.000", "> 1625000"),
        (SPAN, "< 50 cm", "< 0.5"),
        (SPAN, "[0,5; 1,5)", "[0.5, 1.5)"),
        (SPAN, "(35,60]", "(35, 60]"),
        (SPAN, "[-2, 1e-3]", "[-2, 0.001]"),
        (SPAN, "1; 2", ["= 1", "= 2"]),
        (SPAN, "[1; 2); > 5; no indicado", ["[1, 2)", "> 5", "missing"]),
        (SPAN, "–", None),
        (USE, "ALMACEN", "barn"),
        (USE, "home; Barn;", ["home", "barn"]),
        (USE, "Vivienda, barn", ["home", "barn"]),
        (HEATED, "Si", True),
        (HEATED, "FALSO", False),
        (LIMIT, "3,5", 3.5),
        (LIMIT, "−2,5E-8", -2.5e-8),
        (LIMIT, "35 cm", 0.35),
        (LIMIT, "2 * m", "2 * m"),
        (LIMIT, "min(span, 0.5)", "min(span, 0.5)"),
        (LIMIT, "No aplica", "not_applicable"),
        (GRADE, "almacén", "barn"),
        (BUILT, "≥ 31/01/2020", ">= 2020-01-31"),
        (BUILT, "[1 Jan 2020; 2021-01-01); missing", ["[2020-01-01, 2021-01-01)", "missing"]),
        (GRADE, "use", "use"),
        (SHARE, "12,5 %", 0.125),
        (SHARE, "1 625 000", 1625000),
        (SHARE, "1.234,5", 1234.5),
    ],
)
def test_a_cell_is_read_as_it_is_meant(column, typed, meant):
    assert read_cell(column, typed, "en") == meant


@pytest.mark.parametrize(
    ("column", "typed", "told"),
    [
        (SPAN, "> 1.000", "Write 1000 or 1."),
        (SPAN, "[60, 35)", "lower end first"),
        (SPAN, "35-60", "not a condition"),
        (SPAN, "[0,5,1,5)", "not a condition"),
        (SPAN, ";", "not a condition"),
        (SPAN, "> 5 kg", "not a number in m"),
        (USE, "Dweling", "Did you mean 'Dwelling'?"),
        (HEATED, "perhaps", "yes, no"),
        (LIMIT, "950,000", "Write 950000 or 950."),
        (LIMIT, "1-2", "not a number"),
        (LIMIT, "1/2/2024", "not a number"),
        (LIMIT, "20 %", "not a number in m"),
        (LIMIT, "min(span, 0,5)", "comma between digits"),
        (BUILT, "< 02/03/2020", "day or the month first"),
        (BUILT, "2021-02-30", "not a day that exists"),
        (BUILT, "[2021-01-01, 2020-01-01)", "earlier end first"),
        (GRADE, "Barm", "Did you mean 'Barn'?"),
        (SHARE, "1e999", "not a number"),
    ],
)
def test_a_doubtful_cell_is_refused(column, typed, told):
    with pytest.raises(BadCell) as error:
        read_cell(column, typed, "en")
    assert told in error.value.args[0]("en")


def test_labels_that_could_be_confused_give_way_to_ids():
    twins = (Choice("a", Text.of("b")), Choice("b", Text.of("c")), Choice("A", Text.of("d")))
    column = SheetColumn("x", "condition", NO_TEXT, "choice", choices=twins)
    for value in ("a", "b", "A", ["A", "b"]):
        assert read_cell(column, column.shown(value, "en"), "en") == value


def test_what_a_format_shows_counts(tmp_path):
    book = Workbook(tmp_path)
    book.set("constants", "share", "value", 0.25, "0%")
    book.set("constants", "depth", "value", 35, '0 "cm"')
    book.set("constants", "price", "value", 0.1 * 3 * 1e7, "#,##0")
    values = [change["update"]["constants"][0]["value"] for change in book.changes()]
    assert values == [3000000, 0.25, 0.35]


def test_another_spelling_of_the_same_value_is_no_change(tmp_path):
    book = Workbook(tmp_path, "es")
    book.set("limits", "short", "use", "home;SHOP")
    book.set("limits", "long", "span", "[2.5,60)")
    book.set("limits", "short", "limit", " 0,50 ")
    book.set("factors", "warm", "heated", True)
    book.set("constants", "price", "value", "1.625.000 €")
    assert book.changes() == []


def test_every_bad_cell_is_named_at_once(tmp_path):
    book = Workbook(tmp_path)
    bad = {
        ("limits", "short", "use", "Castle"): "not a value",
        ("limits", "short", "limit", datetime.date(2026, 5, 1), "d-mmm"): "is a date",
        ("limits", "long", "limit", "spam / 2"): "Nothing is named 'spam'",
        ("limits", "long", "cite", 4.1): "apostrophe",
        ("limits", "store", "limit", None): "cannot be left empty",
        ("limits", "rest", "span", "> 3"): "takes no conditions",
        ("factors", "warm", "factor", "=1+1"): "formula whose result was not saved",
        ("factors", "cold", "id", "warm"): "already names another row",
        ("drift", "d", 10, "#DIV/0!"): "spreadsheet error",
        ("snow", "flat", 10, None): "needs a number",
        ("snow", "steep", "at", None): "cannot be left empty",
        ("constants", "price", "value", "950.000"): "two ways",
        ("constants", "share", "id", "año 2"): "cannot be an id",
        ("constants", "depth", "id", None): "has no id",
    }
    wanted = {(edit[0], book.set(*edit)): told for edit, told in bad.items()}
    faults = book.faults()
    assert faults.keys() == wanted.keys()
    assert [told for place, told in wanted.items() if told not in faults[place]] == []


def test_a_value_a_thousand_times_off_is_pointed_out(tmp_path):
    book = Workbook(tmp_path)
    cell = book.set("constants", "price", "value", 950)
    [warning] = book.load().to_dict()["warnings"]
    assert warning["cell"] == cell and "to 950." in warning["text"]


@pytest.mark.parametrize(
    ("edit", "told"),
    [
        (("limits", "long", "span", "[2.5, 60000)"), "from 60 to 60"),
        (("drift", "id", 20, 20000), "from 20 to 20"),
        (("constants", "price", "unit", "kEUR"), "from EUR to kEUR"),
    ],
)
def test_so_is_a_bound_a_point_or_a_unit(tmp_path, edit, told):
    book = Workbook(tmp_path)
    cell = book.set(*edit)
    [warning] = book.load().to_dict()["warnings"]
    assert warning["cell"] == cell and told in warning["text"]


def test_days_are_converted_for_a_constant_in_weeks():
    assert [read_number(cell, "week") for cell in ("21 days", "21 días", "2 weeks")] == [3, 3, 2]


def test_dates_go_out_and_come_back(tmp_path):
    rows = [{"built": "< 2020-03-02"}, {"built": "[2020-03-02, 2021-01-01)"}, {"built": "given"}]
    dated = table(*rows, hit="first")
    toy(tmp_path / "norms", facts=[fact("built", "date")], tables=[dated])
    book = Workbook(tmp_path, "es")
    shown = [row[1] for row in book.rows("limits")[1:]]
    assert shown == ["< 02/03/2020", "[02/03/2020; 01/01/2021)", "indicado"]
    book.set("limits", "a", "built", "< 2 de marzo de 2020")
    book.set("limits", "b", "built", "[02/03/2020; 01/06/2021)")
    book.set("limits", "c", "built", datetime.date(2022, 5, 4), "mm/dd/yy")
    assert book.changes()[0]["update"]["rows"] == [
        {"id": "b", "built": "[2020-03-02, 2021-06-01)"},
        {"id": "c", "built": "2022-05-04"},
    ]
