import datetime
import io
import zipfile
from dataclasses import dataclass

import openpyxl
import pytest
import xlsxwriter
import xlwt
from odf import office, style, text
from odf import table as odf
from odf.opendocument import OpenDocumentSpreadsheet

from cases.xlsb_writer import Book
from cases.yard import FIELDS, column, errors, read, table, warnings
from dictamen.base.errors import InputError, UsageError
from dictamen.cases import as_typed, limits, open_bytes

DAY = datetime.datetime(2024, 5, 3)


@dataclass
class Shown:
    value: float
    code: str
    text: str


@dataclass
class Merged:
    value: object
    down: int = 0
    across: int = 0


def cells_of(rows):
    return [(r, c, v) for r, row in enumerate(rows) for c, v in enumerate(row) if v is not None]


def saved(save):
    stream = io.BytesIO()
    save(stream)
    return stream.getvalue()


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "Hidden" else "visible"
        for r, c, value in cells_of(rows):
            cell = sheet.cell(r + 1, c + 1, getattr(value, "value", value))
            if isinstance(value, Shown):
                cell.number_format = value.code
            if isinstance(value, Merged):
                sheet.merge_cells(None, r + 1, c + 1, r + 1 + value.down, c + 1 + value.across)
    return saved(book.save)


def xls(**sheets):
    book = xlwt.Workbook()
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        sheet.visibility = int(title == "Hidden")
        for r, c, value in cells_of(rows):
            if value == "#N/A":
                sheet.row(r).set_cell_error(c, "#N/A!")
            elif isinstance(value, Merged):
                sheet.write_merge(r, r + value.down, c, c + value.across, value.value)
            else:
                code = "d-mmm" if value == DAY else getattr(value, "code", "General")
                sheet.write(r, c, getattr(value, "value", value), xlwt.easyxf(num_format_str=code))
    return saved(book.save)


def xlsb(**sheets):
    book = Book()
    for title, rows in sheets.items():
        book.add_sheet(title, hidden=title == "Hidden")
        for r, c, value in cells_of(rows):
            if value == DAY:
                value = Shown((DAY - datetime.datetime(1899, 12, 30)).days, "d-mmm", "3-May")
            book.write(r, c, getattr(value, "value", value), getattr(value, "code", "General"))
            if isinstance(value, Merged):
                book.merge(r, r + value.down, c, c + value.across)
    return book.saved()


def ods_cell(value):
    spans = {}
    if isinstance(value, Merged):
        spans = {"numberrowsspanned": value.down + 1, "numbercolumnsspanned": value.across + 1}
        value = value.value
    if value is None:
        return odf.TableCell()
    if isinstance(value, bool):
        cell = odf.TableCell(valuetype="boolean", booleanvalue=str(value).lower())
    elif value == DAY:
        cell = odf.TableCell(valuetype="date", datevalue="2024-05-03")
    elif value == "#N/A":
        cell = odf.TableCell(valuetype="string", stringvalue="", formula="of:=NA()")
    elif isinstance(value, str):
        cell = odf.TableCell(valuetype="string", **spans)
    else:
        kind = "percentage" if "%" in getattr(value, "code", "") else "float"
        cell = odf.TableCell(valuetype=kind, value=getattr(value, "value", value), **spans)
    comment = office.Annotation()
    comment.addElement(text.P(text="a comment"))
    cell.addElement(comment)
    cell.addElement(text.P(text=str(getattr(value, "text", value))))
    return cell


def ods(**sheets):
    book = OpenDocumentSpreadsheet()
    hidden = style.Style(name="hidden", family="table")
    hidden.addElement(style.TableProperties(display="false"))
    book.automaticstyles.addElement(hidden)
    for title, rows in sheets.items():
        sheet = odf.Table(name=title, **({"stylename": hidden} if title == "Hidden" else {}))
        for values in rows:
            row = odf.TableRow()
            for value in values:
                row.addElement(ods_cell(value))
            row.addElement(odf.TableCell(numbercolumnsrepeated=16_000))
            sheet.addElement(row)
        sheet.addElement(rest := odf.TableRow(numberrowsrepeated=1_000_000))
        rest.addElement(odf.TableCell(numbercolumnsrepeated=16_384))
        book.spreadsheet.addElement(sheet)
    return saved(book.save)


def rewritten(data, part, old, new):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(stream, "w") as target:
        assert old in source.read(part)
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, content.replace(old, new, 1) if name == part else content)
    return stream.getvalue()


@pytest.fixture(params=[xlsx, xls, xlsb, ods])
def write(request):
    return request.param


SMALL = [["id", "deck", "span_m"], ["a", "slab", 3]]


def test_the_sheet_and_the_header_are_found_and_cells_keep_their_types(write):
    rows = [
        [None, Merged("Inventario", across=4)],
        [],
        [None, "ID", "Tipo de tablero", "Luz máxima (m)", "IMD", "Iluminación"],
        [None, 7, 1668, 3.125, "1.250", True],
        [],
        [None, "007", "Celosía", "3,5", 1.322, "No"],
        [None, Shown(8, "000", "008"), "none", 0.1 + 0.2, None, False],
    ]
    lists = [["Tipo de tablero", "Iluminación"], ["Losa", "Sí"]]
    help_sheet = [["Field", "Label"], ["span_m", "Luz máxima"], ["imd", "IMD"]]
    cases = read(write(Cover=[["Report"]], Lists=lists, Datos=rows, Help=help_sheet), "a.bin")
    assert table(cases) == {
        "id": ["7", "007", "008"],
        "deck": ["slab", "steel_truss", "none"],
        "span_m": [3.125, 3.5, pytest.approx(0.3)],
        "imd": [1250, 1.322, None],
        "lighting": [True, False, False],
    }
    assert warnings(cases) == "a.bin, sheet Cover: The sheet 'Cover' was not read."
    assert cases.place(1, "imd")("en") == "a.bin, sheet Datos, row 6, column E (IMD), case 007"


