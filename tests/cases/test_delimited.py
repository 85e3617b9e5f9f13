import csv
import io
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cases.yard import FIELDS, column, errors, read, table, warnings
from dictamen.base.errors import InputError, UsageError
from dictamen.cases import open_file, read_cases
from dictamen.cases.formats import delimited

SPANISH = (
    "ID;Tipo de tablero;Luz máxima (m);IMD;Iluminación\n007;Celosía;3,5;1.250;Sí\nb;Losa;4;80;\n"
)
CLEAN = "id,deck,span_m,imd,lighting\n007,steel_truss,3.5,1250,true\nb,slab,4,80,\n"
EXPECTED = {
    "id": ["007", "b"],
    "deck": ["steel_truss", "slab"],
    "span_m": [3.5, 4],
    "imd": [1250, 80],
    "lighting": [True, None],
}
FORMS = {
    "clean": CLEAN,
    **{
        encoding: SPANISH.encode(encoding)
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
    },
    "ms-dos": SPANISH.encode("cp850"),
    "macintosh": SPANISH.encode("mac_roman"),
    "two encodings": SPANISH.encode().replace("Sí".encode(), "Sí".encode("cp1252")),
    "tabs": SPANISH.replace(";", "\t"),
    "bars": SPANISH.replace(";", "|"),
    "sep line": "sep=;\r\n" + SPANISH,
    "sep line of a rare sign": "sep=~\n" + SPANISH.replace(";", "~"),
    "windows lines": SPANISH.replace("\n", "\r\n"),
    "doubled returns": SPANISH.replace("\n", "\r\r\n"),
    "old mac lines": SPANISH.replace("\n", "\r"),
    "no last newline": SPANISH.rstrip(),
    "title": "Pasarelas, puentes, túneles, muros, taludes, y otros, 2024\n\n" + SPANISH,
    "title with semicolons": "Footways; draft; north\n" + CLEAN,
    "padded title": "Inventario;;;;\n;;;;\n" + SPANISH + ";;;;\n \n",
    "group titles": "General;;Span;;\n" + SPANISH,
    "header mostly above": "id,deck,span_m,imd,Extras\n,,,,lighting\n" + CLEAN.split("\n", 1)[1],
    "header mostly below": "id,deck,Use,,\n,,span_m,imd,lighting\n" + CLEAN.split("\n", 1)[1],
    "empty rows": SPANISH.replace("\n", "\n\n;\u00a0;;;\n"),
    "empty first column": "".join(f";{line}\n" for line in SPANISH.splitlines()),
    "delimiter after each row": SPANISH.replace("\n", ";\n"),
    "delimiter after each case": SPANISH.replace("Sí\n", "Sí;\n").replace("80;", "80;;"),
    "upper case": SPANISH.upper().replace("\nB", "\nb"),
    "spaces": SPANISH.replace(";", "\u00a0; "),
    "all quoted": '"' + SPANISH.rstrip().replace(";", '";"').replace("\n", '"\n"') + '"',
    "spaces before quotes": CLEAN.replace(",3.5,", ', "3.5" ,'),
    "units row": CLEAN.replace("\n", "\n-,,(cm),veh/día,sí/no\n", 1)
    .replace("3.5", "350")
    .replace(",4,", ",400,")
    .replace("span_m", "Span"),
    "header again": SPANISH.replace("\nb", "\n" + SPANISH.split("\n")[0] + "\nb"),
}


@pytest.mark.parametrize("name", ["a.csv", "a.txt"])
@pytest.mark.parametrize("form", FORMS)
def test_a_file_as_people_save_it_equals_a_clean_one(form, name):
    assert table(read(FORMS[form], name)) == EXPECTED


def test_standard_input_is_read(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(SPANISH.encode("cp1252"))))
    assert table(read_cases(open_file(Path("-")), FIELDS)) == EXPECTED


def test_a_bad_cell_is_placed_at_the_row_and_column_that_a_spreadsheet_shows():
    cases = read('sep=;\nTitle\n\nid;name;Span\na;"two\nlines";1\n\nb;;-1\nc;;2')
    assert list(errors(cases)) == [(1, "span_m")]
    assert cases.place(1, "span_m")("en") == "cases.csv, row 6, column C (Span), case b"
    assert column(cases, "name") == ["two\nlines", None, None]


