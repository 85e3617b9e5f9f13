"""Whole inventories as offices keep them, each beside its true values in a clean file."""

import json

import openpyxl
import pytest

from cases.offices import OFFICES, fields
from cases.yard import table
from dictamen.cases import open_file, read_cases, read_mapping
from support import EXAMPLES, PIER, cli

INVENTORIES = sorted(
    path for path in (OFFICES / "inventories").iterdir() if len(path.suffixes) == 1
)
HAZARDS = json.loads((OFFICES / "hazards" / "expect.json").read_text(encoding="utf-8"))
READ_WHOLE = ("h02", "h03", "h05", "h13", "h15", "h17", "h18", "h19", "h20")


def values(path, *mapping):
    """Without the fields that say no throughout, which a file may as well leave out."""
    found = table(read_cases(open_file(path), fields(), *mapping))
    rounded = {
        field: [round(x, 9) if isinstance(x, float) else x or None for x in column]
        for field, column in found.items()
    }
    return {field: column for field, column in rounded.items() if any(column)}


def truth(path):
    return values(path.with_suffix(".truth.csv"))


@pytest.mark.parametrize("path", INVENTORIES, ids=lambda path: path.stem)
def test_an_inventory_gives_its_true_values_under_its_mapping(path):
    assert values(path, read_mapping(path.with_suffix(".map.yaml"))) == truth(path)


@pytest.mark.parametrize(
    ("number", "options"),
    [
        (0, []),
        (1, ["--map", "Encarriladora=guard_rails"]),
        (2, ["--set", "gauge=Ibérico"]),
        (3, ["--set", "Ancho de vía=RAM", "--set", "tracks=1"]),
        (5, ["--set", "gauge=1668"]),
    ],
)
def test_an_inventory_needs_only_what_it_does_not_say(number, options):
    def results(*words):
        ran = cli("assess", *words, "--format", "json")
        assert ran.code == 0
        return [(x["id"], x["verdicts"]) for x in (*ran.json["cases"], *ran.json["structures"])]

    path = INVENTORIES[number]
    assert results(path, *options) == results(path.with_suffix(".truth.csv"))


@pytest.mark.parametrize("name", HAZARDS)
def test_a_hazard_is_read_rightly_or_its_cause_is_named(name):
    path = OFFICES / "hazards" / name
    if path.stem in READ_WHOLE:
        assert values(path) == truth(path)
        return
    ran = cli("assess", path, "--format", "json")
    assert ran.code or HAZARDS[name].get("warning_enough")
    for said in (ran.err, ran.out) if ran.out else (ran.err,):
        assert any(cause in said.replace(str(path), "") for cause in HAZARDS[name]["names"])


def test_the_example_workbook_goes_to_a_workbook_of_results(tmp_path):
    ran = cli("assess", EXAMPLES / "linea.xlsx", "-o", tmp_path / "resultados.xlsx")
    assert ran.code == 0
    book = openpyxl.load_workbook(tmp_path / "resultados.xlsx")
    assert book["Results"].max_row == 1 + 63
    assert "P.K." in [cell.value for cell in book["Results"][1]]


def test_a_workbook_of_results_says_what_was_not_read(tmp_path):
    (path := tmp_path / "a.csv").write_text(
        f"{','.join(PIER)},Provincia\n{','.join(map(str, PIER.values()))},Soria\n"
    )
    assert cli("assess", path, "-o", tmp_path / "resultados.xlsx").code == 0
    book = openpyxl.load_workbook(tmp_path / "resultados.xlsx")
    summary = "\n".join(str(row[0]) for row in book["Summary"].iter_rows(values_only=True))
    assert "carried to the output unused: 'Provincia'" in summary
    assert "took their defaults" in summary
    assert "Between tracks: no" in summary


def test_a_columns_fault_is_told_once_with_its_rows_and_values(tmp_path):
    rows = [f"P{n};{kind};Ibérico;3,5;2;160;40;Ninguno" for n, kind in enumerate("XYXZ" * 50)]
    rows[4] = rows[4].replace("X", "Pasarela")
    header = "id;structure;gauge;clearance_m;tracks;V viajeros;Trenes viajeros;Aparato"
    (path := tmp_path / "mi hoja.csv").write_text("\n".join([header, *rows]), encoding="utf-8")
    ran = cli("assess", path)
    fault, offer = ran.err.splitlines()
    assert "column B (structure): structure: 199 rows (2–5, 7–201)" in fault
    assert "'X', 'Y', 'Z'." in fault
    assert fault.count("Use one of") == 1
    assert offer.endswith(f'dictamen map "{path}" -o "mi hoja.map.yaml" --norm nap-2-0-1.4')


def test_a_record_and_a_report_say_how_each_column_was_read(tmp_path):
    path, record, report = INVENTORIES[2], tmp_path / "r.json", tmp_path / "r.html"
    assert cli("report", path, "--set", "gauge=iberian", "-o", report, "--record", record).code == 0
    kept = json.loads(record.read_text(encoding="utf-8"))
    columns = {column.pop("heading"): column for column in kept["columns"]}
    assert kept["set"] == {"gauge": "iberian"}
    assert columns["Circulaciones semanales / Mercancías"]["times"] == "1/7"
    assert columns["Vía"] == {"field": "tracks", "by": "values", "values": {"Doble": 2, "V.U.": 1}}
    assert columns["Identificación / P.K."] == {"field": "pk", "by": "name"}
    page = report.read_text(encoding="utf-8")
    assert "cm: ÷ 100" in page
    assert "Bretelle → Scissors crossover" in page
    verified = cli("verify", record, "--format", "json")
    assert (verified.code, verified.json["remarks"]) == (0, [])
