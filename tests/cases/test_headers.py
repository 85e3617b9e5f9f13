import pytest

from cases.yard import FIELDS, column, errors, mapped, read, table, warnings
from dictamen.base.errors import InputError, UsageError
from dictamen.cases import as_typed, fit, open_bytes


@pytest.mark.parametrize(
    ("header", "field", "value"),
    [
        *[(h, "span_m", 350) for h in (" SPAN_M ", "spanM", "Span", "luz  maxima", "Span (m) *")],
        *[(h, "span_m", 3.5) for h in ("Luz\u00a0máxima (cm)", "span_m [cm]", "Luz máxima en cm")],
        ("span_cm", "span_m", 3.5),
        ("Luz\nmáxima\n(m)", "span_m", 350),
        ("Design speed (mph)", "speed_kmh", 563.2704),
        ("Área del tablero (m²)", "area_m2", 350),
        ("Deck area (m^2)", "area_m2", 350),
        *[(h, "imd", 350) for h in ("IMD (veh/día)", "Daily traffic (1/day)", "IMD (1/día)")],
        *[
            (h, "imd", 350)
            for h in ("IMD 2019", "IMD (2023)", "IMD (1)", "IMD²", "IMD (año 2023) *")
        ],
        *[(h, "lanes", 350) for h in ("Nº de vías", "N.º vías", "Núm. de vías", "lanes (-)")],
    ],
)
def test_a_header_names_its_field_in_any_spelling_and_unit(header, field, value):
    assert table(read(f'id;"{header}"\na;350'))[field] == [pytest.approx(value, rel=1e-15)]


def test_a_cells_own_unit_wins_over_the_headers():
    assert table(read("id;Span (cm)\na;350\nb;4 m"))["span_m"] == [3.5, 4]


def test_a_share_may_be_given_in_percent():
    assert table(read("id;Heavy share (%)\na;25\nb;25%"))["share"] == [0.25, 0.25]


@pytest.mark.parametrize("header", ["Span (kg)", "Span (varas)", "span_m (%)"])
def test_a_header_in_a_unit_that_does_not_convert_is_refused(header):
    assert "not a unit that converts to m" in errors(read(f"id;{header}\na;3"))[0, "span_m"]


@pytest.mark.parametrize(
    ("header", "meant"),
    [
        *[(h, "lighting") for h in ("ligthing", "lightin", "Iluminacón", "light")],
        *[(h, "speed_kmh") for h in ("sped_kmh", "Velocidad proyeto (km/h)", "Vel. proyecto")],
        *[(h, "imd") for h in ("IDM", "Traffic daily", "Mean daily traffic", "IMD total")],
        ("Velocidad proyeto (mph)", "speed_kmh (mph)"),
        ("structureid_x", "structure_id"),
    ],
)
def test_a_column_that_looks_like_a_field_stops_every_row(header, meant):
    found = errors(read(f"span_m;{header}\n3;1\n4;"))
    assert list(found) == [(0, header), (1, header)]
    assert f"Did you mean '{meant}'" in found[0, header]


def test_unrelated_columns_are_carried_and_listed_once():
    others = ["P.K.", "Línea", "Provincia", "Spain", "notes", "date", "FID", "Observaciones", "x"]
    cases = read(f"span_m;{';'.join(others)};x\n3;007;#N/A{';a' * 8}\n4{';' * 10}")
    assert errors(cases) == {}
    assert list(cases.carried) == [*others, "x [2]"]
    assert cases.carried["P.K."].tolist() == ["007", None]
    assert cases.carried["Línea"].tolist() == ["#N/A", None]
    assert warnings(cases).count("Provincia") == 1


def test_a_loosely_similar_header_is_suspect_only_if_its_values_would_fit_the_field():
    assert "'lighting'" in errors(read("span_m;Iluminado\n3;Sí"))[0, "Iluminado"]
    assert errors(read("span_m;Iluminado\n3;desde 1990")) == {}
    assert errors(read("span_m;lighting;Iluminado\n3;no;Sí")) == {}


@pytest.mark.parametrize("second", ["span_m", "Luz máxima (cm)"])
def test_a_repeated_column_stops_every_row(second):
    found = errors(read(f"span_m;{second}\n3;3\n4;"))
    assert list(found) == [(0, "span_m"), (1, "span_m")]
    assert f"A (span_m) and B ({second})" in found[0, "span_m"]


def test_a_bad_header_hides_no_other_fault():
    found = errors(read("span_m;ligthing;lanes;deck\n-1;x;0;arch"))
    assert {field for _, field in found} == {"span_m", "ligthing", "lanes", "deck"}


@pytest.mark.parametrize(
    ("header", "mapping"),
    [
        ("L (cm)", {"l (CM)": "span_m"}),
        ("L (cm)", {"L": "span_m"}),
        ("L_cm", {"L_cm": "span_m"}),
        ("L (a ojo)", {"L (a ojo)": "span_m (cm)"}),
    ],
)
def test_a_mapped_column_keeps_its_unit(header, mapping):
    assert table(read(f"id;{header}\na;350", mapping=mapping))["span_m"] == [3.5]


def test_a_column_mapped_to_nothing_is_carried():
    cases = read("span_m;lanes;ligthing\n3;two;x", mapping={"lanes": "", "ligthing": ""})
    assert table(cases) == {"span_m": [3]}
    assert list(cases.carried) == ["lanes", "ligthing"]


def test_a_mapping_that_names_no_column_or_no_field_is_refused():
    with pytest.raises(UsageError, match=r"(?s)no such column.*no such field.*'lanes'"):
        read("span_m;n\n3;1", mapping={"m": "imd", "n": "lanez"})


def test_a_file_with_no_header_is_refused():
    with pytest.raises(InputError, match="is a header"):
        read("a;b\n1;2")


def test_fit_counts_the_norms_own_fields():
    source = open_bytes(b"Title\nid;name;Span (m);Tipo de tablero;n\n1;2;3;4;5", "a.csv")
    assert (fit(source, FIELDS), fit(source, FIELDS, mapped({"n": "lanes"}))) == (2, 3)
    assert fit(source, FIELDS[:5]) == 0


def test_cases_as_typed_keep_their_headers_and_spelling():
    source = open_bytes(b"Title\nID;Span (cm);x\n007;3,50;\n;;\nb;;y", "a.csv")
    assert as_typed(source, FIELDS) == [{"ID": "007", "Span (cm)": "3,50"}, {"ID": "b", "x": "y"}]


def test_repeated_ids_are_reported_with_their_rows():
    cases = read("id,span_m\na,1\nb,2\n\na,3\n,4\n,5")
    assert column(cases, "span_m") == [1, 2, 3, 4, 5]
    assert warnings(cases) == (
        "cases.csv: id: The id 'a' is repeated, in rows 2, 5. Give each case its own."
    )


def test_units_over_the_header_apply_as_those_under_it_do():
    read_in = table(read(";cm;Line speeds (mph);s\nid;Span;Design speed;Deck area\na;350;100;7"))
    assert [read_in[field] for field in ("span_m", "speed_kmh", "area_m2")] == [
        [3.5],
        [pytest.approx(160.9344)],
        [7],
    ]
    assert "two units" in errors(read(";cm\nid;Span (m)\na;350"))[0, "span_m"]


def test_one_structure_spelt_in_two_ways_is_reported():
    names = ["PS-1", "ps 1", "PS-1", "PS-2", "1-11", "11-1"]
    said = warnings(read("span_m;structure_id\n" + "\n".join(f"3;{name}" for name in names)))
    assert said.endswith("spell them alike: 'PS-1', 'ps 1'.")
