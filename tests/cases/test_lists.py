"""Where a list comes from, and how its table is read."""

import json

import openpyxl
import polars as pl
import pytest
import yaml

from cases.test_workbooks import Merged, ods, xls, xlsb, xlsx
from cases.yard import column, errors, warnings
from dictamen.api.assessing import open_job
from dictamen.api.editions import Edition
from dictamen.api.library import Library
from dictamen.api.request import Request
from dictamen.base.errors import DictamenError
from support import NAP, PIER, cli, nap

LIBRARY = Library()
CASE = {**PIER, "line": "L1", "pk": "12+300"}
INVENTORY = [list(CASE), list(CASE.values())]
SPEEDS = [["Línea", "P.K. inicio", "PK final", "Vmáx tipo N"], ["L1", "0+000", "20+000", 100]]
DEVICES = [["Línea", "P.K.", "Tipo"], ["L1", "12+400", "desvío"], ["L1", "14+000", "A.D."]]
TURNOUT = {"line": "L1", "pk": "12+400", "track_device": "turnout"}


def nap_in(lang):
    return Edition(LIBRARY, Request(norm=NAP, lang=lang))


def job_of(path, content, **asked):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return open_job(path, Request(**asked), LIBRARY)


def book(folder, write=xlsx, asked=(), **sheets):
    return job_of(folder / "a.xlsx", write(**sheets), **dict(asked)).cases


def listed(cases, name, field):
    assert errors(cases.lists[name].rows) == {}
    return column(cases.lists[name].rows, field)


def from_csv(folder, name, text, **asked):
    (path := folder / "list.csv").write_text(text, encoding="utf-8")
    return job_of(folder / "a.json", json.dumps(CASE), lists={name: path}, **asked).cases


def mapping(folder, text):
    (path := folder / "map.yaml").write_text(text, encoding="utf-8")
    return {"mapping": path}


@pytest.mark.parametrize("write", [xlsx, xls, xlsb, ods])
@pytest.mark.parametrize("asked", [{}, {"sheet": "Datos"}])
def test_a_sheet_with_a_lists_name_is_that_list_and_nothing_else(tmp_path, write, asked):
    cases = book(tmp_path, write, asked, CVM=SPEEDS, Datos=INVENTORY, APARATOS_DE_VIA=DEVICES)
    assert (cases.size, warnings(cases)) == (1, "")
    assert listed(cases, "speeds", "pk_to") == [20]
    assert listed(cases, "devices", "track_device") == ["turnout", "expansion_joint"]


def test_an_inventory_may_have_a_lists_name(tmp_path):
    assert book(tmp_path, Tráfico=INVENTORY).lists == {}
    for asked in ({"sheet": "Tráfico"}, mapping(tmp_path, "sheet: Tráfico")):
        cases = book(tmp_path, asked=asked, Tráfico=INVENTORY, Velocidades=SPEEDS)
        assert list(cases.lists) == ["speeds"]


def test_a_sheet_that_only_shares_a_lists_name_is_told_as_unread(tmp_path):
    roads = [["Carretera", "Línea", "IMD"], ["N-1", "L1", 4000]]
    cases = book(tmp_path, Datos=INVENTORY, Tráfico=roads)
    assert cases.lists == {}
    assert "sheet Tráfico: The sheet was not read. No header names" in warnings(cases)
    asked = mapping(tmp_path, "lists: {traffic: ignore}")
    assert warnings(book(tmp_path, asked=asked, Datos=INVENTORY, Tráfico=roads)) == ""


def test_no_source_of_a_list_is_lost_silently(tmp_path):
    given = {"lists": {"Aparatos de vía": [TURNOUT]}}
    cases = book(tmp_path, asked=given, Datos=INVENTORY, Aparatos=DEVICES)
    assert listed(cases, "devices", "pk") == [12.4]
    assert "sheet Aparatos: This was not read, since the list 'devices'" in warnings(cases)
    with pytest.raises(DictamenError, match=r"sheet devices: .* given more than once"):
        book(tmp_path, Datos=INVENTORY, Aparatos=DEVICES, devices=DEVICES)
    with pytest.raises(DictamenError, match="given more than once"):
        book(tmp_path, asked={"lists": {"devices": [], "Aparatos": []}}, Datos=INVENTORY)
    cases = book(tmp_path, Datos=INVENTORY, devices=DEVICES[:1], Aparatos=DEVICES)
    assert (cases.lists["devices"].rows.size, warnings(cases)) == (2, "")


