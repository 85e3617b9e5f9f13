"""What a report says of structures with several lines, and of their measures, in both languages."""

import re

import pytest

from render.pages import HOSTILE, Page, report
from support import NAP, PIER, cli, write_cases

QUIET = PIER | {"passenger_speed_kmh": 50, "passenger_trains_per_day": 1}
# Each side collapses 9.9e-7 times a year, and the two together pass the motorway's 1e-6.
SIDE = {key: x for key, x in PIER.items() if key != "imd"}
SIDE |= {"structure": "motorway_bridge", "clearance_m": 4, "passenger_speed_kmh": 120}
CASES = [
    case | {"id": id, "structure_id": id[:-1]}
    for id, case in {
        "Sum1": SIDE | {"side": "left"},
        "Sum2": SIDE | {"side": "right"},
        "Worst1": PIER | {"track_device": "turnout"},
        "Open1": PIER | {"clearance_m": 4.6},
        "Open2": PIER | {"support": "abutment"},
        "Far1": QUIET | {"clearance_m": 9},
        "Damaged1": QUIET | {"damage_level": "N3"},
    }.items()
]
NAME = "Rails `x` 1e-05 " + HOSTILE
PRICES = """
interest_rate: 0.035
options:
  - {id: cc, name: '%s', set: {check_rails: true}, investment_eur: 18000, life_years: 25}
  - id: plinth
    name: Plinth
    structure_id: Worst
    set: {resists_impact: true}
    justification: Study
    investment_eur: 50000
    life_years: 50
"""


@pytest.fixture(scope="module", params=["en", "es"])
def lang(request):
    return request.param


@pytest.fixture(scope="module")
def say(lang):
    return lambda en, es: en if lang == "en" else es


@pytest.fixture(scope="module")
def pages(tmp_path_factory, lang):
    folder = tmp_path_factory.mktemp("structures")
    source, prices = write_cases(folder, *CASES, norm=NAP), folder / "prices.yaml"
    prices.write_text(PRICES % NAME, encoding="utf-8")
    words = ("--lang", lang, "--options", prices, "--budget", "60000")
    asked = {"all": ["--chapters"], "Sum": ["--id", "Sum"], "Open": ["--id", "Open"]}
    return {key: report(folder, source, *words, *more) for key, more in asked.items()}


def section(page, title):
    parts = re.split(r"<h2[^>]*>\d+&ensp;(.*?)</h2>", page.html)
    return next(Page(x) for t, x in zip(parts[1::2], parts[2::2], strict=True) if title in t)


def test_a_line_that_passes_alone_neither_looks_like_a_pass_nor_advises(pages, say):
    line = section(pages["Sum"], "Sum1")
    assert say("not the verdict of the structure", "no es el dictamen de la") in line.text
    assert say("users, on its own: acceptable", "estructura, por separado: aceptable") in line.text
    assert ("class", "callout good") not in line.attributes
    assert say("No mitigation", "No hacen falta") not in line.text
    # The one mark is that of the structure's own verdict on the train's occupants.
    assert line.attributes.count(("class", "verdict good")) == 1


def test_the_interest_rate_stands_with_the_prices(pages, say):
    rate = say("Interest rate: i = 0.035.", "Tasa de interés: i = 0,035.")
    assert rate in section(pages["all"], say("Programme", "Programa")).text
    assert rate in pages["Sum"].text


def test_options_inside_cases_are_priced_in_the_programme_each_with_its_rate(tmp_path):
    wall = {"id": "wall", "set": {"check_rails": True}, "investment_eur": 900, "life_years": 37}
    rates = {"a": 0.02, "b": 0.04}
    cases = [PIER | {"id": id, "interest_rate": x, "options": [wall]} for id, x in rates.items()]
    works = section(report(tmp_path, cases, "--budget", "1000", norm=NAP), "Programme")
    assert "i = 0.02 (a). Interest rate: i = 0.04 (b)." in works.text
    assert works.row("wall")[1:4] == ["a", "900", "37"]


def test_a_sheet_recommends_by_name_and_keeps_the_caveats(pages, say):
    text = section(pages["all"], say("Sheets", "Fichas")).text
    [_, rest] = text.split(say(f"Recommended: “{NAME}”, at", f"Se recomienda: «{NAME}», por"))
    rest = rest.split(say("In the programme", "En el programa"))[0]
    assert say("0.5", "se supone: 0,5") in rest
    assert say("limit of 10^−6", "cerca del límite de 10^−6") in rest


def test_an_undetermined_structure_is_not_told_that_nothing_is_required(pages, say):
    text = pages["Open"].text
    assert say("Nothing is unacceptable", "nada es inaceptable") not in text
    assert say("Whether any is required is not known", "No se sabe si alguna es obligada") in text
    whole = section(pages["Open"], say("as a whole", "en conjunto")).text
    assert say("(only what was assessed)", "(solo lo evaluado)") in whole
    assert say("all lines", "todas las líneas") not in whole


def test_margins_give_way_to_the_line_that_is_not_assessed(pages, say):
    assert say("for that. Not assessed: Open2.", "suple. Sin evaluar: Open2.") in pages["Open"].text
    assert say("Margins:", "Márgenes:") not in pages["Open"].text
    assert say("Margins:", "Márgenes:") in pages["Sum"].text


def test_one_structures_programme_names_no_other(pages, say):
    assert say("Budget for all: 60 000", "Presupuesto conjunto: 60 000") in pages["Sum"].text
    assert not re.search(r"Worst|Plinth|Open|Damaged", pages["Sum"].text)


def test_conclusions_say_what_they_rank_and_why_each_is_out_of_scope(pages, say):
    text = section(pages["all"], "Conclusion").text
    assert say("intermediate verdict, in order: Worst, Sum.", "orden: Worst, Sum.") in text
    assert say("are not in this list", "no figura en esta lista") in text
    assert say("from the track (§ 3): Far.", "alejado de la vía (§ 3): Far.") in text
    assert say("its damage (§ 4.1): Damaged.", "sus daños (§ 4.1): Damaged.") in text


def test_a_chart_counts_all_that_it_does_not_draw(pages, say):
    en = "not drawn: 3 (lacking a verdict or a value: 1; out of scope: 2)"
    es = "no se dibujan: 3 (por faltarles un dictamen o un valor: 1; fuera de ámbito: 2)"
    assert say(en, es) in pages["all"].text


def test_adding_up_is_worked_on_a_structure_that_has_several_lines(pages, say):
    method = section(pages["all"], say("in full: Worst", "método: Worst"))
    assert say("Calculation of the structure Sum", "Cálculo de la estructura Sum") in method.text


def test_an_unjustified_claim_in_the_programme_is_warned_of(tmp_path):
    prices = tmp_path / "prices.yaml"
    prices.write_text((PRICES % "Rails").replace("    justification: Study\n", ""))
    path = write_cases(tmp_path, *CASES, norm=NAP)
    words = ("--options", prices, "--budget", "900000", "--lang", "es")
    warned = "Worst, tras «Plinth»: "
    for only, expected in (((), True), (("--id", "Sum"), False)):
        ran = cli("report", path, "-o", tmp_path / "r.html", *words, *only)
        assert ran.code == 0
        assert (warned in Page((tmp_path / "r.html").read_text(encoding="utf-8")).text) == expected
