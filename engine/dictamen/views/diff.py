"""The differences between two editions, as text and as Markdown."""

import re
from collections.abc import Iterator
from typing import Any

from dictamen.base.document import Typed
from dictamen.base.text import LANGUAGES, Lang, Text, one_line
from dictamen.evaluation.plain import Data
from dictamen.norms.model import STATUSES
from dictamen.views.terminal import WIDTH, heading, wrapped

_ACTIONS = {
    "added": Text("Added", "Se añade"),
    "changed": Text("Changed", "Cambia"),
    "removed": Text("Removed", "Se suprime"),
}
_KINDS = {
    "facts": Text("field", "el campo"),
    "constants": Text("constant", "la constante"),
    "dimensions": Text("dimension", "la dimensión"),
    "rules": Text("rule", "la regla"),
    "tables": Text("table", "la tabla"),
    "interpolations": Text("interpolation", "la interpolación"),
    "exclusions": Text("exclusion", "la exclusión"),
    "errors": Text("error", "el error"),
    "notes": Text("note", "la nota"),
    "readings": Text("reading", "la interpretación"),
    "measures": Text("measure", "la medida"),
    "figures": Text("figure", "la figura"),
    "mitigation": Text("mitigation rule", "el criterio de mitigación"),
    "sources": Text("source", "la fuente"),
    "rows": Text("row", "la fila"),
    "clauses": Text("clause", "la cláusula"),
    "members": Text("member", "el miembro"),
    "values": Text("value", "el valor"),
}
_EDITORIAL = Text("Editorial: no data change.", "De redacción: no cambia ningún dato.")
_NO_EFFECT = Text("The data come out the same.", "Los datos quedan igual.")
_OTHER = Text("Other differences", "Otras diferencias")
_SAME = Text("The two editions do not differ.", "Las dos ediciones no difieren.")
_ABSENT = "–"
# What says how an item is presented. JSON has it all; a list of changes reads better without.
_PRESENTATION = ("help", "group", "aliases", "symbol", "cite", "why", "trials", "changes")
_LISTS = ("outputs", "rows", "clauses", "members", "choices")
_LONGEST = 100_000


def _title(diff: Data, lang: Lang) -> str:
    revision = Text("revision", "revisión")(lang)
    sides = (diff["from"], diff["to"])
    named = (
        f"{s['id']} ({STATUSES[s['status']](lang)}; {revision} {s['revision']})" for s in sides
    )
    title = f"{diff['name']}: {' → '.join(named)}"
    return title + (Text(", from ", ", de ")(lang) + diff["folder"] if diff.get("folder") else "")


def diff_sections(diff: Data, lang: Lang) -> Iterator[tuple[str, list[tuple[str, list[Data]]]]]:
    """Each heading, with its summaries and their differences."""
    for amendment in diff["amendments"]:
        undone = Text(" (undone)", " (se deshace)")(lang) if amendment["undone"] else ""
        changes = [(_summary(c, lang), c["differences"]) for c in amendment["changes"]]
        yield f"{amendment['layer']}, {amendment['cite']}{undone}", changes
    if diff["other"]:
        yield _OTHER(lang), [("", diff["other"])]
    elif not diff["amendments"]:
        yield _SAME(lang), []


def _summary(change: Data, lang: Lang) -> str:
    remark = _EDITORIAL if change["editorial"] else _NO_EFFECT
    return str(change["summary"]) + ("" if change["differences"] else f" ({remark(lang)})")


def difference_subject(difference: Data, lang: Lang) -> str:
    kind = _KINDS[difference["part"] or difference["kind"]](lang)
    name = ".".join(filter(None, (difference["id"], difference["part_id"])))
    clause = f" ({difference['clause']})" if difference["clause"] else ""
    return f"{_ACTIONS[difference['action']](lang)} {kind} {name}{clause}"


def _written(value: Any, lang: Lang) -> str:
    """As the norm's files have it, in one language."""
    if isinstance(value, Typed):
        return value.raw
    if isinstance(value, dict) and value and set(value) <= set(LANGUAGES):
        return Text.of(value)(lang)
    if isinstance(value, dict):
        return "{" + _pairs(value, lang, ", ") + "}"
    if isinstance(value, list):
        return "[" + ", ".join(_written(part, lang) for part in value) + "]"
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    return str(value)


