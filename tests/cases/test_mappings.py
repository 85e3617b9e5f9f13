import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cases.offices import BASE, OFFICES, ROW, csv, fields, one, read, sheet
from cases.yard import column, errors, table, warnings
from dictamen.base.errors import DictamenError, InputError, UsageError
from dictamen.cases import open_bytes
from dictamen.cases.draft import draft_mapping
from dictamen.cases.layout.mapping import parse_mapping
from support import NAP, cli

TRAINS = "passenger_trains_per_day"
FILES = sorted(path for path in OFFICES.glob("*/*") if path.suffixes in ([".xlsx"], [".csv"]))


def mapped(heading, rule, *cells):
    return one(heading, *cells, mapping=f'columns: {{"{heading}": {rule}}}')


def drafted(data, lang="en"):
    return draft_mapping(open_bytes(data, "a.csv"), NAP, fields()).to_yaml(lang)


@pytest.mark.parametrize(
    ("heading", "rule", "value"),
    [
        ("C1", f"{{field: {TRAINS}, unit: 1/week}}", 10),
        ("C1 (a ojo)", f"{{field: {TRAINS}, unit: 1/day}}", 70),
        ("C1 por semana", TRAINS, 10),
        ("C1 por sentido", f"{{field: {TRAINS}, times: 2}}", 140),
        ("C1 al mes", f"{{field: {TRAINS}, times: 1/35}}", 2),
        ("C1", f"{{field: {TRAINS}, values: {{70: 12}}}}", 12),
    ],
)
def test_a_mapping_gives_a_column_its_field_and_unit(heading, rule, value):
    assert table(mapped(heading, rule, 70))[TRAINS] == [value]


@pytest.mark.parametrize("rule", [TRAINS, f"{{field: {TRAINS}, unit: 1/day}}"])
@pytest.mark.parametrize(
    "heading", ["Trenes/hora", "TREN_HORA", "C (trenes/h)", "Trenes por hora de viajeros", "C/año"]
)
def test_no_mapping_makes_another_period_a_day_in_silence(heading, rule):
    assert "converts to 1/day" in errors(mapped(heading, rule, 4))[0, TRAINS]


@pytest.mark.parametrize(
    ("heading", "cell", "right"),
    [
        ("Trenes viajeros/hora", 4, None),
        ("Trenes viajeros por sentido", 20, None),
        ("Trenes viajeros anuales", 900, None),
        ("Muro guía a construir", "X", None),
        ("Trenes viajeros contados semanales", 70, 10),
        ("Dist. eje medida cm", 90, 0.9),
    ],
)
def test_following_an_errors_advice_never_misreads(heading, cell, right):
    advice = re.findall(r'--map "[^"]*=(\w+)"', "".join(errors(one(heading, cell)).values()))
    assert [table(mapped(heading, x, cell))[x][0] for x in advice] == [right] * (right is not None)


def test_values_may_mean_a_choice_or_nothing_and_the_rest_are_read_as_ever():
    cases = mapped(
        "K", '{field: structure, values: {PAS: footbridge, "?": null}}', "pas", "?", "P.S."
    )
    assert table(cases)["structure"] == ["footbridge", None, "road_bridge"]


def test_a_stored_number_may_stand_for_not_given():
    data = sheet([*BASE, "IMD"], [*ROW, 0], [*ROW, 1250])
    assert column(read(data, "columns: {IMD: {field: imd, values: {0: null}}}"), "imd") == [
        None,
        1250,
    ]


def test_set_fills_only_the_rows_that_do_not_give_the_field():
    cases = one("Nº vías", "1", "", "x", mapping="set: {tracks: Doble}")
    assert column(cases, "tracks")[:2] == [1, 2]
    assert list(errors(cases)) == [(2, "tracks")]


def test_an_ignored_column_is_carried_with_no_warning():
    cases = mapped("Encarriladoras", "ignore", "X")
    assert (errors(cases), warnings(cases), list(cases.carried)) == ({}, "", ["Encarriladoras"])


def test_a_mapping_made_for_existing_measures_does_not_credit_proposed_ones():
    rows = [[None] * 5 + ["Propuesta"], [*BASE, "MG"], [*ROW, "X"]]
    assert "guide_wall" not in read(sheet(*rows), "columns: {MG: guide_wall}").fields


