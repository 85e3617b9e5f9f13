"""What each format's reader makes of a cell.

The `libreoffice.*` fixtures are `source_of_fixtures()` as LibreOffice saves it with `--convert-to`.
`sheetjs.xlsb` and `sheetjs-excel5.xls` are `libreoffice.xls` as SheetJS saves it.
"""

import io
import struct
from pathlib import Path

import pytest
import xlsxwriter
import xlwt
from olefile import OleFileIO
from xlwt.CompoundDoc import XlsDoc

from cases.test_workbooks import SMALL, Shown, cells_of, ods, rewritten, saved, xls, xlsb, xlsx
from cases.xlsb_writer import Book, record, wide
from cases.yard import errors, read, table
from dictamen.base.errors import InputError
from dictamen.cases.cells.cell import MERGED, NOT_CALCULATED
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
    (12345, '0"+"000', "12345"),
    (12345, '"PK "0"+"000', "12345"),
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


def stream_of(data, name="Workbook"):
    return OleFileIO(io.BytesIO(data)).openstream(name).read()


def patched(data, old, new, name="Workbook"):
    stream = stream_of(data, name)
    assert old in stream
    return saved(lambda target: XlsDoc().save(target, stream.replace(old, new, 1)))


def code_page(number):
    return struct.pack("<3H", 0x42, 2, number)


def test_an_xls_whose_unused_short_stream_points_at_the_workbook_is_read():
    data = bytearray(xls(A=SMALL))
    struct.pack_into("<II", data, data.index("Root Entry".encode("utf-16-le")) + 116, 0, 64)
    assert rows(bytes(data)) == [SMALL[0], ["a", "slab", "3"]]


@pytest.mark.parametrize("page", [0, 367, 850, 1251, 32769])
def test_the_code_page_of_an_excel_97_workbook_does_not_matter(page):
    assert rows(patched(xls(Año=[["ñ", "€"]]), code_page(1200), code_page(page)), "Año") == [
        ["ñ", "€"]
    ]


@pytest.mark.parametrize(
    ("page", "codec"), [(1252, "cp1252"), (850, "cp850"), (32768, "mac_roman"), (1200, "cp1252")]
)
def test_an_excel_5_workbook_is_read_in_its_code_page(page, codec):
    data = (FIXTURES / "sheetjs-excel5.xls").read_bytes()
    data = patched(data, code_page(1252), code_page(page), "Book")
    data = patched(data, b"veh/d_a", "veh/día".encode(codec))
    data = patched(data, b"\x02\x00ab", b"\x02\x00" + "ñí".encode(codec))
    assert rows(data)[0] == ["4 miles de veh/día"]
    assert rows(data, "Hidden") == [["#DIV/0!", None, "ñí", "2"]]


@pytest.mark.parametrize(
    ("result", "text"),
    [
        (b"\3\0\0\0\0\0\xff\xff", NOT_CALCULATED),
        (b"\0\0\0\0\0\0\xff\xff", NOT_CALCULATED),
        (b"\1\0\1\0\0\0\xff\xff", "true"),
        (b"\2\0\x17\0\0\0\xff\xff", "#REF!"),
        (struct.pack("<d", 0), "0"),
    ],
)
def test_an_xls_formula_counts_by_its_saved_result(result, text):
    data = patched(xls(A=[[xlwt.Formula("B1"), 2]]), b"\3\0\0\0\0\0\xff\xff", result)
    assert rows(data) == [[text, "2"]]


def test_an_xls_formula_keeps_a_text_that_spans_records():
    data = patched(xls(A=[[xlwt.Formula("B1")]]), b"\3\0\0\0\0\0\xff\xff", bytes(6) + b"\xff\xff")
    pieces = struct.pack("<3HB2s2HB2s", 0x207, 5, 3, 0, b"ab", 0x3C, 3, 1, "€".encode("utf-16-le"))
    window = b"\x3e\x02\x12\0"
    assert rows(patched(data, window, pieces + window)) == [["ab€"]]


def test_an_xls_formula_that_excel_calculated_as_empty_text_is_empty():
    data, iteration = xls(A=[[xlwt.Formula('""'), 2]]), b"\x10\0\x08\0"
    assert rows(patched(data, iteration, b"\x0b\x02\x08\0")) == [[None, "2"]]


def test_an_xls_zero_that_awaits_calculation_is_no_result():
    data = patched(xls(A=[[xlwt.Formula("B1"), 2]]), b"\3\0\0\0\0\0\xff\xff", bytes(8))
    assert rows(patched(data, b"\x0d\0\x02\0", b"\x5e\0\x02\0")) == [[NOT_CALCULATED, "2"]]


