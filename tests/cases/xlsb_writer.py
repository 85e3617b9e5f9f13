"""The least XLSB that a spreadsheet program opens, from the record layouts in [MS-XLSB]."""

import io
import struct
import zipfile

_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
ERRORS = {"#DIV/0!": 0x07, "#REF!": 0x17, "#N/A": 0x2A}


def record(kind, layout="", *values, tail=b""):
    body = struct.pack("<" + layout, *values) + tail
    return _seven_bits(kind) + _seven_bits(len(body)) + body


def _seven_bits(number):
    return (
        bytes([number]) if number < 128 else bytes([number & 127 | 128]) + _seven_bits(number >> 7)
    )


def wide(text):
    encoded = text.encode("utf-16-le")
    return struct.pack("<I", len(encoded) // 2) + encoded


def _links(links):
    each = "".join(
        f'<Relationship Id="r{i}" Type="{_OFFICE}/{kind}" Target="{target}"/>'
        for i, (kind, target) in enumerate(links)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{each}</Relationships>'


class Book:
    def __init__(self, from_1904=False):
        self.from_1904, self.sheets, self.strings, self.codes = from_1904, [], [], ["General"]

    def add_sheet(self, title, hidden=False):
        self.sheets.append((title, hidden, {}, []))

    def write(self, row, column, value, code="General", formula=False):
        """With `formula`, the value is the saved result of `=1`."""
        self.codes += [code] * (code not in self.codes)
        if value is None:
            kind, body = 1, b""
        elif isinstance(value, bool):
            kind, body = 10 if formula else 4, bytes([value])
        elif value in ERRORS:
            kind, body = 11 if formula else 3, bytes([ERRORS[value]])
        elif isinstance(value, str):
            kind, body = (8, wide(value)) if formula else (7, struct.pack("<I", len(self.strings)))
            self.strings.append(value)
        elif isinstance(value, int) and not formula:
            kind, body = 2, struct.pack("<i", value << 2 | 2)
        else:
            kind, body = 9 if formula else 5, struct.pack("<d", value)
        body += struct.pack("<HIBHI", 0, 3, 0x1E, 1, 0) if formula else b""
        cell = record(kind, "II", column, self.codes.index(code), tail=body)
        self.sheets[-1][2].setdefault(row, []).append(cell)

    def merge(self, top, bottom, left, right):
        self.sheets[-1][3].append(record(176, "4I", top, bottom, left, right))

    def _styles(self):
        def group(kind, items):
            return record(kind, "I", len(items)) + b"".join(items) + record(kind + 1)

        def style(parent, number):
            return record(47, "5H6B", parent, number, 0, 0, 0, 0, 0, 0x10, 0x10, 1, 0)

        numbers = range(164, 164 + len(self.codes))
        font = record(43, "4H4B8sB", 220, 0, 400, 0, 0, 2, 0, 0, b"", 0, tail=wide("Arial"))
        return (
            record(278)
            + group(615, [record(44, "H", n, tail=wide(self.codes[n - 164])) for n in numbers])
            + group(611, [font])
            + group(603, [record(45, "68x")])
            + group(613, [record(46, "51x")])
            + group(626, [style(0xFFFF, 0)])
            + group(617, [style(0, number) for number in numbers])
            + record(279)
        )

    def _parts(self):
        book = record(131) + record(153, "III", self.from_1904, 0, 0) + record(143)
        links = []
        for i, (title, hidden, rows, merges) in enumerate(self.sheets):
            book += record(156, "II", hidden, i + 1, tail=wide(f"r{i}") + wide(title))
            links.append(("worksheet", f"worksheets/sheet{i}.bin"))
            sheet = record(129) + record(148, "16x") + record(145)
            for row, cells in sorted(rows.items()):
                sheet += record(0, "IIH7x", row, 0, 300) + b"".join(cells)
            sheet += record(146)
            if merges:
                sheet += record(177, "I", len(merges)) + b"".join(merges) + record(178)
            yield f"xl/worksheets/sheet{i}.bin", sheet + record(130)
        yield "xl/workbook.bin", book + record(144) + record(132)
        strings = b"".join(record(19, "x", tail=wide(text)) for text in self.strings)
        count = len(self.strings)
        yield "xl/sharedStrings.bin", record(159, "II", count, count) + strings + record(160)
        yield "xl/styles.bin", self._styles()
        links += [("styles", "styles.bin"), ("sharedStrings", "sharedStrings.bin")]
        yield "xl/_rels/workbook.bin.rels", _links(links)
        yield "_rels/.rels", _links([("officeDocument", "xl/workbook.bin")])
        main = "application/vnd.ms-excel.sheet.binary.macroEnabled.main"
        default = f'<Default Extension="bin" ContentType="{main}"/>'
        yield "[Content_Types].xml", f'<Types xmlns="{_PACKAGE}/content-types">{default}</Types>'

    def saved(self):
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w") as archive:
            for name, content in self._parts():
                archive.writestr(name, content)
        return stream.getvalue()
