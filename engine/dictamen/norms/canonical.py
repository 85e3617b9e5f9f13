"""Canonical JSON (RFC 8785).

orjson writes it. What orjson would spell or sort otherwise is first replaced by its final text.
"""

import math
from typing import Any

import orjson
from orjson import Fragment

_AS_IT_IS = frozenset((str, bool, type(None)))
_LISTS = (list, tuple)
# Up to here, a double holds every whole number.
_EXACT = 2**53
# Digests must not come to depend on how some release of orjson writes small numbers.
_SPELLS_ALIKE = orjson.dumps([1e-5, 1e-7, 1.5e-10]) == b"[0.00001,1e-7,1.5e-10]"


class NotCanonicalError(ValueError):
    """A number or a text that canonical JSON cannot hold."""


def canonical(data: object) -> bytes:
    try:
        return _written(_ready(data))
    except (TypeError, UnicodeError) as error:
        raise NotCanonicalError(str(error)) from None


def _written(ready: object) -> bytes:
    try:
        return orjson.dumps(ready, option=orjson.OPT_SORT_KEYS)
    except TypeError:
        # Slower, but it takes a key whose class derives from `str`, as NumPy's does.
        return orjson.dumps(ready, option=orjson.OPT_SORT_KEYS | orjson.OPT_NON_STR_KEYS)


def _ready(node: Any) -> object:
    if isinstance(node, float):
        size = abs(node)
        if 1e-4 <= size < _EXACT or not size:
            return int(node) if node.is_integer() else float(node)
        if _SPELLS_ALIKE and (1e-5 <= size < 1e-4 or size < 1e-6):
            return float(node)
        return Fragment(_spelt(node))
    if isinstance(node, dict):
        ready = {key: x if type(x) in _AS_IT_IS else _ready(x) for key, x in node.items()}
        return ready if "".join(ready).isascii() else _in_utf16_order(ready)
    if isinstance(node, _LISTS):
        return [x if type(x) in _AS_IT_IS else _ready(x) for x in node]
    if isinstance(node, int) and abs(node) >= _EXACT:
        raise NotCanonicalError(f"{node} is too large a whole number")
    if node is None or isinstance(node, str | int):
        return node
    raise NotCanonicalError(f"unsupported type: {type(node).__name__}")


def _in_utf16_order(ready: dict[str, object]) -> Fragment:
    """orjson sorts by code point, which differs past U+FFFF."""
    keys = sorted(ready, key=lambda key: key.encode("utf-16be"))
    return Fragment(b"{%b}" % b",".join(_written(k) + b":" + _written(ready[k]) for k in keys))


def _spelt(number: float) -> str:
    """As ECMAScript does: with no exponent from 1e-6 up to 1e21."""
    if not math.isfinite(number):
        raise NotCanonicalError(f"{number} is not a finite number")
    mantissa, _, exponent = repr(abs(float(number))).partition("e")
    sign, digits = "-" * (number < 0), mantissa.replace(".", "")
    if not exponent:
        return sign + mantissa.removesuffix(".0")
    if not -7 < (power := int(exponent)) < 21:
        return f"{sign}{mantissa}e{power:+}"
    return sign + (digits.ljust(power + 1, "0") if power > 0 else "0." + "0" * ~power + digits)
