"""Excel's XLSX and XLSM.

The fast libraries return an error cell, or a formula with no saved result, as an empty cell, which
would bring in a default. So the few elements that hold values are read here.
"""

import posixpath
import re
from functools import lru_cache

from dictamen.cases.cells.cell import NOT_CALCULATED
from dictamen.cases.formats.worksheet import EPOCH_1904, PLAIN, Look, Workbook, Worksheet, look_of
from dictamen.cases.formats.zipped_xml import Archive, Attributes

_ESCAPE = re.compile(r"_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_")
_RANGE = re.compile(r"([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)")
_TRUE = ("1", "true")
# The formats that ECMA-376 numbers without spelling them out.
_BUILT_IN = {
    **dict.fromkeys((9, 10), Look(unit="%")),
    **dict.fromkeys((*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)), Look(True)),
}


def read_xlsx(archive: Archive, workbook: Workbook) -> None:
    main = next(path for kind, path in _links(archive, "").values() if kind == "officeDocument")
    links = _links(archive, main)
    parts = dict(links.values())
    found = _elements(archive, main, "sheet", "workbookPr", "calcPr")
    settings = {key: value for tag, each in found if tag != "sheet" for key, value in each.items()}
    strings = _strings(archive, parts.get("sharedStrings", ""))
    looks = _looks(archive, parts.get("styles", ""))
    for attributes in (attributes for tag, attributes in found if tag == "sheet"):
        link = next((value for key, value in attributes.items() if key.endswith(":id")), "")
        kind, path = links.get(link, ("", ""))
        hidden = attributes.get("state", "visible") != "visible"
        if kind == "worksheet" and (sheet := workbook.add(attributes["name"], hidden)):
            if settings.get("date1904") in _TRUE:
                sheet.epoch = EPOCH_1904
            cells = _Cells(sheet, strings, looks, settings.get("fullCalcOnLoad") in _TRUE)
            archive.walk(path, cells.start, cells.end)


def _elements(archive: Archive, part: str, *tags: str) -> list[tuple[str, Attributes]]:
    found: list[tuple[str, Attributes]] = []
    archive.walk(part, lambda tag, values: found.append((tag, values)) if tag in tags else None)
    return found


def _links(archive: Archive, part: str) -> dict[str, tuple[str, str]]:
    """The kind and path of each part that this one refers to."""
    folder, name = posixpath.split(part)
    return {
        link["Id"]: (
            posixpath.basename(link["Type"]),
            posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
        )
        for _, link in _elements(
            archive, posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship"
        )
    }


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def _strings(archive: Archive, part: str) -> list[str]:
    strings: list[str] = []
    runs: list[str] = []

    def end(tag: str, text: str) -> None:
        if tag == "t":
            runs.append(text)
        elif tag == "rPh":  # A guide to pronunciation, and no part of the text.
            runs.pop()
        elif tag == "si":
            strings.append(_unescaped("".join(runs)))
            runs.clear()

    if part in archive:
        archive.walk(part, lambda tag, attributes: None, end)
    return strings


def _looks(archive: Archive, part: str) -> dict[str, Look]:
    """The look of each cell style that has one, by the style's position."""
    formats = dict(_BUILT_IN)
    styles: list[Look] = []
    within = ""
    groups = ("numFmts", "cellStyleXfs", "cellXfs", "dxfs")
    for tag, values in _elements(archive, part, *groups, "numFmt", "xf") if part in archive else ():
        if tag in groups:
            within = tag
        elif within == "numFmts":
            formats[int(values["numFmtId"])] = look_of(values.get("formatCode", ""))
        elif within == "cellXfs":
            styles.append(formats.get(int(values.get("numFmtId", 0)), PLAIN))
    return {str(position): look for position, look in enumerate(styles)}


@lru_cache(maxsize=2048)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError("a cell has no valid address")
    return sum((ord(c) - ord("A") + 1) * 26**i for i, c in enumerate(reversed(letters))) - 1


class _Cells:
    def __init__(
        self, sheet: Worksheet, strings: list[str], looks: dict[str, Look], stale: bool
    ) -> None:
        self.sheet, self.strings, self.looks = sheet, strings, looks
        # A program that cannot calculate saves 0 for each formula, and asks Excel to do it.
        self.stale = stale
        self.row = self.column = -1
        self.cell: Attributes = {}
        self.value = ""
        self.formula = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            address = attributes.get("r")
            self.column = _column(address.rstrip("0123456789")) if address else self.column + 1
            self.cell, self.value, self.formula = attributes, "", False
        elif tag == "row":
            self.row = int(attributes["r"]) - 1 if "r" in attributes else self.row + 1
            self.column = -1
        elif tag == "mergeCell" and (found := _RANGE.fullmatch(attributes.get("ref", ""))):
            left, top, right, bottom = found.groups()
            self.sheet.merge(int(top) - 1, _column(left), int(bottom) - 1, _column(right))

    def end(self, tag: str, text: str) -> None:
        if tag in ("v", "t"):
            self.value += text
        elif tag == "f":
            self.formula = True
        elif tag == "c" and (self.value or self.formula):
            self.store(self.cell.get("t", "n"), self.value)

    def store(self, kind: str, value: str) -> None:
        sheet, row, column = self.sheet, self.row, self.column
        if self.formula and kind != "str" and (not value or (self.stale and value == "0")):
            sheet.text(row, column, NOT_CALCULATED)
        elif kind == "n":
            sheet.number(row, column, float(value), self.looks.get(self.cell.get("s", "0"), PLAIN))
        elif kind == "s":
            sheet.text(row, column, self.strings[int(value)])
        elif kind == "b":
            sheet.boolean(row, column, value in _TRUE)
        elif kind == "d":
            sheet.date(row, column, value)
        else:
            sheet.text(row, column, _unescaped(value))
