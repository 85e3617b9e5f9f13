"""From an office's workbook to the report, in Spanish. The expected results are those of the
workbook's plain twin, which needs no mapping, with the same edits made in the file itself."""

import csv
import json
from io import BytesIO

import docx
import openpyxl
import pypdf
import pytest
from PIL import Image
from playwright.sync_api import expect

import dictamen
from support import NAP, ROOT, cli

OFFICES = ROOT / "tests" / "fixtures" / "offices" / "inventories"
RAILS = {"id": "1", "set": {"check_rails": True}, "investment_eur": 70_000, "life_years": 50}


def twin(folder, edits):
    with (OFFICES / "05-torrecilla.truth.csv").open(encoding="utf-8") as stream:
        rows = [row | edits.get(row["id"], {}) for row in csv.DictReader(stream)]
    (path := folder / "twin.json").write_text(json.dumps(rows))
    return path


def verdicts(found):
    return {each["id"]: each["verdicts"] for each in found["structures"]}


def test_the_whole_way(open_bench, tmp_path):
    bench = open_bench("es-ES", view="")
    page = bench.page
    assert bench.barriers() == []

    bench.pick_file(OFFICES / "05-torrecilla.xlsx")
    assert "4.57 | 4.74" in bench.text("tr.open")
    assert bench.barriers() == []
    for guess in ("Distancia al eje", "Distancia al aparato", "Carriles de seguridad"):
        bench.press(f"Aceptar: {guess}")
    assert "No queda ninguna pregunta" in bench.text(".callout.good")

    bench.go("Siguiente: Resultados →")
    assert "30+516" in bench.text(".ranking tbody")
    page.click(".spots a[title='5']")
    bench.settle()
    bench.tab("Valores")
    bench.enter("#all-imd", "70.000")
    expect(page.locator("output[for=all-imd]")).to_have_text("Se lee: 70 000 /día")
    assert bench.verdicts()[1] == "unacceptable"
    bench.enter("#all-clearance_m", "12")
    assert set(bench.verdicts()) == {"out_of_scope"}
    bench.enter("#cell-9-clearance_m", "cuatro")
    assert "no es un número" in bench.text("#cell-9-clearance_m-error")
    assert (bench.verdicts(), bench.barriers()) == ([], [])

    bench.go("← Volver a los resultados")
    assert bench.barriers() == []
    page.get_by_label("Distancia al eje, 5.2").fill("4,2")
    bench.press("Corregir")
    assert bench.text("tr.rejected") == ""
    edits = {f"5.{k}": {"imd": 70_000, "clearance_m": 12} for k in (1, 2, 3)}
    edits["5.2"]["clearance_m"] = 4.2
    plain = twin(tmp_path, edits)

    bench.step("compare")
    changed = len(dictamen.load(NAP, "ED1").assess_file(plain).compare("ED1+M1").changed)
    assert f"cuyo dictamen cambia: {changed} de 7" in bench.text("main")
    page.get_by_label("Incluirla en el informe").check()
    assert bench.barriers() == []

    bench.step("plan")
    bench.press("Añadir una actuación")
    for control, text in (
        ("option-1-name", "Contracarriles"),
        ("option-1-investment_eur", "70.000"),
        ("option-1-life_years", "50"),
        ("rate", "3 %"),
        ("budget", "100.000"),
    ):
        page.fill(f"#{control}", text)
    page.select_option("#option-1-field", "check_rails")
    bench.press("Cambiar este dato")
    assert "invierte 70 000 €" in " ".join(bench.text(".plan").split())
    assert page.locator(".plan img").evaluate("image => image.naturalWidth") > 0
    assert bench.barriers() == []

    bench.step("report")
    page.fill("#cover-title", "Pasos superiores de Torrecilla")
    Image.new("RGB", (40, 20), "navy").save(logo := BytesIO(), "PNG")
    bench.drop("logo.png", logo.getvalue())
    bench.reload()
    assert page.input_value("#cover-title") == "Pasos superiores de Torrecilla"
    assert bench.barriers() == []

    word = docx.Document(BytesIO(bench.download("Informe en Word")[1]))
    texts = " ".join(word.element.xpath("//w:t/text()"))
    assert "Pasos superiores de Torrecilla" in texts and "Corregido a" in texts
    record = bench.download("Registro de auditoría")[1]
    pdf = bench.download("Informe PDF")[1]
    assert list(pypdf.PdfReader(BytesIO(pdf)).attachments.values()) == [[record]]
    book = openpyxl.load_workbook(BytesIO(bench.download("Libro de resultados")[1]))
    assert "1.2" in {cell for sheet in book for row in sheet.values for cell in row}
    assert verdicts(json.loads(record)) == verdicts(cli("assess", plain, "--format", "json").json)

    name, content = bench.download("Guardar el proyecto")
    (saved := tmp_path / name).write_bytes(content)
    prices = tmp_path / "prices.json"
    prices.write_text(json.dumps({"interest_rate": 0.03, "options": [RAILS]}))
    planned = cli("plan", saved, "--format", "json").json
    expected = cli("plan", plain, "--options", prices, "--budget", 1e5, "--format", "json").json
    assert name == "05-torrecilla.dictamen"
    for key in ("budget_eur", "investment_eur", "excess_before", "excess_after"):
        assert planned[key] == pytest.approx(expected[key])
    cli("report", saved, "-o", tmp_path / "r.html", "--record", tmp_path / "r.json")
    assert (tmp_path / "r.json").read_bytes() == record

    bench.go("Verificar un registro")
    bench.drop("obra.record.json", record)
    assert (bool(bench.text(".callout.good")), bench.barriers()) == (True, [])
