"""Plain text that is safe for a terminal: wrapped lines and optional colour."""

import re
import textwrap

WIDTH = 100

# Style travels as private-use characters until the text is shown, so that an escape sequence
# in a user's text can be removed without touching ours.
_STYLES = {
    "bold": "\ue000",
    "good": "\ue001",
    "warning": "\ue002",
    "bad": "\ue003",
    "unknown": "\ue005",
}
_END = "\ue004"
_ANSI = dict(
    zip((*_STYLES.values(), _END), ("1", "1;32", "1;33", "1;31", "1;35", "0"), strict=True)
)
_MARKS = re.compile("[\ue000-\ue005]")
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def shown(text: str, colour: bool = False) -> str:
    """The last step before text leaves the program."""
    safe = _CONTROL.sub("\ufffd", text)
    return _MARKS.sub(lambda mark: f"\x1b[{_ANSI[mark[0]]}m" if colour else "", safe)


def heading(text: str) -> str:
    return _STYLES["bold"] + text + _END


def styled(text: str, style: str) -> str:
    mark = _STYLES.get({"strong": "bold", "neutral": "bold"}.get(style, style))
    return mark + _MARKS.sub("", text) + _END if mark else _MARKS.sub("", text)


def width(text: str) -> int:
    return len(_MARKS.sub("", text))


def wrapped(text: str, first: str = "", rest: str | None = None, room: int = WIDTH) -> list[str]:
    indent = " " * len(first) if rest is None else rest
    return textwrap.wrap(
        text,
        room + len(text) - width(text),
        initial_indent=first,
        subsequent_indent=indent,
        break_long_words=False,
        break_on_hyphens=False,
    )
