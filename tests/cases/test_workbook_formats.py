"""What each format's reader makes of a cell.

The `libreoffice.*` fixtures are `source_of_fixtures()` as LibreOffice saves it with `--convert-to`.
`sheetjs.xlsb` and `sheetjs-excel5.xls` are `libreoffice.xls` as SheetJS saves it.
"""

import io
from pathlib import Path

import pytest
import xlsxwriter

from cases.test_workbooks import Shown, ods, rewritten, xls, xlsb, xlsx
from cases.yard import errors, read, table
from dictamen.base.errors import InputError
from dictamen.cases.cells.cell import NOT_CALCULATED
from dictamen.cases.formats.workbooks import workbook_grids

FIXTURES = Path(__file__).parents[1] / "fixtures" / "workbooks"
ACCOUNTING = '_-* #,##0.00\\ "€"_-;\\-* #,##0.00\\ "€"_-;_-* "-"??\\ "€"_-;_-@_-'
FORMATS = [
    (4, '0 "miles de veh/día"', "4 miles de veh/día"),
    (4, '"miles de veh/día "0', "4 miles de veh/día"),
    (4, "0\\ \\m\\i\\l\\e\\s", "4 miles"),
    (4, '0 "a;b"', "4 a;b"),
    (4, 'General" kg"', "4 kg"),
    (4, '"km"0', "4 km"),
    (4, '"$"#,##0', "4 $"),
    (7, '"PS-"000', "PS-007"),
    (3, '"N"0', "N3"),
    (7, "000", "007"),
    (4000, '#,##0, "miles"', "4000"),
    (12345, '0.000, "km"', "12345"),
    (12345, '0"+"000', "12+345"),
    (12345, '"PK "0"+"000', "12+345"),
    (1250.5, ACCOUNTING, "1250.5 €"),
    (-2, ACCOUNTING, "-2 €"),
    (0, ACCOUNTING, "0 €"),
    (0, '0;-0;"-"', "0"),
    (0, '0;-0;"n/d"', "n/d"),
    (-4, "#,##0_);[Red](#,##0)", "-4"),
    (-4, '[Blue]0 "cm";[Red]-0 "mm"', "-4 mm"),
    (350, '[>100]0 "cm";0.0 "m"', "350 cm"),
    (3.5, '[>100]0 "cm";0.0 "m"', "3.5 m"),
    (1500, "0.00E+00", "1500"),
    (0.125, "0.0%", "12.5 %"),
    (12, '0"%"', "12 %"),
    (45415, "dd/mm/yyyy", "2024-05-03"),
]


def rows(data, sheet=None):
    return [list(row) for row in workbook_grids(data, "a", sheet)[0].texts.rows()]


def refused(data, reason="damaged"):
    with pytest.raises(InputError, match=reason):
        workbook_grids(data, "a", None)


def source_of_fixtures():
    cells = [[Shown(*each)] for each in FORMATS]
    return xlsx(Formats=cells, Hidden=[["=1/0", '=""', '="a"&"b"', "=1+1"]])


@pytest.mark.parametrize("write", [xlsx, xls, xlsb])
def test_a_number_format_adds_its_words_and_keeps_the_number(write):
    assert rows(write(A=[[Shown(*each)] for each in FORMATS])) == [[t] for *_, t in FORMATS]


@pytest.mark.parametrize("name", ["libreoffice.ods", "libreoffice.xls", "sheetjs.xlsb"])
def test_a_workbook_saved_by_another_program_reads_the_same(name):
    data = (FIXTURES / name).read_bytes()
    assert rows(data) == [[text] for *_, text in FORMATS]
    assert rows(data, "Hidden") == [["#DIV/0!", None, "ab", "2"]]
    assert [grid.hidden for grid in workbook_grids(data, name, None)] == [False, True]


@pytest.mark.parametrize("write", [xlsx, xls, xlsb, ods])
def test_words_in_a_format_are_converted_or_refused(write):
    def one(field, *shown):
        return read(write(A=[["id", field], [Shown(7, '"PS-"000', "PS-007"), Shown(*shown)]]))

    cases = one("cost_eur", 4, '0 "miles de euros"', "4 miles de euros")
    assert table(cases) == {"id": ["PS-007"], "cost_eur": [4000]}
    assert "docenas" in errors(one("imd", 4, '"docenas "0', "docenas 4"))[0, "imd"]


def with_xlsx_cell(cell):
    old = b'<c r="A1" t="n"><v>1</v></c>'
    return rows(rewritten(xlsx(A=[[1, 2]]), "xl/worksheets/sheet1.xml", old, cell.encode()))[0][0]


@pytest.mark.parametrize(
    ("kind", "content", "text"),
    [
        ("inlineStr", "<v>3</v><is><t>3</t></is>", "3"),
        ("inlineStr", "<is><t>3</t></is><v>0</v>", "3"),
        ("inlineStr", "<v>3</v>", "3"),
        ("n", "<v>3</v><is><t>3,0</t></is>", "3"),
        ("inlineStr", "<is><r><t>1</t></r><r><t>2</t></r><rPh><t>9</t></rPh><rPh/></is>", "12"),
        ("str", "<f>B1</f>", NOT_CALCULATED),
        ("inlineStr", "<f>B1</f>", NOT_CALCULATED),
        ("n", "<f>B1</f><v/>", NOT_CALCULATED),
        ("str", '<f>""</f><v></v>', None),
        ("str", "<f>B1</f><v>0</v>", "0"),
        ("e", "", "#VALUE!"),
    ],
)
def test_an_xlsx_cell_has_one_value(kind, content, text):
    assert with_xlsx_cell(f'<c r="A1" t="{kind}">{content}</c>') == text


def test_an_array_formula_with_no_result_spoils_its_whole_range():
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        book.add_worksheet().write_array_formula("A1:B2", "{=D1:E2}")
    assert rows(stream.getvalue()) == [[NOT_CALCULATED] * 2] * 2
    assert workbook_grids(stream.getvalue(), "a", None)[0].stored.rows() == [(None, None)] * 2


@pytest.mark.parametrize(
    ("attributes", "content", "text"),
    [
        ('table:formula="of:=B1"', "", NOT_CALCULATED),
        ('table:formula="of:=B1" office:value-type="string"', "", NOT_CALCULATED),
        ('table:formula="of:=B1" office:value-type="float"', "", NOT_CALCULATED),
        ('table:formula="of:=B1" office:value-type="string" office:string-value=""', "", None),
        ('table:formula="of:=B1"', "<text:p/>", None),
        ("", "<text:p>1<text:span>2</text:span>3</text:p>", "123"),
        ("", "<text:p>1<text:ruby><text:ruby-text>9</text:ruby-text></text:ruby>2</text:p>", "12"),
        ("", "<text:p>1<office:annotation><text:p>9</text:p></office:annotation></text:p>", "1"),
        ("", "<text:list><text:list-item><text:p>1</text:p></text:list-item></text:list>", "1"),
    ],
)
def test_an_ods_cell_has_one_value(attributes, content, text):
    start = "<table:table-row>"
    cell = f"{start}<table:table-cell {attributes}>{content}</table:table-cell>"
    assert rows(rewritten(ods(A=[[2]]), "content.xml", start.encode(), cell.encode())) == [
        [text, "2"]
    ]
