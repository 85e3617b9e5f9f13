import pytest
from hypothesis import given
from hypothesis import strategies as st

import dictamen
from cases.offices import BASE, ROW, csv, fields, one, read
from cases.yard import column, errors, table, warnings
from dictamen.cases.layout.names import Names
from dictamen.norms.digest import edition_digest
from dictamen.norms.folders import find_norm
from dictamen.norms.loading import load_edition, worded_fields
from dictamen.norms.vocabulary import vocabulary_problems
from support import NAP, PIER, copy_norm, edit, nap

TRAINS, SPEED = "passenger_trains_per_day", "passenger_speed_kmh"


@pytest.mark.parametrize(
    ("heading", "cell", "field", "value"),
    [
        *[
            (h, 70, TRAINS, 70)
            for h in ("Trenes/día V", "Trenes viajeros/día", "CIRC_VIAJ_DIA", "Nº circ. viaj.")
        ],
        *[(h, 70, TRAINS, 70) for h in ("Viajeros (trenes/día)", "Trenes diarios de viajeros")],
        *[(h, 70, TRAINS, 10) for h in ("Trenes viajeros/semana", "Circ. viajeros a la semana")],
        *[(h, 70, TRAINS, 10) for h in ("Viajeros\n(circ./sem.)", "Trenes viajeros (semanales)")],
        (TRAINS, "70 trenes/semana", TRAINS, 10),
        *[(h, 70, SPEED, 70) for h in ("V viajeros", "Vmáx viaj.", "V. máx. viajeros km/h")],
        *[(h, 70, SPEED, 70) for h in ("Viajeros (km/h)", "Velocidad (viajeros) [2]")],
        *[(h, 350, "clearance_m", 3.5) for h in ("DIST_EJE_CM", "Dist. en cm al eje de vía")],
        *[(h, 1250, "imd", 1250) for h in ("I.M.D.", "IMD ctra. (2023)", "IMD 2019*")],
        ("IMD (miles de veh/día)", 4, "imd", 4000),
        *[("Nº vías", word, "tracks", 1) for word in ("V.U.", "V. U.", "VÍA ÚNICA", "Sencilla")],
        *[("Vía", word, "tracks", 2) for word in ("Doble", "V.D.")],
        *[("Tipo", word, "structure", "road_bridge") for word in ("P.S.", "P.S. ctra.")],
        ("Estructura", "Puente FF.CC.", "structure", "railway_bridge"),
        ("Estructura", "PS-12", "structure_id", "PS-12"),
        ("Tipología", "Paso superior de autovía", "structure", "motorway_bridge"),
        *[("Ancho", word, "gauge", "metric") for word in ("RAM", "1000 mm")],
        ("Tipo", "Bretelle", "track_device", "scissors"),
        ("Aparato de vía", "Encarriladora", "track_device", "rerailer"),
        ("Estado", "N3", "damage_level", "N3"),
        ("C.carril", "SI", "check_rails", True),
        ("¿Tiene muro guía?", "X", "guide_wall", True),
    ],
)
def test_the_trades_words_are_read(heading, cell, field, value):
    assert table(one(heading, cell))[field] == [value]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Encarriladoras", "Sí"),
        ("Vía", "1"),
        ("Nº vía", "2"),
        ("Distancia (m)", "4"),
        ("Gálibo", "4"),
        ("Viajeros/día", "40"),
        ("Velocidad", "120"),
        ("Velocidad viajeros tipo C", "120"),
        ("Muro guía propuesto", "X"),
        ("Muro guía (2030)", "X"),
        ("Aparato de vía (previsto)", "Ninguno"),
        ("Aparato de vía", "Sin aparatos?"),
        ("Trenes viajeros por sentido", "20"),
        ("Trenes viajeros (media semanal)", "20"),
        ("Trenes viajeros hora punta", "4"),
        ("Trenes cercanías", "20"),
        ("IMD semanal", "7000"),
        ("IMD (x1000)", "70"),
    ],
)
def test_a_word_with_two_meanings_is_not_guessed(heading, cell):
    assert {row for row, _ in errors(one(heading, cell))} == {0}


