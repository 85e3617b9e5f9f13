"""Excel's binary workbooks, as [MS-XLSB] lays them out.

Calamine misplaces some records and trusts the sizes that others claim. So it gets a copy with only
the shared strings and the scanned cells. With no styles, it leaves dates as their numbers.
"""

import io
from collections.abc import Iterator
from struct import pack, unpack_from
from zipfile import ZipFile

from dictamen.cases.formats.number_formats import NumberFormat, numbered_format
from dictamen.cases.formats.scanned import Scan, calamine_sheets
from dictamen.cases.formats.worksheet import EPOCH_1904, Workbook
from dictamen.cases.formats.zipped_xml import Archive

_ROW, _BLANK, _RK, _ERROR, _BOOL, _REAL, _TEXT, _SHARED_TEXT = range(8)
_FORMULA_TEXT, _FORMULA_NUMBER, _FORMULA_BOOL, _FORMULA_ERROR = range(8, 12)
# The records from blank to shared text again, for the next column and without its number.
_SHORT = range(12, 19)
_STRING, _FORMAT, _STYLE, _RICH_TEXT, _CELL_STYLES = 19, 44, 47, 62, 617
_END_OF_BOOK, _END_OF_SHEETS, _CELLS, _END_OF_CELLS, _SIZE = 132, 144, 145, 146, 148
_SETTINGS, _SHEET, _CALCULATION, _STRINGS, _MERGE = 153, 156, 157, 159, 176
_ROWS = 1 << 20
_LINK = (
    '<Relationship Id="{}" Type="http://schemas.openxmlformats.org/officeDocument/2006/'
    'relationships/{}" Target="{}"/>'
)


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(part):
        kind, at = _seven_bits(part, at)
        size, at = _seven_bits(part, at)
        at += size
        if at > len(part):
            raise ValueError("a record runs past the end of its part")
        yield kind, part[at - size : at]


def _seven_bits(part: bytes, at: int) -> tuple[int, int]:
    number = 0
    for shift in (0, 7, 14, 21):
        number |= (part[at] & 127) << shift
        at += 1
        if part[at - 1] < 128:
            break
    return number, at


def _text(body: bytes, at: int) -> str:
    size = 2 * unpack_from("<I", body, at)[0]
    return str(unpack_from(f"{size}s", body, at + 4)[0], "utf-16-le")


def _record(kind: int, body: bytes = b"") -> bytes:
    head = bytearray()
    for number in (kind, len(body)):
        while number > 127:
            head.append(number & 127 | 128)
            number >>= 7
        head.append(number)
    return bytes(head) + body


def read_xlsb(archive: Archive, main: str, workbook: Workbook) -> None:
    links = archive.links(main)
    paths = {kind: path for kind, path in links.values() if path in archive}
    shared = archive.read(paths["sharedStrings"]) if "sharedStrings" in paths else b""
    strings = [_record(kind, body) for kind, body in _records(shared) if kind == _STRING]
    styles = _styles(archive.read(paths["styles"])) if "styles" in paths else []
    records = list(_records(archive.read(main)))
    settings = dict(records)
    # A program that cannot calculate saves 0 for each formula, and asks Excel to do it.
    stale = _CALCULATION in settings and bool(settings[_CALCULATION][24] & 1)
    scans: list[Scan] = []
    for entry in (body for kind, body in records if kind == _SHEET):
        hidden, size = unpack_from("<I4xi", entry)
        kind, path = links[_text(entry, 8)] if size > 0 else ("", "")
        title = _text(entry, 12 + 2 * max(size, 0))
        if kind == "worksheet" and (sheet := workbook.add(title, bool(hidden))):
            if _SETTINGS in settings and settings[_SETTINGS][0] & 1:
                sheet.epoch = EPOCH_1904
            scans.append(Scan(sheet, styles))
            _scan(archive.read(path), scans[-1], len(strings), stale)
    for scan, values in zip(scans, calamine_sheets(_copy(scans, strings)), strict=True):
        scan.fill(values)


