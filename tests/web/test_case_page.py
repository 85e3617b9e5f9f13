"""Verdicts of the NAP are those of tests/nap/reference.py. A kite pulls 0.1 × area × wind²."""

import json
from io import BytesIO

import pypdf
import pytest
from playwright.sync_api import expect

from support import EXAMPLES, NAP, PIER, cli
from web.bench import MARKUP

OVERBRIDGE = EXAMPLES / "overbridge.yaml"


@pytest.fixture
def pier(bench):
    """With the values on show, which are quicker than the plot and the margins."""
    bench.pick_file(OVERBRIDGE)
    bench.tab("Values")
    return bench


def test_the_verdicts_margins_and_plot_follow_the_form(bench):
    bench.pick_file(OVERBRIDGE)
    assert bench.verdicts() == ["alarp", "unacceptable"]
    plot = bench.page.locator(".summary img").first
    assert plot.evaluate("image => image.naturalWidth") > 0
    before = plot.get_attribute("src")
    assert "160 km/h" in bench.text(".summary table")
    bench.fill(imd=50, passenger_speed_kmh=140)
    assert bench.verdicts() == ["alarp", "acceptable"]
    assert plot.get_attribute("src") != before
    assert "140 km/h" in bench.text(".summary table")


def test_it_starts_from_an_example_or_from_nothing(bench):
    assert bench.verdicts() == []
    bench.page.select_option("#example", label="PA-02 – Pasarela de la Azucarera")
    bench.settle()
    assert bench.field("structure").input_value() == "footbridge"
    bench.press("New")
    assert bench.field("structure").input_value() == ""
    bench.fill(**PIER)
    assert bench.verdicts()[1] == "acceptable"


def test_a_norm_with_no_example_file_offers_its_worked_examples(bench):
    bench.choose("norm", "irtv")
    bench.page.select_option("#example", index=1)
    bench.settle()
    assert bench.field("id").input_value() and bench.verdicts()


def test_an_error_stands_beside_its_field_and_takes_the_verdicts_away(pier):
    pier.fill(clearance_m="-3", imd="1.250", gauge="")
    assert pier.verdicts() == []
    assert "'-3' is not allowed" in pier.text("#field-clearance_m-error")
    assert "1250" in pier.text("#field-imd-error")
    assert pier.text("#field-gauge-error") == "Required"
    expect(pier.page.get_by_role("button", name="PDF report")).to_be_disabled()
    expect(pier.page.locator(".details")).to_be_hidden()
    pier.fill(clearance_m="350 cm", imd="800", gauge="iberian")
    assert pier.verdicts() == ["alarp", "unacceptable"]
    assert pier.page.locator("[aria-invalid=true]").count() == 0


def test_a_late_answer_never_stands_for_newer_inputs(pier):
    held = []
    pier.page.route("**/case/assess*", lambda route: held.append(route), times=1)
    pier.field("imd").fill("10")
    while not held:
        pier.page.wait_for_timeout(20)
    pier.field("imd").fill("5000")
    pier.page.route("**/case/assess*", lambda route: held.append(route), times=1)
    held[0].continue_()
    while len(held) < 2:
        pier.page.wait_for_timeout(20)
    assert "acceptable" not in pier.verdicts()
    expect(pier.page.locator(".answer")).to_have_attribute("aria-busy", "true")
    held[1].continue_()
    pier.settle()
    assert pier.verdicts() == ["alarp", "unacceptable"]


def test_no_verdict_outlives_the_server(pier):
    pier.page.route("**/api/**", lambda route: route.abort())
    pier.fill(imd=10)
    assert pier.verdicts() == []
    assert "does not answer" in pier.text(".answer")
    assert pier.field("imd").input_value() == "10"


def test_a_misspelt_field_in_a_file_holds_the_verdicts_back(bench):
    bench.drop("pier.yaml", OVERBRIDGE.read_bytes() + b"congestoin: habitual\n")
    assert bench.verdicts() == []
    assert "congestoin" in bench.text(".answer")
    bench.fill(name="Another name")
    assert bench.verdicts() == []
    bench.press("I have checked the form: assess it")
    assert bench.verdicts() == ["alarp", "unacceptable"]


