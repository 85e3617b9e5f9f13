"""The workbook that is exported, and where an import writes."""

import shutil
import subprocess

import openpyxl
import pytest

import dictamen
from authoring.exchange.workbooks import Workbook, roofs
from dictamen.authoring.exchange.importing import import_workbook
from dictamen.authoring.manifest_text import with_edition
from dictamen.norms.folders import find_norms
from support import NAP, PIER, ROOT, cli, edit

BUNDLED = [(norm.id, edition) for norm in find_norms().values() for edition in norm.editions]


@pytest.fixture
def book(tmp_path):
    return Workbook(tmp_path)


@pytest.mark.parametrize(("norm", "edition"), BUNDLED)
def test_an_untouched_workbook_gives_no_change(tmp_path, norm, edition):
    path = tmp_path / "t.xlsx"
    ran = cli("tables", "export", norm, "-o", path, "--edition", edition, "--lang", "es")
    assert ran.code == 0
    ran = cli("tables", "import", path, tmp_path / "own", "--layer", "A", "--cite", "1")
    assert (ran.code, ran.err, list(tmp_path.iterdir())) == (0, "", [path])
    assert ran.out.startswith("No change")


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_changes_nothing_and_its_formulas_give_their_values(tmp_path):
    book = Workbook(tmp_path, "es")
    book.set("constants", "depth", "value", "=0.1*3")
    book.book.save(book.path)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved"]
    subprocess.run([*command, book.path], cwd=tmp_path, check=True, capture_output=True)
    made = dictamen.import_tables(tmp_path / "saved/V1.xlsx", book.norms, layer="A", cite="1")
    [[change]] = [amendment["changes"] for amendment in made.diff.to_dict()["amendments"]]
    assert [(x["id"], x["new"]) for x in change["differences"]] == [("depth", {"value": 0.3})]
    assert not made.problems


def test_a_sheet_reads_like_the_printed_table(tmp_path):
    book = Workbook(tmp_path, "es")
    page = book.book["limits"]
    assert page["A2"].value.startswith("Toy V1, §4.10. Rige la primera fila")
    assert page.cell(book.row("limits", "id") - 1, 4).value == "Límite (m)"
    assert book.rows("limits") == [
        ["id", "use", "span", "limit", "cite", "basis", "help"],
        ["short", "Vivienda; Comercio", "< 1,1250", 0.5, "4.10", "expreso", None],
        ["long", "Vivienda", "[2,5; 60)", "span / 2", "5", "expreso", None],
        ["store", "Almacén", None, 1e-7, "4.10", "expreso", "@a"],
        ["rest", "(cualquier otro caso)", None, "indeterminado", "4.10", "expreso", None],
    ]
    below = page.cell(page.max_row + 1, 2).coordinate
    [rule] = [x for x in page.data_validations.dataValidation if below in x.sqref]
    sheet, cells = rule.formula1.split("!")
    offered = [cell.value for cell in book.book[sheet][cells][0]]
    assert offered == ["Vivienda", "Comercio", "Almacén", "indicado", "no indicado"]


def test_text_stays_text(book):
    cell = book.cell("limits", "store", "help")
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_ids_that_excel_cannot_have_as_names_still_come_back(tmp_path):
    norms = roofs(tmp_path / "norms")
    for old, new in (("limits", "x" * 40), ("factors", "x" * 41), ("drift", "History")):
        edit(norms, f'"{old}"', f'"{new}"')
    book = Workbook(tmp_path)
    assert book.book.sheetnames[1:4] == ["x" * 31, "x" * 27 + "~2", "History~2"]
    book.set("x" * 27 + "~2", "warm", "factor", 0.9)
    assert book.changes()[0]["amends"] == "x" * 41


def test_an_export_overwrites_nothing(book):
    ran = cli("tables", "export", "toy", "-o", book.path, "--norms", book.norms)
    assert ran.code == 2 and "exists" in ran.err
    assert cli("tables", "export", "irtv", "-o", book.path.with_suffix(".csv")).code == 2