def test_a_mapped_column_that_is_gone_is_refused_if_it_may_have_been_renamed():
    mapping = "columns: {Gente: crowded, Notas: ignore}"
    assert "no such column: 'Gente'" in warnings(read(csv(BASE, ROW), mapping))
    with pytest.raises(UsageError, match=r"a.map.yaml:1.*Did you mean 'Gentes'"):
        read(csv([*BASE, "Gentes"], [*ROW, "Sí"]), mapping)


@pytest.mark.parametrize(
    ("mapping", "said"),
    [
        ("format: 2", "Update dictamen"),
        ("- a", "not a mapping"),
        ("colums: {}", "Did you mean 'columns'"),
        ("columns: {K: {field: trakcs}}", "Did you mean 'tracks'"),
        ("columns: {K: {unit: cm}}", "add `field:`"),
        ("columns: {K: {field: imd, unit: cm}}", "not a unit that converts"),
        ("columns: {K: {field: imd, times: 0}}", "not allowed"),
        ("columns: {K: {field: gauge, unit: mm}}", "not a number"),
        ("columns: {K: {field: gauge, values: {A: wide}}}", "Use one of: iberian"),
        ("set: {gauge: wide}", "Use one of: iberian"),
        ("set: {gague: iberian}", "Did you mean 'gauge'"),
    ],
)
def test_a_faulty_mapping_is_refused_at_its_line(mapping, said):
    with pytest.raises((InputError, UsageError), match=rf"^a.map.yaml(:1)?: .*{said}"):
        one("K", 1, mapping=mapping)


def read_as(data, mapping=""):
    with suppress(DictamenError):
        cases = read(data, mapping)
        bad = {row for row, _ in errors(cases)}
        good = [row for row in range(cases.size) if row not in bad]
        return {f: [cases.value(f, row) for row in good] for f in cases.fields if good}
    return {}


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_draft_that_nobody_has_answered_changes_no_value(path):
    data = path.read_bytes()
    if path.stem != "h06":
        assert read_as(data, drafted(data, "es")) == read_as(data)
    else:
        assert "clearance_m" not in read(data, drafted(data)).fields


@given(st.text(st.characters(codec="utf-8", exclude_characters='"\0'), min_size=1, max_size=12))
def test_any_heading_and_value_stay_text_in_a_draft(text):
    data = csv([*BASE, f"Z{text}"], [*ROW, text], ["P2", f"Z{text}", *ROW[2:], 1])
    assert parse_mapping(drafted(data), "a").columns.keys() == set(BASE)


def test_a_draft_asks_what_is_open_and_works_once_answered(tmp_path):
    rows = [
        ["Clase", "Gálibo", "Nº vías", "V viajeros", "Aparato", "Obs."],
        ["PASAR.", "3,5", 2, 160, "Ninguno", "a"],
        ["Pasarela", "4", 2, 160, "DSV", "b"],
        ["Pasarela", "4", 2, 160, "Ninguno", "c"],
    ]
    (path := tmp_path / "a.csv").write_bytes(csv(*rows))
    draft = tmp_path / "a.map.yaml"
    assert "Questions in" in cli("map", path, "-o", draft).out
    text = draft.read_text(encoding="utf-8")
    for old, new in {
        "{guess: clearance_m}": "{field: clearance_m}",
        '"PASAR.": "?"  # Perhaps footbridge': '"PASAR.": footbridge',
        '"DSV": "?"': '"DSV": turnout',
        'gauge: "?"': "gauge: iberian",
        '"Obs.": "?"': '"Obs.": ignore',
    }.items():
        assert text.count(old) == 1
        text = text.replace(old, new)
    draft.write_text(text, encoding="utf-8")
    ran = cli("assess", path, "--mapping", draft)
    assert (ran.code, ran.err) == (0, "")
    assert cli("map", path, "-o", draft).code == 2
    assert draft.read_text(encoding="utf-8") == text
    again = parse_mapping(cli("map", path, "--mapping", draft).out, "b")
    assert again.columns["Aparato"].values == {"DSV": "turnout"}
    assert "not for irtv" in cli("assess", path, "--mapping", draft, "--norm", "irtv").err
