"""A mapping: how an office's own spreadsheet is to be read. See docs/mappings.md."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pathlib import Path

from dictamen.base.document import Section, place_of, updated
from dictamen.base.errors import NOWHERE, InputError, Place, Problem
from dictamen.base.files import decode, read_bytes
from dictamen.base.schema import schema_problems
from dictamen.base.strict_yaml import load_yaml
from dictamen.base.text import Text, fold
from dictamen.cases import limits
from dictamen.cases.cells.cell import shown
from dictamen.cases.cells.meanings import Answers
from dictamen.norms.terms import Meaning

FORMAT = 1
IGNORE = "ignore"
# A question that is still open. It has no effect: the file is read as it is without it.
OPEN = "?"


@dataclass(frozen=True)
class ColumnRule:
    """With no `field`, the column is carried to the output unread.

    `field` may end in a unit, as `--map` writes it. `times` multiplies the column's numbers.
    `blanks` says whether an empty cell is `empty`, or takes the one `above`. One that `must_apply`
    is refused if the file has no such column.
    """

    field: str = ""
    unit: str = ""
    times: Fraction | None = None
    values: Answers = dataclasses.field(default_factory=dict)
    blanks: str = ""
    place: Place = NOWHERE
    must_apply: bool = False


@dataclass(frozen=True)
class Preset:
    """A field's value in the cases that do not give it."""

    value: Meaning
    place: Place = NOWHERE


@dataclass(frozen=True)
class FileMapping:
    """`name` is the mapping's own file, if it has one.

    `lists` says how each list is read, by its name as written. One that is None is not read.
    `of_list` is the list that it is about, if it is not about the cases.
    """

    columns: Mapping[str, ColumnRule] = field(default_factory=dict)
    presets: Mapping[str, Preset] = field(default_factory=dict)
    norm: str | None = None
    sheet: str | None = None
    name: str | None = None
    lists: "Mapping[str, FileMapping | None]" = field(default_factory=dict)
    of_list: str | None = None

    @property
    def where(self) -> Text:
        """Where to say something about this list, to which no option applies."""
        key = f"`lists: {{{self.of_list}: …}}`"
        return Text(f"in a mapping, under {key}", f"en una correspondencia, bajo {key}")

    def with_options(
        self, pairs: Mapping[str, str], presets: Mapping[str, Meaning]
    ) -> "FileMapping":
        """`--map COLUMN=FIELD` and `--set FIELD=VALUE`, which win over the file."""
        rules = {
            column: ColumnRule(
                target.strip(), place=Place(f"--map {column}={target}"), must_apply=True
            )
            for column, target in pairs.items()
        }
        named = set(map(column_key, rules))
        kept = {k: rule for k, rule in self.columns.items() if column_key(k) not in named}
        given = {name: Preset(x, Place(f"--set {name}={x}")) for name, x in presets.items()}
        return replace(self, columns=kept | rules, presets={**self.presets, **given})


NO_MAPPING = FileMapping()


def column_key(heading: str) -> str:
    return fold(heading).replace(" / ", "/")


def read_mapping(path: Path) -> FileMapping:
    return parse_mapping(decode(read_bytes(path, limits.MAPPING_BYTES), str(path)), str(path))


def parse_mapping(text: str, name: str) -> FileMapping:
    return mapping_of(load_yaml(text, name), name)


def mapping_of(root: object, name: str) -> FileMapping:
    if not isinstance(root, Section):
        raise InputError(Problem(_NO_MAPPING, Place(name)))
    if isinstance(version := root.get("format"), int) and version > FORMAT:
        newer = Text(
            f"This mapping is in format {version}. Update dictamen to read it.",
            f"Esta correspondencia usa el formato {version}. Actualice dictamen para leerla.",
        )
        raise InputError(Problem(newer, place_of(root, "format")))
    if problems := schema_problems(root, "mapping"):
        raise InputError(*problems)
    lists = {
        key: None if entry == IGNORE else _table(entry or Section(), name)
        for key, entry in (root.get("lists") or {}).items()
    }
    return replace(_table(root, name), lists=lists)


def _table(root: Section, name: str) -> FileMapping:
    columns, presets = root.get("columns") or {}, root.get("set") or {}
    rules = {key: _rule(entry, place_of(columns, key)) for key, entry in columns.items()}
    return FileMapping(
        {heading: rule for heading, rule in rules.items() if rule},
        {k: Preset(x, place_of(presets, k)) for k, x in presets.items() if x not in (OPEN, None)},
        root.get("norm"),
        shown(root["sheet"]) if "sheet" in root else None,
        name,
    )


def _rule(entry: str | Section, place: Place) -> ColumnRule | None:
    written = updated({}, {"field": entry}) if isinstance(entry, str) else entry
    target = written.get("field", OPEN)
    if target == OPEN:
        if not written.keys() & {"guess"} and written.keys() - {"field"}:
            raise InputError(Problem(_NO_FIELD, place))
        return None
    values = written.get("values") or {}
    return ColumnRule(
        "" if target == IGNORE else target,
        written.get("unit", ""),
        Fraction(str(written["times"])).limit_denominator(10**12) if "times" in written else None,
        {cell: meaning for cell, meaning in values.items() if meaning != OPEN},
        written.get("blanks", "").strip(OPEN),
        place,
    )


_NO_MAPPING = Text(
    "This is not a mapping. `dictamen map FILE -o MAP.yaml` drafts one.",
    "No es una correspondencia. `dictamen map ARCHIVO -o MAPA.yaml` prepara una.",
)
_NO_FIELD = Text(
    "Say which field the column gives: add `field:`.",
    "Indique qué campo da la columna: añada `field:`.",
)