def test_an_edition_without_the_list_tells_it_as_unused(tmp_path):
    job = job_of(tmp_path / "a.xlsx", xlsx(Datos=INVENTORY, Aparatos=DEVICES), edition="ED1@1")
    assert "sheet Aparatos: ED1@1 has no list 'devices'" in warnings(job.cases)
    assert (job.cases.lists, list(job.under_named("ED1").cases.lists)) == ({}, ["devices"])


def test_rows_stand_at_the_top_of_a_file_and_inside_its_cases(tmp_path):
    own = [{**CASE, "id": "a"}, {**CASE, "id": "b", "devices": [{**TURNOUT, "pk": "x"}]}]
    job = job_of(tmp_path / "a.yaml", yaml.safe_dump({"cases": own, "Aparatos": [TURNOUT]}))
    devices = job.cases.lists["devices"]
    assert (errors(job.cases), devices.owners.tolist()) == ({}, [-1, 1])
    assert list(errors(devices.rows)) == [(1, "pk")]
    assert [row["pk"] for row in job.only("b").given_lists["devices"]] == ["12+400", "x"]
    assert [row["pk"] for row in job.only("a").given_lists["devices"]] == ["12+400"]
    with pytest.raises(DictamenError, match=r"a\.yaml:\d+: 'devises' .* Did you mean 'devices'"):
        job_of(tmp_path / "a.yaml", yaml.safe_dump({"cases": own, "devises": [TURNOUT]}))


@pytest.mark.parametrize("form", [list, pl.DataFrame])
def test_a_case_with_an_empty_list_is_not_one_without(form):
    rows = [{**CASE, "devices": own} for own in ([TURNOUT], [], None)]
    devices = nap()._in_memory(form(rows), None).cases.lists["devices"]
    assert (devices.owners.tolist(), devices.given.tolist()) == ([0], [True, True, False])


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("d.yaml", yaml.safe_dump([TURNOUT]).encode()),
        ("d.json", json.dumps({"devices": [TURNOUT], "speeds": []}).encode()),
        ("d.jsonl", json.dumps(TURNOUT).encode()),
        ("d.xlsx", xlsx(Hoja1=DEVICES[:2])),
        ("d.xlsx", xlsx(Datos=INVENTORY, Velocidades=SPEEDS, Aparatos=DEVICES[:2])),
    ],
    ids=["yaml", "json", "jsonl", "one sheet", "titled sheet"],
)
def test_a_lists_own_file_may_be_of_any_format(tmp_path, name, content):
    (path := tmp_path / name).write_bytes(content)
    cases = job_of(tmp_path / "a.json", json.dumps(CASE), lists={"devices": path}).cases
    assert (list(cases.lists), listed(cases, "devices", "pk")) == (["devices"], [12.4])


@pytest.mark.parametrize(
    "header",
    [
        "Línea;P.K. inicio;P.K. fin;Vmáx tipo N;Vmáx tipo A;Vmáx tipo B",
        "LÍNEA;PK_INI;PK_FIN;V_N;V_A;V_B",
        "Código línea;Desde;Hasta;N;A;B",
        "Línea;Desde P.K.;Hasta P.K.;Vel. máx. N (km/h);Vel. máx. A (km/h);Vel. máx. B (km/h)",
        "Cuadro de velocidades\n\n;P.K.;;Velocidad máxima (km/h);;\nLínea;Inicial;Final;N;A;B",
        "Line;From P.K.;To P.K.;Type N speed;Type A speed;Type B speed",
    ],
)
def test_the_trades_words_for_the_speeds(tmp_path, header):
    cases = from_csv(tmp_path, "speeds", f"{header}\nL1;1+500;20,25;100;140;160\n")
    names = ("line", "pk_from", "pk_to", "speed_n_kmh", "speed_a_kmh", "speed_b_kmh")
    assert [listed(cases, "speeds", x)[0] for x in names] == ["L1", 1.5, 20.25, 100, 140, 160]


