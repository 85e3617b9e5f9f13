import csv
import io

import openpyxl
import polars as pl
import pytest

from support import KITES, NAP, PIER, cli, copy_norm, edit, write_cases

TRICKY = ["=1+1", "+34 600", "-2+3", "@SUM(A1)", "{=1}", "<r>x</r>", "https://example.org"]


def rows(sheet):
    header, *body = sheet.iter_rows(values_only=True)
    return [dict(zip(header, row, strict=True)) for row in body]


@pytest.fixture
def inventory(tmp_path):
    cases = [
        {**PIER, "id": "plain"},
        {**PIER, "id": "turnout", "track_device": "turnout"},
        {**PIER, "id": "far", "clearance_m": 6.0},
        {**PIER, "id": "bad", "tracks": 0},
    ]
    path = tmp_path / "inventory.csv"
    pl.DataFrame(cases).with_columns(pl.lit("10+250").alias("P.K.")).write_csv(path)
    return path


def test_the_workbook_has_summary_results_ranking_notes_and_rejected_rows(inventory, tmp_path):
    assert cli("assess", inventory, "-o", tmp_path / "r.xlsx").code == 1
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    summary = [row[:2] for row in book["Summary"].iter_rows(values_only=True)]
    assert {("ALARP", 2), ("unacceptable", 1), ("Rejected", 1), ("aversion", "included")} <= set(
        summary
    )
    results = book["Results"]
    assert [(r["id"], r["structure_users"], r["P.K."]) for r in rows(results)] == [
        ("plain", "acceptable", "10+250"),
        ("turnout", "unacceptable", "10+250"),
        ("far", "out_of_scope", "10+250"),
        ("bad", None, "10+250"),
    ]
    assert (results.freeze_panes, results.auto_filter.ref[:3]) == ("B2", "A1:")
    assert len({results[f"C{row}"].fill.fgColor.rgb for row in (2, 3, 4)}) == 3
    assert [row["Case"] for row in rows(book["Ranking"])] == ["turnout", "plain"]
    [far] = [row for row in rows(book["Notes"]) if row["id"] == "beyond_reach"]
    assert (far["Clause"], far["Cases"]) == ("NAP 2-0-1.4 ED1, §3", "far")
    [bad] = rows(book["Rejected"])
    assert (bad["Case"], bad["Row"], bad["Field"]) == ("bad", 5, "tracks")


@pytest.mark.parametrize("suffix", ["xlsx", "parquet", "csv"])
def test_the_same_input_gives_the_same_bytes(inventory, tmp_path, suffix):
    first, second = tmp_path / f"a.{suffix}", tmp_path / f"b.{suffix}"
    for target in (first, second):
        cli("assess", inventory, "-o", target)
    assert first.read_bytes() == second.read_bytes()


def test_compare_adds_a_matrix_and_each_cases_cause(inventory, tmp_path):
    cli("compare", inventory, "--from", "ED1", "--to", "ED1+M1", "-o", tmp_path / "c.xlsx")
    book = openpyxl.load_workbook(tmp_path / "c.xlsx")
    # Its columns are: out of scope, acceptable, unacceptable, rejected.
    assert ("unacceptable", 0, 1, 0, 0) in [
        row[:5] for row in book["Matrix"].iter_rows(values_only=True)
    ]
    [change] = rows(book["Changes"])
    assert (change["Case"], change["ED1"], change["ED1+M1"]) == (
        "turnout",
        "unacceptable",
        "acceptable",
    )
    assert "Modification 3" in change["Cause"]
    assert len(rows(book["Results"])) == 4


@pytest.fixture
def tricky(tmp_path):
    path = tmp_path / "tricky.csv"
    cases = [{**PIER, "id": x, "name": x, "structure_id": x, "=own": x, "notes": x} for x in TRICKY]
    pl.DataFrame(cases).write_csv(path)
    return path


@pytest.mark.parametrize("command", [["assess"], ["compare", "--from", "ED1", "--to", "ED1+M1"]])
def test_a_users_text_never_becomes_a_formula(tricky, tmp_path, command):
    cli(*command, tricky, "-o", tmp_path / "r.xlsx")
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]
    assert [row["name"].strip() for row in rows(book["Results"])] == TRICKY
    table = list(csv.reader(io.StringIO(cli(*command, tricky, "--format", "csv").out)))
    assert [row[1].removeprefix("'") for row in table[1:]] == TRICKY
    assert not [cell for row in table for cell in row if cell.startswith(("=", "+", "-", "@"))]


def test_a_carried_column_does_not_replace_a_result(tricky):
    [row, *_] = csv.DictReader(io.StringIO(cli("assess", tricky, "--format", "csv").out))
    assert row["notes (input)"] == "'=1+1"
    assert "default.support" in row["notes"]


