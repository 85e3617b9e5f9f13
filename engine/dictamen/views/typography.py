"""Text as it is printed: powers of ten, true minus signs, and nothing a page cannot hold."""

import re

from dictamen.base.text import Lang, format_number
from dictamen.base.text import printable as printable

RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−")
SUPERSCRIPT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+")
# A number in scientific notation, as `format_number` and a norm's prose write it.
_SCIENTIFIC = re.compile(r"(?<![\w.,])(-?)(\d(?:[.,]\d+)?)e([-+]\d{1,3})\b")
_NEGATIVE = re.compile(r"(?<![^\s(])-(?=\d)")


def powers_of_ten(text: str) -> str:
    """`5,84e-04` becomes `5,84·10⁻⁴`. For the engine's and the norm's prose, not for users'."""

    def written(match: re.Match[str]) -> str:
        sign, mantissa, exponent = match.groups()
        lead = "" if mantissa == "1" else f"{mantissa}·"
        return f"{sign and '−'}{lead}10{str(int(exponent)).translate(RAISED)}"

    return _NEGATIVE.sub("−", _SCIENTIFIC.sub(written, text))


def printed_number(value: float, lang: Lang, digits: int = 4) -> str:
    return powers_of_ten(format_number(value, lang, digits))