def test_a_stored_number_proves_nothing_about_a_number_stored_as_text(write):
    rows = [["span_m", "share", "imd"], [3.5, Shown(0.125, "0.0%", "12.5%"), "1.250"]]
    assert "ambiguous" in errors(read(write(A=rows)))[0, "imd"]


@pytest.mark.parametrize(("cell", "reason"), [("#N/A", "spreadsheet error"), (DAY, "is a date")])
def test_an_error_or_a_date_is_refused_in_any_field_and_carried_elsewhere(write, cell, reason):
    rows = [["id", "span_m", "deck", "lighting", "seen"], [cell] * 5, ["b", 1]]
    cases = read(write(A=rows))
    assert set(errors(cases)) == {(0, field) for field in rows[0][:4]}
    assert all(reason in message for message in errors(cases).values())
    assert cases.carried["seen"][0] in ("#N/A", "2024-05-03")


@pytest.mark.parametrize(("header", "plain"), [("share", 0.25), ("Heavy share (%)", 25)])
def test_a_cell_formatted_as_a_percentage_is_what_it_shows(write, header, plain):
    rows = [["id", header], ["a", Shown(0.01125, "0.000%", "1.125%")], ["b", plain]]
    assert table(read(write(A=rows)))["share"] == [0.01125, 0.25]


def test_a_unit_in_a_cells_format_is_converted(write):
    rows = [["id", "span_m"], ["a", Shown(350, '0\\ "cm"', "350 cm")]]
    assert table(read(write(A=rows)))["span_m"] == [3.5]


def test_a_cell_merged_down_serves_each_row_and_one_merged_across_is_refused(write):
    rows = [
        ["id", "deck", "span_m", "imd"],
        ["a", Merged("slab", down=1), 1],
        ["b", None, Merged(2, across=1)],
    ]
    cases = read(write(A=rows))
    assert column(cases, "deck") == ["slab", "slab"]
    assert list(errors(cases)) == [(1, "imd")]


def test_a_header_of_two_rows_is_read(write):
    rows = [
        [Merged("id", down=1), Merged("deck", down=1), Merged("lanes", down=1), "Geometry"],
        [None, None, None, "span_m"],
        ["a", "slab", 1, 3],
    ]
    assert table(read(write(A=rows))) == {
        "id": ["a"],
        "deck": ["slab"],
        "lanes": [1],
        "span_m": [3],
    }


def test_of_several_sheets_with_cases_the_user_chooses(write):
    data = write(North=SMALL, Sur=[SMALL[0], ["b", "slab", 4]])
    with pytest.raises(UsageError, match=r"'North', 'Sur'.*--sheet"):
        read(data)
    assert column(read(data, sheet="sur"), "id") == ["b"]
    with pytest.raises(UsageError, match="Did you mean 'North'"):
        read(data, sheet="Nort")


def test_a_hidden_sheet_is_passed_over_with_a_warning_unless_it_is_named(write):
    data = write(A=SMALL, Hidden=[SMALL[0], ["old", "slab", 4]])
    assert column(read(data), "id") == ["a"]
    assert "sheet Hidden" in warnings(read(data))
    assert column(read(data, sheet="Hidden"), "id") == ["old"]


def test_cases_as_typed_keep_numbers_as_numbers(write):
    data = write(A=[["id", "span_m", "imd", "seen"], [7, 3.125, "1,5", DAY]])
    assert as_typed(open_bytes(data, "a"), FIELDS) == [
        {"id": 7, "span_m": 3.125, "imd": "1,5", "seen": "2024-05-03"}
    ]


def test_a_damaged_workbook_is_refused(write):
    with pytest.raises(InputError, match="damaged"):
        read(write(A=SMALL)[:700])


def test_a_formula_counts_by_its_saved_result_and_is_refused_without_one():
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["name", "imd"])
        sheet.write_rich_string(1, 0, "two ", book.add_format({"bold": True}), "runs")
        sheet.write_formula(1, 1, "=2*2", None, 4)
        sheet.write_formula(2, 1, "=2*2")
        sheet.write_formula(3, 1, "=1/0", None, "#DIV/0!")
    cases = read(stream.getvalue())
    assert (cases.value("name", 0), cases.value("imd", 0)) == ("two runs", 4)
    assert "result was not saved" in errors(cases)[1, "imd"]
    assert "spreadsheet error" in errors(cases)[2, "imd"]
    assert "result was not saved" in errors(read(xlsx(A=[["imd"], ["=2*2"]])))[0, "imd"]


@pytest.mark.parametrize(
    ("write", "part", "old", "new", "reason"),
    [
        (xlsx, "xl/worksheets/sheet1.xml", b'r="C2"', b'r="XFD2"', "limit"),
        (xlsx, "xl/worksheets/sheet1.xml", b'<row r="2"', b'<row r="999999999"', "limit"),
        (xlsx, "xl/worksheets/sheet1.xml", b"<worksheet", b"<!DOCTYPE a []><worksheet", "damaged"),
        (
            ods,
            "content.xml",
            b"<table:table-row",
            b'<table:table-row table:number-rows-repeated="999999999"',
            "limit",
        ),
    ],
)
def test_a_small_workbook_that_claims_to_be_huge_is_refused(write, part, old, new, reason):
    with pytest.raises(InputError, match=reason):
        read(rewritten(write(A=SMALL), part, old, new))


def test_a_workbook_that_unzips_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_EXPANDED_BYTES", 2000)
    with pytest.raises(InputError, match="unzipped"):
        read(xlsx(A=SMALL))