def _pairs(item: Data, lang: Lang, separator: str) -> str:
    return separator.join(f"{key}: {_written(value, lang)}" for key, value in item.items())


def _whole(item: Data, lang: Lang) -> Iterator[tuple[str, str]]:
    """An item that comes or goes: what it is, then each of its rows or clauses by id."""
    shown = {key: value for key, value in item.items() if key not in _PRESENTATION}
    lists = [shown.pop(key) for key in _LISTS if key in shown and "id" in _first(shown[key])]
    yield "", _pairs(shown, lang, "; ")
    for part in (part for parts in lists for part in parts):
        own = {key: value for key, value in part.items() if key not in ("id", *_PRESENTATION)}
        yield part["id"], _pairs(own, lang, "; ")


def _first(value: Any) -> Any:
    return value[0] if isinstance(value, list) and value and isinstance(value[0], dict) else {}


def difference_cells(difference: Data, lang: Lang) -> Iterator[tuple[str, str, str]]:
    """Key, old and new."""
    old, new = difference["old"], difference["new"]
    if old is None or new is None:
        item = new or old or {}
        if difference["kind"] == "figures":
            item = {key: item[key] for key in ("kind", "title") if key in item}
        for key, text in _whole(item, lang):
            yield (key, _ABSENT, text) if old is None else (key, text, _ABSENT)
        return
    for key in old | new:
        # Where only the other language changed, that is the one to show.
        for spoken in (lang, *LANGUAGES):
            a, b = (_written(side[key], spoken) if key in side else _ABSENT for side in (old, new))
            if a != b:
                break
        yield key, a, b


def diff_lines(diff: Data, lang: Lang) -> list[str]:
    lines = [heading(one_line(_title(diff, lang), _LONGEST))]
    for title, changes in diff_sections(diff, lang):
        lines += ["", heading(one_line(title))]
        for summary, differences in changes:
            lines += _wrapped(summary, "  • ")
            for difference in differences:
                lines += _wrapped(difference_subject(difference, lang), " " * 6)
                for cell in difference_cells(difference, lang):
                    lines += _cell_lines(difference["action"], *cell)
    return lines


def _wrapped(text: str, lead: str) -> list[str]:
    return wrapped(one_line(text, _LONGEST), lead)


def _cell_lines(action: str, key: str, old: str, new: str) -> list[str]:
    indent = " " * 10
    if action != "changed":
        return _wrapped(new if action == "added" else old, indent + (key and f"  {key} · "))
    line = f"{indent}{key}: {one_line(old, _LONGEST)}  →  {one_line(new, _LONGEST)}"
    if len(line) <= WIDTH:
        return [line]
    lead = f"{indent}{key}: "
    return [*_wrapped(old, lead), *_wrapped(new, "→ ".rjust(len(lead)))]


def diff_markdown(diff: Data, lang: Lang) -> list[str]:
    header = Text("| Change | Key | Old | New |", "| Cambio | Clave | Antes | Después |")(lang)
    lines = [f"# {_escaped(_title(diff, lang))}"]
    for title, changes in diff_sections(diff, lang):
        lines += ["", f"## {_escaped(title)}"]
        for summary, differences in changes:
            lines += ["", f"**{_escaped(summary)}**"] if summary else []
            lines += ["", header, "|---|---|---|---|"] if differences else []
            for difference in differences:
                for position, cells in enumerate(difference_cells(difference, lang)):
                    subject = "" if position else difference_subject(difference, lang)
                    lines.append("| " + " | ".join(map(_escaped, (subject, *cells))) + " |")
    return lines


def _escaped(text: str) -> str:
    """A norm's words stay words: no link, image, HTML or end of cell comes of them."""
    return re.sub(r"([\\`*\[\]<|&~$]|(?<![^\W_])_|_(?![^\W_]))", r"\\\1", one_line(text, _LONGEST))
