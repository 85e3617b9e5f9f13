"""A price list, read from a table, from YAML or JSON, or from Python data."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from dictamen.base.document import place_of
from dictamen.base.errors import NOWHERE, InputError, Place, Problem
from dictamen.base.text import NO_TEXT, Text
from dictamen.cases import Source, open_bytes, open_file
from dictamen.cases.cells.cell import quoted, shown
from dictamen.cases.documents import Document
from dictamen.cases.doubts import with_doubts
from dictamen.cases.layout.names import ProposedNames
from dictamen.cases.refusals import NoCases, Unmapped
from dictamen.evaluation.inputs import Cases
from dictamen.norms.fields import COMMON_TEXTS, Choice, Fact
from dictamen.norms.model import CompiledEdition
from dictamen.norms.terms import Dash
from dictamen.studies.mitigation.model import NO_PRICES, ListedOption, PriceList
from dictamen.studies.mitigation.options import (
    NOT_A_LIST,
    REMOVE,
    Entry,
    OptionReader,
    entries_of,
    fixed_reason,
)
from dictamen.studies.mitigation.policy import cost_fields, policy_of

MOST_LISTED = 20_000
# A reader of cases gives `id` and `structure_id` meanings that they do not have here, so those
# are only aliases.
_STRUCTURES = Fact(
    "structure_ids",
    "data",
    Text("Structure ID", "ID de estructura"),
    Text(
        "Empty: on offer to every structure. Several, between semicolons: taken by all of them or "
        "by none, and paid once.",
        "Vacío: se ofrece a todas las estructuras. Varias, entre puntos y comas: la adoptan todas "
        "o ninguna, y se paga una vez.",
    ),
    aliases=("structure_id", "structures", "estructura", "estructuras"),
)
_CASES = Fact(
    "case_ids",
    "data",
    Text("Case ID", "ID de caso"),
    Text(
        "The one case that it changes. Empty: all those of the structure.",
        "El único caso que cambia. Vacío: todos los de la estructura.",
    ),
    aliases=("case_id", "case", "cases", "caso", "casos"),
)
_PER = Fact(
    "per",
    "choice",
    Text("Priced per", "Precio por"),
    Text(
        "Line: its costs count once for each case in scope that it changes.",
        "Línea: sus costes cuentan una vez por cada caso en ámbito que cambia.",
    ),
    aliases=("por",),
    choices=(
        Choice("structure", Text("Structure", "Estructura")),
        Choice("line", Text("Line", "Línea"), ("case", "caso", "línea de apoyos")),
    ),
    default="structure",
)
_OPTION = Fact(
    "option",
    "text",
    Text("Option", "Actuación"),
    Text("A short name, with no '+'.", "Un nombre corto, sin «+»."),
    aliases=("id", "opción", "medida", "measure", "código", "ID de actuación"),
    required=True,
)


def table_fields(edition: CompiledEdition) -> list[Fact]:
    """The columns that a table of options has besides those of the fields that they set."""
    structures, cases = (replace(fact, type="text") for fact in (_STRUCTURES, _CASES))
    name = replace(COMMON_TEXTS["name"], aliases=("description", "descripción"))
    investment, *others = cost_fields(edition)
    money = (replace(investment, required=True), *others, edition.facts[policy_of(edition).rate])
    return [_OPTION, name, structures, cases, _PER, *money, REMOVE, COMMON_TEXTS["justification"]]


def settable_fields(edition: CompiledEdition) -> list[Fact]:
    policy = policy_of(edition)
    return [f for f in edition.own_facts if f.kind.in_cell and not fixed_reason(f, policy)]


@dataclass(frozen=True, kw_only=True)
class _Written(Document):
    """A YAML or JSON file, whose only record is all that it holds."""


def open_price_list(path: Path, edition: CompiledEdition) -> PriceList:
    return _opened(partial(open_file, path), str(path), edition)


def price_list_in(data: bytes, name: str, edition: CompiledEdition) -> PriceList:
    return _opened(partial(open_bytes, data, name), name, edition)


def _opened(opener: Callable[..., Source], file: str, edition: CompiledEdition) -> PriceList:
    """Raises with every fault at once, since what is left of a price list is not what was meant."""
    try:
        source = opener(shape=lambda root, name: _Written(name=name, records=[root]))
        if isinstance(source, Document):
            root = source.records[0] if isinstance(source, _Written) else source.records
            return price_list_of(root, edition, Place(source.name))
        return _of_table(source.options_sheet() or source, edition)
    except NoCases:
        raise InputError(Problem(_EMPTY, Place(file))) from None


def own_price_list(inventory: Source, edition: CompiledEdition) -> PriceList:
    """That of the inventory's own sheet, which the template leaves empty."""
    try:
        sheet = inventory.options_sheet()
        return _of_table(sheet, edition) if sheet else NO_PRICES
    except NoCases:
        return NO_PRICES


