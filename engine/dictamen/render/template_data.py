"""A document as JSON-like data, which is all that the two templates ever see."""

from base64 import b64encode
from dataclasses import fields, is_dataclass
from typing import Any

from dictamen.base.text import Lang
from dictamen.render.maths import pieces
from dictamen.views.blocks import MARKS, Logo, Maths, Report
from dictamen.views.typography import printable

# What no template prints.
_LEFT_OUT = ("value", "day", "data")


def document_data(document: Report) -> dict[str, Any]:
    day = {"year": document.day.year, "month": document.day.month, "day": document.day.day}
    return {**_data(document, document.lang), "marks": MARKS, "day": day}


def _data(part: Any, lang: Lang) -> Any:
    """A dataclass becomes a mapping that names it under `is`."""
    if isinstance(part, Maths):
        return {"is": "Maths", "pieces": pieces(part.box, lang), "stacked": part.stacked}
    if isinstance(part, Logo):
        return {
            "uri": f"data:image/png;base64,{b64encode(part.png).decode()}",
            "aspect": part.aspect,
        }
    if is_dataclass(part):
        values = {
            field.name: _data(getattr(part, field.name), lang)
            for field in fields(part)
            if field.name not in _LEFT_OUT
        }
        return {"is": type(part).__name__, **values}
    if isinstance(part, list | tuple):
        return [_data(entry, lang) for entry in part]
    return printable(part) if isinstance(part, str) else part
