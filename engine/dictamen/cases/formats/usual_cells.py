"""The cells of an XLSX that are written as spreadsheet programs usually write them.

Matching their text is several times faster than parsing it. An error, a formula with no result
and any other way of writing XML are left to the parser, with the rest of their row.
"""

import re
from functools import cache

from dictamen.cases import limits
from dictamen.cases.cells.cell import shown
from dictamen.cases.formats.grid import letter
from dictamen.cases.formats.number_formats import PLAIN, NumberFormat, figures_of
from dictamen.cases.formats.worksheet import Seen, Worksheet

_OPENING = '<c r="'
# Text that stands for itself: no markup, entity, escape, line end or forbidden character.
_TEXT = r"(?:[^<>&_\x00-\x1f\ud800-\udfff\ufffe\uffff]++|_(?!x))++"
_FORMULA = (
    r'<f(?: t="shared")?(?: ref="[A-Z0-9:]+")?(?: aca="\w+")?(?: ca="\w+")?(?: si="\d+")?'
    rf"(?:/>|>(?:{_TEXT}|&(?:amp|lt|gt|quot|apos);|_)*+</f>)"
)
# What follows a cell's address.
_CELL = re.compile(
    r'(?: s="(\d+)")?(?: t="(n|s|b|str|inlineStr)")?'
    rf"(?:>({_FORMULA})?<v>({_TEXT})</v></c>| ?/>"
    rf'|><is><t(?: xml:space="preserve")?>({_TEXT})</t></is></c>)',
    re.ASCII,
)
_REMEMBERED = 2**15


@cache
def _columns() -> dict[str, int]:
    return {letter(column): column for column in range(limits.COLUMNS)}


class UsualCells:
    """If the workbook is `stale`, a formula's 0 is no result."""

    def __init__(
        self, sheet: Worksheet, strings: list[str], formats: dict[str, NumberFormat], stale: bool
    ) -> None:
        self.sheet, self.strings, self.formats, self.stale = sheet, strings, formats, stale
        self._known: dict[str, Seen] = {}
        # The ways in which a number with no format has been seen to open.
        self._plain_numbers: set[str] = set()

    def read(self, row: int, xml: str) -> tuple[int, str]:
        """From the start of a row. Gives the last column read, or -1, and the XML that is left."""
        cells, end, after = xml.partition("</row>")
        before, *written = cells.split(_OPENING)
        if before:
            return -1, xml
        columns, known, number = _columns(), self._known, f'{row + 1}"'
        found: list[tuple[int, Seen]] = []
        for cell in written:
            letters, _, content = cell.partition(number)
            if letters not in columns or not (seen := known.get(content) or self._seen(content)):
                break
            found.append((columns[letters], seen))
        self.sheet.put(row, found)
        left = _OPENING.join(["", *written[len(found) :]])
        return found[-1][0] if found else -1, left + end + after

    def _seen(self, content: str) -> Seen | None:
        opening, _, rest = content.partition("<v>")
        seen: Seen | None
        if opening in self._plain_numbers and rest.endswith("</v></c>"):
            try:
                value = float(rest[:-8])
            except ValueError:
                return None
            seen = figures_of(value), value
        else:
            seen = self._matched(content)
        if seen and len(self._known) < _REMEMBERED:
            self._known[content] = seen
        return seen

    def _matched(self, content: str) -> Seen | None:
        if not (found := _CELL.fullmatch(content)):
            return None
        style, kind, formula, value, inline = found.groups()
        if formula and self.stale and value == "0":
            return None
        if not value:
            return inline or "", None
        if kind in (None, "n"):
            if (form := self.formats.get(style or "0", PLAIN)) is PLAIN and not formula:
                self._plain_numbers.add(content.partition("<v>")[0])
            return self.sheet.seen(float(value), form)
        if kind == "b":
            return shown(value in ("1", "true")), None
        return self.strings[int(value)] if kind == "s" else value, None
