"""The structure is the unit wherever a person looks, and a case alone is one."""

import random
import re

import numpy as np
import openpyxl
import polars as pl
import pytest

import dictamen
from dictamen.evaluation.figures import inventory_figures
from dictamen.evaluation.ranking import ranked, ranked_cases
from evaluation.decks import CASES, write_decks
from support import cli, write_cases


@pytest.fixture
def decks(tmp_path):
    return dictamen.load("toy", "BASE", norms=write_decks(tmp_path))


@pytest.fixture
def run(tmp_path, decks):
    path = write_cases(tmp_path, *CASES, norm="toy")
    return lambda command, *words: cli(command, path, "--norms", tmp_path, *words)


def in_order(text, *names):
    places = [re.search(rf"\b{name}\b", text).start() for name in names]
    return places == sorted(places)


def test_counts_and_ranking_take_structures_and_cases_alone_together(run):
    text = run("assess").out
    assert "Structures: 5. Cases: 7." in text
    counts = re.findall(r"(?m)^  (unsafe|fine|out of scope) +(\d)$", text)
    assert counts == [("unsafe", "2"), ("fine", "2"), ("out of scope", "1")]
    assert in_order(text, "pair", "left", "right", "big", "near", "small", "away")
    assert not re.search(r"(left|right) .*fine", text)


@pytest.mark.parametrize("form", ["csv", "parquet", "xlsx"])
def test_each_row_has_its_structures_verdict_beside_its_own(run, tmp_path, form):
    path = tmp_path / f"out.{form}"
    run("assess", "-o", path)
    if form == "xlsx":
        heads, *rows = openpyxl.load_workbook(path)["Results"].values
        table = pl.DataFrame(rows, list(heads), orient="row")
    else:
        table = pl.read_csv(path) if form == "csv" else pl.read_parquet(path)
    found = {row[0]: row[1:] for row in table["id", "safety", "overall.safety"].rows()}
    assert found["left"] == found["right"] == ("fine", "unsafe")
    assert (found["big"], found["small"]) == (("unsafe",) * 2, ("fine",) * 2)
    assert table.columns.index("overall.safety") == table.columns.index("safety") + 1


def test_the_workbook_ranks_and_lists_every_structure(run, tmp_path):
    run("assess", "-o", tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    ranking = [row[1:3] for row in book["Ranking"].values if isinstance(row[0], int)]
    assert ranking[:2] == [("pair", "left, right"), ("big", "big")]
    listed = [row[:3] for row in book["Structures"].values][1:4]
    assert listed == [("small", "fine", 1), ("pair", "unsafe", 13), ("big", "unsafe", 11)]


def test_json_and_python_keep_structures_for_those_with_an_id(run, decks):
    data, results = run("assess", "--format", "json").json, decks.assess_many(CASES)
    assert [each["id"] for each in data["structures"]] == ["pair", "near"]
    assert data["cases"][1]["overall"] == results[1].overall == {"safety": "unsafe"}
    assert results.columns()["overall.safety"][1] == "unsafe"


def test_fail_on_sees_a_structure_whose_cases_all_pass(tmp_path, decks):
    path = write_cases(tmp_path, CASES[1], CASES[3], norm="toy")
    assert cli("assess", path, "--norms", tmp_path, "--fail-on", "unsafe").code == 3


def test_one_case_is_never_told_without_its_structures_verdict(run, decks, tmp_path):
    run("report", "--id", "left", "-o", tmp_path / "left.html")
    page = re.sub(r"<[^>]+>", "", (tmp_path / "left.html").read_text(encoding="utf-8"))
    result = decks.assess_many(CASES)[1]
    for text in (run("explain", "--id", "left").out, result.explain(), result._repr_html_(), page):
        assert "The verdict is that of the structure" in text
        assert "13 > 10" in text.replace("&gt;", ">")
    [case] = run("explain", "--id", "left", "--format", "json").json["cases"]
    assert (case["id"], case["overall"]) == ("left", {"safety": "unsafe"})


def test_another_reading_names_the_structures_that_it_turns(run):
    assert "fine → unsafe; structures: near" in run("assess", "--sensitivity").out
    table = pl.read_csv(run("assess", "--sensitivity", "--format", "csv").out.encode())
    moved = table.drop_nulls("sensitivity")["id", "sensitivity"].rows()
    assert moved == [(id, "strictness=strict: overall.safety → unsafe") for id in ("one", "two")]


def test_a_comparison_gives_the_cause_of_a_structures_change(run):
    words = ("compare", "--from", "BASE", "--to", "NEXT")
    text, data = run(*words).out, run(*words, "--format", "json").json
    assert "Structures whose verdict changes: 2 of 5." in text
    assert "BASE: Total: 13 > 10" in text
    [change] = data["structures"][0]["changes"]
    assert (change["to"], [cause["cite"] for cause in change["causes"]]) == ("fine", ["A1"])
    row = pl.read_csv(run(*words, "--format", "csv").out.encode()).row(1, named=True)
    assert (row["changed"], row["overall.changed"]) == (False, True)
    assert (row["from.overall.safety"], row["to.overall.safety"]) == ("unsafe", "fine")


def test_an_inventorys_chart_draws_structures(decks):
    [chart], _ = inventory_figures(decks.assess_many(CASES)._job.wholes)
    [series] = chart.all("series")
    np.testing.assert_allclose(series.values["y"], [0.1, 1.3, 1.1, 0.9, np.nan])


@pytest.mark.parametrize("seed", range(8))
def test_the_ranking_is_that_of_the_sums_whatever_the_order_of_the_cases(decks, seed):
    draw = random.Random(seed)
    cases = [
        {"id": f"c{n}", "x": draw.uniform(0, 12), "structure_id": draw.choice([None, *"ABCD"])}
        for n in range(12)
    ]
    sums = {}
    for case in cases:
        name = case["structure_id"] or case["id"]
        sums[name] = sums.get(name, 0) + case["x"]
    wholes = decks.assess_many(cases)._job.wholes
    expected = sorted(sums, key=sums.get, reverse=True)
    assert list(wholes.ids()[ranked(wholes)]) == expected
    owners = wholes.ids()[wholes.group[ranked_cases(wholes)]]
    assert list(dict.fromkeys(owners)) == expected
