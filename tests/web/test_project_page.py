"""A kite pulls 0.1 × area × wind², so its rank and verdict are known without the engine."""

import json
from io import BytesIO

import openpyxl
import pytest
from playwright.sync_api import expect

from support import EXAMPLES, ROOT
from web.bench import MARKUP, Bench

PROJECT = ROOT / "tests" / "fixtures" / "project-files" / "format-1.dictamen"
KITES = f"""ID;Nombre;ID de estructura;Superficie (cm2);Viento;Notas
k1;Águila;team;10000;10;
k2;{MARKUP};team;20000;80,5;
k3;=1+1;;10000;-4;
k10;Búho;;5000;40;
""".encode("cp1252")


@pytest.fixture
def shelf(open_bench):
    return open_bench(view="project")


def ranked(bench, name, content):
    bench.drop(name, content)
    bench.step("line")


def cell(bench, case, field):
    return bench.page.locator(f"#cell-{case}-{field}")


def ids(bench):
    return bench.page.locator(".ranking tbody tr:not(.part) td:nth-child(2)").all_inner_texts()


def test_a_dropped_sheet_finds_its_norm_and_is_ranked_with_its_rejected_rows(shelf):
    ranked(shelf, "cometas.csv", KITES)
    assert shelf.page.input_value("#choose-norm") == "kites"
    assert ids(shelf) == ["k3", "team", "k10"]
    shelf.tab("Cases")
    assert ids(shelf) == ["k3", "k2", "k1", "k10"]
    assert "row 4, column E" in shelf.text("tr.rejected")
    assert MARKUP in shelf.text(".ranking")
    assert "Notas" in shelf.text(".callout")


def test_sorting_and_filtering(shelf):
    ranked(shelf, "cometas.csv", KITES)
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
    ranked(shelf, "cometas.csv", KITES)
    shelf.tab("Cases")
    marked = shelf.page.locator("tr", has=shelf.page.get_by_role("button", name="▲ see"))
    assert marked.locator("td:nth-child(2)").all_inner_texts() == ["k2"]
    shelf.press("▲ see")
    assert "The right line pulls" in shelf.text(".answer")


def test_a_structures_cases_are_edited_together_and_the_table_follows(shelf):
    ranked(shelf, "cometas.csv", KITES)
    shelf.press("team")
    assert [cell(shelf, case, "area_m2").input_value() for case in (1, 2)] == ["1", "2"]
    assert shelf.verdicts()[0] == "unsafe"
    shelf.enter("#all-wind_kmh", 5)
    assert shelf.verdicts() == ["safe", "safe"]
    assert "In the file: 80.5" in shelf.text(".corrected")
    shelf.press("Undo")
    assert (cell(shelf, 1, "wind_kmh").input_value(), shelf.text(".was").count("Undo")) == ("10", 1)
    shelf.page.go_back()
    shelf.settle()
    # 0.1 × (1 × 10² + 2 × 5²)
    assert shelf.page.locator("tbody tr", has_text="team").inner_text().split()[-2:] == [
        "✓safe",
        "15",
    ]


def test_a_rejected_cell_is_mended_in_the_table_and_can_be_undone(shelf):
    ranked(shelf, "cometas.csv", KITES)
    shelf.page.get_by_label("Wind, k3").fill("4")
    shelf.page.keyboard.press("Enter")
    shelf.settle()
    assert shelf.page.locator("tr", has_text="k3").inner_text().split()[-2:] == ["✓safe", "1.6"]
    shelf.tab("Corrections")
    assert "'-4'\t4 km/h" in shelf.text("[role=tabpanel] tbody").replace("\xa0", " ")
    shelf.press("Undo every correction")
    assert "k3" in shelf.text("tr.rejected")


def test_the_workbook_has_every_row_and_keeps_text_as_text(shelf):
    ranked(shelf, "cometas.csv", KITES)
    shelf.step("report")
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
    shelf.step("line")
    assert is_out_of_scope()
    shelf.choose("edition", "ED1+M1")
    assert not is_out_of_scope()
    shelf.choose("edition", "ED1")
    assert is_out_of_scope()
    shelf.go("Norm")
    shelf.tab("Readings")
    shelf.page.check("#reading-abutments-assessed")
    shelf.go("Project")
    assert not is_out_of_scope()
    assert "Alternative readings: abutments" in shelf.text(".context")


def test_a_mapping_is_answered_on_the_screen_saved_and_used_for_the_next_file(shelf):
    table = "ref;area_m2;v;site\n{};10000;10;la costa\n"
    shelf.choose("norm", "kites")
    shelf.drop("a.csv", table.format("k").encode())
    assert "la costa" in shelf.text("tr.open")
    shelf.enter("#column-0", "id")
    shelf.enter("#column-2", "wind_kmh")
    shelf.enter("#column-3-value-0", "beach")
    for unit, is_refused in (("kg", True), ("cm2", False)):
        shelf.enter("#column-1-unit", unit)
        shelf.page.keyboard.press("Tab")
        shelf.settle()
        assert bool(shelf.text(".callout.bad")) == is_refused
    assert "No question is open" in shelf.text(".callout.good")
    mapping = shelf.download("Save the mapping")
    shelf.drop("b.csv", table.format("next").encode())
    assert shelf.text("tr.open")
    shelf.drop(*mapping)
    shelf.step("line")
    assert shelf.text(".ranking tbody").split() == ["1", "next", "✓safe", "10"]


