"""YAML, JSON and JSON Lines files of cases."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from dictamen.base.document import Section, place_of, updated
from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.text import Text, fold, suggestion
from dictamen.cases import limits
from dictamen.cases.cells.cell import is_blank, quoted, shown
from dictamen.cases.cells.quantities import DOCUMENT
from dictamen.cases.formats.strict_json import load_json
from dictamen.cases.layout.names import Names
from dictamen.cases.lists.titles import ListTitles
from dictamen.cases.records import Unreadable, keys_of, read_records
from dictamen.cases.refusals import no_cases
from dictamen.cases.source import ListSource, Source, json_safe
from dictamen.evaluation.inputs import Cases

_SETTINGS = {
    **{key: key for key in ("norm", "edition", "readings", "cases", "$schema")},
    "norma": "norm",
    "edicion": "edition",
    "lecturas": "readings",
    "casos": "cases",
}
RECORD_KIND = "dictamen-record"
_A_RECORD = Text(
    "This is an audit record, not a file of cases. Verify it instead: `dictamen verify`.",
    "Es un registro de auditoría, no un archivo de casos. Verifíquelo: `dictamen verify`.",
)
_SHAPE = Text(
    "This is neither a case nor a list of cases. Write one `field: value` to a line, with a "
    "space after the colon, or list several cases under `cases:`.",
    "No es un caso ni una lista de casos. Escriba un `campo: valor` por línea, con un espacio "
    "tras los dos puntos, o liste varios casos bajo `cases:`.",
)


@dataclass(frozen=True, kw_only=True)
class Document(Source):
    """`beside` are the other keys at its top, which may be lists."""

    records: Sequence[Any]
    beside: Section = field(default_factory=Section)

    def without_lists(self, titles: ListTitles) -> tuple[Source, list[ListSource]]:
        beside, found = updated(self.beside, {}), []
        records = self.records
        if self.single:
            beside = updated(records[0], {})
        for key in [key for key, value in beside.items() if holds_rows(value)]:
            if (name := titles.find(key)) and (rows := beside.pop(key)) is not None:
                source = Document(name=self.name, records=as_rows(rows))
                found.append(
                    ListSource(name, source, place_of(beside, key), is_beside_one=self.single)
                )
        if self.single:
            return replace(self, records=[beside]), found
        if beside:
            raise InputError(*(_out_of_place(beside, key, list(titles.names)) for key in beside))
        records, inside = lists_inside(records, titles, self.name)
        return replace(self, records=records, beside=beside), found + inside

    def fit(self, names: Names) -> int:
        return len(names.fields_in(map(shown, keys_of(self.records, Place(self.name)))))

    def cases(self, names: Names) -> Cases:
        if self.beside:
            raise InputError(*(_out_of_place(self.beside, key) for key in self.beside))
        return read_records(self.records, names, DOCUMENT, Place(self.name))

    def as_typed(self, names: Names) -> list[dict[str, Any]]:
        return [
            {key: json_safe(cell) for key, cell in record.items() if not is_blank(cell)}
            if isinstance(record, Mapping)
            else {}
            for record in self.records
        ]


def holds_rows(value: Any) -> bool:
    return value is None or isinstance(value, list | tuple | Mapping)


def as_rows(value: Any) -> Sequence[Any]:
    return [value] if isinstance(value, Mapping) else value


def lists_inside(
    records: Sequence[Any], titles: ListTitles, file: str
) -> tuple[Sequence[Any], list[ListSource]]:
    """The cases without the lists that were written inside them, and those lists."""
    keys = {key: name for key in keys_of(records, Place(file)) if (name := titles.find(shown(key)))}
    if not keys:
        return records, []
    kept = list(records)
    held: dict[str, list[tuple[int, Sequence[Any]]]] = {}
    for position, record in enumerate(records):
        for key in keys if isinstance(record, Mapping) else ():
            if key in record and holds_rows(record[key]):
                kept[position] = updated(kept[position], {})
                if (rows := kept[position].pop(key)) is not None:
                    held.setdefault(keys[key], []).append((position, as_rows(rows)))
    found = []
    for name, pairs in held.items():
        source = Document(name=file, records=[row for _, own in pairs for row in own])
        owners = [owner for owner, own in pairs for _ in own]
        found.append(ListSource(name, source, Place(file or None), owners, [x for x, _ in pairs]))
    return kept, found


def document(root: Any, name: str) -> Document:
    if root is None or root in ([], {}):
        raise no_cases(Place(name))
    if isinstance(root, list):
        return Document(name=name, records=root)
    if not isinstance(root, Section):
        raise InputError(Problem(_SHAPE, Place(name)))
    if root.get("kind") == RECORD_KIND:
        raise InputError(Problem(_A_RECORD, Place(name)))
    keys = _setting_keys(root)
    rest = updated(root, {})
    settings = {setting: rest.pop(key) for setting, key in keys.items()}
    if problems := _setting_problems(root, keys, rest):
        raise InputError(*problems)
    records = settings.get("cases", [rest] if rest else [])
    if not records:
        raise no_cases(Place(name))
    norm, edition = (settings.get(setting) for setting in ("norm", "edition"))
    return Document(
        name=name,
        norm=None if is_blank(norm) else shown(norm),
        edition=None if is_blank(edition) else shown(edition),
        readings={key: shown(value) for key, value in (settings.get("readings") or {}).items()},
        single="cases" not in settings,
        records=records,
        beside=rest if "cases" in settings else Section(),
    )


def _setting_keys(root: Section) -> dict[str, str]:
    """A setting written twice keeps its second key, which is then refused as unknown."""
    return {_SETTINGS[fold(key)]: key for key in reversed(root) if fold(key) in _SETTINGS}


def _setting_problems(root: Section, keys: Mapping[str, str], rest: Section) -> list[Problem]:
    def is_word(value: Any) -> bool:
        return isinstance(value, str | int | float)

    problems = []
    for setting, key in keys.items():
        value = root[key]
        if value is None or setting == "$schema":
            continue
        if setting == "cases":
            valid, form = isinstance(value, list), "cases: [{…}, {…}]"
        elif setting == "readings":
            valid = isinstance(value, dict) and all(map(is_word, value.values()))
            form = "readings: {ID: …}"
        else:
            valid, form = is_word(value), f"{setting}: ID"
        if not valid:
            text = Text(f"Write it in the form `{form}`.", f"Escríbalo de la forma `{form}`.")
            problems.append(Problem(text, place_of(root, key), key))
    strays = [key for key in rest if "cases" in keys and not holds_rows(rest[key])]
    return problems + [_out_of_place(root, key) for key in strays]


def _out_of_place(root: Section, key: str, lists: Sequence[str] = ()) -> Problem:
    text = quoted(key) + Text(
        " cannot stand beside `cases:`; a field goes inside each case. ",
        " no puede ir junto a `cases:`; los campos van dentro de cada caso. ",
    )
    remedy = suggestion(key, ("norm", "edition", "readings", *lists))
    return Problem(text + remedy, place_of(root, key))


def json_lines(text: str, name: str) -> Document:
    """One case to a line. A broken line is a rejected case, and the others are still read."""
    limits.check_size(text.count("\n"), 1, Place(name))
    records: list[Any] = []
    for number, line in enumerate(text.split("\n"), 1):
        if is_blank(line):
            continue
        try:
            record = load_json(line.lstrip("\ufeff"), name, number)
            reason = None if isinstance(record, Section) else _NOT_AN_OBJECT
        except InputError as error:
            reason = error.problems[0].text
        records.append(Unreadable(line, reason, Place(name, number)) if reason else record)
    if not records:
        raise no_cases(Place(name))
    if all(isinstance(record, Unreadable) for record in records):
        raise InputError(Problem(records[0].reason, records[0].place))
    return Document(name=name, records=records)


_NOT_AN_OBJECT = Text(
    'This line is not a case. Write each as one object, {"field": value, …}.',
    'Esta línea no es un caso. Escriba cada uno como un objeto, {"campo": valor, …}.',
)
