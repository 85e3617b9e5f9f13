"""Reading an office's sheet under the bundled derailment norm and its vocabulary."""

import io
from functools import cache

import openpyxl

from dictamen.cases import NO_MAPPING, open_bytes, read_cases
from dictamen.cases.layout.mapping import parse_mapping
from dictamen.norms.folders import find_norm
from dictamen.norms.loading import load_edition
from support import NAP, ROOT

OFFICES = ROOT / "tests" / "fixtures" / "offices"
BASE = ["id", "structure", "gauge", "tracks", "track_device"]
ROW = ["P1", "footbridge", "iberian", 2, "turnout"]


@cache
def fields():
    return load_edition(find_norm(NAP)).fields


def sheet(*rows, merged=(), **others):
    """A workbook whose first sheet has these rows."""
    book = openpyxl.Workbook()
    for title, cells in {"Datos": rows, **others}.items():
        page = book.create_sheet(title)
        for row in cells:
            page.append(row)
    del book["Sheet"]
    for cells in merged:
        book["Datos"].merge_cells(cells)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def csv(*rows):
    return "\n".join(";".join("" if x is None else f'"{x}"' for x in row) for row in rows).encode()


def read(data, mapping="", name="a.csv"):
    parsed = parse_mapping(mapping, "a.map.yaml") if mapping else NO_MAPPING
    return read_cases(open_bytes(data, name), fields(), parsed)


def one(heading, *cells, mapping=""):
    """A table with that column, beside some whose fields it does not give."""
    rows = [[f"P{n}", 0.03, 3, cell] for n, cell in enumerate(cells)]
    return read(csv(["name", "interest_rate", "aversion_factor", heading], *rows), mapping)
