"""What a maintainer is told about a table's rows, or a rule's clauses."""

from collections.abc import Sequence
from pathlib import Path

from dictamen.base.text import NO_TEXT, Text
from dictamen.norms.items.definitions import RowItem
from dictamen.norms.model import Branch
from dictamen.norms.policies import HitPolicy

TOO_LARGE = Text(
    "It has too many combinations of inputs to try them all, so only a sample was tried. Split "
    "it into smaller tables.",
    "Tiene demasiadas combinaciones de entradas para probarlas todas, y solo se ha probado una "
    "muestra. Divídala en tablas menores.",
)


def _named(row: Branch) -> Text:
    where = f" ({Path(row.place.file).name}:{row.place.line})" if row.place.file else ""
    return Text(f"'{row.id}'{where}", f"«{row.id}»{where}")


def gap(witness: Text, beside: Sequence[Branch]) -> Text:
    lead = Text(
        f"There is a gap: no row or clause matches {{{witness.en}}}. ",
        f"Hay un hueco: ninguna fila o cláusula cubre {{{witness.es}}}. ",
    )
    if not beside:
        return lead + Text("Add one for it.", "Añada una que lo cubra.")
    rows = [_named(row) for row in beside[:4]]
    return lead + Text(
        f"Widen {Text.join(' or ', rows).en} to cover it (`<=` and `>=` include the limit; `<` "
        "and `>` do not), or add a row.",
        f"Amplíe {Text.join(' o ', rows).es} para cubrirlo (`<=` y `>=` incluyen el límite; `<` "
        "y `>` no) o añada una fila.",
    )


def overlap(witness: Text, first: Branch, second: Branch, policy: HitPolicy) -> Text:
    a, b, effect = _named(first), _named(second), policy.overlap
    return Text(
        f"The rows {a.en} and {b.en} overlap: both match {{{witness.en}}}{effect.en}. Narrow one "
        "of them, so that it starts where the other ends.",
        f"Las filas {a.es} y {b.es} se solapan: ambas cubren {{{witness.es}}}{effect.es}. Acote "
        "una, para que empiece donde acaba la otra.",
    )


def hidden(witness: Text, row: Branch, winner: Branch, policy: HitPolicy) -> Text:
    other = _named(winner)
    if row.fallback:
        remedy = Text("Remove it.", "Elimínela.")
    elif policy.takes_first:
        remedy = Text(
            f"Put it before '{winner.id}', correct a condition, or remove it.",
            f"Póngala antes de «{winner.id}», corrija alguna condición o elimínela.",
        )
    else:
        remedy = Text(
            f"Under `hit: {policy.name}`, order does not count: correct a condition or a result, "
            "or remove it.",
            f"Con `hit: {policy.name}` el orden no cuenta: corrija una condición o un resultado, "
            "o elimínela.",
        )
    lead = Text(
        f"'{row.id}' is unreachable: it never decides a case. It matches {{{witness.en}}}, for "
        f"one, but {other.en} hides it. ",
        f"«{row.id}» es inalcanzable: nunca decide un caso. Cubre, por ejemplo, "
        f"{{{witness.es}}}, pero {other.es} la oculta. ",
    )
    return lead + remedy


def never_matches(row: RowItem) -> Text:
    cells = [f"{key}: {cell}" for key, cell in row.conditions.items()]
    asks = Text.of(f" {{{', '.join(cells)}}}") if cells else NO_TEXT
    return Text(
        f"'{row.id}' is unreachable: no case that is assessed can match it{asks.en}. That is "
        "outside a field's range, excluded, or not used there. Correct it or remove it.",
        f"«{row.id}» es inalcanzable: ningún caso evaluable la cumple{asks.es}. Queda fuera del "
        "rango de un campo, está excluido o no se usa ahí. Corríjala o elimínela.",
    )


def omitted(field: str) -> Text:
    return Text(
        f"'{field}' is optional, but no row answers a case that leaves it out. Make it "
        f"`required`, give it a `default`, or add a row with `{field}: missing` to a `hit: first` "
        "table, before the others.",
        f"«{field}» es opcional, pero ninguna fila resuelve un caso que lo omita. Hágalo "
        f"`required`, dele un `default`, o añada al principio de una tabla `hit: first` una fila "
        f"con `{field}: missing`.",
    )