def test_a_new_inventory_keeps_the_projects_data_but_not_its_corrections(shelf):
    shelf.pick_file(PROJECT)
    shelf.step("file")
    table = "ref;equipo;vela;Viento\nn1;;10000;10\nn2;;10000;\n"
    file = {"name": "new.csv", "mimeType": "text/csv", "buffer": table.encode()}
    shelf.pick_file(file, "Replace the inventory…")
    saved = json.loads(shelf.download("Save the project")[1])
    assert (saved["project"]["client"], "corrections" in saved) == ("Ayuntamiento", False)
    assert shelf.text(".ranking tbody").split() == [
        "1",
        "n2",
        "✓safe",
        "160",
        "2",
        "n1",
        "✓safe",
        "10",
    ]


def test_a_project_is_saved_as_it_was_opened_and_unsaved_work_is_not_replaced_unasked(shelf):
    shelf.pick_file(PROJECT)
    assert json.loads(shelf.download("Save the project")[1]) == json.loads(PROJECT.read_bytes())
    shelf.step("report")
    shelf.enter("#cover-date", "31/02/2026")
    assert "Date: The calendar has no such day" in shelf.text(".callout.bad")
    shelf.drop("logo.png", b"no image")
    assert "logo.png: This is not an image" in shelf.text("#trouble")
    shelf.agrees = False
    shelf.drop("cometas.csv", KITES)
    assert shelf.page.input_value("#cover-date") == "31/02/2026"


def test_the_keyboard_alone_opens_a_structure_and_corrects_it(shelf):
    def press_on(selector, key="Enter"):
        for _ in range(60):
            keys.press("Tab")
            if shelf.page.evaluate("s => document.activeElement.matches(s)", selector):
                keys.press(key)
                return shelf.settle()
        raise AssertionError(f"Tab never reaches {selector}")

    keys = shelf.page.keyboard
    shelf.pick_file(PROJECT)
    press_on(".ranking tbody tr:last-child .link")
    press_on("#all-wind_kmh", "1")
    press_on("#step-line")
    # 0.1 × (3 + 1) × 1²
    assert shelf.text(".ranking tbody").split()[-3:] == ["team", "✓safe", "0.4"]


def test_the_example_needs_no_answer_and_shows_what_its_lists_fill_in(shelf):
    shelf.press("Try the example")
    shelf.page.click("#sort-along-1")
    assert shelf.text(".ranking tbody tr:first-child").split("\t")[1:5:3] == ["ES-01", "0+420"]
    shelf.press("ES-01")
    assert cell(shelf, 1, "passenger_speed_kmh").get_attribute("placeholder") == "60 (list)"


def test_the_form_and_the_project_keep_their_own_editions(shelf):
    shelf.pick_file(PROJECT)
    shelf.go("Case")
    shelf.choose("norm", "kites")
    shelf.choose("edition", "V1+A1")
    shelf.go("Project")
    assert shelf.page.input_value("#choose-edition") == "V1"


def test_a_second_tab_does_not_overwrite_the_first_and_says_so(browser, address):
    with browser.new_context() as context:
        first = Bench(context.new_page(), address)
        first.pick_file(PROJECT)
        second = Bench(context.new_page(), address)
        assert "another tab" in second.text("header .callout")
        second.press("Start afresh")
        first.reload()
        assert ("cometas.xlsx" in first.text("main"), first.text("header .callout")) == (True, "")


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
    assert cell(shelf, 1, "area_m2").input_value() == "-5000 cm2"


def test_a_structure_that_may_lack_an_unreadable_row_says_so(shelf):
    ranked(shelf, "k.csv", b"id,structure_id,area_m2,wind_kmh\nk1,team,1,10\nk2,#REF!,9,90\n")
    warning = "team: A case that could not be read may belong to this structure"
    assert warning in shelf.text(".callout.warning")
    shelf.press("team")
    assert warning in shelf.text(".answer .callout.warning")


def test_the_last_file_dropped_is_the_one_left_and_the_old_ranking_fades(shelf):
    ranked(shelf, "cometas.csv", KITES)
    held = shelf.hold("project/open")
    for name in ("slow", "last"):
        content = f"id,area_m2,wind_kmh\n{name},1,10\n".encode()
        file = {"name": "k.csv", "mimeType": "text/csv", "buffer": content}
        shelf.page.set_input_files("input[type=file]", file)
    expect(shelf.page.locator("main")).to_have_css("opacity", "0.3")
    held().continue_()
    shelf.settle()
    assert ids(shelf) == ["last"]


def test_a_refused_file_is_named_and_leaves_the_project_as_it_was(shelf):
    shelf.pick_file(PROJECT)
    shelf.drop("k.yaml", b"norm: kites\nedition: V9\narea_m2: 1\nwind_kmh: 10\n")
    assert "k.yaml" in shelf.text("#trouble") and "V9" in shelf.text("#trouble")
    assert "cometas.xlsx" in shelf.text("main")


def test_the_norm_is_found_once_the_sheet_is_named(shelf):
    book = openpyxl.Workbook()
    book.active.title = "2025"
    for sheet in (book.active, book.create_sheet("2026")):
        sheet.append(["id", "area_m2", "wind_kmh"])
        sheet.append([sheet.title, 1, 10])
    book.save(saved := BytesIO())
    shelf.drop("k.xlsx", saved.getvalue())
    shelf.enter("#sheet", "2026")
    shelf.step("line")
    assert shelf.text(".ranking tbody").split() == ["1", "2026", "✓safe", "10"]


def test_an_empty_file_is_named(shelf):
    shelf.drop("k.csv", b"")
    assert "k.csv is empty" in shelf.text("#trouble")


def test_a_row_far_down_opens_at_the_top_of_its_form(open_bench):
    bench = open_bench(width=360, view="project")
    bench.pick_file(EXAMPLES / "inventory.csv")
    bench.step("line")
    bench.press("E-07")
    assert bench.page.evaluate("scrollY") == 0
