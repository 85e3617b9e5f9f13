"""What the commands that study each case on its own share."""

import io
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.progress import task
from dictamen.base.text import Text
from dictamen.cli.options import Opened
from dictamen.cli.output import emit

Found = TypeVar("Found")


def each_case(opened: Opened, study: Callable[[int], Found], most: int) -> list[Found]:
    """Study every case in turn, unless there are more than `most`."""
    if (size := opened.cases.size) > most:
        text = Text(
            f"It holds {size} cases, and this takes {most} at most. Choose one with --id.",
            f"Contiene {size} casos y aquí el máximo es {most}. Elija uno con --id.",
        )
        raise UsageError(Problem(text, Place(opened.source.name)))
    found = []
    with task(Text("Cases", "Casos"), size) as advance:
        for row in range(size):
            found.append(study(row))
            advance(1)
    return found


def emit_csv(rows: Iterable[dict[str, Any]], output: Path | None, inputs: Iterable[Path]) -> None:
    import polars as pl

    from dictamen.render.flat import write_csv

    stream = io.StringIO()
    write_csv(pl.DataFrame(list(rows), infer_schema_length=None), stream)
    emit(stream.getvalue(), output, inputs)
