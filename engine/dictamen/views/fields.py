"""Describing a norm's fields, for templates and for the field reference."""

from dictamen.base.text import NO_TEXT, Text, number_text
from dictamen.expressions import tree
from dictamen.norms.fields import Fact
from dictamen.norms.model import CompiledEdition
from dictamen.norms.notices import fact_value_text
from dictamen.norms.units import label_with_unit
from dictamen.views.formulas.boxes import box_text
from dictamen.views.formulas.layout import Layout

_OR_LISTED = Text(", or from a list", ", o de una lista")


def grouped_facts(edition: CompiledEdition) -> dict[Text, list[Fact]]:
    groups: dict[Text, list[Fact]] = {}
    for fact in edition.own_facts:
        groups.setdefault(fact.group, []).append(fact)
    return groups


def allowed_text(fact: Fact, with_ids: bool = True) -> Text:
    """What may be written in the field."""
    if fact.choices:
        return Text.join(", ", (_choice(c.id, c.label, with_ids) for c in fact.choices))
    bounds = (("≥", fact.minimum), (">", fact.above), ("≤", fact.maximum), ("<", fact.below))
    limits = [Text.of(f"{sign} ") + number_text(x, 10) for sign, x in bounds if x is not None]
    if fact.notation:
        return Text.join(", ", [Text("such as 12+050 or 12.05", "como 12+050 o 12,05"), *limits])
    return Text.join(", ", [fact.kind.words, *limits])


def _choice(name: str, label: Text, with_id: bool) -> Text:
    def written(word: str) -> str:
        same = word.lower().replace(" ", "_") == name.lower()
        return word if not with_id else name if same else f"{name} ({word})"

    return Text(written(label.en), written(label.es))


def default_text(fact: Fact) -> Text:
    if fact.default is None:
        return NO_TEXT
    return Text("default: ", "por defecto: ") + fact_value_text(fact, fact.default)


def need_text(edition: CompiledEdition, fact: Fact, of_row: bool = False) -> Text:
    """Whether the field is required, or what is assumed without it."""
    if fact.default is not None:
        return default_text(fact)
    if not fact.required:
        return Text("optional", "opcional") + (_OR_LISTED if fact.from_list else NO_TEXT)
    if of_row:
        return Text("required", "obligatorio")
    lacking = edition.nodes[f"missing:{fact.id}"].branches[0].condition
    where = NO_TEXT
    if isinstance(lacking, tree.Logic):
        used = lacking.operands[1]
        english, spanish = Layout(edition, "en").box(used), Layout(edition, "es").box(used)
        where = Text(f" if {box_text(english, 'en')}", f" si {box_text(spanish, 'es')}")
    return Text("required", "obligatorio") + where + (_OR_LISTED if fact.from_list else NO_TEXT)


def field_line(edition: CompiledEdition, fact: Fact, of_row: bool = False) -> Text:
    label = label_with_unit(fact.label, fact.unit)
    line = label + ": " + allowed_text(fact) + "; " + need_text(edition, fact, of_row) + "."
    return line + " " + fact.help if fact.help else line
