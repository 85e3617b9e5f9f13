"""An inventory's report: its shape, its conclusions, and what it compares with."""

import json
import re
from contextlib import contextmanager

import pytest

import dictamen
from dictamen.api.report import CalculationReport
from dictamen.audit.records.sealing import record_digest
from dictamen.base.progress import shown_by
from render.pages import KITE, OWN, Page, report
from support import KITES, NAP, PIER, cli, copy_norm, nap, write_cases

# Too slow to bring anything down (annex 4), with one train a day.
QUIET = PIER | {"passenger_speed_kmh": 50, "passenger_trains_per_day": 1}
FAILING = PIER | {"track_device": "turnout"}


def line(id, pk, case, **more):
    return case | {"id": id, "structure_id": id[0], "line": "L1", "pk": pk} | more


CASES = [
    line("U1", 30.5, FAILING),
    line("G1", 2.25, QUIET),
    line("R1", 9, QUIET),
    line("R2", 9, QUIET, tracks=0),
    line("P1", 100, QUIET),
    line("P2", 100, QUIET, damage_level="N3"),
    line("F1", 11, QUIET),
    line("F2", 11, QUIET, clearance_m=9),
    line("X1", 1, QUIET, clearance_m=9, line="L2"),
]
PLINTH = {"id": "p", "name": "Plinth", "set": {"resists_impact": True}, "justification": "Study"}
PRICES = {"interest_rate": 0, "options": [PLINTH | {"investment_eur": 50_000, "life_years": 50}]}


def sections(page):
    parts = re.split(r"<h2[^>]*>\d+&ensp;(.*?)</h2>", page.html)
    return {title: Page(html) for title, html in zip(parts[1::2], parts[2::2], strict=True)}


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    source = write_cases(tmp_path_factory.mktemp("line"), *CASES, norm=NAP)
    done = {}

    @contextmanager
    def display(description, total):
        steps = done.setdefault((description.en, total), [])
        yield steps.append

    with shown_by(display):
        found = CalculationReport(nap().assess_file(source)._job, chapters=True, options=PRICES)
        return sections(Page(found.to_bytes("html").decode())), done


def test_it_has_the_sections_of_a_real_report_in_their_order(made):
    assert list(made[0]) == [
        *("Purpose and scope", "The norm and the criteria adopted", "Data and their sources"),
        *("Results by structure", "Programme of works", "Restrictions on use", "Conclusions"),
        *("The method in full: U", "Sheets", "Edition and traceability", "Signatures"),
    ]
    assert "Regulation (EU) 402/2013" in made[0]["Purpose and scope"].text
    data = made[0]["Data and their sources"]
    assert data.row("Inventory") == ["Inventory", "cases.json", "9"]
    assert data.row("Robust")[1] == "no"


def test_results_and_sheets_go_by_line_and_kilometre_point(made):
    results = made[0]["Results by structure"]
    placed = [row[:2] for row in results.rows if re.fullmatch(r"\d+\+\d+", row[1])]
    assert [" ".join(row) for row in placed] == [
        *("G 2+250", "R 9+000", "F 11+000", "U 30+500", "P 100+000", "X 1+000")
    ]
    assert "Structures along the line" in results.text
    assert re.findall(r"&ensp;Structure (\w)<", made[0]["Sheets"].html) == list("GRFUPX")


def test_only_a_structure_that_was_wholly_assessed_is_concluded_to_pass(made):
    text = made[0]["Conclusions"].text
    assert "Favourable in every check: G." in text
    assert "Favourable only in the cases within scope: F." in text
    assert "Structure users: ✗ unacceptable in 1 structure: U. Measures must be taken" in text
    assert "Structure users: ? undetermined in 2 structures: R, P." in text
    assert "Not assessed, or only in part, for bad input: R." in text
    assert "Out of scope: X." in text
    assert "With no complete verdict: 2 of 6" in text


def test_a_rejected_case_bars_a_pass_even_if_the_norm_overlooks_it(tmp_path):
    norm = copy_norm(tmp_path / "norm", "kites", KITES)
    path = norm / "rules" / "kites" / "V1" / "flying.yaml"
    text = path.read_text(encoding="utf-8")
    path.write_text(text.replace("over=cases", "over=assessed_cases"), encoding="utf-8")
    team = [KITE | {"id": id, "structure_id": "team"} for id in "ab"]
    team[1]["area_m2"] = -1
    page = report(tmp_path, team, "--norms", norm, *OWN[2:], code=1)
    conclusions = sections(page)["Conclusions"]
    assert "for bad input: team." in conclusions.text
    assert "Favourable" not in conclusions.text
    assert ("class", "callout good") not in conclusions.attributes


