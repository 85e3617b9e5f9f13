"""A column's name is only a name, though Polars would take some for patterns."""

import json

import openpyxl
import polars as pl
import pytest

from support import PIER, cli, nap

CARRIED = {"^a.*$": "one", "*": "two", "^.*$": "three", "^($": "four", "^notes$": 4.5}
COLUMNS = [pl.Series(name, [cell]) for name, cell in (PIER | {"id": "p"} | CARRIED).items()]
FRAME = pl.DataFrame([*COLUMNS, pl.Series("^narrow$", [4.4], pl.Float32)])
EXPECTED = {name: str(cell) for name, cell in CARRIED.items()} | {"^narrow$": "4.4"}
READERS = {
    "csv": lambda path: pl.read_csv(path, infer_schema=False).row(0, named=True),
    "parquet": lambda path: pl.read_parquet(path).row(0, named=True),
    "xlsx": lambda path: dict(zip(*openpyxl.load_workbook(path)["Results"].values, strict=True)),
    "json": lambda path: json.loads(path.read_bytes())["cases"][0]["carried"],
}


@pytest.fixture(params=["csv", "parquet"])
def inventory(request, tmp_path):
    getattr(FRAME, f"write_{request.param}")(path := tmp_path / f"cases.{request.param}")
    return path


@pytest.mark.parametrize("form", READERS)
def test_it_is_carried_from_a_file_to_the_results(inventory, tmp_path, form):
    assert cli("assess", inventory, "-o", tmp_path / f"results.{form}").code == 0
    row = READERS[form](tmp_path / f"results.{form}")
    assert {name: row[name] for name in EXPECTED} == EXPECTED


def test_it_is_kept_in_a_record(inventory, tmp_path):
    record = tmp_path / "record.json"
    assert cli("assess", inventory, "--record", record).code == 0
    given = json.loads(record.read_bytes())["cases"][0]["given"]
    assert {name: str(given[name]) for name in EXPECTED} == EXPECTED
    assert cli("verify", record).code == 0


def test_it_may_hold_a_field(tmp_path):
    columns = [c.alias("^d.*$") if c.name == "clearance_m" else c for c in COLUMNS]
    pl.DataFrame(columns).write_parquet(path := tmp_path / "cases.parquet")
    [case] = cli("assess", path, "--map", "^d.*$=clearance_m", "--format", "json").json["cases"]
    assert case["values"] == nap().assess(PIER).values


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    "rows", [FRAME, FRAME.lazy(), FRAME.to_dict()], ids=["frame", "lazy", "dict"]
)
def test_it_is_carried_from_python(rows):
    assert nap().assess_many(rows).to_dict()["cases"][0]["carried"] == EXPECTED
