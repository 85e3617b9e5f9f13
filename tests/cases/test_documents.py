import json
import subprocess
import sys
from pathlib import Path

import pytest

from cases.yard import FIELDS, column, errors, read, table, warnings
from dictamen.base.document import place_of
from dictamen.base.errors import InputError
from dictamen.cases import as_typed, open_bytes, open_file

ONE = {"deck": ["slab"], "span_m": [3.5], "lighting": [True]}


@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.yaml", "# A footway\ndeck: slab\nspan_m: 3.5\nlighting: true\nimd:\n"),
        ("a.YML", "Tipo de tablero: LOSA\r\nLuz máxima (cm): 350\r\niluminacion: Sí"),
        ("a.yaml", "-\u00a0deck:\u00a0slab\n\u00a0 span_m: 3.5\n  lighting:\u00a0x"),
        ("a.jsonl", '[{"deck": "slab",\n"span_m": 3.5, "lighting": true}]'),
        ("a.yaml", "cases:\n  - deck: 1668\n    span_m: 3,5 m\n    lighting: yes"),
        ("a.yaml", "- {deck: slab, span_m: '3,5', lighting: x}"),
        ("a.json", '{"$schema": "s", "deck": "Losa", "span_m": "3,5", "lighting": 1}'),
        ("a.json", '\ufeff[\n{"deck": 1668, "span_m": 35e-1, "lighting": true, "imd": null}]'),
        ("a.jsonl", '\n{"deck": "slab", "span_m": 3.5, "lighting": true}\r\n\n'),
    ],
)
def test_a_typed_case_gets_the_tolerance_of_a_spreadsheet(name, content, named):
    assert table(read(content, name if named else "<stdin>")) == ONE


def test_a_file_says_its_norm_edition_and_readings():
    source = open_bytes(b"norm: yard\nedition: 1.10\nreadings: {a: 2}\nspan_m: 1", "a.yaml")
    assert (source.norm, source.edition, source.readings) == ("yard", "1.10", {"a": "2"})
    assert source.single
    assert not open_bytes(b"cases: [{span_m: 1}]", "a.yaml").single


def test_an_id_keeps_its_spelling():
    cases = read("- id: 007\n- id: 1.10\n- id: 1.1\n- id: 1e3\n- id: no", "a.yaml")
    assert column(cases, "id") == ["007", "1.10", "1.1", "1e3", "no"]


@pytest.mark.parametrize("name", ["a.yaml", "a.json"])
def test_every_fault_of_a_case_is_reported_at_its_line_and_spares_the_others(name):
    content = '[{"span_m": 1},\n{"id": "b",\n"span_m": NaN,\n"ligthing": 1,\n"lanes": [1]},\n7]'
    cases = read(content, name)
    found = errors(cases)
    assert set(found) == {(1, "span_m"), (1, "ligthing"), (1, "lanes"), (2, None)}
    assert "Did you mean 'lighting'" in found[1, "ligthing"]
    assert [cases.place(1, field).line for field in ("span_m", "ligthing", "imd")] == [3, 4, 2]


def test_a_field_under_two_names_rejects_only_the_case_that_has_both():
    cases = read("- {span_m: 1}\n- {Span (cm): 200}\n- {span_m: 3, Span (cm): 300}", "a.yaml")
    assert column(cases, "span_m")[:2] == [1, 2]
    assert list(errors(cases)) == [(2, "span_m")]


def test_a_data_field_passes_through_with_its_lines():
    variables = read("span_m: 1\nvariables:\n  R: {mean: 1.250}", "a.yaml").value("variables", 0)
    assert (variables, place_of(variables, "R").line) == ({"R": {"mean": 1.25}}, 3)


def test_a_broken_json_line_is_one_rejected_case():
    cases = read('{"span_m": 1}\n\n{"span_m": \n[]\n{"span_m": 4}', "a.jsonl")
    assert list(errors(cases)) == [(1, None), (2, None)]
    assert (cases.place(1).line, cases.value("span_m", 3)) == (3, 4)


def test_repeated_ids_are_reported_with_their_lines():
    assert "in lines 1, 3" in warnings(read("- id: a\n- id: b\n- id: a", "a.yaml"))


@pytest.mark.parametrize(
    ("name", "content", "reason"),
    [
        ("a.json", '{"span_m": 1,\n"span_m": 2}', "a.json:2: 'span_m' is given twice"),
        ("a.json", '{\n"span_m": 3,5}', "a.json:2: This is not valid JSON"),
        ("a.json", "[" * 1000, "deeper than the limit"),
        ("a.yaml", "span_m:3", "neither a case nor a list"),
        ("a.yaml", "# nothing", "no cases"),
        ("a.yaml", "norm: yard\ncases: []", "no cases"),
        ("a.yaml", "cases: {span_m: 1}", "in the form"),
        ("a.yaml", "readings: [a]\nspan_m: 1", "in the form"),
        ("a.yaml", "editon: A\ncases: [{span_m: 1}]", "Did you mean 'edition'"),
        ("a.xls", "<html><table>", "web page"),
    ],
)
def test_an_unusable_document_is_refused_with_its_cause(name, content, reason):
    with pytest.raises(InputError, match=reason):
        read(content, name)


def test_a_document_past_the_size_limit_is_refused(tmp_path):
    path = tmp_path / "a.yaml"
    with path.open("wb") as stream:
        stream.truncate(16 * 2**20 + 1)
    with pytest.raises(InputError, match="16 MiB"):
        open_file(path)


def test_cases_as_typed_are_json_and_keep_every_spelling_that_matters():
    content = '{"id": 1.10, "imd": 1.250, "span_m": 3.5, "lanes": NaN, "name": null, "norm": "a"}'
    typed = as_typed(open_bytes(content.encode(), "a.json"), FIELDS)
    assert json.loads(json.dumps(typed, allow_nan=False)) == [
        {"id": "1.10", "imd": "1.250", "span_m": 3.5, "lanes": "nan"}
    ]


def test_one_case_is_read_without_loading_polars():
    script = (
        "import sys; from cases.yard import *; from dictamen.cases import from_python;"
        "read('span_m: 3,5', 'a.yaml'); read('{\"id\": 1}', 'a.json');"
        "from_python([{'deck': 'slab'}], FIELDS); assert 'polars' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True, cwd=Path(__file__).parents[1])


def test_a_pdf_is_called_one_whatever_its_name():
    with pytest.raises(InputError, match="This is a PDF"):
        open_bytes(b"%PDF-1.7\n%\x80\x80\nid,span_m\n", "a.csv")