def test_an_ambiguous_column_stops_only_the_rows_where_its_meaning_matters():
    assert list(errors(one("Encarriladora", "No", "Sí", "-", ""))) == [(1, "Encarriladora")]


@pytest.mark.parametrize(
    "heading",
    ["Gálibo vertical (m)", "Año constr.", "P.K.", "Ancho tablero", "Distancia al eje de la pila"],
)
def test_a_column_about_something_else_is_only_carried(heading):
    cases = one(heading, "5,5", "6,1")
    assert (errors(cases), list(cases.carried)) == ({}, [heading])


def test_every_heading_of_the_vocabulary_names_its_own_field_and_no_other():
    names = Names(fields())
    for fact in fields():
        for wording in fact.terms.headings:
            heading = " ".join(
                max(sorted(slot - fact.terms.never), key=len) for slot in wording.slots
            )
            assert fact.id == (names.find(heading) or pytest.fail(heading)).fact.id


@pytest.mark.parametrize("dash", ["-", "—", "n/a", "No procede"])
def test_a_dash_leaves_out_a_field_that_does_not_apply(dash):
    cases = read(csv([*BASE, "imd", "freight_speed_kmh", "platform"], [*ROW, dash, dash, dash]))
    assert set(table(cases)) == set(BASE)


@pytest.mark.parametrize(
    ("rows", "field"),
    [
        ([["clearance_m", "tracks"], ["-", 2]], "clearance_m"),
        ([["imd", "tracks"], ["n/d", 2]], "imd"),
        ([[SPEED, TRAINS], [160, "-"]], TRAINS),
        ([["track_device", "device_distance_m"], ["-", 40]], "track_device"),
        ([["track_device", "tracks"], ["-", 2], ["Ninguno", 2]], "track_device"),
    ],
)
def test_a_dash_that_may_mean_unknown_is_refused(rows, field):
    assert list(errors(read(csv(*rows)))) == [(0, field)]


def test_a_dash_for_no_device_is_read_with_a_warning():
    cases = one("Aparato de vía", "-", "Desvío")
    assert column(cases, "track_device") == ["none", "turnout"]
    assert "row 2" in warnings(cases)


@given(st.integers(150, 539), st.sampled_from([1, 10]))
def test_a_clearance_in_centimetres_or_millimetres_is_never_out_of_scope(centimetres, times):
    with pytest.raises(dictamen.InputError, match="centimetres or millimetres"):
        nap().assess(PIER | {"clearance_m": centimetres * times})


@given(st.integers(1001, 49_999).filter(lambda imd: imd % 1000))
def test_an_imd_whose_thousands_became_decimals_never_gets_a_verdict(imd):
    with pytest.raises(dictamen.InputError, match="thousands mark"):
        nap().assess(PIER | {"imd": imd / 1000})


@pytest.mark.parametrize(("kind", "is_warned"), [("road_bridge", True), ("footbridge", False)])
def test_an_imd_of_zero_gets_a_warning_where_it_counts(kind, is_warned):
    cases = read(csv(["structure", "imd"], [kind, 0]))
    assert (errors(cases), "IMD of 0" in warnings(cases)) == ({}, is_warned)


def test_the_vocabulary_is_outside_the_digest_and_check_reads_it(tmp_path):
    edit(copy_norm(tmp_path), "means: scissors", "means: scisors")
    editions = (load_edition(find_norm(NAP, folders)) for folders in ([], [tmp_path]))
    assert len({edition_digest(edition.content) for edition in editions}) == 1
    problem, in_list = vocabulary_problems(find_norm(NAP), tmp_path, worded_fields(find_norm(NAP)))
    assert "'scisors' is not a value of track_device" in problem("en")
    assert "is not a value of devices.track_device" in in_list("en")
