"""CSV and its kin. Polars splits the cells; what it would pass over in silence is found first."""

import csv
import io
import re
from collections import Counter

import numpy as np
import polars as pl
from numpy.typing import NDArray

from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.text import Text
from dictamen.cases import limits
from dictamen.cases.grid import Grid
from dictamen.cases.quantities import Style
from dictamen.cases.sheets import Sheets

_DELIMITERS = "\t;,|"
_DECLARED = re.compile(rb'"?sep=([\t!#-/:-@|~^])"?[,;\t ]*\n', re.IGNORECASE)
_QUOTE, _NEWLINE = ord('"'), ord("\n")
_CHUNK = 1 << 20
_UNCLOSED = Text(
    'A quotation mark (") opens a cell of this row and is not closed in it. Close it or remove it.',
    'Unas comillas (") abren una celda de esta fila y no se cierran en ella. Ciérrelas o quítelas.',
)
Positions = NDArray[np.intp]


def delimited(data: bytes, name: str) -> Sheets:
    # A spreadsheet hides the `sep=` line, so the rows are numbered without it.
    if declared := _DECLARED.match(data):
        delimiter, data = declared[1].decode(), data[declared.end() :]
    else:
        delimiter = _delimiter(data[:65536].decode(errors="ignore"))
    grid = _grid(data if data.endswith(b"\n") else data + b"\n", delimiter, Place(name))
    return Sheets(name=name, grids=[grid], style=Style(suggests_point=delimiter == ","))


def _delimiter(head: str) -> str:
    """The sign that splits some row into the most words, among rows of a usual width.

    Decimal commas and titles can outnumber the true delimiter, but not in the header.
    """

    def score(delimiter: str) -> tuple[int, int]:
        lines = [line for line in head.split("\n") if line.strip(_DELIMITERS + " ")]
        lines = lines[: 2 * limits.HEADER_ROWS]
        rows = [next(csv.reader(io.StringIO(line), delimiter=delimiter), []) for line in lines]
        widths = Counter(len(row) for row in rows)
        split = len(rows) - widths[1]
        others = set(_DELIMITERS) - {delimiter, ","}
        words = [
            sum(any(map(str.isalpha, cell)) and others.isdisjoint(cell) for cell in row)
            for row in rows
            if len(row) > 1 and (widths[len(row)] > 1 or 2 * split >= len(rows) or len(rows) < 9)
        ]
        return max(words, default=0), split

    best = max(_DELIMITERS, key=score)
    return best if score(best)[1] else ";" if re.search(r"\d,\d", head) else ","


def _grid(data: bytes, delimiter: str, place: Place) -> Grid:
    unclosed: list[int] = []
    outline = _outline(data, delimiter, place)
    if outline is None:
        data, unclosed = _requoted(data, delimiter)
        outline = _outline(data, delimiter, place)
    assert outline is not None
    ends, widths, swallowing = outline
    width = int(widths.max())
    limits.check_size(len(ends), width, place)
    # Polars takes its width from the first row, so it is given a header of the full width.
    header = delimiter.join(map(str, range(width))).encode() + b"\n"
    try:
        texts = pl.read_csv(header + data, separator=delimiter, infer_schema=False)
    except pl.exceptions.PolarsError:
        texts = pl.DataFrame()
    if texts.height != len(ends):
        text = Text(
            "The rows of this file cannot be told apart. Save it again as CSV or XLSX.",
            "No se distinguen las filas de este archivo. Guárdelo de nuevo como CSV o XLSX.",
        )
        raise InputError(Problem(text, place))
    spoilt = [*np.searchsorted(ends, unclosed).tolist(), *swallowing.tolist()]
    return Grid(texts, widths=widths, faults=dict.fromkeys(spoilt, _UNCLOSED))


def _outline(
    data: bytes, delimiter: str, place: Place
) -> tuple[Positions, Positions, Positions] | None:
    """Each row's end and width, and the rows whose quotes seem to have swallowed other rows.

    None if some quotation mark is not where the CSV standard would put it.
    """
    limits.check_size(data.count(b"\n") - 1, 1, place)
    signs = np.frombuffer(data, np.uint8)
    beside_quote = np.zeros(256, bool)
    beside_quote[[_QUOTE, _NEWLINE, ord(delimiter)]] = True
    ends, counts, all_counts, breaks = [], [], [], []
    opened = total = all_total = 0
    for start in range(0, len(signs), _CHUNK):
        chunk = signs[start : start + _CHUNK]
        quotes, newlines, every = (
            np.flatnonzero(chunk == sign) + start for sign in (_QUOTE, _NEWLINE, ord(delimiter))
        )
        splits = every
        if opened or len(quotes):
            # The data ends in a newline, which position -1 finds before the first cell too.
            neighbours = np.concatenate([quotes[opened::2] - 1, quotes[1 - opened :: 2] + 1])
            if not beside_quote[signs[neighbours]].all():
                return None
            splits = every[np.searchsorted(quotes, every) % 2 == opened]
            outside = np.searchsorted(quotes, newlines) % 2 == opened
            breaks.append(newlines[~outside])
            newlines = newlines[outside]
        ends.append(newlines)
        counts.append(np.searchsorted(splits, newlines) + total)
        all_counts.append(np.searchsorted(every, newlines) + all_total)
        opened, total = (opened + len(quotes)) % 2, total + len(splits)
        all_total += len(every)
    if opened:
        return None
    row_ends = np.concatenate(ends)
    widths = np.diff(np.concatenate(counts), prepend=0) + 1
    quoted = np.diff(np.concatenate(all_counts), prepend=0) + 1 - widths
    broken = np.unique(np.searchsorted(row_ends, np.concatenate([row_ends[:0], *breaks])))
    return row_ends, widths, broken[quoted[broken] >= max(int(np.median(widths)) - 1, 4)]


def _requoted(data: bytes, delimiter: str) -> tuple[bytes, list[int]]:
    """Quote by the standard each cell that has a stray mark (`12" pipe`) or a space outside.

    Also gives the offsets of the cells that open a quotation and never close it.
    """
    end = re.escape(delimiter).encode() + rb"\n"
    cell = re.compile(
        rb'(?<![^%b])(?: *+("[^"]*+(?:""[^"]*+)*+") *+(?=[%b])|[^"%b]*+"[^%b]*+)' % ((end,) * 4)
    )
    unclosed = []
    growth = 0

    def mend(found: re.Match[bytes]) -> bytes:
        nonlocal growth
        mended = found[1] or b'"' + found[0].replace(b'"', b'""') + b'"'
        if not found[1] and found[0].lstrip().startswith(b'"') and found[0].count(b'"') % 2:
            unclosed.append(found.start() + growth)
        growth += len(mended) - len(found[0])
        return mended

    return cell.sub(mend, data), unclosed
