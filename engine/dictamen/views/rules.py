"""An edition's rules as formulas, with no case's values in them."""

from collections.abc import Iterator

from dictamen.base.text import Text
from dictamen.expressions import tree
from dictamen.norms.quantities import Quantity
from dictamen.norms.units import label_with_unit
from dictamen.views.blocks import Block, Line, Maths, Span, Working
from dictamen.views.formulas.layout import Layout, own_members
from dictamen.views.writer import SPACE, Writer, joined, typed


def rule_blocks(w: Writer) -> Iterator[Block]:
    for quantity in w.edition.quantities.values():
        if quantity.item[0] in ("rules", "exclusions") and "." not in quantity.id:
            title = w.say(label_with_unit(quantity.label, quantity.unit))
            lines = filter(None, (*_clauses(quantity, w), w.say(quantity.help, "aside")))
            rows: list[tuple[Line, Line]] = [([], line) for line in lines]
            yield Working(title, w.cite(quantity.citation), rows, quantity.id)


def _clauses(quantity: Quantity, w: Writer) -> Iterator[Line]:
    """Members whose formulas read the same are shown once."""
    forms: dict[tuple[tuple[Span | Maths, ...], ...], list[str]] = {}
    for node in w.edition.nodes_of(quantity):
        layout = Layout(w.edition, w.lang, own_members(w.edition, node.member))
        symbol = joined([w.symbol(node.name), typed("= ")], SPACE) if quantity.symbol else []
        lines = []
        if node.applies is not None:
            only = w.say(Text("Only where\u00a0", "Solo si\u00a0"), "aside")
            lines.append((*only, Maths(layout.box(node.applies))))
        for branch in node.branches:
            test = [
                *w.say(Text("if\u00a0", "si\u00a0"), "aside"),
                Maths(layout.box(branch.condition)),
            ]
            if branch.condition == tree.Truth(True):
                several = len(node.branches) > 1
                test = [*w.say(Text("otherwise", "en otro caso"), "aside")] if several else []
            result = [*symbol, Maths(layout.box(branch.result), stacked=True)]
            cite = w.cite(branch.citation) if branch.citation != quantity.citation else []
            lines.append(tuple(joined([result, test, cite], Span("\u2003"))))
        forms.setdefault(tuple(lines), []).append(node.member.label(w.lang) if node.member else "")
    for form, members in forms.items():
        yield from [typed(", ".join(members) + ":", "aside")] if len(forms) > 1 else []
        yield from form
