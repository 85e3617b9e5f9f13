"""Problems that name their place and remedy, and the exceptions that carry them."""

import importlib
from dataclasses import dataclass
from types import ModuleType

from dictamen.base.text import Lang, Text


@dataclass(frozen=True)
class Place:
    """Where a problem is. Lines and rows count from 1, as the user's editor shows them."""

    file: str | None = None
    line: int | None = None
    sheet: str | None = None
    row: int | None = None
    column: str | None = None
    case: str | None = None
    cell: str | None = None

    def __call__(self, lang: Lang) -> str:
        parts = [f"{self.file}:{self.line}" if self.file and self.line else self.file]
        for word, value in (
            (Text("line", "línea"), None if self.file else self.line),
            (Text("sheet", "hoja"), self.sheet),
            (Text("cell", "celda"), self.cell),
            (Text("row", "fila"), self.row),
            (Text("column", "columna"), self.column),
            (Text("case", "caso"), self.case),
        ):
            if value is not None:
                parts.append(f"{word(lang)} {value}")
        return ", ".join(part for part in parts if part)


NOWHERE = Place()


@dataclass(frozen=True)
class Problem:
    """One thing that is wrong. `text` says what, and how to put it right."""

    text: Text
    place: Place = NOWHERE
    field: str | None = None

    def __call__(self, lang: Lang) -> str:
        return ": ".join(part for part in (self.place(lang), self.field, self.text(lang)) if part)


class DictamenError(Exception):
    """The base of every error that bad input, a broken norm or a wrong request raises."""

    def __init__(self, *problems: Problem | Text) -> None:
        self.problems = tuple(p if isinstance(p, Problem) else Problem(p) for p in problems)
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return self.describe("en")

    def describe(self, lang: Lang = "en") -> str:
        """Every problem, one to a line, in English (`en`) or Spanish (`es`)."""
        return "\n".join(problem(lang) for problem in self.problems)


class InputError(DictamenError):
    """A case, or a file of cases, cannot be used as it is."""


class NormError(DictamenError):
    """A norm's own files are broken."""


class UsageError(DictamenError):
    """The request names something that does not exist, or cannot be met as asked."""


class MissingExtra(UsageError):
    """A part of dictamen is not installed. No case, example or record is to blame for that."""


def require_extra(module: str, extra: str) -> ModuleType:
    """Import an optional dependency, or say in one line how to install it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        command = f'pip install ".[{extra}]"'
        raise MissingExtra(
            Text(
                f"This needs the '{extra}' extra: run {command} in the dictamen folder.",
                f"Esto necesita el extra «{extra}»: ejecute {command} en la carpeta de dictamen.",
            )
        ) from error
