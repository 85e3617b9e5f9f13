"""An edition as the page needs it: the form's fields, and the norm's content to browse."""

from collections.abc import Iterator
from dataclasses import replace

from dictamen.base.text import NO, YES, Lang, Text
from dictamen.evaluation.plain import Data, edition_data
from dictamen.evaluation.trace import Step
from dictamen.expressions import tree
from dictamen.norms.fields import COMMON_TEXTS, Choice, Fact
from dictamen.norms.model import CompiledEdition
from dictamen.norms.notices import fact_value_text
from dictamen.norms.policies import HIT_POLICIES
from dictamen.norms.quantities import Quantity
from dictamen.norms.units import label_with_unit, unit_text
from dictamen.studies.mitigation import weighs_mitigation
from dictamen.studies.mitigation.policy import COST_FIELDS
from dictamen.views import blocks as model
from dictamen.views.fields import allowed_text, need_text
from dictamen.views.formulas.layout import Layout, own_members
from dictamen.views.reference import reference_data
from dictamen.views.writer import SPACE, Writer, joined, typed
from dictamen.web import answers
from dictamen.web.blocks import block, blocks, label, plain_table

_CLAUSE = Text("Clause", "Apartado")
_TRUTHS = (Choice("true", YES), Choice("false", NO))
_CELL_WORDS = {
    "true": YES,
    "false": NO,
    "given": Text("given", "indicado"),
    "missing": Text("not given", "sin dato"),
    "undetermined": Text("undetermined", "indeterminado"),
    "not_applicable": Text("not applicable", "no aplica"),
}
_HITS = {name: policy.wording for name, policy in HIT_POLICIES.items()}
_HITS["interpolate"] = Text("Interpolated linearly.", "Se interpola linealmente.")


def reference(edition: CompiledEdition, lang: Lang) -> answers.Reference:
    w, data = Writer(edition, lang=lang), reference_data(edition, lang)
    measures = [[m["label"], m["help"], m["cite"]] for m in data["measures"]]
    heads = [Text("Measure", "Medida"), Text("Description", "Descripción"), _CLAUSE]
    sections: dict[str, tuple[Text, list[model.Block]]] = {
        "tables": (Text("Tables", "Tablas"), [_table(table, w) for table in data["tables"]]),
        "rules": (Text("Rules", "Reglas"), list(_rules(w))),
        "constants": (Text("Constants", "Constantes"), _constants(data["constants"], w)),
        "fields": (Text("Inputs", "Datos"), [_field_table(w)]),
        "measures": (
            Text("Measures", "Medidas"),
            [plain_table(heads, measures, lang)] if measures else [],
        ),
    }
    costs = COST_FIELDS if weighs_mitigation(edition) else ()
    return answers.Reference(
        **edition_data(edition),
        notice=edition.manifest.notice(lang),
        own=edition.folder is not None,
        fields=[_form_field(fact, w) for fact in _form_facts(edition)],
        cost_fields=[_form_field(fact, w) for fact in costs],
        ambiguities=data["ambiguities"],
        sections=[
            answers.Section(id=name, title=title(lang), blocks=blocks(parts, lang))
            for name, (title, parts) in sections.items()
            if parts
        ],
    )


def _form_facts(edition: CompiledEdition) -> list[Fact]:
    """Other editions' fields are offered too: a comparison, or a loaded file, may need them."""
    own, others = edition.own_facts, Text("Used by other editions", "Datos de otras ediciones")
    identity = Text("Identification", "Identificación")
    return [
        *(replace(fact, group=identity) for fact in COMMON_TEXTS.values()),
        *(replace(fact, group=fact.group or Text("Inputs", "Datos")) for fact in own),
        *(
            replace(fact, group=others, required=False, default=None)
            for fact in edition.facts.values()
            if fact not in own
        ),
    ]


def _form_field(fact: Fact, w: Writer) -> answers.FormField:
    choices = _TRUTHS if fact.type == "boolean" else fact.choices
    return answers.FormField(
        id=fact.id,
        type=fact.type,
        label=fact.label(w.lang),
        help=fact.help(w.lang),
        group=fact.group(w.lang),
        unit=unit_text(fact.unit)(w.lang),
        required=fact.required and fact.used_when is None,
        need=need_text(w.edition, fact)(w.lang),
        default=None if fact.default is None else _default(fact)(w.lang),
        values=[label(choice, w.lang) for choice in choices],
        cite=fact.citation(w.lang) if fact.citation else "",
    )


def _default(fact: Fact) -> Text:
    return fact_value_text(replace(fact, unit=""), fact.default)


def _field_table(w: Writer) -> model.Table:
    heads = [Text("Input", "Dato"), Text("Values", "Valores")]
    heads += [Text("If left empty", "Si se deja vacío"), _CLAUSE]
    rows = [
        [
            joined(
                [
                    w.say(label_with_unit(fact.label, fact.unit), "strong"),
                    typed(fact.id, "code"),
                    w.say(fact.help, "aside"),
                ]
            ),
            w.say(allowed_text(fact, with_ids=False)),
            w.say(need_text(w.edition, fact)),
            w.cite(fact.citation) if fact.citation else [],
        ]
        for fact in w.edition.own_facts
    ]
    return model.Table([], [w.column(head) for head in heads], rows)


