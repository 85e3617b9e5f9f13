"""Titles over columns, what stands around a table, and forms."""

import pytest

from cases.offices import BASE, ROW, csv, read, sheet
from cases.yard import column, errors, table, warnings

TRAINS = "passenger_trains_per_day"
GAP = [None] * len(BASE)


def under(title, headings, cells, merged=True, mapping=""):
    rows = [[*GAP, title, None], [*BASE, *headings], [*ROW, *cells]]
    return read(sheet(*rows, merged=["F1:G1"]) if merged else csv(*rows), mapping)


@pytest.mark.parametrize("merged", [True, False])
@pytest.mark.parametrize(
    ("title", "headings", "expected"),
    [
        ("Velocidad (km/h)", ["Viajeros", "Merc."], ["passenger_speed_kmh", "freight_speed_kmh"]),
        ("Trenes al día", ["Viajeros", "Mercancías"], [TRAINS, "freight_trains_per_day"]),
        ("Viajeros", ["Velocidad", "Trenes/día"], ["passenger_speed_kmh", TRAINS]),
        ("Distancia (m)", ["Al eje", "Al aparato"], ["clearance_m", "device_distance_m"]),
    ],
)
def test_a_title_and_a_heading_name_a_field_together(title, headings, expected, merged):
    found = table(under(title, headings, [7, 14], merged))
    assert [found[field] for field in expected] == [[7], [14]]


def test_a_header_of_three_levels_with_a_row_of_units_is_read():
    rows = [
        [*BASE, "Tráfico ferroviario"],
        [*GAP, "Viajeros", None, "Mercancías"],
        [*GAP, "Velocidad", "Trenes", "Velocidad", "Trenes"],
        [*GAP, "km/h", "trenes/semana", "km/h", "trenes/día"],
        [*ROW, 160, 70, 100, 3],
    ]
    merged = [*(f"{c}1:{c}4" for c in "ABCDE"), "F1:I1", "F2:G2", "H2:I2"]
    found = table(read(sheet(*rows, merged=merged)))
    assert (found[TRAINS], found["freight_trains_per_day"]) == ([10], [3])
    assert (found["passenger_speed_kmh"], found["freight_speed_kmh"]) == ([160], [100])


def test_a_titles_unit_applies_to_all_its_columns_or_stops_them():
    given = ("Distancias (cm)", ["Distancia al eje", "Distancia al aparato"], [90, 1500])
    assert table(under(*given))["device_distance_m"] == [15]
    assert list(errors(under(*given, merged=False))) == [(0, "device_distance_m")]


@pytest.mark.parametrize("merged", [True, False])
@pytest.mark.parametrize(
    "title",
    [
        "Medidas propuestas",
        "A EJECUTAR",
        "Actuaciones",
        "Fase 2",
        "Situación futura",
        "Protecciones 2029",
        "Medidas de mitigación",
    ],
)
def test_a_measure_that_may_not_exist_is_never_credited(title, merged):
    cases = under(title, ["Contracarril", "Muro guía"], ["X", "X"], merged)
    for field in ("check_rails", "guide_wall"):
        assert field not in cases.fields or (0, field) in errors(cases)
    assert title in warnings(cases) + "".join(errors(cases).values())


def test_existing_measures_are_read_beside_proposed_ones():
    rows = [
        [*GAP, "Existentes", None, "Propuestas"],
        [*BASE, *["Contracarril", "Muro guía"] * 2],
        [*ROW, "X", "No", "X", "X"],
    ]
    found = table(read(sheet(*rows, merged=["F1:G1", "H1:I1"])))
    assert (found["check_rails"], found["guide_wall"]) == ([True], [False])


@pytest.mark.parametrize("title", ["Tras la obra", "Por sentido", "Hora punta", "Escenario B"])
def test_a_title_that_may_change_its_numbers_stops_them(title):
    cases = under(title, ["Trenes viajeros", "Trenes mercancías"], [4, 1])
    assert list(errors(cases)) == [(0, TRAINS), (0, "freight_trains_per_day")]