def _copy(scans: list[Scan], strings: list[bytes]) -> bytes:
    copy, sheets, links = io.BytesIO(), b"", ""
    with ZipFile(copy, "w") as zipped:
        for i, scan in enumerate(scans):
            name = pack("<I", len(str(i))) + str(i).encode("utf-16-le")
            sheets += _record(_SHEET, bytes(8) + name + name)
            links += _LINK.format(i, "worksheet", f"worksheets/{i}.bin")
            cells = _record(_SIZE, bytes(16)) + _record(_CELLS) + scan.kept + _record(_END_OF_CELLS)
            zipped.writestr(f"xl/worksheets/{i}.bin", cells)
        count = _record(_STRINGS, pack("<II", len(strings), len(strings)))
        zipped.writestr("xl/sharedStrings.bin", b"".join([count, *strings]))
        zipped.writestr("xl/workbook.bin", sheets + _record(_END_OF_SHEETS) + _record(_END_OF_BOOK))
        zipped.writestr("xl/_rels/workbook.bin.rels", f"<Relationships>{links}</Relationships>")
        main = _LINK.format(0, "officeDocument", "xl/workbook.bin")
        zipped.writestr("_rels/.rels", f"<Relationships>{main}</Relationships>")
    return copy.getvalue()


def _styles(part: bytes) -> list[NumberFormat]:
    codes: dict[int, str] = {}
    styles: list[int] = []
    for kind, body in _records(part):
        if kind == _FORMAT:
            codes.setdefault(unpack_from("<H", body)[0], _text(body, 2))
        elif kind == _CELL_STYLES:  # Those before are the named styles, which cells do not use.
            styles.clear()
        elif kind == _STYLE:
            styles.append(unpack_from("<2xH", body)[0])
    return [numbered_format(number, codes) for number in styles]


def _scan(part: bytes, scan: Scan, strings: int, stale: bool) -> None:
    row, column, ended = 0, -1, False
    for kind, body in _records(part):
        if kind == _MERGE:
            top, bottom, left, right = unpack_from("<4I", body)
            scan.sheet.merge(top, left, bottom, right)
        elif kind == _END_OF_CELLS:
            ended = True
        elif kind == _ROW:
            row, column = unpack_from("<I", body)[0], -1
            # Calamine would stop here, and say nothing.
            if row >= _ROWS:
                raise ValueError("a row lies outside the sheet")
            scan.kept += _record(kind, body)
        elif kind <= _FORMULA_ERROR or kind in _SHORT or kind == _RICH_TEXT:
            if kind in _SHORT:
                kind, body = kind - _SHORT.start + _BLANK, pack("<I", column + 1) + body
            elif kind == _RICH_TEXT:
                kind, body = _TEXT, body[:8] + body[9:]
            column = unpack_from("<I", body)[0]
            if kind == _SHARED_TEXT and unpack_from("<8xI", body)[0] >= strings:
                raise ValueError("a shared string is missing")
            if _has_value(scan, kind, row, column, body, stale):
                scan.kept += _record(kind, body)
    if not ended:
        raise ValueError("the sheet is cut short")


def _has_value(scan: Scan, kind: int, row: int, column: int, body: bytes, stale: bool) -> bool:
    """Scan one cell, and tell whether it leaves a value for calamine to read."""
    if kind in (_ERROR, _FORMULA_ERROR):
        scan.error(row, column, body[8])
    elif kind == _FORMULA_NUMBER and stale and not any(body[8:16]):
        scan.sheet.not_calculated(row, column, row, column)
    elif kind in (_RK, _REAL, _FORMULA_NUMBER):
        scan.number(row, column, int.from_bytes(body[4:7], "little"))
        return True
    elif kind != _BLANK:
        scan.cell(row, column)
        return True
    return False
