"""Excel's XLSX and XLSM.

The fast libraries return an error cell, or a formula with no saved result, as an empty cell, which
would bring in a default. So the few elements that hold values are read here.
"""

import re
from functools import lru_cache

from dictamen.cases.formats.number_formats import PLAIN, NumberFormat, numbered_format
from dictamen.cases.formats.usual_cells import UsualCells
from dictamen.cases.formats.worksheet import EPOCH_1904, Workbook, Worksheet
from dictamen.cases.formats.zipped_xml import Archive, Attributes

_ESCAPE = re.compile(r"_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_")
_RANGE = re.compile(r"([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)")
_TRUE = ("1", "true")


def read_xlsx(archive: Archive, main: str, workbook: Workbook) -> None:
    links = archive.links(main)
    parts = dict(links.values())
    found = archive.elements(main, "sheet", "workbookPr", "calcPr")
    settings = {key: value for tag, each in found if tag != "sheet" for key, value in each.items()}
    strings = _strings(archive, parts.get("sharedStrings", ""))
    formats = _formats(archive, parts.get("styles", ""))
    for attributes in (attributes for tag, attributes in found if tag == "sheet"):
        link = next((value for key, value in attributes.items() if key.endswith(":id")), "")
        kind, path = links.get(link, ("", ""))
        hidden = attributes.get("state", "visible") != "visible"
        if kind == "worksheet" and (sheet := workbook.add(attributes["name"], hidden)):
            if settings.get("date1904") in _TRUE:
                sheet.epoch = EPOCH_1904
            cells = _Cells(sheet, strings, formats, settings.get("fullCalcOnLoad") in _TRUE)
            archive.walk(path, cells.start, cells.end, skim=cells.skim)


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


class _Runs:
    """A shared or inline string: its runs of text, less any guide to pronunciation."""

    def __init__(self) -> None:
        self.runs: list[str] = []
        self.phonetic = False

    def start(self, tag: str, attributes: Attributes) -> None:
        self.phonetic |= tag == "rPh"

    def end(self, tag: str, text: str) -> None:
        if tag == "t" and not self.phonetic:
            self.runs.append(text)
        elif tag == "rPh":
            self.phonetic = False

    def take(self) -> str:
        text = _unescaped("".join(self.runs))
        self.runs.clear()
        return text


def _strings(archive: Archive, part: str) -> list[str]:
    strings: list[str] = []
    runs = _Runs()

    def end(tag: str, text: str) -> None:
        if tag == "si":
            strings.append(runs.take())
        else:
            runs.end(tag, text)

    if part in archive:
        archive.walk(part, runs.start, end)
    return strings


def _formats(archive: Archive, part: str) -> dict[str, NumberFormat]:
    """The format of each cell style, by the style's position."""
    codes: dict[int, str] = {}
    styles: list[int] = []
    within = ""
    groups = ("numFmts", "cellStyleXfs", "cellXfs", "dxfs")
    for tag, values in archive.elements(part, *groups, "numFmt", "xf") if part in archive else ():
        if tag in groups:
            within = tag
        elif within == "numFmts":
            codes[int(values["numFmtId"])] = values.get("formatCode", "")
        elif within == "cellXfs":
            styles.append(int(values.get("numFmtId", 0)))
    return {str(position): numbered_format(number, codes) for position, number in enumerate(styles)}


@lru_cache(maxsize=2048)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError("a cell has no valid address")
    return sum((ord(c) - ord("A") + 1) * 26**i for i, c in enumerate(reversed(letters))) - 1


def _corners(reference: str) -> tuple[int, int, int, int] | None:
    if not (found := _RANGE.fullmatch(reference)):
        return None
    left, top, right, bottom = found.groups()
    return int(top) - 1, _column(left), int(bottom) - 1, _column(right)


class _Cells:
    def __init__(
        self, sheet: Worksheet, strings: list[str], formats: dict[str, NumberFormat], stale: bool
    ) -> None:
        self.sheet, self.strings, self.formats = sheet, strings, formats
        # A program that cannot calculate saves 0 for each formula, and asks Excel to do it.
        self.stale = stale
        self.row = self.column = -1
        self.cell: Attributes = {}
        self.value: str | None = None
        self.formula: Attributes | None = None
        self.inline = _Runs()
        self.usual = UsualCells(sheet, strings, formats, stale)

    def skim(self, xml: str) -> str:
        if not (self.inline.runs or self.inline.phonetic):
            self.column, xml = self.usual.read(self.row, xml)
        return xml

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            address = attributes.get("r")
            self.column = _column(address.rstrip("0123456789")) if address else self.column + 1
            self.cell, self.value, self.formula = attributes, None, None
        elif tag == "row":
            self.row = int(attributes["r"]) - 1 if "r" in attributes else self.row + 1
            self.column = -1
        elif tag == "f":
            self.formula = attributes
        elif tag == "rPh":
            self.inline.start(tag, attributes)
        elif tag == "mergeCell" and (corners := _corners(attributes.get("ref", ""))):
            self.sheet.merge(*corners)

    def end(self, tag: str, text: str) -> None:
        if tag == "v":
            self.value = text
        elif tag == "c":
            kind, value = self.cell.get("t", "n"), self.value
            inline = self.inline.take() if self.inline.runs else None
            # A cell may hold both an inline string and a value. Its type says which one counts.
            if inline and (kind == "inlineStr" or not value):
                self.store("inlineStr", inline)
            else:
                self.store(kind, inline if value is None else _unescaped(value))
        else:
            self.inline.end(tag, text)

    def has_result(self, kind: str, value: str | None) -> bool:
        if kind in ("str", "inlineStr"):
            return value is not None
        return bool(value) and not (self.stale and value == "0" and kind != "s")

    def store(self, kind: str, value: str | None) -> None:
        sheet, row, column = self.sheet, self.row, self.column
        if self.formula is not None and not self.has_result(kind, value):
            fills = self.formula.get("t") != "shared" and _corners(self.formula.get("ref", ""))
            sheet.not_calculated(row, column, *(fills[2:] if fills else (row, column)))
        elif kind == "e":
            sheet.text(row, column, value or "#VALUE!")
        elif not value:
            return
        elif kind == "n":
            form = self.formats.get(self.cell.get("s", "0"), PLAIN)
            sheet.number(row, column, float(value), form)
        elif kind == "s":
            sheet.text(row, column, self.strings[int(value)])
        elif kind == "b":
            sheet.boolean(row, column, value in _TRUE)
        elif kind == "d":
            sheet.date(row, column, value)
        else:
            sheet.text(row, column, value)