def test_two_editions_stand_side_by_side_with_the_clauses_that_differ(pier):
    pier.tab("Editions")
    assert pier.verdicts(".sides") == ["alarp", "unacceptable", "alarp", "acceptable"]
    assert "Modificación 3" in pier.text(".details .callout")
    pier.page.get_by_text("Every clause that differs").click()
    assert "> 1000" in pier.text(".details details")
    pier.choose("edition", "ED1+M1")
    assert pier.verdicts() == ["alarp", "acceptable"]
    assert "draft" in pier.text(".context")


def test_a_figure_opens_its_derivation_and_the_row_that_fired(pier):
    pier.page.locator(".answer [data-value=structure_users]").click()
    pier.page.locator("dialog [data-value=pf_limit]").click()
    expect(pier.page.locator("dialog tr.fired")).to_contain_text(["medium"])
    pier.page.get_by_role("button", name="Back").click()
    pier.page.locator("dialog [data-value=p_collapse]").click()
    expect(pier.page.locator("dialog h2")).to_contain_text("Probability of collapse")
    assert pier.page.locator("dialog math").first.bounding_box()["height"] > 0
    pier.page.keyboard.press("Escape")
    expect(pier.page.locator("dialog")).to_have_count(0)


def test_a_measure_that_was_tried_becomes_an_option_with_a_cost(pier):
    pier.tab("Mitigation")
    assert "Pays up to" in pier.text(".details")
    pier.page.select_option("#add-option", "own")
    pier.press("Add as an option")
    pier.page.select_option("#option-1-field", "guide_wall")
    pier.press("Change this field")
    assert "The investment is missing" in pier.text(".details .faults")
    pier.page.fill("#option-1-investment_eur", "10000,0")
    pier.page.fill("#option-1-life_years", "2")
    pier.fill(interest_rate="0,1")
    # 10000 × 0.1 × 1.21 / 0.21
    assert "5762" in pier.text(".details table")
    assert b"guide_wall: true" in pier.download("Save as YAML")[1]


def test_a_saved_case_opens_again_and_gives_the_same_on_the_command_line(pier, tmp_path):
    pier.choose("edition", "ED1+M1")
    pier.fill(id="007", name=MARKUP, clearance_m="3,25")
    name, content = pier.download("Save as YAML")
    assert name == "007.yaml"
    (path := tmp_path / name).write_bytes(content)
    found = cli("assess", path, "--format", "json").json
    assert (found["norm"], found["edition"], found["cases"][0]["id"]) == (NAP, "ED1+M1", "007")
    assert list(found["cases"][0]["verdicts"].values()) == pier.verdicts()
    pier.press("New")
    pier.choose("edition", "ED1")
    pier.pick_file(path)
    assert pier.page.input_value("#choose-edition") == "ED1+M1"
    assert [pier.field(n).input_value() for n in ("name", "clearance_m")] == [MARKUP, "3.25"]


def test_the_pdf_names_the_record_and_the_record_verifies(pier):
    pier.fill(id=MARKUP)
    assert MARKUP in pier.text(".answer h2")
    pdf = pypdf.PdfReader(BytesIO(pier.download("PDF report")[1]))
    name, record = pier.download("Audit record")
    printed = "".join("".join(page.extract_text().split()) for page in pdf.pages)
    assert json.loads(record)["digest"].removeprefix("sha256:") in printed
    pier.go("Verify a record")
    pier.drop(name, record)
    assert "Verified" in pier.text(".callout.good")


def test_unsaved_work_is_not_replaced_unasked_or_lost_by_looking_elsewhere(pier):
    pier.fill(name="Mine")
    pier.agrees = False
    pier.press("New")
    pier.pick_file(EXAMPLES / "mitigation.yaml")
    pier.choose("norm", "kites")
    pier.choose("norm", NAP)
    assert pier.field("name").input_value() == "Mine"


