import json
import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import EXAMPLES, NAP, PIER, cli, write_cases

JOB = {"norm": NAP, "cases": [PIER]}
BYTES = {"content-type": "application/octet-stream"}


def fields(response, status=422):
    assert response.status_code == status, response.text
    return [error["field"] for error in response.json()["errors"]]


def test_it_answers_as_the_command_line_does(api, tmp_path):
    found = api.post("case/assess", json=JOB).json()
    [expected] = cli("assess", write_cases(tmp_path, PIER), "--format", "json").json["cases"]
    assert found["edition"] == "ED1"
    assert found["cases"] == [expected]


def test_openapi_describes_every_route_with_its_refusals(api):
    paths = api.get("openapi.json").json()["paths"]
    assert {"/api/case/assess", "/api/inventory/assess", "/api/record/verify"} <= paths.keys()
    for operation in (operation for path in paths.values() for operation in path.values()):
        assert operation["description"]
        assert {"200", "4XX"} <= operation["responses"].keys()


def test_openapi_leaves_no_shape_open_but_a_forms_values(api):
    def is_open(schema):
        parts = [schema[key] for key in ("items", "additionalProperties") if key in schema]
        parts += [*schema.get("anyOf", ()), *schema.get("properties", {}).values()]
        typed = schema.keys() & {"type", "$ref", "anyOf"}
        return not typed or any(
            part is True or is_open(part) for part in parts if part is not False
        )

    schemas = api.get("openapi.json").json()["components"]["schemas"]
    assert {name for name in schemas if is_open(schemas[name])} == {
        "FormBody",
        "PairBody",
        "ValueBody",
    }


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"cases": [PIER | {"clearance_m": -1}]}, "clearance_m"),
        ({"cases": [PIER | {"clearance_m": "NaN"}]}, "clearance_m"),
        ({"cases": [PIER | {"clearance_m": [1]}]}, "clearance_m"),
        ({"cases": [PIER | {"congestoin": "habitual"}]}, "congestoin"),
        ({"cases": [PIER | {"options": "[{"}]}, "options"),
        ({"cases": []}, "cases"),
        ({"cases": [PIER] * 101}, "cases"),
        ({"norm": "../../rules"}, "norm"),
        ({"norm": ""}, "norm"),
        ({"edition": "ED9"}, "edition"),
        ({"readings": {"abutments": "maybe"}}, "readings"),
        ({"position": 1}, "position"),
        ({"norms": "/"}, "norms"),
    ],
)
def test_bad_input_is_a_4xx_that_names_the_field(api, changes, field):
    assert fields(api.post("case/assess", json=JOB | changes)) == [field]


