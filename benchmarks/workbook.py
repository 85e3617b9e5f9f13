"""Reading an XLSX of 50,000 rows by 20 columns, against python-calamine alone. In CPU time."""

import io
import time

import numpy as np
import polars as pl
import xlsxwriter
from inventory import as_frame, varied_cases
from python_calamine import CalamineWorkbook

from dictamen.cases import open_bytes, read_cases
from dictamen.cases.formats.workbooks import workbook_grids
from dictamen.norms.folders import find_norm
from dictamen.norms.loading import load_edition

ROWS, COLUMNS = 50_000, 20


def saved(frame):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        sheet = book.add_worksheet()
        for position, row in enumerate([frame.columns, *frame.iter_rows()]):
            sheet.write_row(position, 0, row)
    return stream.getvalue()


def calamine(data):
    return CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_index(0).to_python()


def compare(title, data, read):
    """`read` gives the number of rows below the header."""
    seconds = [], []
    for _ in range(3):
        for side, count in zip(seconds, (lambda data: len(calamine(data)) - 1, read), strict=True):
            start = time.process_time()
            assert count(data) == ROWS
            side.append(time.process_time() - start)
    theirs, ours = map(min, seconds)
    print(f"{title}: calamine {theirs:.2f} s, dictamen {ours:.2f} s")
    print(f"ratio {ours / theirs:.2f} (target: at most 3)")


def main():
    fields = load_edition(find_norm("nap-2-0-1.4"), "ED1").fields
    frame = as_frame(varied_cases(ROWS)).drop("guide_wall", "guard_rails", "crowded")
    frame = frame.with_row_index("id").with_columns(id="PS-" + pl.col("id").cast(pl.String))
    assert frame.width == COLUMNS
    compare(
        "an inventory, to checked cases",
        saved(frame),
        lambda data: read_cases(open_bytes(data, "inventory.xlsx"), fields).size,
    )
    compare(
        "numbers that all differ, to cells",
        saved(pl.DataFrame(np.random.default_rng(0).random((ROWS, COLUMNS)) * 100)),
        lambda data: workbook_grids(data, "numbers.xlsx", None)[0].texts.height - 1,
    )


if __name__ == "__main__":
    main()