@pytest.mark.parametrize("lang", ["en", "es"])
def test_the_excel_template_reads_back_when_filled_in_from_its_own_lists(tmp_path, lang):
    path = tmp_path / "template.xlsx"
    assert cli("template", NAP, "-o", path, "--lang", lang, "--edition", "ED1+M1").code == 0
    book = openpyxl.load_workbook(path)
    sheet, *_, help_sheet, lists = book.worksheets
    told = help_sheet.iter_rows(5, 4 + sheet.max_column, values_only=True)
    column = {row[1]: n for n, row in enumerate(told, 1)}
    rules = {
        next(iter(rule.sqref.ranges)).min_col: rule
        for rule in sheet.data_validations.dataValidation
    }
    picks = {"structure": 2, "gauge": 0, "track_device": 0, "damage_level": 1, "robust": 1}
    for name, value in {**PIER, "id": "007", "robust": False}.items():
        if name in picks:
            cells = rules[column[name]].formula1.partition("!")[2].replace("$", "")
            value = lists[cells][0][picks[name]].value
        sheet.cell(2, column[name], value)
    assert sheet.cell(1, column["clearance_m"]).value.endswith("(m)")
    assert rules[column["clearance_m"]].prompt
    book.save(path)
    ran = cli("assess", path, "--format", "json")
    expected = cli("assess", write_cases(tmp_path, {**PIER, "id": "007"}), "--format", "json")
    assert (ran.code, ran.err) == (0, "")
    assert ran.json["cases"][0]["id"] == "007"
    assert ran.json["cases"][0]["values"] == expected.json["cases"][0]["values"]


def test_the_yaml_template_runs_once_its_fields_are_filled_in(tmp_path):
    path = tmp_path / "case.yaml"
    cli("template", NAP, "-o", path)
    assert "structure: This field is required" in cli("assess", path).err
    text = path.read_text(encoding="utf-8")
    for name, value in PIER.items():
        text = text.replace(f"\n# {name}:\n", f"\n{name}:\n").replace(
            f"\n{name}:\n", f"\n{name}: {value}\n"
        )
    path.write_text(text, encoding="utf-8")
    assert "Train occupants: ALARP" in cli("assess", path).out
    assert "may have been filled in" in cli("template", NAP, "-o", path).err
    assert path.read_text(encoding="utf-8") == text


@pytest.mark.parametrize("text", ["x" * 32_767 + "y", "🚂" * 16_384], ids=["letters", "pairs"])
def test_a_text_too_long_for_a_cell_says_so_and_is_kept_whole(tmp_path, text):
    cases = [{**PIER, "id": "long", "remark": text}, {**PIER, "id": "full", "remark": "x" * 32_767}]
    pl.DataFrame(cases).write_csv(tmp_path / "a.csv")
    assert cli("assess", tmp_path / "a.csv", "-o", tmp_path / "r.xlsx").code == 0
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    long, full = (row["remark"] for row in rows(book["Results"]))
    assert long.startswith(text[:1000]) and long.endswith("[whole in the sheet 'Long texts']")
    assert full == "x" * 32_767
    [(sheet, cell, *pieces)] = book["Long texts"].iter_rows(min_row=2, values_only=True)
    assert book[sheet][cell].value == long
    assert "".join(pieces) == text


def test_a_hint_too_long_for_excel_shows_that_it_is_cut(tmp_path):
    folder = copy_norm(tmp_path, "kites", KITES)
    edit(folder, "{id: area_m2,", "{id: area_m2, help: {en: " + "x" * 300 + ", es: y},")
    cli("template", "kites", "--norms", tmp_path, "-o", tmp_path / "t.xlsx")
    rules = openpyxl.load_workbook(tmp_path / "t.xlsx")["Inventory"].data_validations.dataValidation
    assert {rule.prompt[-1] for rule in rules if len(rule.prompt) >= 255} == {"…"}


def test_the_sheet_for_people_has_inputs_beside_the_structures_verdicts(tmp_path):
    # Each line passes alone, and their sum is over the limit of 1e-5.
    line = PIER | {"structure_id": "S", "passenger_trains_per_day": 110, "name": "=1+1", "pk": 7}
    cases = [line | {"id": side, "side": side} for side in ("left", "right")]
    cases += [PIER | {"id": "bad", "tracks": "many", "pk": 2}]
    source, target = write_cases(tmp_path, *cases), tmp_path / "r.xlsx"
    assert cli("assess", source, "-o", target, "--lang", "es").code == 1
    book = openpyxl.load_workbook(target)
    assert book.sheetnames[:3] == ["Resumen", "Resultados", "Prioridades"]
    assert rows(book["Resultados"])[0]["structure_users"] == "acceptable"
    assert book.active.title == book.sheetnames[-1] == "Datos y resultados"
    bad, left, _ = rows(book.active)
    assert (left["Usuarios de la estructura"], left["Nombre"]) == ("inaceptable", "=1+1")
    assert (left["Ancho de vía"], left["Distancia al eje (m)"]) == ("Ibérico", 3.5)
    assert left["Factor de aversión"] == 2
    whole = left["Estructura: Probabilidad de colapso, todas las líneas (1/año)"]
    assert whole == pytest.approx(2 * left["Probabilidad de colapso (1/año)"])
    assert (bad["Usuarios de la estructura"], bad["Número de vías"]) == ("rechazado", None)
    assert bad["Errores, exclusiones y avisos"].startswith("Número de vías: ")
    assert all(cell.data_type != "f" for row in book.active.iter_rows() for cell in row)