@pytest.mark.parametrize(
    "header",
    [
        ";;;Circulaciones semanales;\nLínea;PK inicio;PK fin;Viajeros;Mercancías",
        "Línea;PK inicio;PK fin;Circulaciones semanales viajeros;Mercancías (trenes/semana)",
    ],
)
def test_weekly_counts_are_made_daily(tmp_path, header):
    cases = from_csv(tmp_path, "traffic", f"{header}\nL1;0+000;20+000;420;35\n")
    assert listed(cases, "traffic", "passenger_trains_per_day") == [60]
    assert listed(cases, "traffic", "freight_trains_per_day") == [5]


def test_a_lines_name_may_be_written_once_for_its_group(tmp_path):
    def lines(*names):
        rows = [[name, f"{k}+000", "Desvío"] for k, name in enumerate(names)]
        cases = book(tmp_path, Datos=INVENTORY, Aparatos=[DEVICES[0], *rows])
        return listed(cases, "devices", "line"), "took the one above" in warnings(cases)

    assert lines(Merged("L1", down=1), None, "L2") == (["L1", "L1", "L2"], False)
    assert lines("L1", None, "L2", None) == (["L1", "L1", "L2", "L2"], True)
    assert lines("L1", "L1", None, "L2") == (["L1", "L1", None, "L2"], False)


def test_a_drafted_mapping_once_answered_reads_each_list(tmp_path):
    odd = [["Línea", "Posición", "Aparato"], ["L1", 12400, "DS-C"]]
    (path := tmp_path / "a.xlsx").write_bytes(xlsx(Datos=INVENTORY, Aparatos=odd, CVM=SPEEDS))
    draft = yaml.safe_load(str(nap().draft_mapping(path)))
    assert draft["lists"]["speeds"]["columns"]["PK final"] == {"field": "pk_to"}
    devices = draft["lists"]["devices"]
    assert (devices["columns"]["Posición"], devices["set"]) == ("?", {"pk": "?"})
    devices["columns"]["Posición"] = {"field": "pk", "unit": "m"}
    devices["columns"]["Aparato"]["values"]["DS-C"] = "turnout"
    devices["sheet"] = "Hoja2"
    asked = mapping(tmp_path, yaml.safe_dump(draft))
    cases = book(tmp_path, asked=asked, Datos=INVENTORY, Hoja2=odd, CVM=SPEEDS)
    assert (listed(cases, "devices", "pk"), warnings(cases)) == ([12.4], "")
    assert listed(cases, "devices", "track_device") == ["turnout"]
    with pytest.raises(DictamenError, match="from the sheet 'Hoja2', which is not there"):
        book(tmp_path, asked=asked, Datos=INVENTORY, CVM=SPEEDS)


@pytest.mark.parametrize(
    ("flag", "text", "said"),
    [
        ("devises={}", "line;pk\nL1;1\n", "Did you mean 'devices'"),
        ("devices=", "", "Write NAME=VALUE"),
        ("devices={}", "", "has no rows"),
        ("devices={}", "line;pk;track_device\n", "has no rows"),
        ("devices={}", "a;b\n1;2\n", "No header names the columns of the list 'devices'"),
    ],
)
def test_a_list_that_was_asked_for_and_cannot_be_had_refuses_the_job(tmp_path, flag, text, said):
    (cases := tmp_path / "a.json").write_text(json.dumps(CASE))
    (path := tmp_path / "a=b.csv").write_text(text)
    ran = cli("assess", cases, "--list", flag.format(path))
    assert (ran.code > 0, ran.out) == (True, "")
    assert said in ran.err


