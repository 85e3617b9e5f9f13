"""Rows of a text file that have too many cells, or too few."""

from dataclasses import replace

import numpy as np

from dictamen.base.errors import Problem
from dictamen.base.text import Text, listed
from dictamen.cases.formats.grid import has_text
from dictamen.cases.layout.table import CaseTable
from dictamen.evaluation.inputs import Rejection

_SHORT = Text(
    "These rows end before the header does, and their last cells were taken as empty: ",
    "Estas filas terminan antes que la cabecera y sus últimas celdas se han tomado por vacías: ",
)


def with_widths_checked(table: CaseTable, header_row: int) -> CaseTable:
    """A row with a cell too many or too few may have its values under the wrong headers."""
    if table.grid.widths is None:
        return table
    widths, expected = table.grid.widths[table.rows], int(table.grid.widths[header_row])
    if (widths == expected).all():
        return table
    ends_empty = np.zeros(len(widths), bool)
    overflows = np.zeros(len(widths), bool)
    for position in range(table.grid.texts.width):
        if position >= expected or (widths == position + 1).any():
            filled = has_text(table.texts(position))
            ends_empty |= (widths == position + 1) & ~filled
            overflows |= filled & (position >= expected)
    last_header = max(i for i, heading in enumerate(table.headings) if heading.text) + 1
    # Some programs end every row with a delimiter, and some leave out the empty cells at its end.
    # Between commas, the extra cell may just as well be half of a decimal number.
    padded = (widths == widths[0]).all() and ends_empty.all() and table.grid.delimiter != ","
    long = overflows if padded else overflows | (widths > expected)
    short = widths < last_header
    trimmed = not ends_empty.any() and short.sum() >= min(2, len(widths))

    def reason(row: int) -> Text:
        return Text(
            f"The row has {widths[row]} cells and the header has {expected}, so values may be "
            "under the wrong column. Give one cell to each column, and put quotes round any "
            "number or text that holds the delimiter.",
            f"La fila tiene {widths[row]} celdas y la cabecera {expected}, por lo que puede haber "
            "valores en otra columna. Dé una celda a cada columna y entrecomille los números o "
            "textos que contengan el separador.",
        )

    warnings = list(table.warnings)
    if trimmed:
        where = listed(table.rows[short] + 1, int(short.sum()))
        warnings.append(Problem(_SHORT + where + ".", table.place))
    rejection = Rejection(None, long if trimmed else long | short, reason)
    return replace(table, rejections=[*table.rejections, rejection], warnings=warnings)
