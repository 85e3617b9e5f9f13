"""A blank inventory for Excel, with drop-down lists, units and help from the norm's fields."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import IO, Any

from xlsxwriter.utility import xl_range_abs

from dictamen.base.errors import UsageError
from dictamen.base.text import NO, YES, Lang, Text
from dictamen.cases.refusals import HELP_SHEETS, OPTIONS_SHEET
from dictamen.norms.fields import COMMON_TEXTS, Fact
from dictamen.norms.lists import RowList
from dictamen.norms.model import CompiledEdition
from dictamen.norms.units import label_with_unit
from dictamen.render.book import EXCEL_ROWS, Book, Styled, new_book
from dictamen.studies.mitigation import weighs_mitigation
from dictamen.studies.mitigation.price_list import settable_fields, table_fields
from dictamen.views.edition import edition_line
from dictamen.views.fields import allowed_text, default_text, grouped_facts, need_text

_HELP, _LISTS = HELP_SHEETS
_REQUIRED, _OPTIONAL = Text("required", "obligatorio"), Text("optional", "opcional")
_UNCHANGED = Text("empty: it stays as it is", "vacío: queda como está")
_ABOUT_OPTIONS = Text(
    "The sheet 'Options' is for `dictamen mitigate` and `dictamen plan`: one row for each option, "
    "with its costs and only the fields that it changes.",
    "La hoja «Actuaciones» es para `dictamen mitigate` y `dictamen plan`: una fila por actuación, "
    "con sus costes y solo los campos que cambia.",
)
_ABOUT_LISTS = Text(
    "Each sheet below is optional. Left empty, it counts as not given.",
    "Cada una de las hojas siguientes es opcional. Si se deja vacía, cuenta como no indicada.",
)
# Excel's own limits on a validation's title and message.
_TITLE, _MESSAGE = 32, 255


def _cut(text: str, limit: int) -> str:
    return text if len(text) <= limit else text[: limit - 1] + "…"


def _options(fact: Fact) -> list[Text]:
    return [YES, NO] if fact.type == "boolean" else [choice.label for choice in fact.choices]


def _validation(fact: Fact, list_row: int, lang: Lang) -> dict[str, Any]:
    if options := _options(fact):
        cells = xl_range_abs(list_row, 0, list_row, len(options) - 1)
        return {"validate": "list", "source": f"={_LISTS(lang)}!{cells}"}
    if fact.type == "text" or fact.notation:
        return {"validate": "any"}
    if fact.type == "date":
        # A spreadsheet has no dates before 1900, so those must be let through as text.
        return {"validate": "date", "criteria": ">", "value": 0, "error_type": "warning"}
    low = next((x for x in (fact.minimum, fact.above) if x is not None), -1e300)
    high = next((x for x in (fact.maximum, fact.below) if x is not None), None)
    kind = {"validate": "integer" if fact.kind.whole else "decimal"}
    if high is None:
        return kind | {"criteria": ">=" if fact.above is None else ">", "value": low}
    return kind | {"criteria": "between", "minimum": low, "maximum": high}


def _blank(book: Book, title: Text, hints: Mapping[Fact, Text], lists: Sequence[Fact]) -> None:
    """A sheet with a column for each field. `lists` are those of the sheet of drop-down lists."""
    lang, facts = book.lang, list(hints)
    sheet = book.sheet(title, (), one_page_wide=False)
    for column, fact in enumerate(facts):
        # Text columns are formatted as text, so that Excel leaves 007, 1-2 and -0+050 alone.
        style = book.styles.get("text" if fact.notation else fact.type)
        sheet.page.set_column(column, column, 20, style)
        allowed = allowed_text(fact, with_ids=False)
        hint = Text.join(". ", filter(None, [hints[fact], allowed, fact.help]))(lang)
        messages = {
            "input_title": _cut(fact.label(lang), _TITLE),
            "input_message": _cut(hint[0].upper() + hint[1:], _MESSAGE),
            "error_message": _cut((Text("Write: ", "Escriba: ") + allowed)(lang), _MESSAGE),
        }
        rule = _validation(fact, lists.index(fact), lang) | messages
        sheet.page.data_validation(1, column, EXCEL_ROWS - 1, column, rule)
    sheet.page.set_row(0, 34)
    sheet.page.freeze_panes(1, 1)
    sheet.add(
        Styled(label_with_unit(fact.label, fact.unit), "header" if fact.required else "optional")
        for fact in facts
    )


def _help(book: Book, edition: CompiledEdition, facts: list[Fact], has_options: bool) -> None:
    sheet = book.sheet(_HELP, (34, 28, 40, 34, 60, 44))
    sheet.add([edition_line(edition, book.lang)], "title")
    command = f"dictamen assess FILE.xlsx --norm {edition.norm} --edition {edition.label}"
    how = Text(
        f"One row for each case; dark headings are required. Then run: {command}",
        f"Una fila por caso; los encabezados oscuros son obligatorios. Después ejecute: {command}",
    )
    sheet.add([how])
    sheet.add([_ABOUT_OPTIONS] if has_options else [])
    header = [Text("Column", "Columna"), Text("Field", "Campo"), Text("Values", "Valores")]
    header += [
        Text("If left empty", "Si se deja vacío"),
        Text("Help", "Ayuda"),
        Text("Clause", "Apartado"),
    ]
    sheet.add(header, "header")
    for fact in facts:
        cited = fact.citation(book.lang) if fact.citation else None
        told = [allowed_text(fact, with_ids=False), need_text(edition, fact), fact.help, cited]
        sheet.add([label_with_unit(fact.label, fact.unit), fact.id, *told], "prose")
    sheet.add([])
    sheet.add([_ABOUT_LISTS] if edition.lists else [])
    for each in edition.lists.values():
        sheet.add([each.label, each.id, *header[2:]], "header")
        sheet.add([None, None, None, None, each.help, each.citation(book.lang)], "prose")
        for fact, need in _list_columns(each).items():
            told = [allowed_text(fact, with_ids=False), need, fact.help]
            sheet.add([label_with_unit(fact.label, fact.unit), fact.id, *told], "prose")


def _list_columns(declared: RowList) -> dict[Fact, Text]:
    return {fact: default_text(fact) or _need(fact) for fact in declared.own_fields}


def _need(fact: Fact) -> Text:
    return _REQUIRED if fact.required else _OPTIONAL


def _option_columns(edition: CompiledEdition) -> dict[Fact, Text]:
    """No field is required of an option, and one that is left empty stays as it is."""
    own = {fact: _need(fact) for fact in table_fields(edition)}
    return own | {replace(fact, required=False): _UNCHANGED for fact in settable_fields(edition)}


def write_template(edition: CompiledEdition, target: Path | IO[bytes], lang: Lang) -> None:
    own = [fact for facts in grouped_facts(edition).values() for fact in facts]
    if nested := [fact.id for fact in own if not fact.kind.in_cell and fact.required]:
        raise UsageError(
            Text(
                f"'{nested[0]}' does not fit in a spreadsheet's cell. Write a .yaml template.",
                f"«{nested[0]}» no cabe en una celda. Genere una plantilla .yaml.",
            )
        )
    *identity, justification = COMMON_TEXTS.values()
    facts = [*identity, *(fact for fact in own if fact.kind.in_cell), justification]
    prices = _option_columns(edition) if weighs_mitigation(edition) else {}
    tables = [(each.label, _list_columns(each)) for each in edition.lists.values()]
    listed = [*facts, *(fact for _, columns in tables for fact in columns), *prices]
    with new_book(target, lang) as book:
        hints = {fact: need_text(edition, fact) for fact in facts}
        _blank(book, Text("Inventory", "Inventario"), hints, listed)
        for title, columns in tables:
            _blank(book, title, columns, listed)
        if prices:
            _blank(book, OPTIONS_SHEET, prices, listed)
        _help(book, edition, facts, bool(prices))
        lists = book.sheet(_LISTS, ())
        for fact in listed:
            lists.add(_options(fact))
        lists.page.hide()
