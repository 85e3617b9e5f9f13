"""Matching the usual cells of an XLSX must give what the XML parser gives alone."""

import io
import random
import zipfile

import pytest
import xlsxwriter

from dictamen.base.errors import InputError
from dictamen.cases.formats import zipped_xml
from dictamen.cases.formats.usual_cells import UsualCells
from dictamen.cases.formats.workbooks import workbook_grids

SHEET = "xl/worksheets/sheet1.xml"
CELLS = [
    *(f'<c r="@"{s}><v>{{n}}</v></c>' for s in ("", ' s="1"', ' s="2"', ' t="n"', ' s="0" t="n"')),
    *(f'<c r="@" t="s"><v>{index}</v></c>' for index in (0, 1)),
    *(f'<c r="@" t="b"><v>{word}</v></c>' for word in ("0", "1", "true")),
    *(f'<c r="@"><f>A1&amp;B1</f>{v}</c>' for v in ("<v>0</v>", "<v>{n}</v>", "<v></v>", "")),
    *(
        f'<c r="@" t="inlineStr"><is><t>{text}</t></is></c>'
        for text in ("cañón €", " a ", "a&lt;b", "a_x000D_b", "a_b", "a\r\nb", "<![CDATA[<row>]]>")
    ),
    '<c r="@" t="inlineStr"><is><r><t>a</t></r><r><t>b</t></r></is></c>',
    '<c r="@" t="str"><f t="shared" si="0"/><v>sí</v></c>',
    '<c r="@" t="e"><v>#N/A</v></c>',
    '<c r="@" t="d"><v>2024-05-03T00:00:00</v></c>',
    '<c r="@" s="1"/>',
    '<c t="n" r="@"><v>{n}</v></c>',
    "<c><v>{n}</v></c>",
    '<c r="@"><v>&#52;</v></c>',
    '<c r="@">\n<v>{n}</v></c>',
    '<!-- <row r="1"><c r="A1"><v>666</v></c></row> -->',
    "",
]


def workbook(pick):
    def cell(address):
        number = pick.choice([pick.randrange(5), round(pick.uniform(-9, 9), 2), pick.random()])
        kinds = CELLS[:10] if pick.random() < 0.7 else CELLS
        return pick.choice(kinds).replace("@", address).format(n=number)

    rows = "".join(
        f'<row r="{row}">{"".join(cell(f"{column}{row}") for column in "ABCDEF")}</row>'
        for row in sorted(pick.sample(range(1, 40), 25))
    )
    return with_rows(rows)


def with_rows(rows):
    """A workbook with two shared strings, and a style each for a unit and a date."""
    source, stream = io.BytesIO(), io.BytesIO()
    with xlsxwriter.Workbook(source) as book:
        first = book.add_worksheet()
        for row, (text, code) in enumerate([("uno", '0 "m"'), ("año & día", "dd/mm/yyyy")]):
            first.write(row, 0, text, book.add_format({"num_format": code}))
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(stream, "w") as new:
        for name in old.namelist():
            sheet = f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
            new.writestr(name, sheet if name == SHEET else old.read(name))
    return stream.getvalue()


def cells(data):
    [grid] = workbook_grids(data, "a", None)
    return grid.texts.rows(), repr(grid.stored.rows())


@pytest.mark.parametrize("chunk", [2**20, 97])
def test_both_ways_give_the_same_cells(monkeypatch, chunk):
    pick = random.Random(chunk)
    books = [workbook(pick) for _ in range(25)]
    walk, read, matched = zipped_xml.Archive.walk, UsualCells.read, []

    def counted(self, row, xml):
        column, left = read(self, row, xml)
        matched.append(column >= 0)
        return column, left

    with monkeypatch.context() as patch:
        patch.setattr(UsualCells, "read", counted)
        patch.setattr(zipped_xml, "_CHUNK", chunk)
        found = [cells(book) for book in books]
    assert sum(matched) > 100
    monkeypatch.setattr(zipped_xml.Archive, "walk", lambda *a, skim=None, **k: walk(*a, **k))
    assert found == [cells(book) for book in books]


@pytest.mark.parametrize("value", ["4,5", "cuatro", "4</v>"])
def test_a_damaged_number_after_sound_ones_is_refused(value):
    row = f'<row r="1"><c r="A1"><v>1</v></c><c r="B1"><v>{value}</v></c></row>'
    with pytest.raises(InputError, match="damaged"):
        cells(with_rows(row))