def price_list_of(root: Any, edition: CompiledEdition, file: Place = NOWHERE) -> PriceList:
    """From a list of options, or a mapping with `options` and perhaps the interest rate."""
    reader, rate, written = OptionReader(edition, policy_of(edition)), None, root
    if isinstance(root, Mapping):
        fact, keys = edition.facts[reader.policy.rate], (_LIST, _SCHEMA)
        unknown = Text(
            f"A price list has only `options` and `{fact.id}`.",
            f"Una lista de precios solo tiene `options` y `{fact.id}`.",
        )
        [top] = entries_of([root], (*keys, fact), unknown)
        rate, written = top.values.get(fact.id), top.values.get("options")
        for fault in top.faults:
            hint = _as_percentage(root.get(fact.id), fact) if fault.field == fact.id else NO_TEXT
            place = top.place(fault.field or "")
            reader.errors.append(replace(fault, text=fault.text + hint, place=place))
    if not written or not isinstance(written, list | tuple):
        raise InputError(
            *reader.errors, Problem(NOT_A_LIST if written else _EMPTY, file, "options")
        )
    _refuse_past(len(written), file)
    if strays := [(k, x) for k, x in enumerate(written, 1) if not isinstance(x, Mapping)]:
        faults = (Problem(quoted(x) + ": " + NOT_A_LIST, file, f"options.{k}") for k, x in strays)
        raise InputError(*reader.errors, *faults)
    pairs = zip(reader.entries(written, (_STRUCTURES, _CASES, _PER)), written, strict=True)
    options = [_listed(reader, *read, k, place_of(x)) for k, (read, x) in enumerate(pairs, 1)]
    return _finished(reader, options, rate)


def _as_percentage(written: object, fact: Fact) -> Text:
    """The remedy for a rate that would do with a percent sign."""
    text = f"{shown(written)} %"
    [read] = entries_of([{fact.id: text}], [fact])
    remedy = Text(
        f" If it is a percentage, write {text}.", f" Si es un porcentaje, escriba {text}."
    )
    return NO_TEXT if read.faults else remedy


def stored_price_list(prices: PriceList, edition: CompiledEdition) -> dict[str, Any]:
    """As `price_list_of` reads it."""
    options = []
    for each in prices.options:
        option = each.option
        written: dict[str, Any] = {"id": option.id, "name": option.label.en}
        written |= {"structure_id": list(each.structures), "case_id": list(each.cases)}
        written |= {"per": "line" * each.per_line, "remove": option.removes}
        written |= {"set": dict(option.changes), "justification": option.justification}
        written |= {"life_years": option.life, "maintenance_eur_per_year": option.maintenance}
        options.append(
            {k: x for k, x in written.items() if x} | {"investment_eur": option.investment}
        )
    return {policy_of(edition).rate: prices.rate, "options": options}


def _listed(
    reader: OptionReader, own: Entry, changes: Entry, position: int, place: Place
) -> ListedOption:
    structures, cases = (_ids(own, fact.id) for fact in (_STRUCTURES, _CASES))
    option = replace(reader.option(own, changes, position, None), place=place)
    return ListedOption(option, structures, cases, own.values.get("per") == "line")


def _ids(own: Entry, name: str) -> tuple[str, ...]:
    written = own.values.get(name)
    items = written if isinstance(written, list | tuple) else [] if written is None else [written]
    if not all(isinstance(item, str | int | float) for item in items):
        own.fault(
            name, Text("Give an id, or a list of them.", "Indique un id o una lista de ellos.")
        )
        return ()
    return tuple(dict.fromkeys(shown(item).strip() for item in items))


def _finished(
    reader: OptionReader, options: Sequence[ListedOption], rate: float | None
) -> PriceList:
    if reader.errors:
        # A column that was not read may be why something is missing.
        raise InputError(*dict.fromkeys(reader.errors), *reader.warnings)
    return PriceList(tuple(options), rate, tuple(reader.warnings))


def _refuse_past(count: int, place: Place) -> None:
    if count > MOST_LISTED:
        text = Text(
            f"There are {count} options, and the limit is {MOST_LISTED}. Write once, with no "
            "structure, those that are the same for all.",
            f"Hay {count} opciones y el límite es {MOST_LISTED}. Escriba una sola vez, sin "
            "estructura, las que sean iguales para todas.",
        )
        raise InputError(Problem(text, place))


