import pytest

from cases.yard import column, errors, read, warnings


def one(field, cell, header=None):
    return read(f'id;lanes;{header or field}\na;1;"{cell}"\n')


@pytest.mark.parametrize(
    ("field", "cell", "value"),
    [
        ("span_m", "3,5", 3.5),
        ("span_m", " 3.5\u00a0", 3.5),
        ("span_m", "3,5 m", 3.5),
        ("span_m", "3,5m.", 3.5),
        ("span_m", "540 cm", 5.4),
        ("span_m", "10 ft", 3.048),
        ("span_m", ",5", 0.5),
        ("span_m", "+4", 4),
        ("span_m", "'4", 4),
        ("span_m", "0,125", 0.125),
        ("span_m", "1234.567", 1234.567),
        ("span_m", "1,5E-03", 0.0015),
        ("span_m", "1.250e2", 125),
        ("speed_kmh", "−20", -20),
        ("speed_kmh", "'-20", -20),
        ("speed_kmh", "100 mph", 160.9344),
        ("speed_kmh", "10 m/s", 36),
        ("speed_kmh", "90 Km/H", 90),
        ("imd", "1 250", 1250),
        ("imd", "1\u202f250", 1250),
        ("imd", "1'250", 1250),
        ("imd", "1.250,5", 1250.5),
        ("imd", "1,250.5", 1250.5),
        ("imd", "1.250.000", 1_250_000),
        ("imd", "800 veh/día", 800),
        ("area_m2", "2 ha", 20_000),
        ("area_m2", "15 m²", 15),
        ("cost_eur", "1.250,50 €", 1250.5),
        ("cost_eur", "€ 12", 12),
        ("cost_eur", "12 k€", 12_000),
        ("share", "12,5 %", 0.125),
        ("lanes", "2,0", 2),
        ("lanes", "1 vía", 1),
        *[("lighting", word, True) for word in ("Sí", "SI", "X", "VERDADERO", "yes", "TRUE", "1")],
        *[("lighting", word, False) for word in ("No", "FALSO", "false", "0")],
        *[("deck", w, "steel_truss") for w in ("STEEL_TRUSS", "steel-truss", "celosia  METÁLICA")],
        *[("deck", word, "slab") for word in ("Losa", "1668", "1.668", "1668,0", "1668 mm")],
        ("deck", "None", "none"),
        ("name", "'=SUM(A1)", "=SUM(A1)"),
        ("name", "'t Hooft", "'t Hooft"),
        ("name", '=""007""', "007"),
        ("name", "#12", "#12"),
        ("name", "03/05/2024", "03/05/2024"),
        ("name", "NA", "NA"),
    ],
)
def test_a_cell_is_read_as_its_author_meant_it(field, cell, value):
    cases = read(f'span_m;{field}\n;"{cell}"\n' if field != "span_m" else f'id;span_m\n;"{cell}"')
    assert errors(cases) == {}
    assert column(cases, field) == [value]


@pytest.mark.parametrize(
    ("field", "cell", "reason"),
    [
        ("span_m", "-3", "Give a number above 0 m"),
        ("span_m", "0", "above 0"),
        ("span_m", "-30 cm", "read as -0.3 m"),
        *[("span_m", cell, "not a number") for cell in ("NaN", "inf", "-", "3-4", "1_0", "3 5")],
        *[("span_m", cell, "not a number") for cell in ("1,2,3", ">5", "true", "12.34,5", ".")],
        ("span_m", "1e999", "not a finite number"),
        ("span_m", "3 kg", "not a unit that converts to m"),
        ("span_m", "3 o 4", "not a unit"),
        ("span_m", "50%", "not a unit"),
        ("imd", "80 veh/h", "not a unit"),
        ("share", "50", "no more than 1"),
        ("share", "2 m", "plain number"),
        *[("span_m", c, "is a date") for c in ("03-may", "3/5/2024", "2024-05-03", "may-24")],
        *[("span_m", c, "spreadsheet error") for c in ("#N/A", "#N/D", "#¡DIV/0!", "#¿NOMBRE?")],
        *[(field, "#REF!", "spreadsheet error") for field in ("name", "deck", "lighting")],
        ("span_m", "=A1*2", "formula"),
        ("lighting", "quizá", "neither yes nor no"),
        ("lighting", "2", "neither yes nor no"),
        ("deck", "lossa", "Did you mean 'Losa'?"),
        ("deck", "arch", "steel_truss, slab, none"),
    ],
)
def test_a_bad_cell_is_refused_with_its_reason_and_counts_as_given(field, cell, reason):
    cases = one(field, cell)
    assert list(errors(cases)) == [(0, field)]
    assert reason in errors(cases)[0, field]
    assert cases.fields[field].given[0]


