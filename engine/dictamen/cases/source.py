"""An opened file of cases, before any norm's fields are applied to it."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

from dictamen.base.document import Typed
from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.text import Text, encodable
from dictamen.cases.cells.cell import shown
from dictamen.cases.corrections import CellEdit
from dictamen.cases.dossier import Dossier
from dictamen.cases.layout.heading import Headed
from dictamen.cases.layout.names import Names
from dictamen.cases.lists.titles import ListTitles
from dictamen.evaluation.inputs import Cases


@dataclass(frozen=True)
class ListSource:
    """Rows of one list.

    If they were written inside cases, `owners` has each row's case, and `holders` the cases that
    have the list, be it empty.
    """

    name: str
    source: "Source"
    place: Place
    owners: Sequence[int] | None = None
    holders: Sequence[int] = ()
    # Whether it stands at the top of a file that is one case.
    is_beside_one: bool = False
    is_hidden: bool = False
    # Whether it is a sheet with one row, which can only be its header.
    is_blank: bool = False


@dataclass(frozen=True, kw_only=True)
class Source(ABC):
    """`single` says that the file is one case, written as a mapping. `dossier` is the project
    file that held it, if one did."""

    is_table: ClassVar[bool] = False

    name: str
    norm: str | None = None
    edition: str | None = None
    readings: Mapping[str, str] = field(default_factory=dict)
    single: bool = False
    corrections: Sequence[CellEdit] = ()
    dossier: Dossier | None = None

    @abstractmethod
    def fit(self, names: Names) -> int: ...

    @abstractmethod
    def cases(self, names: Names) -> Cases: ...

    @abstractmethod
    def as_typed(self, names: Names) -> list[dict[str, Any]]: ...

    def without_lists(self, titles: ListTitles) -> "tuple[Source, list[ListSource]]":
        """Its cases alone, and the lists that it holds beside them or inside them."""
        return self, []

    def options_sheet(self) -> "Source | None":
        """The sheet of mitigation options that a workbook has beside its cases."""
        return None

    def columns(self, names: Names) -> tuple[str | None, list[Headed]]:
        """A table's sheet and its columns, even under a header that names no field."""
        text = Text(
            "Only a table has columns to map. In YAML or JSON, name each field by its id.",
            "Solo una tabla tiene columnas que asignar. En YAML o JSON, use el id de cada campo.",
        )
        raise UsageError(Problem(text, Place(self.name)))


def json_safe(cell: Any) -> Any:
    """A number stays a number only where JSON would spell it as its author did."""
    if isinstance(cell, Mapping):
        return {str(key): json_safe(value) for key, value in cell.items()}
    if isinstance(cell, list | tuple):
        return [json_safe(item) for item in cell]
    if isinstance(cell, Typed):
        number = int(cell) if isinstance(cell, int) else float(cell.raw)
        return json_safe(number) if repr(number) == cell.raw else cell.raw
    if isinstance(cell, float):
        return cell if math.isfinite(cell) else shown(cell)
    if cell is None or (isinstance(cell, int) and abs(cell) < 2**53):
        return cell
    return encodable(str(cell))
