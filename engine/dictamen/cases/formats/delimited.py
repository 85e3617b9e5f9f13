"""CSV and its kin. Polars splits the cells; what it would pass over in silence is found first."""

import contextlib
import csv
import io
import re
from itertools import islice

import numpy as np
import polars as pl
from numpy.typing import NDArray

from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.text import Text
from dictamen.cases import limits
from dictamen.cases.formats.grid import Grid

_DELIMITERS = ";\t,|"
_DECLARED = re.compile(rb'"?sep=([\t!#-/:-@|~^])"?[,;\t ]*\n', re.IGNORECASE)
_QUOTE, _NEWLINE = ord('"'), ord("\n")
_CHUNK = 1 << 20
_UNCLOSED = Text(
    'A quotation mark (") opens a cell of this row and is not closed in it. Close it or remove it.',
    'Unas comillas (") abren una celda de esta fila y no se cierran en ella. Ciérrelas o quítelas.',
)
Positions = NDArray[np.intp]


def with_delimiters(data: bytes) -> tuple[bytes, str]:
    """The text that holds the rows, and the signs that may split them."""
    delimiters = _DELIMITERS
    # A spreadsheet hides the `sep=` line, so the rows are numbered without it.
    if declared := _DECLARED.match(data):
        delimiters, data = declared[1].decode(), data[declared.end() :]
    return data if data.endswith(b"\n") else data + b"\n", delimiters


def first_rows(data: bytes, delimiter: str) -> list[list[str]]:
    head = data[:_CHUNK].decode(errors="ignore")
    reader = csv.reader(io.StringIO(head), delimiter=delimiter, skipinitialspace=True)
    rows: list[list[str]] = []
    with contextlib.suppress(csv.Error):
        filled = (row for row in reader if any(map(str.strip, row)))
        rows.extend(row[: limits.COLUMNS] for row in islice(filled, limits.HEADER_ROWS))
    return rows


def delimited_grid(data: bytes, delimiter: str, place: Place) -> Grid:
    unclosed: list[int] = []
    outline = _outline(data, delimiter, place)
    if outline is None:
        data, unclosed = _requoted(data, delimiter)
        outline = _outline(data, delimiter, place)
    assert outline is not None
    ends, widths, swallowing = outline
    width = int(widths.max())
    limits.check_size(len(ends), width, place)
    # Polars takes its width from the first row, so a narrow one gets a wide one above it.
    narrow = bool(widths[0] < width) or data.startswith(b"\n")
    if narrow:
        data = delimiter.join(map(str, range(width))).encode() + b"\n" + data
    try:
        texts = pl.read_csv(data, has_header=narrow, separator=delimiter, infer_schema=False)
    except pl.exceptions.PolarsError:
        texts = pl.DataFrame()
    if texts.height != len(ends):
        text = Text(
            "The rows of this file cannot be told apart. Save it again as CSV or XLSX.",
            "No se distinguen las filas de este archivo. Guárdelo de nuevo como CSV o XLSX.",
        )
        raise InputError(Problem(text, place))
    spoilt = [*np.searchsorted(ends, unclosed).tolist(), *swallowing.tolist()]
    return Grid(texts, widths=widths, delimiter=delimiter, faults=dict.fromkeys(spoilt, _UNCLOSED))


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
    widths: Positions = np.diff(np.concatenate(counts), prepend=0).astype(np.intp) + 1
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
