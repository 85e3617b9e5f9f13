"""A record holds the lists, and a replay needs no file."""

import copy

import pytest

from audit.records import record_of, resealed, sha256, verified
from cases.test_workbooks import xlsx
from support import PIER

FROM_LISTS = ("track_device", "passenger_speed_kmh", "passenger_trains_per_day")
CASE = {k: x for k, x in PIER.items() if k not in FROM_LISTS} | {"line": "L1", "pk": "12+300"}
SHEETS = {
    "Datos": [list(CASE), list(CASE.values())],
    "CVM": [["Línea", "Desde", "Hasta", "Tipo A"], ["L1", "0+000", "20+000", 160]],
    "Tráfico": [["Línea", "Desde", "Hasta", "Viajeros (trenes/semana)"], ["L1", 0, 20, 420]],
    "Aparatos": [["Línea", "P.K. (m)", "Tipo"], ["L1", 12400, "Desv."], [None, "19+000", "Escape"]],
}


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    (path := tmp_path_factory.mktemp("lists") / "a.xlsx").write_bytes(xlsx(**SHEETS))
    return record_of(path)


def told(record):
    return "\n".join(problem("en") for problem in verified(resealed(record)).faults)


def test_a_record_holds_each_row_as_typed_and_as_read(made):
    found = verified(made)
    assert (found.faults, found.remarks) == ([], [])
    assert made["cases"][0]["errors"] == []
    devices = made["lists"]["devices"]
    assert (devices["sheet"], devices["rows"][0]["given"]["Tipo"]) == ("Aparatos", "Desv.")
    assert [(row["row"], *row["inputs"].values()) for row in devices["rows"]] == [
        (2, "L1", 12.4, "turnout"),
        (3, "L1", 19, "crossover"),
    ]


def test_a_changed_row_is_caught_even_if_no_case_drew_on_it(made):
    lists = (record := copy.deepcopy(made))["lists"]
    lists["speeds"]["rows"][0]["inputs"]["pk_to"] = 21
    (row := lists["devices"]["rows"][1])["inputs"]["pk"] = 18
    row["input_digest"] = sha256({key: row[key] for key in ("given", "inputs", "refused")})
    assert "List speeds, row 2. Its inputs were altered" in (said := told(record))
    assert "List devices, row 3. What was typed reads as 19" in said


def test_a_row_that_was_taken_out_changes_the_replay(made):
    del (record := copy.deepcopy(made))["lists"]["devices"]["rows"][0]
    assert "p_collapse" in told(record)


def test_a_list_that_fits_neither_the_edition_nor_the_cases_is_a_fault(made):
    (record := copy.deepcopy(made))["lists"]["loads"] = {"rows": []}
    record["lists"]["devices"]["rows"][0]["case"] = 1
    assert "The edition has no such list" in (said := told(record))
    assert "names a case that the record does not hold" in said
