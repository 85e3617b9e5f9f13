"""Options given apart from the cases: in a table, in YAML, or in the inventory's own sheet."""

import json

import pytest
import xlsxwriter
from python_calamine import CalamineWorkbook

from studies.test_plan import LINE, WALL, bridge
from support import cli, nap, write_cases

CASES = [*bridge("A"), *bridge("B", 100), LINE | {"id": "C"}]
YAML = """
interest_rate: 3 %
options:
  - {id: wall, set: {guide_wall: true}, per: line, investment_eur: 60000, life_years: 50}
  - {id: plinth, case_id: Ba, set: {resists_impact: true}, investment_eur: 70500, life_years: 75}
  - {id: away, structure_id: [A, B], set: {clearance_m: 4.5}, investment_eur: 95000, life_years: 40}
"""
HEAD = "id,structure_id,case_id,per,investment_eur,life_years,interest_rate,"
HEAD += "guide_wall,resists_impact,clearance_m\n"
ROWS = "wall,,,line,60000,50,0.03,yes,,\nplinth,,Ba,,70500,75,,,yes,\naway,A; B,,,95000,40,,,,4.5\n"
OFFICE = """Actuaciones propuestas, tramo 3;;;;;;;;;;

Actuación;Estructura;Caso;Precio por;Inversión (k€);Vida útil (años);\
Tasa de interés (%);Muro de guiado;Resiste el impacto;Distancia al eje (cm);Aparato de vía
wall;-;-;Línea;60;50;3;Sí;-;-;-
plinth;B;Ba;;70,5;75;3;;X;;-
away;A, B;;;95;40;3;;;450;-
Total;;;;225,5;;;;;;
"""


def mitigate(tmp_path, text, name="options.csv", verb="mitigate", *more):
    (tmp_path / name).write_text(text, encoding="utf-8")
    path = write_cases(tmp_path, *CASES)
    return cli(verb, path, "--options", tmp_path / name, "--format", "json", *more)


def offers(ran):
    return {
        (whole["id"], each["id"]): (each["set"], each["cases"], each["cost_eur_per_year"])
        for whole in ran.json["structures"]
        for each in whole["options"]
        if "set" in each
    }


def annuity(investment, years):
    return pytest.approx(investment * 0.03 / (1 - 1.03**-years))


WALLS, PLINTH, AWAY = {"guide_wall": True}, {"resists_impact": True}, {"clearance_m": 4.5}
OFFERS = {
    ("A", "wall"): (WALLS, None, annuity(120_000, 50)),
    ("A", "away"): (AWAY, None, annuity(95_000, 40)),
    ("B", "wall"): (WALLS, None, annuity(120_000, 50)),
    ("B", "plinth"): (PLINTH, {"Ba": PLINTH}, annuity(70_500, 75)),
    ("B", "away"): (AWAY, None, annuity(95_000, 40)),
    ("C", "wall"): (WALLS, None, annuity(60_000, 50)),
}


@pytest.mark.parametrize(
    ("name", "text"), [("o.yaml", YAML), ("o.csv", HEAD + ROWS), ("o.csv", OFFICE)], ids=range(3)
)
def test_each_form_of_a_price_list_makes_the_same_offers(tmp_path, name, text):
    ran = mitigate(tmp_path, text, name)
    assert (ran.code, offers(ran)) == (0, OFFERS)
    assert "propos" not in ran.err


def workbook(path, **sheets):
    with xlsxwriter.Workbook(path) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return path


INVENTORY = [list(CASES[0]), *([case.get(key) for key in CASES[0]] for case in CASES)]
SHEET = [row.split(",") for row in (HEAD + ROWS).splitlines()]


@pytest.mark.parametrize(
    ("title", "more"), [("Actuaciones", []), ("options", ["--sheet", "Datos"])]
)
def test_an_inventorys_own_sheet_is_its_price_list_and_is_not_missed(tmp_path, title, more):
    path = workbook(tmp_path / "a.xlsx", **{title: SHEET, "Datos": INVENTORY})
    assert offers(cli("mitigate", path, "--format", "json", *more)) == OFFERS
    ran = cli("assess", path, "--format", "json", *more)
    assert (len(ran.json["cases"]), title in ran.err) == (len(CASES), False)
    other = cli("mitigate", write_cases(tmp_path, *CASES), "--options", path, "--format", "json")
    assert offers(other) == OFFERS


def test_an_inventory_on_a_sheet_of_that_name_is_still_an_inventory(tmp_path):
    path = workbook(tmp_path / "a.xlsx", Portada=[["Tramo 3"]], Actuaciones=INVENTORY)
    assert len(cli("mitigate", path, "--format", "json").json["cases"]) == len(CASES)


