"""Excel 5 to 2003 workbooks, as [MS-XLS] lays them out.

Calamine reads every sheet at once and refuses a workbook over things that hold no value, such as
its code page. So it gets a copy with only the shared strings and the cells of the wanted sheets.
"""

import struct
from collections.abc import Iterator
from struct import unpack_from

from dictamen.cases.formats.compound_file import contained, workbook_stream
from dictamen.cases.formats.number_formats import numbered_format
from dictamen.cases.formats.scanned import Scan, calamine_sheets
from dictamen.cases.formats.worksheet import EPOCH_1904, Workbook

_BOF, _EOF, _CONTINUE, _PASSWORD, _CODE_PAGE, _DATE_1904 = 0x809, 0xA, 0x3C, 0x2F, 0x42, 0x22
_SHEET, _STRINGS, _FORMAT, _STYLE, _MERGES = 0x85, 0xFC, 0x41E, 0xE0, 0xE5
_NUMBER, _RK, _MANY_RK, _BOOL_OR_ERROR = 0x203, 0x27E, 0xBD, 0x205
_LABEL, _RICH_LABEL, _SHARED_LABEL, _FORMULA, _FORMULA_TEXT = 0x204, 0xD6, 0xFD, 0x6, 0x207
_ENGINE, _INDEX, _UNCALCULATED = 0x1C1, 0x20B, 0x5E
_CODECS = {10000: "mac_roman", 32768: "mac_roman", 10006: "mac_greek", 10007: "mac_cyrillic"}
_CODECS |= {10029: "mac_latin2", 10079: "mac_iceland", 10081: "mac_turkish"}
_CODECS |= dict.fromkeys((0, 367, 1200, 32769), "cp1252")


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """The records from a start to its end, less those of any chart within."""
    depth = 0
    while True:
        kind, size = unpack_from("<HH", stream, at)
        at += 4 + size
        depth += (kind == _BOF) - (kind == _EOF)
        if depth == 0 and kind == _EOF:
            return
        if depth < 1 or kind == _PASSWORD:
            raise ValueError("the records are out of place or encrypted")
        if depth == 1:
            yield kind, stream[at - size : at]


def _record(kind: int, body: bytes = b"") -> bytes:
    return struct.pack("<HH", kind, len(body)) + body


class _Book:
    """The records that all the sheets share."""

    def __init__(self, stream: bytes) -> None:
        self.records = list(_records(stream, 0))
        self.first = dict(reversed(self.records))
        self.unicode = self.first[_BOF][:2] == b"\x00\x06"
        page = int.from_bytes(self.first.get(_CODE_PAGE, b""), "little")
        self.codec = _CODECS.get(page, f"cp{page}")
        width = 2 if self.unicode else 1
        codes = {unpack_from("<H", r)[0]: self.text(r[2:], width) for r in self.all(_FORMAT)}
        self.styles = [numbered_format(unpack_from("<2xH", r)[0], codes) for r in self.all(_STYLE)]

    def all(self, kind: int) -> list[bytes]:
        return [body for each, body in self.records if each == kind]

    def text(self, data: bytes, width: int) -> str:
        """A string that starts with its length, in `width` bytes."""
        return self.characters(data[width:], int.from_bytes(data[:width], "little"))

    def characters(self, data: bytes, count: int) -> str:
        if not self.unicode:
            return data[:count].decode(self.codec)
        if count and data[0] & 1:
            return data[1 : 1 + 2 * count].decode("utf-16-le")
        return data[1 : 1 + count].decode("latin-1")

    def decoded(self, text: str) -> str:
        """Given no code page, calamine returns the bytes of an Excel 5 text as Latin-1."""
        return text if self.unicode else text.encode("latin-1").decode(self.codec)

    def copy(self, sheets: list[bytes]) -> bytes:
        """A workbook of these sheets and the shared strings."""
        start = _record(_BOF, b"\x00\x06\x05\x00" if self.unicode else b"\x00\x05\x05\x00")
        strings, within = bytearray(), False
        for kind, body in self.records:
            if within := kind == _STRINGS or (within and kind == _CONTINUE):
                strings += _record(kind, body)
        sheets = [start + sheet + _record(_EOF) for sheet in sheets]
        names = [b"\x03" + b"\0" * self.unicode + b"%03d" % i for i in range(len(sheets))]
        at = len(start) + sum(10 + len(name) for name in names) + len(strings) + 4
        parts = [start]
        for name, sheet in zip(names, sheets, strict=True):
            parts.append(_record(_SHEET, struct.pack("<I2x", at) + name))
            at += len(sheet)
        return contained(b"".join([*parts, strings, _record(_EOF), *sheets]))