@pytest.mark.parametrize(
    ("above", "heading", "below", "field"),
    [
        ("Cotas en cm", "Distancia al aparato", None, "device_distance_m"),
        (None, "Distancia al aparato", "Nota: distancias en centímetros.", "device_distance_m"),
        (None, "Trenes viajeros (1)", "(1) Circulaciones por hora.", TRAINS),
        (None, "Trenes viajeros*", "* Por sentido.", TRAINS),
        ("Circulaciones por sentido", "Trenes viajeros", None, TRAINS),
        (None, "IMD", "Nota: IMD en miles de vehículos", "imd"),
        ("INVENTARIO CON LAS MEDIDAS PROPUESTAS", "Muro guía", None, "guide_wall"),
        (None, "Muro guía", "Leyenda: 1 = a instalar", "guide_wall"),
        (None, "Muro guía (2)", "(2) Previsto en el proyecto.", "guide_wall"),
    ],
)
def test_a_title_or_a_footnote_that_changes_a_column_stops_it(above, heading, below, field):
    cases = read(sheet([above], [*BASE, heading], [*ROW, 1], [], [below]))
    assert list(errors(cases)) == [(0, field)]


def test_a_title_that_only_mentions_a_unit_changes_nothing():
    rows = [["Tramo del km 12 al km 40. Informe mensual"], [*BASE, "Distancia al eje", TRAINS]]
    assert table(read(sheet(*rows, [*ROW, 4, 30])))["clearance_m"] == [4]


def test_totals_subtitles_and_notes_are_named_and_are_no_cases():
    second = ["P2", *ROW[1:]]
    rows = [BASE, ROW, ["Tramo norte"], second, ["Total apoyos", None, 4], [], ["Notas:"]]
    cases = read(sheet(*rows, ["Medido en marzo"], merged=["A3:E3"]))
    assert table(cases)["id"] == ["P1", "P2"]
    assert "3 ('Tramo norte'), 5 ('Total apoyos 4'), 7 ('Notas:'), 8 (" in warnings(cases)


@pytest.mark.parametrize("last", [["P2"], ["PS 12"], ["P2", "pendiente"]])
def test_a_last_case_that_was_never_filled_in_is_no_note(last):
    assert column(read(sheet(BASE, ROW, [], last)), "id") == ["P1", last[0]]


def test_a_table_above_the_header_is_rejected_whatever_its_headings():
    cases = read(sheet(["a", "b", "c", "d"], ["P0", "Pasarela", 3.5, 2], [], BASE, ROW))
    assert "another table" in errors(cases)[0, None]
    assert {row for row, _ in errors(cases)} == {0}


def test_a_field_above_the_header_is_named():
    cases = read(sheet(["Velocidad mercancías:", 100], [], BASE, ROW))
    assert "not read; --set" in warnings(cases)


@pytest.mark.parametrize("below", [[], [[*GAP, "Izq.", "Dcha."]]])
@pytest.mark.parametrize("write", [csv, lambda *rows: sheet(*rows, merged=["F1:G1"])])
def test_a_heading_over_two_columns_stops_them(write, below):
    cases = read(write([*BASE, "Distancia al eje", None], *below, [*ROW, 6, 3]))
    assert cases.size - 1 in {row for row, _ in errors(cases)}


def test_a_column_for_each_side_stops_the_rows_even_once_one_is_mapped():
    data = csv([*BASE, "Dist. eje izq.", "Dist. eje dcha."], [*ROW, 6, 3])
    [why] = errors(read(data, 'columns: {"Dist. eje izq.": clearance_m}')).values()
    assert "its own row" in why


def test_rows_that_are_only_proposed_are_rejected_or_named():
    banded = read(sheet(BASE, ROW, ["ESTADO REFORMADO"], ["P2", *ROW[1:]], merged=["A3:E3"]))
    assert {row for row, _ in errors(banded)} == {1, 2}
    assert "row 2, case P1: 'Fase' says 'Proyectada'" in warnings(
        read(csv([*BASE, "Fase"], [*ROW, "Proyectada"]))
    )