def test_a_count_must_be_whole():
    assert "whole number" in errors(read("id,lanes\na,1.5"))[0, "lanes"]


@pytest.mark.parametrize(
    ("name", "content", "field", "value"),
    [
        ("a.csv", "span_m;imd\n3,5;1.250", "imd", 1250),
        ("a.csv", "span_m;imd\n3,5;1,250", "imd", 1.25),
        ("a.csv", 'span_m,imd\n3.5,"1,250"', "imd", 1250),
        ("a.csv", 'span_m,imd\n"3,5",1.250', "imd", 1250),
        ("a.csv", "cost_eur;imd\n1.000.000;1.250", "imd", 1250),
        ("a.csv", "span_m;imd\n3,5 m;1.250 veh/día", "imd", 1250),
        ("a.csv", "span_m;imd\n3.5;2.125", "imd", 2.125),
        ("a.csv", "span_m,imd\n3.125,800", "span_m", 3.125),
        ("a.yaml", "span_m: 3,5\nimd: 1.250", "imd", 1250),
        ("a.yaml", "span_m: 3.5\nimd: 1,250", "imd", 1250),
        ("a.yaml", "span_m: 4.999", "span_m", 4.999),
        ("a.yaml", "imd: 1.2500", "imd", 1.25),
        ("a.json", '{"speed_kmh": 60.001}', "speed_kmh", 60.001),
        ("a.json", '[{"imd": 2.125}, {"imd": 2.5}]', "imd", 2.125),
    ],
)
def test_a_mark_before_three_digits_is_settled_by_the_file(name, content, field, value):
    cases = read(content, name)
    assert errors(cases) == {}
    assert cases.value(field, 0) == value


@pytest.mark.parametrize(
    ("name", "content", "field"),
    [
        ("a.csv", "span_m;imd\n3;1.250", "imd"),
        ("a.csv", "span_m;imd\n3;1,250", "imd"),
        ("a.csv", "span_m\timd\n3.125\t800", "span_m"),
        ("a.csv", "span_m,imd\n3,1.250", "imd"),
        ("a.csv", 'span_m,imd\n3,"1,250"', "imd"),
        ("a.csv", "span_m;imd\n3,5;1.250\n4.5;10", "imd"),
        ("a.csv", "span_m;imd;km\n3;1.250;10.5", "imd"),
        ("a.yaml", "imd: 1.250", "imd"),
        ("a.yaml", "span_m: 3.5\nimd: 1.250", "imd"),
        ("a.yaml", "span_m: 3.5\narea_m2: 12.000", "area_m2"),
        ("a.yaml", "speed_kmh: 3,5\nspan_m: 3.125", "span_m"),
        ("a.json", '{"span_m": 3.5, "imd": 1.322}', "imd"),
        ("a.yaml", "speed_kmh: 3.5\nspan_m: 3,125", "span_m"),
        ("a.json", '{"imd": "1.250"}', "imd"),
    ],
)
def test_a_mark_that_the_file_does_not_settle_is_refused(name, content, field):
    found = errors(read(content, name))
    assert list(found) == [(0, field)]
    assert "is ambiguous" in found[0, field]


def test_both_spellings_that_the_refusal_offers_are_accepted():
    assert "Write 1322 or 1.3220." in errors(read("imd: 1.322", "a.yaml"))[0, "imd"]
    assert column(read("- imd: 1322\n- imd: 1.3220", "a.yaml"), "imd") == [1322, 1.322]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("span_m,imd\n3.5,1.250", "'1.250' was read as 1.25 /day,"),
        ("speed_kmh;span_m\n3,5;3.125", "'3.125' was read as 3125 m,"),
        ("imd,span_m\n800,1.200", "'1.200' was read as 1.2 m,"),
    ],
)
def test_a_settled_reading_that_is_unusual_for_its_field_gets_a_warning(content, said):
    assert said in warnings(read(content))


@pytest.mark.parametrize("content", ["span_m;imd\n3,5;1.250", "imd,span_m\n800,3.125"])
def test_a_usual_reading_gets_no_warning(content):
    assert warnings(read(content)) == ""
