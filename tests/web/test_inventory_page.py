"""A kite pulls 0.1 × area × wind², so its rank and verdict are known without the engine."""

from io import BytesIO

import openpyxl
import pytest
from playwright.sync_api import expect

from support import EXAMPLES
from web.bench import MARKUP

KITES = f"""ID;Nombre;ID de estructura;Superficie (cm2);Viento;Notas
k1;Águila;team;10000;10;
k2;{MARKUP};team;20000;80,5;
k3;=1+1;;10000;-4;
k10;Búho;;5000;40;
""".encode("cp1252")


@pytest.fixture
def shelf(bench):
    bench.go("Inventory")
    return bench


def ids(bench):
    return bench.page.locator(".ranking tbody td:nth-child(2)").all_inner_texts()


def test_a_dropped_sheet_finds_its_norm_and_is_ranked_with_its_rejected_rows(shelf):
    shelf.drop("cometas.csv", KITES)
    assert shelf.page.input_value("#choose-norm") == "kites"
    assert ids(shelf) == ["k3", "team", "k10"]
    shelf.tab("Cases")
    assert ids(shelf) == ["k3", "k2", "k1", "k10"]
    assert "row 4, column E" in shelf.text("tr.rejected")
    assert MARKUP in shelf.text(".ranking")
    assert "Notas" in shelf.text(".callout")


def test_sorting_and_filtering(shelf):
    shelf.drop("cometas.csv", KITES)
    shelf.tab("Cases")
    for control, expected in (
        ("#sort-id", ["k1", "k2", "k3", "k10"]),
        ("#sort-value", ["k2", "k10", "k1", "k3"]),
        ("#sort-value", ["k1", "k10", "k2", "k3"]),
        ("#only-flight-safe", ["k1", "k10"]),
        ("#only-rejected-rejected", ["k3"]),
        ("#only-rejected-rejected", ["k1", "k10", "k2", "k3"]),
    ):
        shelf.page.click(control)
        assert ids(shelf) == expected
    shelf.page.get_by_label("Search").fill("buho")
    assert ids(shelf) == ["k10"]


def test_a_row_with_a_warning_is_marked_and_leads_to_it(shelf):
    """Only k2 has a line that pulls over 100 N."""
    shelf.drop("cometas.csv", KITES)
    shelf.tab("Cases")
    marked = shelf.page.locator("tr", has=shelf.page.get_by_role("button", name="▲ see"))
    assert marked.locator("td:nth-child(2)").all_inner_texts() == ["k2"]
    shelf.press("▲ see")
    assert "The right line pulls" in shelf.text(".answer")


def test_a_row_opens_as_a_case_in_the_fields_own_units_with_its_structure(shelf):
    shelf.drop("cometas.csv", KITES)
    shelf.tab("Cases")
    shelf.press("k1")
    assert shelf.field("area_m2").input_value() == "1"
    assert shelf.verdicts() == ["safe", "unsafe"]
    shelf.go("Inventory")
    shelf.press("k3")
    assert (shelf.field("wind_kmh").input_value(), shelf.verdicts()) == ("-4", [])
    shelf.fill(wind_kmh=4)
    assert shelf.verdicts() == ["safe"]


def test_the_workbook_has_every_row_and_keeps_text_as_text(shelf):
    shelf.drop("cometas.csv", KITES)
    name, content = shelf.download("Workbook of results")
    cells = [c for row in openpyxl.load_workbook(BytesIO(content))["Results"] for c in row]
    assert name == "cometas-V1.xlsx"
    assert {"k1", "k2", "k3", "k10", "=1+1"} <= {cell.value for cell in cells}
    assert all(cell.data_type != "f" for cell in cells)


def test_a_filled_in_template_is_read(shelf):
    shelf.choose("norm", "kites")
    name, content = shelf.download("Blank template")
    book = openpyxl.load_workbook(BytesIO(content))
    sheet = book.worksheets[0]
    heads = {str(cell.value).split()[0]: cell for row in sheet for cell in row if cell.value}
    for head, value in (("ID", "mine"), ("Area", 2), ("Wind", 10)):
        heads[head].offset(row=1).value = value
    book.save(saved := BytesIO())
    shelf.drop(name, saved.getvalue())
    assert shelf.text(".ranking tbody").split() == ["1", "mine", "✓safe", "20"]