def test_restrictions_name_every_structure_and_every_value(tmp_path):
    speeds = range(100, 120)
    cases = [PIER | {"id": f"s{speed}", "passenger_speed_kmh": speed} for speed in speeds]
    cases += [PIER | {"id": f"t{k}"} for k in range(15)]
    nap().assess_many(cases).report(tmp_path / "r.html")
    page = Page((tmp_path / "r.html").read_text(encoding="utf-8"))
    rows = sections(page)["Restrictions on use"].rows[1:]
    assert [int(re.search(r"(\d+) km/h", text)[1]) for text, _ in rows] == [*speeds, 160]
    assert set(rows[-1][1].split(", ")) == {f"t{k}" for k in range(15)}
    assert "no programme of works is drawn up" in sections(page)["Programme of works"].text


def test_the_programme_names_its_measures_and_their_prices(made):
    works = made[0]["Programme of works"]
    assert works.row("1")[1:4] == ["U", "Plinth", "50 000"]
    assert works.row("Plinth")[2:4] == ["50 000", "50"]
    assert "In the programme of works: Plinth" in made[0]["Sheets"].text


def test_progress_is_told_to_its_end(made):
    for key in (("Working out the report", 5), ("Writing each structure's sheet", 6)):
        assert sum(made[1][key]) == key[1]


def test_an_undetermined_verdict_has_a_tone_and_a_mark_of_its_own(made):
    html = made[0]["Results by structure"].html
    looks = set(re.findall(r'class="verdict (\w+)"><span[^>]*>(.)&nbsp;</span>([^<]+)', html))
    [(tone, mark)] = [look[:2] for look in looks if look[2] == "undetermined"]
    assert [look[2] for look in looks if tone in look or mark in look] == ["undetermined"]
    assert tone not in ("good", "warning", "bad", "neutral")


@pytest.fixture(scope="module")
def compared(tmp_path_factory):
    """Amendment A1 of the kite code, on a kite that it changes and one that it does not."""
    folder = tmp_path_factory.mktemp("compared")
    cases = [KITE | {"id": "small", "area_m2": 1}, KITE | {"id": "large"}]
    words = ("--compare-with", "V1+A1", "--record", folder / "record.json")
    page = report(folder, cases, *OWN, *words)
    return page, folder / "record.json"


def test_a_comparison_tells_each_change_with_its_figures_and_its_cause(compared):
    page, _ = compared
    section = sections(page)["What V1+A1 would change"]
    # A pull of 0.1 · 2 · 30² = 180 N, against a limit that falls from 200 to 150 N.
    [(name, move, figures, cause)] = section.rows[1:]
    assert (name, move, cause) == ("large", "Flight✓ safe → ✗ unsafe", "A1, Amendment 1")
    assert figures == "V1: Total pull: 180 ≤ 200 NV1+A1: Total pull: 180 > 150 N"
    assert "a verdict would change in 1 case." in sections(page)["Conclusions"].text


def resealed(record):
    record["compared"]["digest"] = record_digest(record["compared"])
    return json.dumps(record | {"digest": record_digest(record)}).encode()


def test_a_comparison_replays_from_the_record_and_cannot_be_changed_or_swapped(compared, tmp_path):
    text = compared[1].read_text(encoding="utf-8")
    checked = dictamen.verify(compared[1], norms=KITES)
    assert checked.verified
    assert checked.to_dict()["concluded"]["comparisons"] == 1

    changed = json.loads(text)
    verdicts = changed["compared"]["cases"][0]["verdicts"]
    verdicts["flight"] = {"safe": "unsafe", "unsafe": "safe"}[verdicts["flight"]]
    assert not dictamen.verify(resealed(changed), norms=KITES).verified

    other = tmp_path / "other.json"
    source = write_cases(tmp_path, KITE | {"id": "small"}, KITE | {"id": "large"})
    cli("assess", source, *OWN[:4], "--edition", "V1+A1", "--record", other)
    swapped = json.loads(text) | {"compared": json.loads(other.read_text(encoding="utf-8"))}
    assert "not of the same cases" in str(dictamen.verify(resealed(swapped), norms=KITES))


def test_an_unknown_edition_to_compare_with_writes_nothing(tmp_path):
    source = write_cases(tmp_path, KITE)
    ran = cli("report", source, *OWN, "--compare-with", "V9", "-o", tmp_path / "r.html")
    assert (ran.code, list(tmp_path.iterdir())) == (2, [source])
