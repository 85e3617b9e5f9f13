"""Where each list comes from: the user's own word wins over what the file of cases holds."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from dictamen.base.document import Section
from dictamen.base.errors import NOWHERE, InputError, Place, Problem, UsageError
from dictamen.base.text import Text, fold
from dictamen.cases.documents import Document, as_rows, holds_rows
from dictamen.cases.layout.mapping import NO_MAPPING, FileMapping
from dictamen.cases.lists.titles import ListTitles
from dictamen.cases.memory import open_python
from dictamen.cases.opening import open_file
from dictamen.cases.refusals import NoCases
from dictamen.cases.source import ListSource, Source


@dataclass(frozen=True)
class ListSources:
    """Every source of a list's rows, and how to read those that are not inside a case.

    `given` are the lists that came apart from the file of cases. `passed` are the sources that
    gave way to another, and `ignored` the lists that a mapping sets aside.
    """

    found: tuple[ListSource, ...] = ()
    mappings: Mapping[str, FileMapping] = field(default_factory=dict)
    given: frozenset[str] = frozenset()
    passed: tuple[ListSource, ...] = ()
    ignored: tuple[str, ...] = ()

    @property
    def files(self) -> list[str]:
        return [each.source.name for each in self.found if each.source.name]

    def mapping_for(self, part: ListSource) -> FileMapping:
        said = self.mappings.get(part.name) if part.owners is None else None
        return replace(said or NO_MAPPING, of_list=part.name)


NO_LISTS = ListSources()


def split_lists(
    source: Source,
    titles: ListTitles,
    given: Mapping[str, object],
    mapping: FileMapping = NO_MAPPING,
) -> tuple[Source, ListSources]:
    """The file's cases alone, and their lists. Each of `given` is a path, or rows."""
    said = {titles.named(k, Place(mapping.name)): each for k, each in mapping.lists.items()}
    mappings = {name: each for name, each in said.items() if each}
    found: dict[str, ListSource] = {}
    for word, rows in given.items():
        name = titles.named(word, NOWHERE)
        if name in found:
            raise UsageError(Problem(_twice(name), field="--list"))
        found[name] = _opened(name, rows, titles, mappings.get(name, NO_MAPPING))
    sheets = {x.sheet: name for name, x in mappings.items() if x.sheet and name not in found}
    source, held = source.without_lists(titles.with_sheets(sheets, but=mapping.sheet))
    beside = [x for x in held if x.owners is None and said.get(x.name, NO_MAPPING)]
    passed = [x for x in beside if x.name in found and x.place != found[x.name].place]
    asked = frozenset(found)
    for name in [name for name in titles.names if name not in found]:
        wanted = mappings.get(name, NO_MAPPING).sheet
        rivals = [each for each in beside if each.name == name]
        if chosen := _chosen(name, rivals, wanted):
            found[name] = chosen
        elif wanted:
            raise UsageError(Problem(_no_sheet(name, wanted), Place(source.name)))
        passed += [each for each in rivals if each is not chosen]
    inside = [each for each in held if each.owners is not None]
    ignored = tuple(name for name in said if name not in mappings)
    return source, ListSources((*found.values(), *inside), mappings, asked, tuple(passed), ignored)


def _chosen(name: str, rivals: list[ListSource], sheet: str | None) -> ListSource | None:
    """An empty sheet gives way, and so does a hidden one."""
    if sheet:
        rivals = [each for each in rivals if fold(each.place.sheet or sheet) == fold(sheet)]
    if len(rivals) > 1:
        rivals = [each for each in rivals if not each.is_blank] or rivals[:1]
        rivals = [each for each in rivals if not each.is_hidden] or rivals
    if len(rivals) > 1:
        raise UsageError(*(Problem(_twice(name), each.place) for each in rivals))
    return rivals[0] if rivals else None


def _opened(name: str, rows: object, titles: ListTitles, mapping: FileMapping) -> ListSource:
    if not isinstance(rows, str | os.PathLike):
        return ListSource(name, open_python(rows), NOWHERE)

    def shape(root: Any, file: str) -> Source:
        return Document(name=file, records=list(_rows_in(root, name, titles, file)))

    try:
        whole = open_file(Path(rows), shape=shape)
    except NoCases:
        raise no_rows(name, Place(str(rows))) from None
    rest, held = whole.without_lists(titles) if whole.is_table else (whole, [])
    rivals = [each for each in held if each.name == name and each.owners is None]
    chosen = _chosen(name, rivals, mapping.sheet)
    return chosen or ListSource(name, rest, Place(whole.name))


def _rows_in(root: Any, name: str, titles: ListTitles, file: str) -> Iterator[Any]:
    """A file is the rows themselves, or has them under the list's name."""
    keys = [key for key in root if titles.find(key) == name] if isinstance(root, Section) else []
    if len(keys) > 1:
        raise UsageError(Problem(_twice(name), Place(file)))
    rows = root[keys[0]] if keys else root
    if rows is None or not holds_rows(rows) or (isinstance(root, Section) and not keys):
        text = Text(
            f"Write the list's rows each after a dash, alone or under `{name}:`.",
            f"Escriba cada fila de la lista tras un guion, solas o bajo `{name}:`.",
        )
        raise InputError(Problem(text, Place(file)))
    yield from as_rows(rows)


def no_rows(name: str, place: Place) -> InputError:
    text = Text(
        f"The list '{name}' has no rows here. Fill it in, or do not give it.",
        f"La lista «{name}» no tiene filas aquí. Rellénela o no la indique.",
    )
    return InputError(Problem(text, place))


def _twice(name: str) -> Text:
    return Text(
        f"The list '{name}' is given more than once. Put all its rows in one table.",
        f"La lista «{name}» se da más de una vez. Ponga todas sus filas en una sola tabla.",
    )


def _no_sheet(name: str, sheet: str) -> Text:
    return Text(
        f"The mapping reads the list '{name}' from the sheet '{sheet}', which is not there.",
        f"La correspondencia lee la lista «{name}» de la hoja «{sheet}», que no existe.",
    )