def test_a_choices_name_over_codes_gives_way_to_the_column_with_its_words():
    found = table(
        read(csv(["Apoyo", "Elemento", "Nº vías"], ["A1", "Pila", 2], ["A2", "Estribo", 2]))
    )
    assert (found["id"], found["support"]) == (["A1", "A2"], ["pier", "abutment"])


def test_every_sheet_that_is_not_read_is_named():
    cases = read(sheet(BASE, ROW, Sigue=[["P2", "Pasarela", "Ibérico", 2, 3]], Vacía=[]))
    assert "'Sigue' was not read. If it continues the table" in warnings(cases)
    assert "Vacía" not in warnings(cases)


def ids(*names, mapping=""):
    return read(csv(["structure_id", "tracks"], *([name, 2] for name in names)), mapping)


def test_a_structures_id_on_its_first_row_only_is_noticed():
    assert [row for row, _ in errors(ids("A", None, "B", "C", None))] == [0, 1, 3, 4]
    partly = ids("A", "A", "B", None)
    assert (errors(partly), "2 rows (4–5)" in warnings(partly)) == ({}, True)
    for meant in (ids("A", "A", None), ids(None, "A"), ids("A", "-")):
        assert (errors(meant), warnings(meant)) == ({}, "")


@pytest.mark.parametrize(("blanks", "second"), [("above", "A"), ("empty", None)])
def test_a_mapping_says_what_an_empty_id_means(blanks, second):
    mapping = f"columns: {{structure_id: {{field: structure_id, blanks: {blanks}}}}}"
    assert table(ids("A", None, "B", mapping=mapping))["structure_id"] == ["A", second, "B"]


FORM = {"id": "P1", "Tipo de estructura": "Pasarela", "Ancho de vía": 1668, "Nº vías": 2}
EXPECTED = {"id": ["P1"], "structure": ["footbridge"], "gauge": ["iberian"], "tracks": [2]}
PAIRS = [list(pair) for pair in FORM.items()]
FORMS = {
    "plain": [*PAIRS, ["Distancia al eje (cm)", 350]],
    "titled": [["Ficha de apoyo"], [], ["Geometría"], *PAIRS, ["Distancia al eje", "3,5"]],
    "units after": [*PAIRS, ["Distancia al eje", 350, "cm"]],
    "units before": [*([k, None, x] for k, x in PAIRS), ["Distancia al eje", "cm", 350]],
    "indented": [[None, *row] for row in [["Campo", "Valor"], *PAIRS, ["Dist. eje", "3,5"]]],
    "side by side": [PAIRS[0] + PAIRS[2], PAIRS[1] + PAIRS[3], ["Distancia al eje", "3,5"]],
}


@pytest.mark.parametrize("write", [csv, sheet])
@pytest.mark.parametrize("form", FORMS)
def test_a_form_is_one_case(form, write):
    assert table(read(write(*FORMS[form]))) == EXPECTED | {"clearance_m": [3.5]}


def test_a_form_may_hold_a_case_in_each_column_and_places_its_errors():
    rows = [[key, value, value] for key, value in PAIRS[1:]]
    cases = read(sheet(*rows, ["Distancia al eje", 3.5, -1]))
    assert list(errors(cases)) == [(1, "clearance_m")]
    assert "row 4, column C (Distancia al eje)" in cases.place(1, "clearance_m")("en")


@pytest.mark.parametrize(
    ("line", "field"),
    [
        (["Trenes viajeros", 48, "por sentido"], TRAINS),
        (["Muro guía", "Sí", "en 2028"], "guide_wall"),
    ],
)
def test_a_remark_in_a_form_that_changes_a_value_stops_it(line, field):
    assert list(errors(read(sheet(*PAIRS, line)))) == [(0, field)]


def test_a_forms_proposed_measures_are_not_credited():
    cases = read(sheet(*PAIRS, ["Medidas propuestas"], ["Muro guía", "Sí"]))
    assert table(cases) == EXPECTED
