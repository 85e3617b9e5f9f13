"""Assessing from Python gives what the commands give."""

import re
import shutil

import openpyxl
import pytest

import dictamen
from support import EXAMPLES, NAP, PIER, ROOT, cli, nap, write_cases

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
PAIR = [PIER | {"id": side, "structure_id": "S"} for side in ("a", "b")]


def test_the_manuals_examples_run(tmp_path, monkeypatch):
    shutil.copy(EXAMPLES / "linea.xlsx", tmp_path)
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    exec("\n".join(re.findall(r"(?s)```python\n(.*?)```", page)), {})
    assert {"resultados.xlsx", "informe.html", "record.json"} < {p.name for p in tmp_path.iterdir()}


@pytest.mark.parametrize(
    ("words", "ask"),
    [
        (["assess"], lambda results: results),
        (["assess", "--sensitivity"], lambda results: results.sensitivity()),
        (["explain", "--id", "S"], lambda results: results.explain("S")),
        (["explain", "pf_limit", "--id", "b"], lambda results: results.explain("b", "pf_limit")),
    ],
)
def test_an_answer_is_what_its_command_prints(tmp_path, words, ask):
    path = write_cases(tmp_path, *PAIR, PIER | {"tracks": 0})
    answer, command = ask(dictamen.assess_file(path)), [words[0], path, *words[1:]]
    assert answer.to_dict() == cli(*command, "--format", "json").json
    assert cli(*command).out.startswith(str(answer))


def test_a_file_is_read_with_the_commands_options(tmp_path):
    case = {key: x for key, x in PIER.items() if key not in ("gauge", "clearance_m", "tracks")}
    heads, cells = [*case, "Hueco (cm)", "Carriles"], [*map(str, case.values()), "350", "2"]
    (tmp_path / "own.csv").write_text(f"{','.join(heads)}\n{','.join(cells)}\n")
    mapping = f'norm: {NAP}\ncolumns: {{"Hueco (cm)": {{field: clearance_m, unit: cm}}}}'
    (tmp_path / "own.yaml").write_text(mapping)
    [result] = nap().assess_file(
        tmp_path / "own.csv",
        mapping=tmp_path / "own.yaml",
        columns={"Carriles": "tracks"},
        set={"gauge": "iberian"},
    )
    assert result.values == nap().assess(PIER).values


def test_a_record_and_a_report_are_the_commands_own(tmp_path):
    path = write_cases(tmp_path, *PAIR)
    results = nap().assess_file(path)
    results.record(tmp_path / "own.json")
    results.report(tmp_path / "own.html")
    cli("report", path, "-o", tmp_path / "its.html", "--record", tmp_path / "its.json")
    assert (
        dictamen.verify(tmp_path / "own.json").digest
        == dictamen.verify(tmp_path / "its.json").digest
    )
    assert (tmp_path / "own.html").read_bytes() == (tmp_path / "its.html").read_bytes()


def test_results_convert_to_frames_and_keep_a_users_text_in_a_notebook():
    results = nap().assess_many([PIER | {"id": "<b>x"}, PIER | {"tracks": 0}])
    polars, pandas = results.to_polars(), results.to_pandas()
    assert list(pandas.columns) == polars.columns
    assert pandas["p_collapse"][0] == polars["p_collapse"][0] == results[0].values["p_collapse"]
    assert pandas["p_collapse"].isna().tolist() == [False, True]
    assert all("&lt;b&gt;x" in each._repr_html_() for each in (results, results[0]))


def test_cases_that_share_an_id_are_explained_apart():
    results = nap().assess_many([PIER | {"id": "x"}, PIER | {"id": "x", "imd": 2000}])
    assert "2000" not in results[0].explain("pf_limit")


def test_every_output_puts_an_unacceptable_structure_above_a_costlier_tolerable_one(tmp_path):
    costly = PIER | {"id": "costly", "imd": 40, "passenger_trains_per_day": 200}
    unsafe = PIER | {"id": "unsafe", "structure": "footbridge", "imd": None}
    results = nap().assess_many([costly, unsafe])
    assert results[0].values["annual_risk_eur"] > results[1].values["annual_risk_eur"]
    assert [result.verdicts["structure_users"] for result in results] == [
        "acceptable",
        "unacceptable",
    ]
    results.write(tmp_path / "r.xlsx")
    results.report(tmp_path / "r.html")
    sheet = str(list(openpyxl.load_workbook(tmp_path / "r.xlsx")["Ranking"].values))
    page = (tmp_path / "r.html").read_text(encoding="utf-8").partition("worst first")[2]
    for text in (str(results), sheet, page):
        assert text.index("unsafe") < text.index("costly")
