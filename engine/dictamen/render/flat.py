"""Writing a frame as CSV or Parquet."""

from contextlib import nullcontext
from io import BytesIO
from pathlib import Path
from typing import TextIO

import polars as pl

from dictamen.base.progress import task
from dictamen.base.text import Text

WRITING = Text("Writing", "Escribiendo")
_ROWS_AT_A_TIME = 50_000
_FORMULA = r"^(\s*[=+\-@]|[\t\r])"
_NUMBER = r"^-\d+([.,]\d+)?$"


def _as_text(cells: pl.Expr) -> pl.Expr:
    """A spreadsheet would run a cell that starts like a formula. An apostrophe keeps it text."""
    risky = cells.str.contains(_FORMULA) & ~cells.str.contains(_NUMBER)
    return pl.when(risky).then("'" + cells).otherwise(cells)


def write_csv(frame: pl.DataFrame, stream: TextIO) -> None:
    names = pl.DataFrame({"name": frame.columns}).select(_as_text(pl.col("name"))).to_series()
    with task(WRITING, frame.height) as advance:
        for start in range(0, max(frame.height, 1), _ROWS_AT_A_TIME):
            block = frame.slice(start, _ROWS_AT_A_TIME)
            safe = block.select(
                (_as_text(pl.nth(i)) if dtype == pl.String else pl.nth(i)).alias(str(i))
                for i, dtype in enumerate(block.dtypes)
            )
            if start == 0:
                header = pl.DataFrame([names.to_list()], orient="row")
                stream.write(header.write_csv(include_header=False, quote_style="necessary"))
            stream.write(safe.write_csv(include_header=False))
            advance(block.height)


def write_parquet(frame: pl.DataFrame, target: Path | BytesIO) -> None:
    # Polars would take a path for a pattern.
    with target.open("wb") if isinstance(target, Path) else nullcontext(target) as stream:
        frame.write_parquet(stream, compression="snappy", row_group_size=_ROWS_AT_A_TIME)
