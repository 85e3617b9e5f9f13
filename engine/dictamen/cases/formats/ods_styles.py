"""The styles of an OpenDocument spreadsheet, with its number formats spelt as Excel's codes."""

import re
from collections import defaultdict

from dictamen.cases.formats.zipped_xml import Attributes

_FORMATS = {
    f"{kind}-style" for kind in ("number", "currency", "percentage", "text", "date", "time")
}
_SHOWN = re.compile(r"(\D*)(\d(?:[\d.,'/+\s]*\d)?(?:[eE][-+]?\d+)?)(.*)", re.DOTALL)


def _literal(text: str) -> str:
    return '"' + text.replace('"', '"\\""') + '"'


def code_from_shown(text: str) -> str:
    """The format that would show a number as this text."""
    if not (found := _SHOWN.fullmatch(text)):
        return ""
    before, figures, after = found.groups()
    pattern = "0" * len(figures) if re.fullmatch(r"0\d+", figures) else re.sub(r"\d+", "#", figures)
    if "+" in figures and "e" not in figures.lower():
        pattern = re.sub(r"\d", "0", figures).replace(",", ".")
    return _literal(before) + pattern + _literal(after)


class Styles:
    def __init__(self) -> None:
        self.hidden_tables: set[str | None] = set()
        self._name = self._kind = ""
        self._figures_after = 1
        self._cells: dict[str, Attributes] = {}
        self._codes: dict[str, str] = {}
        self._cases: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "style" or tag in _FORMATS:
            self._name, self._kind = attributes.get("style:name", ""), tag
            if attributes.get("style:family") == "table-cell":
                self._cells[self._name] = attributes
            elif tag != "style":
                self._codes[self._name] = "d" if tag in ("date-style", "time-style") else ""
                self._cases[self._name] = []
        elif tag == "text-content":
            self._add("@")
        elif tag == "embedded-text":
            self._figures_after = min(max(int(attributes.get("number:position", 1)), 1), 30)
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            self.hidden_tables.add(self._name)
        elif tag in ("number", "scientific-number", "fraction"):
            digits = min(int(attributes.get("number:min-integer-digits", 1)), 30)
            whole = tag == "number" and attributes.get("number:decimal-places", "0") == "0"
            grouped = attributes.get("number:grouping") == "true"
            scaled = float(attributes.get("number:display-factor", 1)) != 1
            self._add(("0" * digits or "#" if whole and not grouped else "0.0") + "," * scaled)
        elif tag == "map" and self._kind in _FORMATS:
            condition = attributes["style:condition"].removeprefix("value()").replace("!=", "<>")
            self._cases[self._name].append((condition, attributes["style:apply-style-name"]))

    def end(self, tag: str, text: str) -> None:
        if tag == self._kind:
            self._name = self._kind = ""
        elif tag == "embedded-text":
            self._add(_literal(text) + "0" * self._figures_after)
        elif tag == "text" and self._kind == "percentage-style":
            self._add("%".join(map(_literal, text.split("%"))))
        elif tag in ("text", "currency-symbol"):
            self._add(_literal(text))

    def _add(self, code: str) -> None:
        if self._kind in _FORMATS and len(self._codes[self._name]) < 300:
            self._codes[self._name] += code

    def code(self, cell_style: str) -> str:
        """The format of a cell's style, or of the nearest style that it inherits one from."""
        for _ in range(10):
            style = self._cells.get(cell_style, {})
            if (name := style.get("style:data-style-name")) in self._codes:
                cases = [
                    (test, self._codes.get(other, "")) for test, other in self._cases[name][:3]
                ]
                # The sections for positives, negatives and zero go unmarked, as in Excel.
                signed = [test for test, _ in cases] in ([">=0"], [">0", "<0"], [">0", "<0", "=0"])
                sections = [code if signed else f"[{test}]{code}" for test, code in cases]
                return ";".join([*sections, self._codes[name] or "@"])
            cell_style = style.get("style:parent-style-name", "")
        return ""
