"""What the page says while a user answers, corrects and plans, in both languages."""

import pytest
from playwright.sync_api import expect

# Row B is after a blank one, so its place in the file is not its place among the cases.
BRIDGES = b"""id;name;structure_id;structure;clearance (cm);damage_level;tracks;gauge;\
track_device;passenger_speed_kmh;passenger_trains_per_day;freight_speed_kmh;freight_trains_per_day
A1;left;A;motorway_bridge;400;N1;2;iberian;none;120;60;100;10
A2;right;A;motorway_bridge;410;N1;2;iberian;none;120;60;100;10
A3;far;A;motorway_bridge;520;N1;2;iberian;none;120;60;100;10
;;;;;;;;;;;;
B1;other;B;motorway_bridge;3,2 aprox;N1;2;iberian;none;120;60;100;10
"""


@pytest.fixture(params=["en-GB", "es-ES"])
def line(request, open_bench):
    bench = open_bench(request.param, width=1280, view="project")
    bench.pick = lambda english, spanish: spanish if request.param == "es-ES" else english
    bench.drop("line.csv", BRIDGES)
    return bench


def test_each_box_for_a_bad_cell_shows_its_unit_and_what_it_read(line):
    read = line.page.locator("output")
    line.enter("#column-4-value-0", "3,2")
    expect(read).to_have_text(line.pick("Read as 0.032 m", "Se lee: 0,032 m"))
    assert line.text("#column-4-value-0 + .unit") == "cm"
    line.page.keyboard.press("Tab")
    line.settle()
    expect(read).to_have_text(line.pick("Read as 0.032 m", "Se lee: 0,032 m"))
    line.enter("#column-4-value-0", "")
    line.page.keyboard.press("Tab")
    line.step("line")
    line.enter("#mend-3-clearance_m", "3,2")
    expect(read).to_have_text(line.pick("Read as 3.2 m", "Se lee: 3,2 m"))


def test_a_number_is_read_under_its_columns_factor(api):
    query = {"field": "freight_trains_per_day", "text": "7", "times": "2"}
    assert api.get("norms/nap-2-0-1.4/ED1/number", params=query).json()["text"].split()[0] == "14"


def test_a_default_is_shown_in_grey_only_where_it_is_used(line):
    """With the trains counted, the share follows from them. A factor counts with its measure."""
    line.step("line")
    line.press("A")
    hints = [line.page.locator(f"#cell-2-{x}") for x in ("passenger_share", "guide_wall_factor")]
    assert [hint.get_attribute("placeholder") or "" for hint in hints] == ["", ""]
    line.enter("#cell-2-guide_wall", "true")
    assert hints[1].get_attribute("placeholder") == line.pick("0.5", "0,5")
    assert not line.page.get_attribute("#cell-1-guide_wall_factor", "placeholder")


def test_a_corrected_cell_is_no_longer_a_question(line):
    assert line.pick("is not read", "no se lee") not in line.text(".callout.warning")
    line.step("line")
    line.enter("#mend-3-clearance_m", "3,2")
    line.press(line.pick("Correct", "Corregir"))
    line.drop(*line.download(line.pick("Save the project", "Guardar el proyecto")))
    assert line.text(".ranking")
    line.step("file")
    assert line.text(".callout.good") and not line.text("tr.open")
    line.step("line")
    line.press("B")
    assert line.pick("B1 (Clearance)", "B1 (Distancia al eje)") in line.text(".answer")
    line.step("line")
    line.press("A")
    assert "B1" not in line.text(".answer")


def test_an_option_is_typed_with_help_and_its_unjustified_claim_is_told(line):
    line.step("plan")
    line.press(line.pick("Add an option", "Añadir una actuación"))
    assert line.pick("changes nothing yet", "Aún no cambia nada") in line.text(".plan .neutral")
    picker = line.page.get_by_label(line.pick("Field that it changes", "Dato que cambia"))
    picker.select_option("resists_impact")
    for key, text in (("name", "Zócalo + muro"), ("investment_eur", "9000"), ("life_years", "50")):
        line.page.fill(f"#option-1-{key}", text)
    line.press(line.pick("Change this field", "Cambiar este dato"))
    assert line.page.input_value("#option-1-id") == "Zócalo muro"
    asked = line.text(".plan .neutral")
    assert "3 %" in asked and "--set" not in asked and "line.csv" not in asked
    line.enter("#rate", "3")
    refused = line.text(".plan .bad")
    assert line.pick("write 3 %", "escriba 3 %") in refused and "interest_rate" not in refused
    line.enter("#rate", "3 %")
    claim = line.pick("no justification is given", "no se aporta justificación")
    assert claim in line.text(".plan .callout.warning")


def test_three_lines_are_named_and_fit_and_a_cancelled_download_says_so(line):
    line.step("line")
    assert "left; right…" in line.text(".ranking")
    line.press("A")
    table = line.page.locator(".scrolling", has=line.page.locator("#cell-1-structure"))
    assert table.evaluate("node => node.scrollWidth <= node.clientWidth")
    line.step("report")
    line.hold("inventory/export/pdf")
    line.page.locator(".download button").nth(1).click()
    line.page.click("#progress button")
    expect(line.page.locator("#trouble")).to_contain_text(line.pick("cancelled", "cancelado"))
