"""An inventory's mitigation: one line for each structure, or each one's detail."""

from collections import Counter
from collections.abc import Iterator, Sequence

from dictamen.base.text import Text, one_line
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.studies.mitigation import Mitigation
from dictamen.studies.mitigation.model import Conclusion
from dictamen.studies.mitigation.policy import cost_fields
from dictamen.views.blocks import Block, Line, Paragraph, Table
from dictamen.views.mitigation import amount_head, mitigation_blocks, verdict_head
from dictamen.views.ranking import CASE, STRUCTURE, unit_name
from dictamen.views.writer import Writer, typed

_SAID: dict[Conclusion, Text] = {
    "recommended": Text("measures recommended", "se recomiendan medidas"),
    "none_enough": Text("no option is enough", "ninguna opción basta"),
    "trials": Text("no options given", "sin opciones"),
    "none_practicable": Text("no option pays", "ninguna compensa"),
    "not_needed": Text("nothing is needed", "no hace falta nada"),
    "undetermined": Text("cannot be told", "no se puede saber"),
    "out_of_scope": Text("out of scope", "fuera de ámbito"),
    "rejected": Text("bad input", "datos erróneos"),
}
_PARTLY = Text(
    "† Only partly assessed. The conclusion covers its assessed cases, and does not make the "
    "structure acceptable.",
    "† Evaluada solo en parte. La conclusión abarca sus casos evaluados, y no hace aceptable la "
    "estructura.",
)
_MORE = Text(
    "For the detail, add `--id ID` or `--detail`.",
    "Para ver el detalle, añada `--id ID` o `--detail`.",
)


def detail_blocks(found: Mitigation, name: str, w: Writer) -> Iterator[Block]:
    kind = STRUCTURE if found.menu.pooled else CASE
    yield w.heading(2, kind + " " + one_line(found.menu.id + (f" – {name}" if name else "")))
    yield from mitigation_blocks(found, w, alone=True)


def overview_blocks(found: Sequence[Mitigation], w: Writer) -> Iterator[Block]:
    counts = Counter(each.conclusion for each in found)
    parts = (said + f": {counts[key]}" for key, said in _SAID.items() if counts[key])
    total = unit_name(w, plural=True) + f": {len(found)} ("
    yield Paragraph(w.say(total + Text.join("; ", parts) + ")."))
    nodes = w.edition.verdicts()
    heads = [w.column(unit_name(w), 3), *(verdict_head(node.label, w) for node in nodes)]
    heads.append(w.column(Text("What to do", "Qué hacer"), 6))
    rows = [
        [
            typed(one_line(each.menu.id, 40) + " †" * each.base.partly_assessed, "strong"),
            *(w.verdict(each.base.verdicts.get(node.key, REJECTED_CASE)) for node in nodes),
            _advice(each, w),
        ]
        for each in found
    ]
    if counts["recommended"]:
        heads.append(amount_head(Text("Cost", "Coste"), cost_fields(w.edition)[-1].unit, w))
        for row, each in zip(rows, found, strict=True):
            row.append(w.number(each.recommended.cost) if each.recommended else [])
    yield Table(
        w.say(Text("As they stand, worst first.", "Situación actual, de peor a mejor.")),
        heads,
        rows,
    )
    if any(each.base.partly_assessed for each in found):
        yield Paragraph(w.say(_PARTLY))
    yield Paragraph(w.say(_MORE))


def _advice(found: Mitigation, w: Writer) -> Line:
    if found.recommended:
        return typed(" + ".join(found.recommended.ids), "strong")
    if found.conclusion != "trials" or found.base.solved:
        return w.say(_SAID[found.conclusion])
    enough, tried = int(found.appraisal.solved.sum()), len(found.menu.options)
    return w.say(Text(f"{enough} of {tried} trials suffice", f"bastan {enough} de {tried} tanteos"))
