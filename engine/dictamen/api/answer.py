"""What every use case answers with: one object that can be read, shown, converted or written."""

import os
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from io import BytesIO, StringIO
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar, TextIO

from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.files import whole_file
from dictamen.base.text import Lang, Text
from dictamen.render.json_text import json_pieces
from dictamen.render.terminal import to_text
from dictamen.views.blocks import Block, Tab

if TYPE_CHECKING:
    import pandas as pd
    import polars as pl

File = str | os.PathLike[str]
# The formats that are text, and so can go to standard output.
STREAMED = ("text", "json", "csv", "markdown", "yaml", "html")
_EXTENSIONS = {"txt": "text", "md": "markdown", "yml": "yaml", "htm": "html"}


def output_format(asked: str | None, output: Path | None, offered: Sequence[str]) -> str:
    """The extension of `-o FILE`, or else `--format`, or else the first one offered."""
    suffix = output.suffix.lower().lstrip(".") if output else ""
    implied = _EXTENSIONS.get(suffix, suffix)
    chosen = implied if implied in offered or (output and not asked) else asked or offered[0]
    listed = ", ".join(offered)
    if chosen not in offered or (asked and asked not in offered):
        name = asked or suffix
        text = Text(
            f"This command does not write the format '{name}'. Use one of: {listed}.",
            f"Esta orden no escribe el formato «{name}». Use uno de estos: {listed}.",
        )
        raise UsageError(Problem(text, Place(str(output) if output else None)))
    return chosen


class Answer(ABC):
    """A kind of answer gives its data and its view. How each format is made of them is here."""

    formats: ClassVar[tuple[str, ...]] = ("text", "json")
    lang: Lang
    # The files that it was made from, which it never overwrites.
    _inputs: Sequence[Path] = ()

    @abstractmethod
    def to_dict(self) -> Mapping[str, object]:
        """What the command prints as JSON."""

    @abstractmethod
    def blocks(self, typeset: bool = True) -> Iterable[Block]:
        """Its view. The kinds of block are not a public promise."""

    @property
    def ok(self) -> bool:
        """False where the command exits with 1."""
        return True

    @property
    def problems(self) -> Sequence[Problem]:
        """What the command says on standard error."""
        return ()

    @property
    def advice(self) -> Text | None:
        """What to try next, if it is not ok."""
        return None

    def _streamed_dict(self) -> Mapping[str, object]:
        """As `to_dict`, but a long list may be an iterator."""
        return self.to_dict()

    def dump(self, stream: TextIO, format: str = "text", colour: bool = False) -> None:
        if format == "json":
            stream.writelines(json_pieces(self._streamed_dict()))
        else:
            stream.write(to_text(self.blocks(typeset=False), self.lang, colour))

    def _save(self, target: Path | BytesIO, format: str) -> None:
        """A format that is not text."""
        raise NotImplementedError(format)

    def write(self, path: File, format: str | None = None) -> None:
        """In the format of its extension. The file appears whole or not at all."""
        form = output_format(format, Path(path), self.formats)
        with whole_file(Path(path), self._inputs) as draft:
            if form not in STREAMED:
                self._save(draft, form)
                return
            with draft.open("w", encoding="utf-8", newline="") as stream:
                self.dump(stream, form)

    def to_bytes(self, format: str) -> bytes:
        """What `write` would put in a file, made in memory."""
        if output_format(format, None, self.formats) in STREAMED:
            self.dump(text := StringIO(), format)
            return text.getvalue().encode()
        self._save(data := BytesIO(), format)
        return data.getvalue()

    def __str__(self) -> str:
        return to_text(self.blocks(typeset=False), self.lang).rstrip("\n")

    def _repr_html_(self) -> str:
        from dictamen.render.html import to_fragment

        return to_fragment(self.blocks(), self.lang)


class TabularAnswer(Answer):
    """One that is also a table. It is a workbook too if its formats include `xlsx`."""

    formats: ClassVar[tuple[str, ...]] = ("text", "json", "csv")

    @abstractmethod
    def to_polars(self) -> "pl.DataFrame":
        """The rows and columns that the command writes as CSV."""

    def to_pandas(self) -> "pd.DataFrame":
        """As `to_polars`. It needs pandas, but not pyarrow."""
        import pandas as pd

        return pd.DataFrame({column.name: column.to_numpy() for column in self.to_polars()})

    def _tabs(self) -> Iterable[Tab]:
        raise NotImplementedError("xlsx")

    def dump(self, stream: TextIO, format: str = "text", colour: bool = False) -> None:
        if format != "csv":
            return super().dump(stream, format, colour)
        from dictamen.render.flat import write_csv

        return write_csv(self.to_polars(), stream)

    def _save(self, target: Path | BytesIO, format: str) -> None:
        from dictamen.render.flat import write_parquet
        from dictamen.render.workbook import write_workbook

        if format == "parquet":
            write_parquet(self.to_polars(), target)
        else:
            write_workbook(self._tabs(), target, self.lang)