def test_an_own_norm_gets_its_form_and_a_structure_its_verdict(bench):
    bench.choose("norm", "kites")
    assert "Kite flying code" in bench.text("h1")
    assert bench.text("#field-wind_kmh-unit") == "km/h"
    bench.fill(structure_id="team", area_m2=1, wind_kmh=10)
    assert bench.verdicts() == ["safe", "safe"]
    bench.press("Add a copy")
    bench.fill(wind_kmh=89)
    assert bench.verdicts() == ["unsafe", "unsafe"]
    bench.page.select_option("#position", "0")
    bench.settle()
    assert bench.verdicts() == ["safe", "unsafe"]
    assert "unsafe" in bench.text(".glance")


def test_spanish_in_a_narrow_window(open_bench):
    bench = open_bench("es-ES", width=360)
    bench.pick_file(OVERBRIDGE)
    assert bench.field("clearance_m").input_value() == "3,5"
    glance = bench.page.locator(".glance")
    expect(glance).to_be_in_viewport()
    assert "inaceptable" in glance.inner_text()
    bench.fill(clearance_m="5,4")
    assert bench.verdicts() == ["out_of_scope", "out_of_scope"]
    bench.fill(clearance_m="5,39")
    for step, names in (
        (bench.tab, ("Valores", "Notas", "Ediciones", "Mitigación")),
        (bench.go, ("Proyecto", "Norma", "Verificar un registro")),
    ):
        for name in names:
            step(name)
            assert bench.page.evaluate("document.documentElement.scrollWidth") <= 360, name
    bench.choose("language", "en")
    bench.go("Case")
    assert bench.field("clearance_m").input_value() == "5,39"
    assert "Structure users" in bench.text(".answer")


def test_axe_finds_nothing_serious_in_the_form_or_the_norm(bench):
    bench.pick_file(EXAMPLES / "mitigation.yaml")
    found = {"Plot and margins": bench.barriers()}
    for name in ("Values", "Notes", "Editions", "Mitigation"):
        bench.tab(name)
        found[name] = bench.barriers()
    bench.page.locator(".answer [data-value=structure_users]").click()
    bench.settle()
    found["derivation"] = bench.barriers()
    bench.press("Close")
    bench.choose("norm", "kites")
    bench.go("Norm")
    for name in bench.page.get_by_role("tab").all_inner_texts():
        bench.tab(name)
        found[name] = bench.barriers()
    assert {name: each for name, each in found.items() if each} == {}


def test_the_keyboard_alone_is_enough(bench):
    def tab_to(selector):
        for _ in range(60):
            keys.press("Tab")
            if bench.page.evaluate("s => document.activeElement.matches(s)", selector):
                return
        raise AssertionError(f"Tab never reaches {selector}")

    keys = bench.page.keyboard
    tab_to("#choose-norm")
    keys.press("K")
    bench.settle()
    for name, text in (("area_m2", "2"), ("wind_kmh", "10")):
        tab_to(f"#field-{name}")
        keys.type(text)
    bench.settle()
    tab_to("[data-value=total_pull]")
    keys.press("Enter")
    expect(bench.page.locator("dialog h2")).to_have_text("Total pull: 20 N")
    keys.press("Escape")
    tab_to("[role=tab]")
    keys.press("ArrowRight")
    expect(bench.page.get_by_role("tab", name="Values")).to_have_attribute("aria-selected", "true")
    controls = bench.page.locator("input:not([hidden]), select, textarea")
    assert controls.evaluate_all("all => all.every(c => c.labels.length || c.ariaLabel)")


def test_the_focus_is_never_lost_with_the_button_that_had_it(bench):
    bench.drop("pier.yaml", OVERBRIDGE.read_bytes() + b"congestoin: habitual\n")
    focused = "[document.activeElement.localName, document.activeElement.textContent]"
    bench.press("I have checked the form: assess it")
    assert bench.page.evaluate(focused)[0] == "div"
    for name in ("Add a copy", "New"):
        bench.press(name)
        assert bench.page.evaluate(focused) == ["button", name]


def test_a_file_with_faults_cannot_be_saved_as_if_it_had_none(bench):
    bench.drop("pier.yaml", OVERBRIDGE.read_bytes() + b"congestoin: habitual\n")
    save = bench.page.get_by_role("button", name="Save as YAML")
    expect(save).to_be_disabled()
    bench.press("I have checked the form: assess it")
    expect(save).to_be_enabled()


