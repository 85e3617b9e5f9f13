"""`dictamen report`, read back from its HTML and PDF."""

import json
import re

import pytest

from dictamen.api.report import SHEETS
from dictamen.views import inventory
from render.pages import HOSTILE, KITE, OWN, pdf_text, report, squeezed
from support import EXAMPLES, KITES, PIER, cli, copy_norm, edit, write_cases

FLEET = [
    {**KITE, "id": "small", "structure_id": "team"},
    {**KITE, "id": "large", "structure_id": "team", "area_m2": 4},
    {**KITE, "id": "runway", "site": "airport"},
    {**KITE, "id": "typo", "area_m2": -1},
]


def titles(page):
    return re.findall(r"<h2[^>]*>\d+&ensp;(.*?)</h2>", page.html)


def test_a_case_has_its_verdict_first_then_each_formula_with_its_numbers_and_clause(tmp_path):
    page = report(tmp_path, [KITE], *OWN)
    assert titles(page) == [
        *("Verdict", "Inputs and assumptions", "Scope", "Calculation", "Restrictions on use"),
        *("Readings of the norm", "Edition and traceability", "Signatures"),
    ]
    # 0.1 · 2 · 30² = 180 N, of which the left line takes 0.4.
    assert "Flight: ✓ safe" in page.text
    assert "Total pull: 180 ≤ 200 N" in page.text
    assert "Pull§2.1" in squeezed(page.text)
    assert "=0.4·0.1·2·302=72N" in squeezed(page.text)
    assert page.row("Site")[2:4] == ["Beach", "default"]
    assert page.row("Area")[2:4] == ["2 m^2", "given"]
    assert "The right line pulls 108 N." in page.text


def test_spanish_has_decimal_commas_and_powers_of_ten_in_both_formats(tmp_path):
    tiny = [{"area_m2": 2.5e-4, "wind_kmh": 1.5}]
    page = report(tmp_path, tiny, *OWN, "--lang", "es")
    # 0.1 · 2.5e-4 · 1.5² = 5.625e-5
    assert "Tiro total: 5,625·10^−5 ≤ 200 N" in page.text
    assert ("lang", "es") in page.attributes
    assert not re.search(r"\de-\d", page.text)
    printed = pdf_text(report(tmp_path, tiny, *OWN, "--lang", "es", suffix="pdf"))
    assert "Tirototal:5,625·10−5≤200N" in printed
    assert "Titulaciónyn.ºdecolegiado" in printed


def test_a_value_just_past_its_limit_is_never_printed_as_equal_to_it(tmp_path):
    close = {"area_m2": 20.0001, "wind_kmh": 10}
    assert report(tmp_path, [close], *OWN).row("Total pull")[2] == "200.001 N"
    assert ["1", "✗ unsafe", "200.001", "1"] in report(tmp_path, [close, KITE], *OWN).rows


def test_a_reading_that_would_change_the_verdict_stands_beside_it(tmp_path):
    page = report(tmp_path, [FLEET[1]], *OWN)
    first_section = page.text.split("Inputs and assumptions")[1]
    assert "Flight would go from unsafe to safe." in first_section
    chosen = report(tmp_path, [FLEET[1]], *OWN, "--reading", "drag=low")
    assert chosen.row("Other readings")[1] == "Which drag? The lower."
    assert "The assessor chose this alternative" in chosen.text


@pytest.mark.parametrize(
    ("change", "code", "words"),
    [
        ({"site": "airport"}, 0, ["out of scope", "Not at airports.", "meets an exclusion"]),
        ({"wind_kmh": 95}, 0, ["undetermined", "does not make it acceptable"]),
        ({"area_m2": "wide"}, 1, ["rejected", "Area", "wide"]),
    ],
)
def test_a_case_with_no_verdict_says_why_and_never_looks_safe(tmp_path, change, code, words):
    page = report(tmp_path, [KITE | change], *OWN, code=code)
    printed = pdf_text(report(tmp_path, [KITE | change], *OWN, code=code, suffix="pdf"))
    assert all(word in page.text and squeezed(word) in printed for word in words)
    assert "✓" not in page.text + printed


def test_an_inventory_accounts_for_every_row(tmp_path):
    page = report(tmp_path, FLEET, *OWN, code=1)
    assert "Cases: 4. Assessed: 2; out of scope: 1; rejected for bad input: 1." in page.text
    assert ["team", "✗ unsafe", "540", "1"] in page.rows
    assert ["· small", "", "180", ""] in page.rows
    assert any(row[0] == "runway" and "Not at airports." in row[1] for row in page.rows)
    assert "These cases have no verdict: typo." in page.text
    assert "Area: " in page.text.partition("no verdict: typo.")[2]
    assert "Sheets" not in titles(page)