def test_no_output_overwrites_a_lists_file(tmp_path):
    (cases := tmp_path / "a.json").write_text(json.dumps(CASE))
    (path := tmp_path / "d.json").write_text(text := json.dumps([TURNOUT]))
    assert cli("assess", cases, "--list", f"devices={path}", "-o", path).code > 0
    assert path.read_text() == text


@pytest.mark.parametrize(("lang", "title"), [("en", "Track devices"), ("es", "Aparatos de vía")])
def test_the_templates_sheets_are_lists_once_they_are_filled_in(tmp_path, lang, title):
    nap_in(lang).template(path := tmp_path / "t.xlsx")
    filled = openpyxl.load_workbook(path)
    filled.worksheets[0].append(["only a case"])
    [rule] = [x for x in filled[title].data_validations.dataValidation if x.type == "list"]
    choices = filled.worksheets[-1][rule.formula1.partition("!")[2].replace("$", "")][0]
    filled[title].append(["L1", "-0+050", choices[1].value])
    filled.save(path)
    cases = open_job(path, Request(), LIBRARY).cases
    assert (list(cases.lists), warnings(cases)) == (["devices"], "")
    assert listed(cases, "devices", "pk") == [-0.05]
    assert listed(cases, "devices", "track_device") == ["turnout"]


def test_a_point_that_cannot_be_read_rejects_only_the_case_that_needs_it():
    needy = {k: x for k, x in CASE.items() if k != "track_device"}
    rows = [{**each, "pk": "12+5"} for each in (needy, CASE)]
    lacking, whole = nap().assess_many(rows, lists={"devices": [TURNOUT]})
    assert "Write 12+005 or 12+500" in lacking.errors[0]["text"]
    assert whole.errors == []


def test_every_bad_row_is_named_and_rejects_the_cases_of_its_line(tmp_path):
    bad = [["L2", "3+5", "Desvío"], ["L2", "4+000", "Semáforo"]]
    other = [{**CASE, "line": "L2"}[key] for key in CASE]
    job = job_of(tmp_path / "a.xlsx", xlsx(Datos=[*INVENTORY, other], Aparatos=[*DEVICES, *bad]))
    assert job.outcome.rejected.tolist() == [False, True]
    assert "sheet Aparatos, row 4, column B (P.K.): pk: '3+5' is ambig" in warnings(job.cases)
    assert "sheet Aparatos, row 5, column C (Tipo): track_device: 'Semáforo'" in warnings(job.cases)


@pytest.mark.parametrize(
    ("name", "table", "field"),
    [
        ("speeds", "Línea;Desde;Hasta;Tipo N;Viajeros\nL1;0;20;100;160", "Viajeros"),
        ("traffic", "Línea;Desde;Hasta;Trenes viajeros;Cercanías\nL1;0;20;60;40", "Cercanías"),
        ("devices", "Línea;P.K.;Aparato\nL1;30+000;Desvío\nL1;PK: 12+4;aguja", "pk"),
    ],
)
def test_what_would_lower_the_risk_by_going_unread_stops_its_row(tmp_path, name, table, field):
    rows = from_csv(tmp_path, name, table).lists[name].rows
    assert (rows.size - 1, field) in errors(rows)


def test_the_advice_on_a_lists_column_is_not_an_option_that_only_cases_have(tmp_path):
    said = warnings(from_csv(tmp_path, "devices", "Línea;P.K. inicio;Aparato\nL1;1+000;Desvío"))
    assert "in a mapping, under `lists: {devices: …}`" in said
    assert "--map" not in said


@pytest.mark.parametrize(("row", "owner"), [(TURNOUT, -1), ({**TURNOUT, "line": None}, 0)])
def test_in_a_file_of_one_case_rows_with_no_line_are_its_own(tmp_path, row, owner):
    job = job_of(tmp_path / "a.json", json.dumps({**CASE, "devices": [row]}))
    assert job.cases.lists["devices"].owners.tolist() == [owner]
    assert (job.outcome.rejected.tolist(), len(job.given_lists["devices"])) == ([False], 1)