@pytest.mark.parametrize(("lang", "title"), [("en", "Options"), ("es", "Actuaciones")])
def test_the_templates_sheet_can_be_filled_in_or_left_empty(tmp_path, lang, title):
    template = tmp_path / "template.xlsx"
    cli("template", "nap-2-0-1.4", "-o", template, "--lang", lang)
    [header] = CalamineWorkbook.from_path(template).get_sheet_by_name(title).to_python()
    wall = header.index("Guide wall" if lang == "en" else "Muro de guiado")
    row = ["wall", "", "A", "", "", 120_000, 50, "", 0.03, *[""] * (wall - 9), "Sí"]
    for rows, found in (([header, row], {("A", "wall")}), ([header], set())):
        ran = cli(
            "mitigate",
            workbook(tmp_path / "a.xlsx", Datos=INVENTORY, **{title: rows}),
            "--format",
            "json",
        )
        assert {key for key in offers(ran) if key[1] == "wall"} == found
        assert title not in ran.err
    assert not any("P5" in x or "passenger_share" in x or "aversi" in x for x in header)


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("x,Z,,,5,5,,yes,,", "There is no structure 'Z'"),
        ("x,Aa,,,5,5,,yes,,", "It is a case"),
        ("x,,Zz,,5,5,,yes,,", "There is no case 'Zz'"),
        ("x,A,Ba,,5,5,,yes,,", "not a case of the structure"),
        ("wall,A,,,5,5,,yes,,", "on offer to the same structure"),
        ("x,,,metre,5,5,,yes,,", "'metre'"),
        ("x,,,,,5,,yes,,", "The investment is missing"),
        ("x,,,,5,,,yes,,", "The service life is missing"),
        ("x,,,,-5,5,,yes,,", "no less than 0"),
        ("x,,,,5,5,,,,", "changes nothing"),
        (",,,,5,5,,yes,,", "short name"),
        ("x,,,,5,5,0.05,yes,,", "another rate"),
        ("x,,,,5,5,,maybe,,", "'maybe'"),
    ],
)
def test_a_bad_option_is_named_by_its_row_and_no_plan_is_made(tmp_path, row, said):
    ran = mitigate(tmp_path, f"{HEAD}{ROWS}{row}\n", "o.csv", "plan")
    assert (ran.code, ran.out) == (2, "")
    assert any("o.csv, row 5" in line and said in line for line in ran.err.splitlines())


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("id,investment_eur,passenger_share\nx,0,0\n", "an assumption of the calculation"),
        ("id,investment_eur,aversion_factor\nx,0,1\n", "the same for all options"),
        ("id,investment_eur,guide_wall\nx,0,yes\n", "--set interest_rate=VALUE"),
        (
            "id,investment_eur,interest_rate,p3_override\nx,0,0,0.01\n",
            "cannot be applied to A, B, C",
        ),
        (
            "id,structure_id,investment_eur,interest_rate,p3_override\nx,A,0,0,0.01\n",
            "row 2, case Aa",
        ),
        (HEAD, "There are no options here"),
        ("what,ever\n1,2\n", "No row is a header of options"),
        ("rate: 0.03\noptions: [{id: x, set: {robust: true}, investment_eur: 0}]", "o:1"),
        ("options: wall", "Write a list"),
        (YAML.replace("[A, B]", "[{A: B}]"), "o:6"),
    ],
)
def test_a_price_list_that_cannot_be_used_says_why(tmp_path, text, said):
    ran = mitigate(tmp_path, text, "o", "plan")
    assert (ran.code, ran.out) == (2, "")
    assert said in ran.err


def test_the_rate_may_come_from_the_cases(tmp_path):
    ran = mitigate(
        tmp_path, HEAD + ROWS.replace("0.03", ""), "o.csv", "mitigate", "--set", "interest_rate=3%"
    )
    assert offers(ran) == OFFERS


def test_what_counts_for_nothing_or_takes_a_measure_away_is_warned_of(tmp_path):
    text = "id,investment_eur,interest_rate,guide_wall,robust,Contratista\nx,0,0,yes,no,ACME\n"
    ran = mitigate(tmp_path, text)
    assert [x["text"][:22] for x in ran.json["warnings"]] == [
        "These columns are neit",
        "A 'no' takes this away",
    ]


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_an_option_for_all_that_does_not_suit_one_structure_is_left_out_there():
    cases = [*bridge("A", justification="An impact study"), *bridge("B")]
    odd = WALL | {"set": {"resists_impact": True, "p3_override": 0}}
    found = nap().assess_many(cases).plan(options={"interest_rate": 0, "options": [odd]})
    assert [each.options for each in found.structures] == [("wall",), ()]
    assert "It cannot be applied to B" in found.problems[-1].text.en


def test_one_structure_is_weighed_with_a_list_that_names_others(tmp_path):
    ran = mitigate(tmp_path, YAML, "o.yaml", "mitigate", "--id", "B")
    assert offers(ran) == {key: offer for key, offer in OFFERS.items() if key[0] == "B"}
    assert json.dumps(ran.json["structures"][0]["recommendation"]["options"]) != "[]"