@pytest.mark.parametrize("row", ["b,3,5,80", "b,3,5,", "b,3"])
def test_a_row_with_a_cell_too_many_or_too_few_is_rejected_alone(row):
    cases = read(f"id,span_m,imd\na,1,\n{row}\nc,2,7")
    assert {row for row, _ in errors(cases)} == {1}
    assert "the header has 3" in errors(cases)[1, None]
    assert cases.value("imd", 2) == 7


def test_an_unquoted_decimal_comma_in_every_row_is_not_taken_for_a_trailing_delimiter():
    assert list(errors(read("id,span_m,imd\na,3,5,\nb,4,5,"))) == [(0, None), (1, None)]


def test_rows_that_all_leave_out_their_empty_end_are_read_with_a_warning():
    cases = read("id,span_m,imd\na,1\nb,2,7\nc,3")
    assert table(cases)["imd"] == [None, 7, None]
    assert "taken as empty: 2, 4" in warnings(cases)


@pytest.mark.parametrize("later", ["plain", '"quoted"'])
def test_an_unclosed_quote_spoils_only_its_row(later):
    cases = read(f'id,name,span_m\na,"open,1\nb,{later},2\nc,12" pipe,3\nd,"Old" mill,4')
    assert list(errors(cases)) == [(0, None)]
    assert column(cases, "span_m") == [1, 2, 3, 4]
    assert column(cases, "name")[2:] == ['12" pipe', '"Old" mill']


def test_two_stray_quotes_that_swallow_rows_are_noticed():
    cases = read('id,name,span_m\na,"open,1\nb,x,2\nc,12",3\nd,x,4')
    assert "quotation mark" in errors(cases)[0, None]


def test_rows_under_a_different_second_header_get_no_verdict():
    cases = read("id,span_m,imd\na,1,800\nid,imd,span_m\nb,800,1")
    assert "second header" in errors(cases)[2, None]
    assert not any(row == 0 for row, _ in errors(cases))


def test_a_totals_row_is_passed_over_but_a_case_called_total_is_not():
    cases = read("id,deck,span_m\nTotal,slab,1\nTOTAL:,,1")
    assert table(cases)["id"] == ["Total"]
    assert "not for cases: 3 ('TOTAL: 1')" in warnings(cases)


def test_a_first_case_of_bad_cells_is_not_taken_for_a_units_row():
    assert read("id,span_m\na,m\nb,2").size == 2


def test_a_units_row_that_contradicts_the_header_is_refused():
    assert (0, "span_m") in errors(read("id,Span (m)\n,cm\nb,2"))


@pytest.mark.parametrize("content", ["", " \n", "id,span_m\n", "id,span_m\n,\n"])
def test_a_file_with_no_cases_says_so(content):
    with pytest.raises(InputError, match="no cases"):
        read(content)


def test_only_a_workbook_has_sheets():
    with pytest.raises(UsageError, match="Only a workbook"):
        read(CLEAN, sheet="A")


@pytest.mark.parametrize(
    "content",
    ["span_m" + "," * 1001 + "\n1", "span_m\n" + "\n" * 5_000_002 + "1"],
    ids=["columns", "rows"],
)
def test_a_table_past_a_limit_is_refused(content):
    with pytest.raises(InputError, match="limit"):
        read(content)


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.lists(st.text('ab,;" \nñ', max_size=4), min_size=1, max_size=6), st.sampled_from(",;\t"))
def test_whatever_a_csv_writer_writes_is_read_back(names, delimiter):
    stream = io.StringIO()
    rows = [(name, row + 1) for row, name in enumerate(names)]
    csv.writer(stream, delimiter=delimiter).writerows([("name", "span_m"), *rows])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(delimited, "_CHUNK", 7)
        cases = read(stream.getvalue())
    assert column(cases, "name") == [name.strip() or None for name in names]
    assert table(cases)["span_m"] == [row for _, row in rows]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.text('a1,;"" \n\r', max_size=25))
def test_no_text_under_a_header_gives_a_traceback_or_loses_the_last_row(body):
    cases = read(f"sep=,\nid,span_m\n{body}\nlast,9\n")
    assert cases.id(cases.size - 1) == "last"