@pytest.mark.parametrize(
    ("route", "body", "expected"),
    [
        ("case/assess?", [], "Debe ser un objeto JSON"),
        ("case/assess?", JOB | {"norm": 1}, "Debe ser un texto"),
        ("case/assess?", JOB | {"readings": 1}, "Debe ser un objeto JSON"),
        ("case/assess?", JOB | {"cases": 1}, "Debe ser una lista"),
        ("case/assess?", JOB | {"cases": []}, "El mínimo de elementos es 1"),
        ("case/assess?", JOB | {"cases": [{}] * 101}, "El máximo de elementos es 100"),
        ("case/assess?", JOB | {"position": 0.5}, "Debe ser un entero"),
        ("case/assess?", JOB | {"position": "9" * 5000}, "Debe ser un entero"),
        ("case/assess?", JOB | {"position": -1}, "Debe ser como mínimo 0"),
        ("case/export/x?", JOB, "Debe ser 'yaml', 'pdf' o 'record'"),
        ("case/open?", {}, "Debe ser un archivo, como application/octet-stream"),
        ("case/open?detect=x&", "a", "Debe ser true o false"),
        ("case/open?name=" + "x" * 256 + "&", "a", "El máximo de caracteres es 255"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_misshapen_request_is_refused_in_spanish(api, route, body, expected):
    [error] = api.post(route + "lang=es", json=body).json()["errors"]
    assert error["text"] == f"No es válido: {expected}."


def test_what_is_not_json_is_refused(api):
    headers = {"content-type": "application/json"}
    for content in (b"{", b"\xff\xfe", b"[" * 100_000):
        response = api.post("case/assess", content=content, headers=headers)
        assert response.status_code in (400, 422)
        assert response.json()["errors"][0]["field"] == "body"


@pytest.mark.parametrize(
    "route",
    ["case/open", "inventory/assess", "inventory/export/xlsx", "record/verify", "case/assess"],
)
def test_a_multipart_form_is_told_how_to_send_the_file(api, route):
    files = {"file": ("slopes.csv", (EXAMPLES / "slopes.csv").read_bytes())}
    for lang, remedy in (("en", "--data-binary @FILE"), ("es", "--data-binary @ARCHIVO")):
        response = api.post(route, params={"lang": lang}, files=files)
        assert fields(response, 415) == ["body"]
        assert remedy in response.text


ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(st.characters()),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(), inner, max_size=2),
    max_leaves=4,
)


@given(
    st.sampled_from([*PIER, "id", "options", "structure_id", "norm"]),
    ANYTHING,
    st.sampled_from(["assess", "mitigate", "export/yaml", "export/record"]),
)
def test_no_value_makes_the_server_fail(api, field, value, route):
    content = json.dumps(JOB | {"cases": [PIER | {field: value}]})
    response = api.post(
        f"case/{route}", content=content, headers={"content-type": "application/json"}
    )
    assert response.status_code in (200, 422)


@pytest.mark.parametrize(
    ("header", "value"),
    [
        ("Host", "elsewhere.example"),
        ("Host", "127.0.0.1:1"),
        ("Origin", "http://elsewhere.example"),
        ("Origin", "http://127.0.0.1:1"),
        ("Origin", "null"),
        ("Sec-Fetch-Site", "cross-site"),
    ],
)
def test_a_foreign_page_is_refused(api, header, value):
    assert fields(api.get("norms", headers={header: value}), 403) == [header]
    assert fields(api.post("case/assess", json=JOB, headers={header: value}), 403) == [header]


def test_it_listens_on_this_computer_and_allows_only_its_own_scripts(api, address):
    assert urlsplit(address).hostname == "127.0.0.1"
    assert "script-src 'self';" in api.get(address).headers["content-security-policy"]


@pytest.mark.parametrize(("route", "mib"), [("inventory/assess", 64), ("case/assess", 2)])
def test_a_request_past_the_limit_is_refused_before_it_is_sent(address, route, mib):
    with closing(HTTPConnection(urlsplit(address).netloc, timeout=60)) as connection:
        length = {"Content-Length": mib * 2**20 + 1}
        connection.request("POST", f"/api/{route}?lang=es", headers=length)
        response = connection.getresponse()
        assert (response.status, response.headers["content-type"]) == (413, "application/json")
        assert response.headers["x-content-type-options"] == "nosniff"
        [error] = json.load(response)["errors"]
    assert error["field"] == "body"
    assert "demasiado grande" in error["text"]


def test_a_request_of_unstated_length_is_limited_too(api):
    chunks = iter([b" " * 2**20] * 3)
    response = api.post("case/assess", content=chunks, headers={"content-type": "application/json"})
    assert fields(response, 413) == ["body"]


def test_a_name_is_never_a_path_and_no_file_is_written(api, server_home):
    # A file that is made and removed again still changes its folder's time.
    os.utime(server_home, (0, 0))
    name = str(EXAMPLES / "inventory.csv")
    sent = {"params": {"name": name}, "content": b"id,area_m2,wind_kmh\nk,1,10\n", "headers": BYTES}
    rows = api.post("inventory/assess", **sent).json()["cases"]["rows"]
    assert [row["id"] for row in rows] == ["k"]
    for form in ("xlsx", "pdf", "record"):
        assert api.post(f"inventory/export/{form}", **sent).status_code == 200
    for route in ("project/open", "project/columns", "inventory/export/docx"):
        assert api.post(route, **sent).status_code == 200
    assert api.get("norms/irtv/V1/template").status_code == 200
    # More than a web framework holds in memory before it spools an upload to disk.
    assert api.post("case/open", **sent | {"content": b"\0" * 2**22}).status_code == 422
    assert list(server_home.iterdir()) == []
    assert server_home.stat().st_mtime == 0


def test_simultaneous_requests_on_different_editions_do_not_mix(api):
    """800 vehicles a day is over ED1's 50 and under M1's 1000."""
    limits = {"ED1": 1e-5, "ED1+M1": 1e-4}

    def limit_under(edition):
        found = api.post("case/assess", json=JOB | {"edition": edition}).json()
        return found["edition"], found["cases"][0]["values"]["pf_limit"]

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(limit_under, [*limits] * 20)) == [*limits.items()] * 20


@pytest.mark.parametrize("lang", ["en", "es"])
@pytest.mark.parametrize("name", ["mitigation.yaml", "inventory.csv", "slopes.csv"])
def test_a_file_keeps_its_results_through_the_form_and_a_save(api, tmp_path, name, lang):
    query = {"name": name, "lang": lang}
    content = (EXAMPLES / name).read_bytes()
    opened = api.post("case/open", params=query, content=content, headers=BYTES).json()
    job = {key: opened[key] for key in ("norm", "edition", "cases")}
    (saved := tmp_path / "saved.yaml").write_bytes(api.post("case/export/yaml", json=job).content)
    before, after = (cli("assess", f, "--format", "json").json for f in (EXAMPLES / name, saved))
    for key in ("id", "verdicts", "values"):
        assert [case[key] for case in after["cases"]] == [case[key] for case in before["cases"]]


@pytest.mark.parametrize("lang", ["en", "es"])
def test_a_number_that_looks_like_thousands_reaches_the_form_beyond_doubt(api, lang):
    content = b"area_m2,wind_kmh\n1.125,10.5\n"
    query = {"name": "k.csv", "lang": lang}
    opened = api.post("case/open", params=query, content=content, headers=BYTES).json()
    [case] = api.post("case/assess", json={"norm": "kites", "cases": opened["cases"]}).json()[
        "cases"
    ]
    assert case["values"]["total_pull"] == pytest.approx(0.1 * 1.125 * 10.5**2)


def test_the_readings_that_matter_are_those_of_the_cases_structure(api):
    """Under the lower drag 180 N become 90 N, which a park allows. 10 N are safe under both."""
    calm, hard = (
        {"structure_id": "team", "site": "park", "crowd": 4, "area_m2": area, "wind_kmh": wind}
        for area, wind in ((1, 10), (2, 30))
    )

    def told(*cases):
        return "drag=low" in api.post("case/margins", json={"norm": "kites", "cases": cases}).text

    assert told(calm, hard)
    assert not told(hard, hard | {"wind_kmh": 80})


def test_a_port_in_use_is_told_with_its_remedy(address):
    ran = cli("serve", "--port", urlsplit(address).port, "--no-browser")
    assert ran.code == 2
    assert "--port 0" in ran.err