def test_a_long_table_says_how_many_rows_it_leaves_out(tmp_path, monkeypatch):
    monkeypatch.setattr(inventory, "LISTED", 1)
    page = report(tmp_path, [KITE | {"id": "small"}, KITE | {"id": "large", "area_m2": 4}], *OWN)
    assert "Only 1 of 2 are listed." in page.text
    assert [row[0] for row in page.rows if row[0] in ("small", "large")] == ["large"]


def test_chapters_cover_each_structure_and_each_case_outside_one(tmp_path):
    page = report(tmp_path, FLEET, *OWN, "--chapters", code=1)
    assert titles(page)[-4:-2] == ["The method in full: team", "Sheets"]
    assert re.findall(r"<h3[^>]*>[\d.]+&ensp;Structure (.*?)<", page.html) == [
        *("typo", "team", "runway")
    ]
    # The method is worked once, on the larger kite: 0.4 · 0.1 · 4 · 30² = 144 N.
    assert squeezed(page.text).count("=0.4·0.1·") == 1
    assert "=0.4·0.1·4·302=144N" in squeezed(page.text)
    assert ["Area", "2 m^2", "4 m^2"] in page.rows
    assert ["Total pull", "180 N", "360 N", "540 N"] in page.rows


def test_too_many_chapters_are_refused_and_nothing_is_written(tmp_path):
    source = write_cases(tmp_path, *[KITE] * (SHEETS + 1))
    ran = cli("report", source, *OWN, "--chapters", "-o", tmp_path / "r.pdf")
    assert (ran.code, list(tmp_path.iterdir())) == (2, [source])
    assert "at most 500 structures" in ran.err


def test_an_id_chooses_a_case_or_a_structure(tmp_path):
    one = report(tmp_path, FLEET, *OWN, "--id", "small")
    team = report(tmp_path, FLEET, *OWN, "--id", "team")
    assert one.text == team.text
    assert titles(team)[:4] == [
        *("The structure as a whole", "Case small", "Case large", "Calculation of the structure")
    ]
    assert team.row("Team pull")[2] == "540 N"
    assert "runway" not in team.text


@pytest.mark.parametrize("words", [(), ("--id", "small"), ("--lang", "es")])
def test_the_digest_is_that_of_the_record_that_assess_writes(tmp_path, words):
    source, theirs = write_cases(tmp_path, *FLEET[:3]), tmp_path / "assessed.json"
    assert cli("assess", source, *OWN, "--record", theirs).code == 0
    digest = json.loads(theirs.read_text(encoding="utf-8"))["digest"]
    assert digest in report(tmp_path, source, *OWN, *words).text
    ours = tmp_path / "record.json"
    assert digest in pdf_text(
        report(tmp_path, source, *OWN, *words, "--record", ours, suffix="pdf")
    )
    assert ours.read_bytes() == theirs.read_bytes()


def test_a_file_too_large_for_a_record_still_has_a_report_that_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr("dictamen.audit.records.sealing.RECORD_CASES", 1)
    assert report(tmp_path, FLEET[:2], *OWN).row("Record's digest")[1].startswith("There is none.")


@pytest.mark.parametrize(
    "words",
    [
        (),
        ("-o", "r.odt"),
        ("-o", "none/r.pdf"),
        ("-o", "r.pdf", "--id", "nobody"),
        ("-o", "r.pdf", "--record", "cases.json"),
        ("-o", "r.pdf", "--record", "r.pdf"),
        ("-o", "r.pdf", "--record", "none/r.json"),
    ],
)
def test_a_request_that_cannot_be_met_leaves_the_folder_as_it_was(tmp_path, monkeypatch, words):
    monkeypatch.chdir(tmp_path)
    source = write_cases(tmp_path, KITE)
    before = source.read_bytes()
    assert cli("report", source, *OWN, *words).code == 2
    assert (list(tmp_path.iterdir()), source.read_bytes()) == ([source], before)