def _constants(constants: list[Data], w: Writer) -> list[model.Block]:
    columns = [w.column(Text("Constant", "Constante")), w.column(Text("Symbol", "Símbolo"))]
    columns += [w.column(Text("Value", "Valor"), numeric=True), w.column(_CLAUSE)]
    rows = [
        [
            joined([w.say(item["label"]), w.say(item["help"], "aside")]),
            w.symbol(item["id"]),
            joined([w.number(item["value"], 10), w.say(unit_text(item["unit"]))], SPACE),
            w.cite(w.edition.quantities[item["id"]].citation),
        ]
        for item in constants
    ]
    return [model.Table([], columns, rows)] if rows else []


def _rules(w: Writer) -> Iterator[model.Block]:
    for quantity in w.edition.quantities.values():
        if quantity.item[0] in ("rules", "exclusions"):
            title = w.say(label_with_unit(quantity.label, quantity.unit))
            lines = filter(None, (*_clauses(quantity, w), w.say(quantity.help, "aside")))
            yield model.Working(title, w.cite(quantity.citation), [([], line) for line in lines])


def _clauses(quantity: Quantity, w: Writer) -> Iterator[model.Line]:
    """Members whose formulas read the same are shown once."""
    forms: dict[tuple[tuple[model.Span | model.Maths, ...], ...], list[str]] = {}
    for node in w.edition.nodes_of(quantity):
        layout = Layout(w.edition, w.lang, own_members(w.edition, node.member))
        symbol = joined([w.symbol(node.name), typed("= ")], SPACE) if quantity.symbol else []
        lines = []
        if node.applies is not None:
            only = w.say(Text("Only where\u00a0", "Solo si\u00a0"), "aside")
            lines.append((*only, model.Maths(layout.box(node.applies))))
        for branch in node.branches:
            test = [
                *w.say(Text("if\u00a0", "si\u00a0"), "aside"),
                model.Maths(layout.box(branch.condition)),
            ]
            if branch.condition == tree.Truth(True):
                several = len(node.branches) > 1
                test = [*w.say(Text("otherwise", "en otro caso"), "aside")] if several else []
            result = [*symbol, model.Maths(layout.box(branch.result), stacked=True)]
            cite = w.cite(branch.citation) if branch.citation != quantity.citation else []
            lines.append(tuple(joined([result, test, cite], model.Span("\u2003"))))
        forms.setdefault(tuple(lines), []).append(node.member.label(w.lang) if node.member else "")
    for form, members in forms.items():
        yield from [typed(", ".join(members) + ":", "aside")] if len(forms) > 1 else []
        yield from form


def _table(table: Data, w: Writer) -> model.Table:
    """With labels in place of the ids that its file uses."""
    named = [w.edition.quantities.get(name) for name in table["columns"]]
    heads = [
        w.column(label_with_unit(q.label, q.unit) if q else Text.of(name))
        for name, q in zip(table["columns"], named, strict=True)
    ]
    rows = [
        [
            typed(row["id"], "code"),
            *(_cell(cell, q, w) for cell, q in zip(row["cells"], named, strict=True)),
            typed(row["cite"].replace(f"{w.edition.name}, ", ""), "aside"),
        ]
        for row in table["rows"]
    ]
    caption = joined([w.say(table["title"]), w.say(_HITS[table["hit"]], "aside")], SPACE)
    return model.Table(caption, [w.column(Text("Row", "Fila")), *heads, w.column(_CLAUSE)], rows)


def _cell(cell: str, quantity: Quantity | None, w: Writer) -> model.Line:
    words = _CELL_WORDS | {c.id: c.label for c in (quantity.choices if quantity else ())}
    parts = cell.split(", ")
    if all(part in words for part in parts):
        return w.say(Text.join(", ", (words[part] for part in parts)))
    if any(letter.isalpha() and letter != "e" for letter in cell):
        return typed(cell, "code")
    written = cell.replace("<=", "≤").replace(">=", "≥").replace("!=", "≠").replace(", ", "; ")
    return w.say(Text(written, written.replace(".", ",")))


def fired_table(step: Step, w: Writer) -> list[answers.Block]:
    """The table that gave a step its value, with the rows that matched marked."""
    if step.origin != "table":
        return []
    tables = reference_data(w.edition, w.lang)["tables"]
    table = next(table for table in tables if table["id"] == step.node.quantity.item[1])
    fired = {branch.citation.row for branch in step.taken}
    marked = [position for position, row in enumerate(table["rows"]) if row["id"] in fired]
    return [block(_table(table, w), w.lang).model_copy(update={"marked": marked})]