def test_the_ranking_follows_the_edition_and_the_readings(shelf):
    """E-06 is an abutment, which ED1 leaves out unless it is read otherwise."""

    def is_out_of_scope():
        return "out of scope" in shelf.page.locator("tr", has_text="E-06").inner_text()

    shelf.pick_file(EXAMPLES / "inventory.csv")
    assert is_out_of_scope()
    shelf.choose("edition", "ED1+M1")
    assert not is_out_of_scope()
    shelf.choose("edition", "ED1")
    assert is_out_of_scope()
    shelf.go("Norm")
    shelf.tab("Readings")
    shelf.page.check("#reading-abutments-assessed")
    shelf.go("Inventory")
    assert not is_out_of_scope()
    assert "Alternative readings: abutments" in shelf.text(".context")


def test_a_file_that_cannot_be_read_replaces_the_last_and_can_be_mapped(shelf):
    shelf.drop("cometas.csv", KITES)
    shelf.drop("other.csv", b"id,area_m2,wind_khm\nk,1,10\n")
    assert "k10" not in ids(shelf)
    assert "wind_khm" in shelf.text(".faults")
    shelf.page.locator("main details").evaluate("node => node.open = true")
    shelf.page.get_by_label("COLUMN=FIELD").fill("wind_khm=wind_kmh")
    shelf.press("Read again")
    assert shelf.text(".ranking tbody").split() == ["1", "k", "✓safe", "10"]


def test_ten_thousand_rows_never_put_more_than_a_page_in_the_document(shelf, tmp_path):
    rows = "".join(f"k{n},{n},10\n" for n in range(1, 10_001))
    (path := tmp_path / "many.csv").write_text("id,area_m2,wind_kmh\n" + rows)
    shelf.pick_file(path)
    assert ids(shelf) == [f"k{n}" for n in range(10_000, 9_900, -1)]
    shelf.press("Next")
    assert (ids(shelf)[0], shelf.text("#showing")) == ("k9900", "101–200 of 10,000")
    shelf.page.get_by_label("Search").fill("k777")
    assert ids(shelf) == [*(f"k777{n}" for n in range(9, -1, -1)), "k777"]


def test_a_refused_cell_keeps_the_unit_of_its_column(shelf):
    shelf.drop("k.csv", b"id,area (cm2),wind_kmh\nk,-5000,10\n")
    shelf.press("k")
    assert shelf.field("area_m2").input_value() == "-5000 cm2"


def test_a_structure_that_may_lack_an_unreadable_row_says_so(shelf):
    shelf.drop("k.csv", b"id,structure_id,area_m2,wind_kmh\nk1,team,1,10\nk2,#REF!,9,90\n")
    warning = "team: A case that could not be read may belong to this structure"
    assert warning in shelf.text(".callout.warning")
    shelf.press("team")
    assert warning in shelf.text(".answer .callout.warning")


def test_the_last_file_dropped_is_the_one_left_and_the_old_ranking_fades(shelf):
    shelf.drop("cometas.csv", KITES)
    held = shelf.hold("inventory/assess")
    for name in ("slow", "last"):
        content = f"id,area_m2,wind_kmh\n{name},1,10\n".encode()
        file = {"name": "k.csv", "mimeType": "text/csv", "buffer": content}
        shelf.page.set_input_files("input[type=file]", file)
    expect(shelf.page.locator("main")).to_have_css("opacity", "0.3")
    held().continue_()
    shelf.settle()
    assert ids(shelf) == ["last"]


def test_a_refused_file_stays_refused(shelf):
    shelf.drop("k.yaml", b"norm: kites\nedition: V9\narea_m2: 1\nwind_kmh: 10\n")
    shelf.choose("language", "es")
    assert "V9" in shelf.text(".faults")
    expect(shelf.page.get_by_role("button", name="Libro de resultados")).to_be_disabled()


def test_the_norm_is_found_once_the_sheet_is_named(shelf):
    book = openpyxl.Workbook()
    book.active.title = "2025"
    for sheet in (book.active, book.create_sheet("2026")):
        sheet.append(["id", "area_m2", "wind_kmh"])
        sheet.append([sheet.title, 1, 10])
    book.save(saved := BytesIO())
    shelf.drop("k.xlsx", saved.getvalue())
    shelf.page.get_by_label("--sheet").fill("2026")
    shelf.press("Read again")
    assert shelf.text(".ranking tbody").split() == ["1", "2026", "✓safe", "10"]


def test_an_empty_file_is_named(shelf):
    shelf.drop("k.csv", b"")
    assert "k.csv is empty" in shelf.text("#trouble")


def test_a_row_far_down_opens_at_the_top_of_its_form(open_bench):
    bench = open_bench(width=360)
    bench.go("Inventory")
    bench.pick_file(EXAMPLES / "inventory.csv")
    bench.press("E-07")
    assert bench.page.evaluate("scrollY") == 0
