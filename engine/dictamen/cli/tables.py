"""Sending a table of results to CSV, Parquet or a workbook."""

import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from dictamen.base.errors import UsageError
from dictamen.base.files import refuse_overwrite, whole_file
from dictamen.base.text import Text
from dictamen.cli.output import output_format

if TYPE_CHECKING:
    import polars as pl


def table_format(asked: str | None, output: Path | None, inputs: Sequence[Path]) -> str:
    """Settled before any work is done, so that a wrong option costs no time."""
    form = output_format(asked, output, ("text", "json", "csv", "xlsx", "parquet"))
    if output:
        refuse_overwrite(output, inputs)
    elif form in ("xlsx", "parquet"):
        raise UsageError(
            Text(
                f"This format needs a file. Add -o results.{form}.",
                f"Este formato necesita un archivo. Añada -o resultados.{form}.",
            )
        )
    return form


def emit_table(
    form: str,
    output: Path | None,
    frame: Callable[[], "pl.DataFrame"],
    workbook: Callable[[Path], None],
) -> None:
    from dictamen.render.flat import write_csv, write_parquet

    if output is None:
        write_csv(frame(), sys.stdout)
        return
    with whole_file(output) as draft:
        if form == "xlsx":
            workbook(draft)
        elif form == "parquet":
            write_parquet(frame(), draft)
        else:
            with draft.open("w", encoding="utf-8", newline="") as stream:
                write_csv(frame(), stream)