def test_what_is_typed_during_a_save_is_still_unsaved(pier):
    held = pier.hold("case/export/yaml")
    pier.page.get_by_role("button", name="Save as YAML").click()
    route = held()
    pier.field("name").fill("Later")
    route.continue_()
    pier.settle()
    pier.agrees = False
    pier.press("New")
    assert pier.field("name").input_value() == "Later"


@pytest.mark.parametrize("then", ["example", "case", "project"])
def test_a_files_readings_do_not_hold_for_what_comes_next_but_the_users_do(pier, then):
    pier.go("Norm")
    pier.tab("Readings")
    pier.page.check("#reading-abutments-assessed")
    pier.go("Case")
    pier.drop("a.json", json.dumps(PIER | {"readings": {"lateral-measures": "product"}}).encode())
    assert "abutments, lateral-measures" in pier.text(".context")
    if then == "example":
        pier.enter("#example", 0)
    else:
        pier.go(then.capitalize())
        pier.drop("a.json", json.dumps(PIER).encode())
    assert "abutments" in pier.text(".context")
    assert "lateral-measures" not in pier.text(".context")


def test_the_form_and_its_language_survive_a_reload(bench):
    bench.choose("norm", "kites")
    bench.choose("language", "es")
    bench.fill(area_m2="2,5", wind_kmh=10)
    bench.reload()
    assert (bench.field("area_m2").input_value(), bench.verdicts()) == ("2,5", ["safe"])
    bench.press("Empezar de cero")
    bench.reload()
    bench.go("Caso")
    bench.choose("norm", "kites")
    assert bench.field("area_m2").input_value() == ""


def test_in_spanish_a_point_sets_off_thousands_and_the_form_shows_what_it_read(open_bench):
    bench = open_bench("es-ES")
    bench.pick_file(OVERBRIDGE)
    bench.tab("Valores")
    for name, typed, read, kept in (
        ("imd", "70.000", "70 000 /día", "70000"),
        # No pier stands 3500 m from its track.
        ("clearance_m", "3.500", "3,5 m", "3,5000"),
        ("clearance_m", "3.500 mm", "3,5 m", "3500 mm"),
        ("clearance_m", "4,125", "4,125 m", "4,1250"),
        ("pk", "12.050", "12+050", "12.050"),
    ):
        bench.fill(**{name: typed})
        expect(bench.page.locator(f"output[for=field-{name}]")).to_have_text(f"Se lee: {read}")
        assert bench.verdicts()
        # What is kept means the same in English.
        bench.choose("language", "es")
        assert bench.field(name).input_value() == kept


def test_options_as_text_can_be_half_typed_and_keep_their_spelling(pier):
    pier.drop("pier.yaml", OVERBRIDGE.read_bytes() + b"options: [{id: a, invest: 1}]\n")
    pier.tab("Mitigation")
    text = pier.page.get_by_label("The options as the file gave them")
    text.fill("[{")
    pier.settle()
    expect(text).to_be_focused()
    assert pier.verdicts() == ["alarp", "unacceptable"]
    assert pier.text(".details .faults")
    text.fill('[{"id": "a", "investment_eur": 120.000}]')
    pier.tab("Values")
    pier.tab("Mitigation")
    assert pier.page.input_value("#option-1-investment_eur") == "120.000"


def test_late_trials_do_not_close_the_option_being_edited(pier):
    held = pier.hold("case/mitigate")
    pier.page.get_by_role("tab", name="Mitigation").click()
    trials, held = held(), pier.hold("case/assess")
    pier.page.get_by_role("button", name="Add as an option").click()
    verdicts = held()
    trials.continue_()
    expect(pier.page.locator(".details table").first).to_be_visible()
    verdicts.continue_()
    pier.settle()
    expect(pier.page.locator("#option-1-investment_eur")).to_be_focused()


def test_a_derivation_does_not_stay_over_another_case(pier):
    pier.page.locator(".answer [data-value=structure_users]").click()
    pier.pick_file(EXAMPLES / "slopes.csv")
    expect(pier.page.locator("dialog")).to_have_count(0)
