"""XLS and XLSB: what the scan of their records adds to calamine."""

import io
import struct

import pytest
import xlwt
from olefile import OleFileIO
from xlwt.CompoundDoc import XlsDoc

from cases.test_workbook_formats import FIXTURES, refused, rows
from cases.test_workbooks import SMALL, cells_of, rewritten, saved, xls
from cases.xlsb_writer import Book, record, wide
from dictamen.cases.cells.cell import MERGED, NOT_CALCULATED
from dictamen.cases.formats.workbooks import workbook_grids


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
    # The shared string says that a length of phonetic data follows, and the record ends first.
    refused(patched(xls(A=[["abc"]]), b"\3\0\0abc", b"\3\0\4abc"))