def _of_table(source: Source, edition: CompiledEdition) -> PriceList:
    reader, own_fields = OptionReader(edition, policy_of(edition)), table_fields(edition)
    own_ids = {fact.id for fact in own_fields}
    others = (fact for fact in edition.own_facts if fact.id not in own_ids)
    # A dash changes nothing, whatever it would mean in an inventory.
    facts = [replace(f, terms=replace(f.terms, dash=Dash())) for f in (*own_fields, *others)]
    try:
        rows = with_doubts(source.cases(ProposedNames(facts)), facts)
    except Unmapped:
        raise InputError(Problem(_NO_HEADER, Place(source.name))) from None
    _refuse_past(rows.size, Place(source.name))
    reader.warnings.extend(_table_warnings(rows, facts))
    rate_id, options, rates = reader.policy.rate, [], dict[float, Place]()
    for row in range(rows.size):
        own, changes = _row_entries(rows, row, own_ids)
        if own.values.get(rate_id) is not None:
            rates.setdefault(own.values[rate_id], own.place(rate_id))
        if own.faults or changes.filled or set(own.filled) != {rate_id}:
            options.append(_listed(reader, own, changes, row + 1, rows.locate(row, None)))
    reader.errors.extend(Problem(_ONE_RATE, place, rate_id) for place in list(rates.values())[1:])
    if not options:
        raise NoCases(_EMPTY)
    return _finished(reader, options, next(iter(rates), None))


def _row_entries(rows: Cases, row: int, own_ids: set[str]) -> tuple[Entry, Entry]:
    def place(name: str) -> Place:
        return rows.locate(row, _OPTION.id if name == "id" else name)

    own, changes = (Entry([], {}, place) for _ in range(2))
    refused = [rejection for rejection in rows.rejections if rejection.mask[row]]
    for rejection in refused:
        problem = Problem(rejection.text(row), rows.locate(row, rejection.field), rejection.field)
        (own if rejection.field in own_ids else changes).faults.append(problem)
    for column in (column for column, entries in rows.fields.items() if entries.given[row]):
        entry, name = (
            own if column in own_ids else changes,
            "id" if column == _OPTION.id else column,
        )
        entry.filled.append(name)
        if all(rejection.field != column for rejection in refused):
            entry.values[name] = rows.value(column, row)
    return own, changes


def _table_warnings(rows: Cases, facts: Sequence[Fact]) -> Iterator[Problem]:
    unread = [use.heading for use in rows.columns if not use.field]
    # An inventory's reader would say that they are carried to the output.
    for problem in rows.warnings:
        if not any(quoted(heading).en in problem.text.en for heading in unread):
            yield problem
    if unread:
        where = replace(rows.locate(0, None), row=None)
        yield Problem(_NOT_READ + Text.join(", ", map(quoted, unread)) + ".", where)
    for fact in (f for f in facts if f.type == "boolean" and f.default is False):
        if (column := rows.fields.get(fact.id)) and (
            noes := column.given & ~column.values & ~rows.refused(fact.id)
        ).any():
            problem = rows.about(noes, fact.id, _A_NO)
            yield replace(problem, place=replace(problem.place, case=None))


_LIST = Fact("options", "data", Text("Options", "Opciones"), aliases=("actuaciones",))
_SCHEMA = Fact("$schema", "data", Text.of("$schema"))
_EMPTY = Text(
    "There are no options here. `dictamen template -o FILE.xlsx` has a sheet for them.",
    "No contiene ninguna opción. `dictamen template -o ARCHIVO.xlsx` tiene una hoja para ellas.",
)
_NO_HEADER = Text(
    "No row is a header of options. Head the columns id, investment_eur, life_years and the "
    "fields that they set; `dictamen template -o FILE.xlsx` has such a sheet.",
    "Ninguna fila es una cabecera de opciones. Titule las columnas Actuación, Inversión, Vida útil "
    "y los campos que cambian; `dictamen template -o ARCHIVO.xlsx` tiene una hoja así.",
)
_ONE_RATE = Text(
    "An earlier row gives another rate. Give one for the whole list.",
    "Una fila anterior da otra tasa. Indique una sola para toda la lista.",
)
_NOT_READ = Text(
    "These columns are neither costs nor fields, and count for nothing: ",
    "Estas columnas no son costes ni campos, y no cuentan para nada: ",
)
_A_NO = Text(
    "A 'no' takes this away where it is in place, and cannot go with an option that says 'yes'. "
    "To leave it as it is, empty the cell.",
    "Un «no» lo retira donde ya exista, y no puede ir con una opción que diga «sí». Para dejarlo "
    "como esté, vacíe la celda.",
)
