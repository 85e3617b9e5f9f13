"""The differences between two editions."""

from collections.abc import Iterator, Sequence

from dictamen.authoring.diff import Difference, EditionDiff
from dictamen.base.document import Typed
from dictamen.base.text import LANGUAGES, Lang, Text, one_line
from dictamen.norms.items.item import RawItem
from dictamen.norms.model import STATUSES
from dictamen.views.blocks import (
    BREAK,
    Block,
    Bullets,
    Heading,
    Line,
    Paragraph,
    Span,
    Table,
    Working,
)
from dictamen.views.edition import provenance_text
from dictamen.views.writer import Pen, typed

_ACTIONS = {
    "added": Text("Added", "Se añade"),
    "changed": Text("Changed", "Cambia"),
    "removed": Text("Removed", "Se suprime"),
}
_KINDS = {
    "facts": Text("field", "el campo"),
    "constants": Text("constant", "la constante"),
    "lists": Text("list", "la lista"),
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
_HEADS = (
    Text("Change", "Cambio"),
    Text("Key", "Clave"),
    Text("Old", "Antes"),
    Text("New", "Después"),
)
_LONGEST = 100_000
# Past this many characters, a new value goes under the old one.
_BESIDE = 88


def diff_blocks(diff: EditionDiff, pen: Pen) -> Iterator[Block]:
    lang, revision = pen.lang, Text("revision", "revisión")(pen.lang)
    both = diff.before, diff.after
    sides = " → ".join(
        f"{side.id} ({STATUSES[side.status](lang)}; {revision} {side.revision})" for side in both
    )
    folders = " + ".join(dict.fromkeys(x for side in both for x in side.provenance.folders))
    source = Text(", from ", ", de ")(lang) + folders if folders else ""
    yield Heading(1, f"{diff.after.manifest.name}: {sides}{source}")
    yield Bullets(
        [
            [
                *typed(f"{side.label}, {provenance_text(side)(lang)}: "),
                *typed(side.provenance.digest, "code"),
            ]
            for side in both
        ]
    )
    if diff.before.id == diff.after.id and diff.after.entry.why:
        yield Paragraph(pen.say(diff.after.entry.why))
    for amendment in diff.amendments:
        undone = Text(" (undone)", " (se deshace)")(lang) if amendment.undone else ""
        yield Heading(2, one_line(f"{amendment.layer}, {amendment.cite}{undone}"))
        for change in amendment.changes:
            remark = _EDITORIAL if change.editorial else _NO_EFFECT
            summary = change.summary(lang) + ("" if change.differences else f" ({remark(lang)})")
            line = typed(("" if pen.typeset else "• ") + one_line(summary, _LONGEST), "strong")
            yield Paragraph(line, leads=bool(change.differences))
            yield from _listed(change.differences, pen)
    if diff.other or not diff.amendments:
        yield pen.heading(2, _OTHER if diff.other else _SAME)
        yield from _listed(diff.other, pen)


def _listed(differences: Sequence[Difference], pen: Pen) -> Iterator[Block]:
    """A table, but for a terminal, which has no room for four columns of prose."""
    rows = []
    for difference in differences:
        subject = typed(_subject(difference, pen.lang))
        cells = [[one_line(x, _LONGEST) for x in row] for row in _cells(difference, pen.lang)]
        if pen.typeset:
            rows += [[[] if n else subject, *map(typed, row)] for n, row in enumerate(cells)]
        else:
            yield Working(subject, [], [([], _in_a_line(difference, *row)) for row in cells])
    if rows:
        yield Table([], [pen.column(head) for head in _HEADS], rows)


def _in_a_line(difference: Difference, key: str, old: str, new: str) -> Line:
    if difference.action != "changed":
        return typed((key and f"{key} · ") + (new if difference.action == "added" else old))
    if len(key + old + new) <= _BESIDE:
        return typed(f"{key}: {old}  →  {new}")
    return [Span(f"{key}: {old}"), BREAK, Span(f"→ {new}")]


def _subject(difference: Difference, lang: Lang) -> str:
    kind = _KINDS[difference.part or difference.kind](lang)
    name = ".".join(filter(None, (difference.id, difference.part_id)))
    clause = f" ({difference.clause})" if difference.clause else ""
    return f"{_ACTIONS[difference.action](lang)} {kind} {name}{clause}"


def _written(value: object, lang: Lang) -> str:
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


def _pairs(item: RawItem, lang: Lang, separator: str) -> str:
    return separator.join(f"{key}: {_written(value, lang)}" for key, value in item.items())


def _whole(item: RawItem, lang: Lang) -> Iterator[tuple[str, str]]:
    """An item that comes or goes: what it is, then each of its rows or clauses by id."""
    shown = {key: value for key, value in item.items() if key not in _PRESENTATION}
    lists = [shown.pop(key) for key in _LISTS if _has_ids(shown.get(key))]
    yield "", _pairs(shown, lang, "; ")
    for part in (part for parts in lists for part in parts):
        own = {key: value for key, value in part.items() if key not in ("id", *_PRESENTATION)}
        yield part["id"], _pairs(own, lang, "; ")


def _has_ids(parts: object) -> bool:
    return isinstance(parts, list) and any(isinstance(x, dict) and "id" in x for x in parts[:1])


def _cells(difference: Difference, lang: Lang) -> Iterator[tuple[str, str, str]]:
    """Key, old and new."""
    old, new = difference.old, difference.new
    if old is None or new is None:
        item = new or old or {}
        if difference.kind == "figures":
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
