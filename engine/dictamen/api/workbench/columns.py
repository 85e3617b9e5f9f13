"""A file's columns as questions to answer, and mappings coming in and going out."""

import json
from collections.abc import Sequence
from dataclasses import replace

from dictamen.api.drafting import drafted
from dictamen.api.library import Library
from dictamen.api.request import Request
from dictamen.base.document import plain
from dictamen.base.errors import DictamenError
from dictamen.base.files import decode, too_large
from dictamen.base.strict_yaml import load_yaml
from dictamen.base.text import Lang
from dictamen.cases import NO_MAPPING, FileMapping, Source, open_bytes, open_python
from dictamen.cases.cells.columns import Column, carried
from dictamen.cases.corrections import CellEdit
from dictamen.cases.draft import DraftColumn, beside_lists, draft_mapping
from dictamen.cases.layout.mapping import column_key, mapping_of
from dictamen.cases.layout.names import Names
from dictamen.cases.limits import MAPPING_BYTES
from dictamen.cases.lists.finding import NO_LISTS, ListSources, split_lists
from dictamen.cases.source import json_safe
from dictamen.cases.spreadsheets import WorkbookFile
from dictamen.norms.fields import Fact
from dictamen.render.page.blocks import fault
from dictamen.render.page.project_shapes import (
    PageFileColumn,
    PageLayout,
    PageListLayout,
    PageTable,
)
from dictamen.render.page.reference import field_entry
from dictamen.views.typography import printable


def layout(source: Source, request: Request, library: Library) -> PageLayout:
    """The table of cases, and then one for each list of the edition, be it in the file or not."""
    edition, mapping, lang = (
        library.edition_for(source, request),
        request.file_mapping,
        request.lang,
    )
    found = PageLayout(sheets=_sheets(source), cases=None, lists=[], errors=[])
    if not source.is_table:
        return found
    titles = library.list_titles(edition)
    try:
        source, lists = split_lists(source, titles, {}, mapping)
    except DictamenError as error:
        found["errors"] = [fault(problem, lang) for problem in error.problems]
        source, lists = split_lists(source, titles, {}, replace(mapping, lists={}))
    found["cases"] = _table(source, edition.fields, mapping, lang, lists, source.corrections)
    spellings = {titles.find(key): key for key in mapping.lists}
    for name, declared in edition.lists.items():
        part = next((each for each in lists.found if each.name == name), None)
        table = (
            _table(part.source, declared.fields, lists.mapping_for(part), lang) if part else None
        )
        entry = PageListLayout(
            id=name,
            key=spellings.get(name, name),
            label=declared.label(lang),
            fields=[field_entry(fact, lang) for fact in declared.fields],
            sheet=part.place.sheet if part else None,
            table=table,
        )
        found["lists"].append(entry)
    return found


def _table(
    source: Source,
    fields: Sequence[Fact],
    written: FileMapping,
    lang: Lang,
    lists: ListSources = NO_LISTS,
    edits: Sequence[CellEdit] = (),
) -> PageTable:
    """A mapping that cannot be used is told, beside the columns as they are without it."""
    table = PageTable(sheet=None, columns=[], missing=[], questions=0, errors=[])
    for mapping in (written, NO_MAPPING):
        try:
            draft = beside_lists(draft_mapping(source, "", fields, mapping), lists)
        except DictamenError as error:
            table["errors"] = table["errors"] or [fault(each, lang) for each in error.problems]
            continue
        # A mapping may leave a heading's titles, accents or marks out.
        spellings, names = {column_key(key): key for key in written.columns}, Names(fields, written)
        headed = source.columns(Names(fields, mapping))[1]
        keys = {each.key: spellings.get(names.key_for(each.heading), each.key) for each in headed}
        cells = {each.key: each.column for each in headed}
        columns = [_less_corrected(each, cells[each.heading], edits) for each in draft.columns]
        draft = replace(draft, columns=columns)
        return table | {
            "sheet": draft.sheet,
            "columns": [_column(each, keys, lang) for each in draft.columns],
            "missing": [fact.id for fact in draft.missing],
            "questions": draft.questions,
        }
    return table


def _less_corrected(column: DraftColumn, cells: Column, edits: Sequence[CellEdit]) -> DraftColumn:
    """An unknown value is no question once every cell that has it is corrected."""
    if not (column.unknown and column.fact and column.is_certain):
        return column
    corrected = {edit.case for edit in edits if edit.field == column.fact.id}
    left = {text for row, text in enumerate(carried(cells)) if row not in corrected}
    return replace(column, unknown={text: x for text, x in column.unknown.items() if text in left})


def _sheets(source: Source) -> list[str]:
    if source.dossier and source.dossier.sheet:
        source = open_bytes(source.dossier.inventory.content, source.name)
    grids = source.sheets if isinstance(source, WorkbookFile) else ()
    return [grid.sheet for grid in grids if grid.sheet and len(grid.filled)]


def _column(column: DraftColumn, keys: dict[str, str], lang: Lang) -> PageFileColumn:
    field = column.fact.id if column.fact else None
    return PageFileColumn(
        heading=column.heading,
        key=keys[column.heading],
        samples=[printable(text[:40]) for text in column.samples],
        field=field if column.is_certain else None,
        guess=None if column.is_certain else field,
        ignored=column.is_ignored,
        doubt=column.doubt(lang) if column.doubt else "",
        converted_from=column.unit.written if column.unit.factor != 1 else "",
        unknown=[{"cell": cell, "guess": plain(x)} for cell, x in column.unknown.items()],
        has_gaps=column.has_gaps,
    )


def mapping_file(source: Source, request: Request, library: Library) -> bytes:
    """What `dictamen map` writes, with the answers given so far."""
    return drafted(source, request, library).to_yaml(request.lang).encode()


def opened_mapping(data: bytes, name: str, norm: str, library: Library) -> bytes:
    """A mapping's file as JSON, for a project file of that norm to hold."""
    if len(data) > MAPPING_BYTES:
        raise too_large(name, MAPPING_BYTES)
    root = load_yaml(decode(data, name), name)
    library.norm_for(open_python([]), Request(norm=norm, mapping=mapping_of(root, name)))
    return json.dumps(json_safe(root)).encode()