def test_a_layer_on_another_folders_norm_goes_in_a_folder_of_its_own(book, tmp_path):
    book.set("factors", "warm", "factor", 0.9)
    book.book.save(book.path)
    words = ("tables", "import", book.path, tmp_path / "own", "--layer", "A", "--cite", "Nota 1")
    assert "--norms" in cli(*words).err
    ran = cli(*words, "--norms", book.norms)
    assert ran.code == 0 and "factor: 0.8  →  0.9" in ran.out and "Passed." in ran.out
    assert "extends: true" in (tmp_path / "own/rules/toy/norm.yaml").read_text("utf-8")
    assert not (book.norms / "rules/toy/A").exists()


def test_a_layer_is_written_over_only_when_asked_and_never_once_published(book):
    book.set("factors", "cold", "heated", "yes")
    book.book.save(book.path)
    words = ("tables", "import", book.path, book.norms, "--layer", "A", "--cite", "1")
    ran = cli(*words, "--format", "json")
    assert ran.code == 1 and "overlap" in [
        x["kind"] for x in ran.json["check"]["norms"][0]["faults"]
    ]
    book.set("factors", "cold", "heated", "no")
    book.set("factors", "cold", "factor", 2)
    with pytest.raises(dictamen.UsageError, match="add --replace"):
        book.load()
    assert book.load(replace=True).ok and cli("publish", book.norms).code == 0
    for layer in ("A", "a", "V1"):
        with pytest.raises(dictamen.UsageError, match=r"another name with --layer\.$"):
            book.load(layer=layer, replace=True)


def test_an_edition_that_has_moved_on_is_not_undone(book):
    edit(book.norms, "1625000", "1700000")
    book.set("factors", "warm", "factor", 0.9)
    cell = book.cell("constants", "share", "value")
    cell.value = 0.3
    assert "has also changed in the norm" in book.faults()["constants", None]
    cell.value = 0.2
    assert "has changed since this workbook was exported" in book.load().problems[0]("en")
    case = {"use": "barn", "span": 1, "heated": True, "slope": 0}
    edition = dictamen.load("toy", "V1+A", norms=[book.norms])
    assert edition.assess(case).values["cost"] == 1700000 * 0.9


def test_another_workbook_or_a_later_format_is_refused(book):
    book.book["_dictamen"]["B1"] = "2"
    assert "Update dictamen" in book.faults()[None, None]
    book.book = openpyxl.Workbook()
    assert "not made by `dictamen tables export`" in book.faults()[None, None]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "editions:\r\n- id: A  # año\r\n  layers: [A] # x\r\n\r\n# y\r\nid: n\r\n",
            "editions:\r\n- id: A  # año\r\n  layers: [A] # x\r\n- id: B\r\n\r\n# y\r\nid: n\r\n",
        ),
        ("editions:\n    - {id: A}", "editions:\n    - {id: A}\n    - id: B"),
        (
            "editions:\n  - why: |\n      a\nid: n",
            "editions:\n  - why: |\n      a\n  - id: B\nid: n",
        ),
        ("editions: [{id: A}]\n", 'editions: [{id: A}, {"id": "B"}]\n'),
    ],
)
def test_a_manifest_gains_an_edition_and_keeps_the_rest(tmp_path, before, after):
    (tmp_path / "norm.yaml").write_bytes(before.encode())
    assert with_edition(tmp_path / "norm.yaml", "  - id: B\n") == after


def test_the_manuals_example_on_a_bundled_norm(tmp_path):
    dictamen.export_tables(NAP, path := tmp_path / "tables.xlsx")
    book = openpyxl.load_workbook(path)
    rows = {row[0].value: row for row in book["failure_limits"].iter_rows()}
    rows["medium"][2].value, rows["low"][2].value = "> 200", "<= 200"
    book.save(path)
    # Without the check, which would run all the norm's examples.
    made = import_workbook(path, tmp_path / "own", "A1", "Amendment 1", False, [], "en")
    shown = (ROOT / "docs/tables.md").read_text("utf-8").split("```yaml\n")[1].split("```")[0]
    assert made.files[0].read_text("utf-8").endswith(shown)
    edition = dictamen.load(NAP, "ED1+A1", norms=[tmp_path / "own"])
    assert [edition.assess(PIER | {"imd": x}).values["pf_limit"] for x in (200, 201)] == [
        1e-4,
        1e-5,
    ]