def read_xls(data: bytes, workbook: Workbook) -> None:
    stream = workbook_stream(data)
    book = _Book(stream)
    sheets: list[_Cells] = []
    for entry in book.all(_SHEET):
        start, hidden, kind = unpack_from("<IBB", entry)
        if kind == 0 and (sheet := workbook.add(book.text(entry[6:], 1), bool(hidden & 3))):
            if book.first.get(_DATE_1904, b"")[:1] == b"\x01":
                sheet.epoch = EPOCH_1904
            sheets.append(_Cells(Scan(sheet, book.styles), book))
            for record in _records(stream, start):
                sheets[-1].add(*record)
    # Calamine passes over a cell whose shared string is missing, so one more sheet asks for the
    # last string that any cell uses.
    last = max((each.last_string for each in sheets), default=-1)
    probe = _record(_SHARED_LABEL, struct.pack("<6xi", last)) if last >= 0 else b""
    copy = book.copy([*(bytes(each.scan.kept) for each in sheets), probe])
    *values, probed = calamine_sheets(copy)
    if probe and probed.start is None:
        raise ValueError("a shared string is missing")
    for each, found in zip(sheets, values, strict=True):
        each.finish_formula()
        each.scan.fill(found, book.decoded)
        for first, last_cell in found.merged_cell_ranges or ():
            each.scan.sheet.merge(*first, *last_cell)


class _Cells:
    """Scans a sheet's records, and keeps those whose values calamine is to read."""

    def __init__(self, scan: Scan, book: _Book) -> None:
        self.scan, self.book = scan, book
        self.calculated, self.stale = _ENGINE in book.first, False
        self.last_string = -1
        self.text_at: tuple[int, int] | None = None
        self.pieces: list[bytes] = []

    def add(self, kind: int, body: bytes) -> None:
        if self.pieces and kind != _CONTINUE:
            self.finish_formula()
        if kind in (_NUMBER, _RK):
            self.scan.number(*unpack_from("<3H", body))
        elif kind == _MANY_RK:
            row, left = unpack_from("<HH", body)
            for column, (style,) in enumerate(struct.iter_unpack("<H4x", body[4:-2]), left):
                self.scan.number(row, column, style)
        elif kind == _BOOL_OR_ERROR and body[7]:
            self.scan.error(*unpack_from("<HH2xB", body))
            return
        elif kind in (_LABEL, _RICH_LABEL, _SHARED_LABEL, _BOOL_OR_ERROR):
            self.scan.cell(*unpack_from("<HH", body))
            if kind == _SHARED_LABEL:
                self.last_string = max(self.last_string, unpack_from("<6xI", body)[0])
        elif kind == _FORMULA:
            if not self.formula(body):
                return
            body = body[:20] + bytes(2)  # The result, without the formula itself.
        elif kind in (_FORMULA_TEXT, _CONTINUE) and self.text_at:
            if kind == _FORMULA_TEXT or self.pieces:
                self.pieces.append(body)
            return
        elif kind != _MERGES:
            self.calculated |= kind == _INDEX
            self.stale |= kind == _UNCALCULATED
            return
        self.scan.kept += _record(kind, body)

    def formula(self, body: bytes) -> bool:
        """Whether the formula has a value for calamine to read."""
        self.finish_formula()
        row, column, style, result = unpack_from("<3H8s", body)
        kind = ("text", "bool", "error", "empty")[result[0]] if result[6:] == b"\xff\xff" else ""
        # A program that cannot calculate saves empty text, or 0 and a request to recalculate.
        # One that can leaves its engine's version or an index of rows.
        if (kind == "empty" and not self.calculated) or (self.stale and not any(result)):
            self.scan.sheet.not_calculated(row, column, row, column)
            return False
        if kind == "error":
            self.scan.error(row, column, result[2])
        elif kind == "text":
            self.text_at = row, column
        elif kind == "bool":
            self.scan.cell(row, column)
        elif not kind:
            self.scan.number(row, column, style)
        return kind in ("bool", "")

    def finish_formula(self) -> None:
        """A formula's text is in records of its own, of which calamine reads only the first."""
        if self.text_at and self.pieces:
            count, first = unpack_from("<H", self.pieces[0])[0], self.pieces[0][2:]
            text = "".join(self.book.characters(each, count) for each in (first, *self.pieces[1:]))
            self.scan.sheet.text(*self.text_at, text[:count])
        elif self.text_at:
            self.scan.sheet.not_calculated(*self.text_at, *self.text_at)
        self.text_at, self.pieces = None, []