def test_a_strangers_norm_and_a_users_case_stay_text(tmp_path):
    norm, quoted = copy_norm(tmp_path / "norm", "kites", KITES), json.dumps(HOSTILE[:-19])
    edit(norm, "en: Total pull,", f"en: {quoted},")
    edit(norm, "symbol: k,", 'symbol: "<i>$_#read(1)",')
    case = [{**KITE, "id": "<i>1</i>", "name": HOSTILE, "justification": HOSTILE + "!"}]
    words = ("--norms", norm, *OWN[2:])
    page = report(tmp_path, case, *words)
    assert not {"script", "i"} & set(page.tags)
    printed = pdf_text(report(tmp_path, case, *words, suffix="pdf"))
    for text in (f"<i>1</i> – {HOSTILE}", HOSTILE + "!", HOSTILE[:-19] + ": 180"):
        assert text in page.text
        assert squeezed(text) in printed


@pytest.fixture(scope="module")
def mitigated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mitigated")
    option = {"set": {"resists_impact": True}, "investment_eur": 50_000, "life_years": 50}
    option |= {"id": "<b>$x$", "name": HOSTILE, "justification": "<u>study</u>"}
    case = {**PIER, "track_device": "turnout", "interest_rate": 0, "options": [option]}
    return report(folder, [case]), [report(folder, [case], suffix="pdf") for _ in range(2)]


def test_options_are_priced_and_drawn_and_their_text_stays_text(mitigated):
    page, [printed, _] = mitigated
    assert page.row("<b>$x$")[2:] == ["50 000", "50", "0", "1000"]
    assert HOSTILE in page.row("<b>$x$")[1]
    assert f"Recommended: “{HOSTILE}”" in page.text
    assert "after mitigation" in page.text
    assert "u" not in page.tags
    assert squeezed(f"Recommended: “{HOSTILE}”") in pdf_text(printed)


def test_scenarios_share_one_table_and_margins_come_before_inputs(mitigated):
    page, _ = mitigated
    # Table 7 of the norm, at 160 km/h.
    fatalities = [float(page.row(f"Sz{k}")[1]) for k in range(1, 10)]
    assert fatalities == [27, 18, 14, 20, 12, 10, 16, 10, 5]
    assert page.html.count("<b>Fatalities</b>") == 1
    assert page.text.index("Margins:") < page.text.index("Inputs.")


def test_the_margins_of_a_case_that_fails_are_told_as_what_would_have_to_be(mitigated):
    page, _ = mitigated
    assert "compliance is not shown" in page.text
    assert page.row("Margin")[3] == "Structure usersnow: ✗ unacceptable"
    assert page.row("Highest passenger speed")[3].startswith("would be acceptable ")


def test_the_page_is_self_contained_and_its_ids_are_unique(mitigated):
    page, _ = mitigated
    assert not {"script", "link", "img", "iframe", "image"} & set(page.tags)
    ids = [value for name, value in page.attributes if name == "id"]
    links = [value for name, value in page.attributes if name in ("href", "xlink:href", "src")]
    links += re.findall(r"url\((.*?)\)", page.html)
    assert len(ids) == len(set(ids))
    assert set(links) <= {f"#{name}" for name in ids}


def test_the_same_input_gives_the_same_pdf_in_bundled_fonts(mitigated):
    _, [first, second] = mitigated
    assert first == second
    assert b"CreationDate(D:19800101" in first
    fonts = set(re.findall(rb"/BaseFont ?/\w{6}\+([A-Za-z]+)", first))
    assert fonts == {b"LibertinusSerif", b"NewCMMath", b"DejaVuSansMono"}


def test_a_bad_option_is_shown_and_fails_the_command(tmp_path):
    option = {"id": "a", "set": {"speed": 1}, "investment_eur": 1, "life_years": 1}
    case = {**PIER, "clearance_m": 9, "interest_rate": 0, "options": [option]}
    assert "Nothing is weighed" in report(tmp_path, [case], code=1).text


def test_a_draft_edition_is_flagged_before_the_verdict(tmp_path):
    page = report(tmp_path, [{**PIER, "clearance_m": 9}], "--edition", "ED1+M1")
    assert page.text.index("This edition is not in force") < page.text.index("Verdict")


@pytest.mark.parametrize(
    ("example", "words", "shown"),
    [
        ("slopes.csv", (), "Hazard against loss"),
        ("slopes.csv", ("--id", "T-01"), "Hazard against loss"),
        ("frias-arch.yaml", (), "Influence factors"),
    ],
)
def test_other_norms_need_no_special_case(tmp_path, example, words, shown):
    assert squeezed(shown) in pdf_text(report(tmp_path, EXAMPLES / example, *words, suffix="pdf"))
