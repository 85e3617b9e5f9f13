"""Columns and numbers that, taken at face value, would make a structure look safer than it is."""

import pytest

from support import NAP, PIER, cli, nap

ROW = {
    "Tipo de estructura": "Pasarela",
    "Distancia al eje (m)": "3,5",
    "Ancho de vía": "Ibérico",
    "Número de vías": "2",
    "Aparato de vía": "Ninguno",
    "Velocidad viajeros": "160",
}


@pytest.fixture
def assessed(tmp_path):
    def assess(cells, *words):
        row, path = ROW | cells, tmp_path / "inventario.csv"
        path.write_text(f"{';'.join(row)}\n{';'.join(row.values())}\n", encoding="cp1252")
        options = ("--norm", NAP, "--edition", "ED1+M1", "--format", "json")
        return cli("assess", path, *options, *words).json["cases"][0]

    return assess


@pytest.mark.parametrize(
    "header", ["Circulaciones de viajeros", "Nº de trenes de viajeros", "Trenes de pasajeros"]
)
def test_traffic_under_its_usual_names_replaces_the_default(assessed, header):
    p1 = assessed({header: "400"})["values"]["p1.passenger"]
    assert p1 == pytest.approx(0.25e-8 * 320 * 400 * 0.365)


@pytest.mark.parametrize(
    ("header", "cell", "meant"),
    [
        *[
            (header, "400", "trains_per_day")
            for header in ("Trenes/día", "Nº trenes", "Circulaciones diarias")
        ],
        ("Trenes viajeros por sentido", "400", "passenger_trains_per_day"),
        ("Zmerc", "50", "freight_trains_per_day"),
        ("Fluidez", "Grandes", "congestion"),
        ("Patología", "N3", "damage_level"),
        ("Pieza", "Estribo", "support"),
    ],
)
def test_a_field_under_another_name_never_leaves_its_default_in_force(
    assessed, header, cell, meant
):
    [error] = assessed({header: cell})["errors"]
    assert error["field"] == header
    assert meant in error["text"]
    assert not assessed({header: cell}, "--map", f"{header}=")["errors"]


def test_an_inventorys_other_columns_are_only_carried(assessed):
    others = {
        "Línea": "100",
        "Año de construcción": "1985",
        "Longitud (m)": "42",
        "Ancho del tablero": "12",
        "Nº de vanos": "3",
        "Nº de carriles": "2",
        "Velocidad del viento": "90",
        "Carretera": "N-4",
        "Estado": "Bueno",
        "Pieza": "Pila",
        "Electrificada": "Sí",
        "Protegido": "No",
        "Incidencias": "Ninguna",
        "Clase": "G",
        "Día": "12",
        "E": "440250",
    }
    case = assessed(others)
    assert (case["errors"], case["carried"]) == ([], others)


@pytest.mark.parametrize("hint", ["Sí/No", "S/N", "V/F", "0/1", "marcar con X", "guide_wall"])
def test_brackets_may_say_how_to_write_yes(assessed, hint):
    plain = assessed({})["values"]["p2.passenger"]
    walled = assessed({f"Muro de guiado ({hint})": "Sí"})["values"]["p2.passenger"]
    assert walled == pytest.approx(plain / 2)


def test_a_planned_measure_gets_no_credit_unless_the_assessor_says_so(assessed):
    cells = {"Muro de guiado (previsto)": "Sí"}
    assert "'previsto' speaks of what is proposed" in assessed(cells)["errors"][0]["text"]
    assert not assessed(cells, "--map", "Muro de guiado (previsto)=guide_wall")["errors"]


@pytest.mark.parametrize(
    ("cells", "field"),
    [
        ({"Distancia al eje (m)": "3.500", "Trenes viajeros": "10,5"}, "clearance_m"),
        ({"Entreeje": "3.808"}, "track_spacing_m"),
        ({"Entreeje": "3808"}, "track_spacing_m"),
        ({"Distancia al aparato": "150.000"}, "device_distance_m"),
    ],
)
def test_metres_are_never_taken_for_a_thousand_times_as_many(assessed, cells, field):
    assert [error["field"] for error in assessed(cells)["errors"]] == [field]


def test_millimetres_take_a_thousands_mark(assessed):
    in_metres = assessed({"Entreeje": "3,808"})["values"]
    assert assessed({"Entreeje (mm)": "3.808"})["values"] == in_metres


def test_python_is_warned_of_a_column_that_goes_unused():
    columns = {key: [value] for key, value in (PIER | {"Convoyes": 40}).items()}
    with pytest.warns(UserWarning, match="unused: 'Convoyes'") as caught:
        nap().assess_many(columns)
    assert caught[0].filename == __file__
