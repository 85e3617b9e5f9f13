"""An edition's tables and constants, each laid out as a sheet."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import get_args

from dictamen.authoring.exchange.columns import RawCell, Role, SheetCell, SheetColumn, rounded
from dictamen.base.text import Lang, Text
from dictamen.expressions.parse import ExpressionError
from dictamen.norms.citation import Basis
from dictamen.norms.fields import Choice
from dictamen.norms.items.definitions import Computed, DecisionTable, Interpolation
from dictamen.norms.items.item import RawItem
from dictamen.norms.model import CompiledEdition
from dictamen.norms.names import names_in
from dictamen.norms.units import label_with_unit

CONSTANTS = "constants"
CITING = ("cite", "basis", "source")
# Stands in the first condition of the row that counts where no other does.
OTHERWISE = Text("(any other case)", "(cualquier otro caso)")
_NAME_LENGTH = 31
_BASES = (
    Text("stated", "expreso"),
    Text("inferred", "deducido"),
    Text("assumption", "hipótesis"),
    Text("the assessor's", "del evaluador"),
)
_ID = SheetColumn("id", "id", Text("Row", "Fila"))
_LABEL = SheetColumn("label", "prose", Text("Description", "Descripción"))
_CONSTANT_COLUMNS = (
    SheetColumn("id", "id", Text("Name", "Nombre")),
    _LABEL,
    SheetColumn("symbol", "text", Text("Symbol", "Símbolo")),
    SheetColumn("value", "number", Text("Value", "Valor"), "number"),
    SheetColumn("unit", "text", Text("Unit", "Unidad")),
)

Cells = dict[str | float, RawCell]


@dataclass(frozen=True)
class TableSheet:
    """`raw` is its table as plain data. The sheet of constants has no `item`.

    `spare` are the columns that it could have and does not show, other inputs among them.
    """

    kind: str
    name: str
    raw: RawItem
    item: Computed | None
    columns: tuple[SheetColumn, ...]
    spare: Mapping[str, SheetColumn]
    lang: Lang
    point_unit: str = ""

    @property
    def mark(self) -> str:
        """Written on the sheet, so that it is known under any name."""
        return f"{self.kind}/{self.item.id if self.item else 'all'}"

    @property
    def title(self) -> Text:
        if isinstance(self.item, DecisionTable):
            return self.item.title
        return self.item.label if self.item else Text("Constants", "Constantes")

    @property
    def is_ordered(self) -> bool:
        """Whether the order of its rows can change a result."""
        return isinstance(self.item, DecisionTable) and self.item.policy.takes_first

    @property
    def points(self) -> list[SheetColumn]:
        return [column for column in self.columns if isinstance(column.key, float)]

    @property
    def rows(self) -> list[RawItem]:
        return [*self.raw["rows"], *filter(None, [self.raw.get("otherwise")])]

    def citing(self, row: RawItem) -> Cells:
        """What holds for a row: one with no clause of its own takes all from its table."""
        cited = row if "cite" in row else {**self.raw, **row}
        return {key: cited.get(key, "stated" if key == "basis" else None) for key in CITING}

    def cells(self, row: RawItem) -> Cells:
        found: Cells = Cells(row.items())
        found |= {key: Text.of(row[key])(self.lang) for key in ("label", "help") if key in row}
        if "points" in self.raw:
            found |= zip(map(rounded, self.raw["points"]), row["values"], strict=True)
        return found | self.citing(row)

    def shown(self, row: RawItem) -> list[SheetCell]:
        cells = self.cells(row)
        shown = [column.shown(cells.get(column.key), self.lang) for column in self.columns]
        if row is self.raw.get("otherwise"):
            shown[1] = OTHERWISE(self.lang)
        return shown

    @property
    def grid(self) -> list[Sequence[SheetCell]]:
        """Its headings, the keys under them, and its rows."""
        headings = [column.heading(self.lang) for column in self.columns]
        return [headings, [column.key for column in self.columns], *map(self.shown, self.rows)]


def sheets_of(edition: CompiledEdition, lang: Lang) -> list[TableSheet]:
    """As the layers leave them, which is before any alternative reading."""
    taken = {CONSTANTS, "history"}
    found = []
    layouts: dict[str, Callable[..., Iterator[SheetColumn]]] = {
        "tables": _table_columns,
        "interpolations": _interpolation_columns,
    }
    for kind, own_columns in layouts.items():
        items = {item.id: item for item in getattr(edition.items, kind)}
        for raw in edition.content.get(kind, ()):
            if item := items.get(raw["id"]):
                columns = list(own_columns(edition, item))
                found.append(_sheet(edition, kind, _name(item.id, taken), raw, item, columns, lang))
    constants = {"rows": edition.content.get(CONSTANTS, [])}
    return [*found, _sheet(edition, CONSTANTS, CONSTANTS, constants, None, _CONSTANT_COLUMNS, lang)]


def _name(wanted: str, taken: set[str]) -> str:
    """Excel allows 31 characters, is blind to letter case, and keeps `History` for itself."""
    name, copy = wanted[:_NAME_LENGTH], 1
    while name.casefold() in taken:
        copy += 1
        name = f"{wanted[: _NAME_LENGTH - 4]}~{copy}"
    taken.add(name.casefold())
    return name


def _sheet(
    edition: CompiledEdition,
    kind: str,
    name: str,
    raw: RawItem,
    item: Computed | None,
    own: Sequence[SheetColumn],
    lang: Lang,
) -> TableSheet:
    bases = tuple(map(Choice, get_args(Basis), _BASES))
    sources = tuple(Choice(x.id, Text.of(x.name)) for x in edition.manifest.sources)
    others = [
        SheetColumn("cite", "text", Text("Clause", "Apartado")),
        SheetColumn("basis", "word", Text("Basis", "Fundamento"), choices=bases),
        SheetColumn("source", "word", Text("Other document", "Otro documento"), choices=sources),
        *([_LABEL] if kind == "tables" else []),
        SheetColumn("help", "prose", Text("Remark", "Observación")),
    ]
    spare = {str(x.key): x for x in others if x.key not in [column.key for column in own]}
    rows = [*raw["rows"], raw.get("otherwise", {})]
    used = {"cite", "basis", *raw.keys() & {"source"}, *(key for row in rows for key in row)}
    columns = (*own, *(spare.pop(key) for key in list(spare) if key in used))
    if isinstance(item, DecisionTable):
        unused = edition.quantities.keys() - {column.key for column in columns} - spare.keys()
        spare |= {x: column for x in unused if (column := _input_column(edition, item, x))}
    along = _input_column(edition, item, item.input) if isinstance(item, Interpolation) else None
    return TableSheet(kind, name, raw, item, columns, spare, lang, along.unit if along else "")


def _table_columns(edition: CompiledEdition, table: DecisionTable) -> Iterator[SheetColumn]:
    yield _ID
    yield from filter(None, (_input_column(edition, table, name) for name in table.inputs))
    members = (member for each in edition.dimensions.values() for member in each.members)
    local = (name for member in members for name in (*member.attributes, *member.names))
    names = frozenset((*edition.quantities, *edition.dimensions, *local))
    for output in table.quantities:
        yield replace(_column(edition, output.id, "result", output.id), names=names)


def _interpolation_columns(edition: CompiledEdition, table: Interpolation) -> Iterator[SheetColumn]:
    unit = table.quantities[0].unit
    yield SheetColumn("id", "id", label_with_unit(table.label, unit))
    if table.row_input and (down := _input_column(edition, table, table.row_input)):
        yield SheetColumn("at", "number", down.heading, "number", down.unit)
    along = _input_column(edition, table, table.input)
    heading = along.heading if along else Text.of(table.input)
    yield from (SheetColumn(rounded(x), "number", heading, "number", unit) for x in table.points)


def _column(edition: CompiledEdition, key: str, role: Role, name: str) -> SheetColumn:
    value = edition.quantities[name]
    heading = label_with_unit(value.label, value.unit)
    kind = "number" if value.type == "distribution" else value.type
    return SheetColumn(key, role, heading, kind, value.unit, value.choices)


def _input_column(edition: CompiledEdition, item: Computed, name: str) -> SheetColumn | None:
    """A name may also stand for a dimension's member, or for something that the member has."""
    [(_, context), *_] = names_in(edition, []).each(item.each, item.place())
    members = context.members
    meant = next((x.names[name] for x in members.values() if name in x.names), name)
    if dimension := edition.dimensions.get(name):
        choices = tuple(Choice(member.id, member.label) for member in dimension.members)
        return SheetColumn(name, "condition", dimension.label, "choice", choices=choices)
    is_attribute = any(name in member.attributes for member in members.values())
    if meant in edition.quantities and not is_attribute:
        return _column(edition, name, "condition", meant)
    try:
        found = context.resolve(name)[1]
    except ExpressionError:
        return None
    choices = tuple(Choice(word, Text.of(word)) for word in found.words)
    return SheetColumn(name, "condition", Text.of(name), found.kind, choices=choices)
