"""What a number format, such as `dd/mm/yy`, `0.0%`, `000` or `0 "cm"`, adds to a cell's number."""

import operator
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from dictamen.cases.cells.units import is_unit

_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"?|\\(?P<escaped>.)|\[\$(?P<currency>[^-\]]*)[^\]]*\]?'
    r"|\[(?P<condition>[<>=]{1,2} *-?[0-9]*\.?[0-9]+(?:e[-+]?[0-9]+)?) *\]"
    r"|(?P<figure>general|boolean|e[-+]|[0-9#?@])|(?P<date>\[[hms]+\]|[dmyhs])"
    r"|\[[^\]]*\]?|[_*].|(?P<mark>[.,%;])|(?P<bare>.)",
    re.IGNORECASE | re.DOTALL,
)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_LONGEST_CODE = 1000
# The formats that Excel's files number without spelling them out, and that add something.
_DATES = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82))
_BUILT_IN = {9: "0%", 10: "0%", **dict.fromkeys(_DATES, "d")}


def figures_of(value: float) -> str:
    """A spreadsheet shows 15 figures, and past them there is only the noise of its arithmetic."""
    return f"{value:.15g}"


@dataclass(frozen=True)
class Look:
    """`prefix` and `suffix` go round the figures. `instead` is shown in place of them.

    `split` counts the whole figures that stand after a plus sign, as in `12+050`.
    """

    date: bool = False
    percent: bool = False
    prefix: str = ""
    suffix: str = ""
    instead: str = ""
    digits: int = 0
    split: int = 0

    def text(self, value: float) -> str:
        figures = figures_of(value * 100 if self.percent else value).zfill(self.digits)
        if self.split and (found := re.fullmatch(r"(-?)(\d+)(\.\d+)?", figures)):
            whole = found[2].zfill(self.split + 1)
            return f"{found[1]}{whole[: -self.split]}+{whole[-self.split :]}{found[3] or ''}"
        return self.instead or self.prefix + figures + self.suffix


@dataclass(frozen=True)
class NumberFormat:
    """`cases` are the sections that apply only to some numbers: a comparison, a bound, a look."""

    usual: Look = Look()
    cases: tuple[tuple[str, float, Look], ...] = ()

    def look(self, value: float) -> Look:
        for sign, bound, look in self.cases:
            if _COMPARISONS[sign](value, bound):
                return look
        return self.usual


PLAIN = NumberFormat()


def numbered_format(number: int, codes: Mapping[int, str]) -> NumberFormat:
    """The format that a style refers to, given the codes that its workbook spells out."""
    return format_of(codes.get(number) or _BUILT_IN.get(number, ""))


@lru_cache(maxsize=256)
def format_of(code: str) -> NumberFormat:
    sections: list[list[tuple[str, str]]] = [[]]
    conditions: dict[int, tuple[str, float]] = {}
    for token in _TOKEN.finditer(code[:_LONGEST_CODE]):
        if token[0] == ";":
            sections.append([])
        elif condition := token["condition"]:
            bound = condition.lstrip("<>=")
            conditions[len(sections) - 1] = condition.removesuffix(bound), float(bound)
        elif token.lastgroup:
            sections[-1].append((token.lastgroup, token[token.lastgroup]))
    # A last section with `@`, or a fourth, is for text.
    if len(sections) > 1 and ("figure", "@") in sections[-1]:
        sections.pop()
    looks = [_look(section) for section in sections[:3]]
    if conditions:
        if len(looks) == 3:
            conditions = {0: (">", 0.0), 1: ("<", 0.0)} | conditions
        cases = tuple((*conditions[i], look) for i, look in enumerate(looks) if i in conditions)
        rest = [look for i, look in enumerate(looks) if i not in conditions]
        return NumberFormat(rest[0] if rest else Look(), cases)
    # A section for negatives or zero that adds nothing, such as `"-"`, keeps the first one's unit.
    signed = zip(("<", "="), looks[1:], strict=False)
    cases = tuple((sign, 0.0, look) for sign, look in signed if look != Look() or looks[0].instead)
    return NumberFormat(looks[0], cases) if cases or looks[0] != Look() else PLAIN


def _look(tokens: list[tuple[str, str]]) -> Look:
    if any(kind == "date" for kind, _ in tokens):
        return Look(date=True)
    places = [i for i, (kind, _) in enumerate(tokens) if kind == "figure"]
    if not places:
        words = _literal(tokens).strip()
        return Look(instead=words if _has_letters(words) else "")
    first, end = places[0], places[-1] + 1
    before, inside, after = map(_literal, (tokens[:first], tokens[first:end], tokens[end:]))
    # Thousands (`0,"k€"`) show another number than the one stored, and their words belong to it.
    if ("mark", ",") in tokens[end : end + 1]:
        return Look()
    pattern = "".join(text for _, text in tokens[first:end])
    if inside.strip() == "+":
        return Look(split=len(pattern.partition("+")[2].partition(".")[0].strip()))
    digits = len(pattern) if re.fullmatch("00+", pattern) else 0
    percent = ("mark", "%") in tokens
    if not percent and re.fullmatch("[0#]+|(?i:general)", pattern) and _starts_id(before, digits):
        return Look(prefix=before.lstrip(), suffix=after.rstrip(), digits=digits)
    parts = ("%" * percent, before, inside if _has_letters(inside) else "", after)
    words = " ".join(filter(_says_something, (" ".join(p.split()).strip("()-+ ") for p in parts)))
    return Look(percent=percent, suffix=f" {words}") if words else Look(digits=digits)


def _literal(tokens: list[tuple[str, str]]) -> str:
    return "".join(text for kind, text in tokens if kind not in ("figure", "mark"))


def _has_letters(text: str) -> bool:
    return any(map(str.isalpha, text))


def _says_something(text: str) -> bool:
    """Words, a currency, a unit's sign, or the marks for feet and inches."""
    has_sign = any(unicodedata.category(c) == "Sc" or c in "%‰°×'\"′″" for c in text)
    return has_sign or _has_letters(text)


def _starts_id(prefix: str, digits: int) -> bool:
    """`"N"0` and `"PS "000` are ids. `"km"0` and `"thousands "0` are quantities."""
    if not _has_letters(prefix) or (is_unit(prefix) and not prefix.isupper()):
        return False
    return bool(digits) or not prefix[-1].isspace()