def test_a_large_xls_keeps_every_string_and_number():
    written = [[f"{'ñ€'[i % 2] * 400}{i}", i, i + 0.5] for i in range(8000)]
    book = xlwt.Workbook()
    sheet = book.add_sheet("A")
    for r, c, value in cells_of(written):
        sheet.write(r, c, value)
    assert rows(saved(book.save)) == [[str(cell) for cell in row] for row in written]


def test_a_damaged_xls_is_refused_and_not_read_in_part():
    data = xls(A=[["a", "b"]])
    label = struct.pack("<4H", 0xFD, 10, 0, 1)
    cell = stream_of(data).partition(label)[2][:6]
    refused(patched(data, label + cell, label + cell[:2] + struct.pack("<I", 2)))
    refused(saved(lambda target: XlsDoc().save(target, stream_of(data).partition(label)[0])))
    refused(patched(data, code_page(1200), struct.pack("<3H", 0x2F, 2, 0)), "password")
    refused(data[:64] + struct.pack("<I", 2**31) + data[68:])


def test_dates_count_from_1904_where_the_workbook_says_so():
    old, new = xlwt.Workbook(), Book(from_1904=True)
    old.dates_1904 = True
    old.add_sheet("A").write(0, 0, 366.5, xlwt.easyxf(num_format_str="M/D/YY"))
    new.add_sheet("A")
    new.write(0, 0, 366.5, "d/m/yy")
    assert rows(saved(old.save)) == rows(new.saved()) == [["1905-01-01 12:00:00"]]


def test_two_far_cells_are_refused_before_their_rectangle_is_allocated():
    old, new = xlwt.Workbook(), Book()
    sheet = old.add_sheet("A")
    new.add_sheet("A")
    for row, column in ((0, 0), (65535, 255)):
        sheet.write(row, column, 1)
        new.write(row, column, 1)
    refused(saved(old.save), "10000000 cells")
    refused(new.saved(), "10000000 cells")


def test_an_xlsb_formula_counts_by_its_saved_result():
    book = Book()
    book.add_sheet("A")
    for column, result in enumerate(["#DIV/0!", "", "t", True, 0, 2.5]):
        book.write(0, column, result, formula=True)
    assert rows(book.saved()) == [["#DIV/0!", None, "t", "true", "0", "2.5"]]
    recalculate = record(157, "24xH", 1) + record(132)
    stale = rewritten(book.saved(), "xl/workbook.bin", record(132), recalculate)
    assert rows(stale) == [["#DIV/0!", None, "t", "true", NOT_CALCULATED, "2.5"]]


def with_xlsb_records(records):
    book = Book()
    book.add_sheet("A")
    book.write(0, 0, 1, '0 "cm"')
    return rewritten(book.saved(), "xl/worksheets/sheet0.bin", record(146), records + record(146))


def test_xlsb_cells_in_their_rarer_records_keep_their_place():
    blank, error, number = record(12, "I", 0), record(14, "IB", 0, 0x2A), record(16, "Id", 1, 2.5)
    rich = record(62, "IIx", 5, 0, tail=wide("rich"))
    assert rows(with_xlsb_records(blank + error + number + rich + number)) == [
        ["1 cm", None, "#N/A", "2.5 cm", None, "rich", "2.5 cm"]
    ]


@pytest.mark.parametrize(
    "records",
    [
        record(7, "3I", 1, 0, 9),
        record(5, "IIH", 1, 0, 0),
        record(0, "I13x", 2_000_000) + record(5, "IId", 0, 0, 1),
        b"\x06\xff\xff\xff\x7f",
    ],
    ids=["missing string", "short number", "row past the last", "endless record"],
)
def test_a_damaged_xlsb_is_refused(records):
    refused(with_xlsb_records(records))


def test_a_number_under_a_merged_text_is_not_read():
    book = Book()
    book.add_sheet("A")
    for row, column, value in ((0, 0, "3"), (1, 0, 9), (1, 1, 9)):
        book.write(row, column, value)
    book.merge(0, 1, 0, 1)
    (grid,) = workbook_grids(book.saved(), "a", None)
    assert (grid.texts.rows(), grid.stored.rows()) == ([("3", MERGED)] * 2, [(None, None)] * 2)


def test_a_panic_in_calamine_is_a_refusal():
    whole, cut = record(19, "x", tail=wide("a")), record(19, "4x")
    refused(rewritten(xlsb(A=[["a"]]), "xl/sharedStrings.bin", whole, cut))
