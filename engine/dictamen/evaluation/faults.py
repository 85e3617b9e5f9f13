"""Faults met during evaluation, packed into a column's state as a node and a reason."""

from enum import IntEnum

from dictamen.base.text import Text
from dictamen.expressions import tree
from dictamen.expressions.column import FIRST_FAULT
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.notices import missing_field


class Reason(IntEnum):
    MISSING = 0
    NOT_FINITE = 1
    NO_MATCH = 2
    CONFLICT = 3
    REFUSED = 4
    FLAWED = 5


def fault_state(position: int, reason: Reason) -> int:
    return FIRST_FAULT + position * len(Reason) + reason


def read_fault(state: int) -> tuple[int, Reason]:
    position, reason = divmod(state - FIRST_FAULT, len(Reason))
    return position, Reason(reason)


def fault_text(edition: CompiledEdition, node: Node, reason: Reason) -> Text:
    if reason is Reason.MISSING and (fact := edition.fact_of(node.name)):
        return missing_field(fact)
    name, citation = node.quantity.item[1], node.quantity.citation
    what = Text(f"'{name}' ({citation('en')})", f"«{name}» ({citation('es')})")
    if reason is Reason.FLAWED:
        parts = (part for expression in node.expressions for part in tree.walk(expression))
        whys = (part.why for part in parts if isinstance(part, tree.Flawed))
        lead = Text(
            " cannot be worked out until the norm's files are corrected. ",
            " no se puede calcular hasta que se corrijan los archivos de la norma. ",
        )
        return what + lead + next(whys, Text.of(""))
    if reason is Reason.NO_MATCH:
        return what + Text(
            " has no row or clause for this case. Check its inputs; if they are right, the "
            "norm's files need one.",
            " no tiene fila ni cláusula para este caso. Revise sus datos; si son correctos, falta "
            "en los archivos de la norma.",
        )
    if reason is Reason.CONFLICT:
        return what + Text(
            " has rows that overlap for this case. Run `dictamen check` on the norm's files.",
            " tiene filas que se solapan en este caso. Ejecute `dictamen check` sobre la norma.",
        )
    return what + Text(
        " is not a finite number for this case. Look for an input that is zero, or far too large.",
        " no da un número finito en este caso. Busque un dato nulo o desmesurado.",
    )
