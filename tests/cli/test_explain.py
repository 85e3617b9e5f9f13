import pytest

from dictamen.cli import COMMANDS
from support import EXAMPLES, NAP, PIER, cli, write_cases


def steps(ran):
    return {step["name"]: step for step in ran.json["cases"][0]["steps"]}


def test_a_step_has_its_symbol_formula_numbers_unit_and_citation(tmp_path):
    found = steps(cli("explain", write_cases(tmp_path, PIER), "p1.passenger", "--format", "json"))
    step = found["p1_unmitigated.passenger"]
    assert step["formula"] == "e_r · d · Z_d · 365 · 10⁻³"
    assert step["substituted"] == "2.5e-09 · 320 · 60 · 365 · 0.001"
    assert (step["value"], step["unit"]) == (pytest.approx(1.752e-5), "1/year")
    assert found["derailment_rate.passenger"]["cite"].endswith("tabla 1, row passenger-plain")
    assert found["passenger_speed_kmh"]["origin"] == "given"
    assert found["check_rails"]["origin"] == "default"
    assert "p2.passenger" not in found


def test_an_amended_row_is_cited_with_its_modification(tmp_path):
    ran = cli("explain", write_cases(tmp_path, PIER), "pf_limit", "--edition", "ED1+M1")
    assert "NAP 2-0-1.4 ED1+M1, §4.2.2, row low [M1, Modificación 3]" in ran.out


def test_every_result_is_explained_with_the_value_that_assess_gives():
    ran = cli("explain", EXAMPLES / "overbridge.yaml", "--format", "json")
    values = cli("assess", EXAMPLES / "overbridge.yaml", "--format", "json").json["cases"][0][
        "values"
    ]
    assert {name: steps(ran)[name]["value"] for name in values} == values


def test_a_case_out_of_scope_shows_why_and_no_probability(tmp_path):
    ran = cli("explain", write_cases(tmp_path, {**PIER, "clearance_m": 5.4}), "p1")
    assert "5.4 ≥ 5.4" in ran.out
    assert "P1" not in ran.out


def test_a_case_or_a_structure_is_chosen_by_id(tmp_path):
    path = write_cases(tmp_path, *({**PIER, "id": side, "structure_id": "S"} for side in "ab"))
    assert "Structure S" in cli("explain", path).out
    two = write_cases(tmp_path, PIER | {"id": "a"}, PIER | {"structure_id": "S"}, name="two.json")
    assert "or a structure, with --id: a, S" in cli("explain", two).err
    assert "Case b" in cli("explain", path, "--id", "b").out
    assert "Structure S" in cli("explain", path, "--id", "S").out
    assert cli("explain", path, "--id", "c").code == 2


def test_a_misspelt_value_gets_a_suggestion():
    ran = cli("explain", EXAMPLES / "overbridge.yaml", "p_colapse")
    assert (ran.code, "Did you mean 'p_collapse'" in ran.err) == (2, True)


def test_norms_lists_editions_and_for_one_norm_its_fields_tables_and_readings():
    assert "ED1+M1  2025-04  draft" in cli("norms").out
    out = cli("norms", NAP, "--lang", "es").out
    for expected in ("Distancia al eje", "0.25e-8", "--reading lateral-measures=product"):
        assert expected in out


@pytest.mark.parametrize(("edition", "wall", "platform"), [("ED1", 8, 12), ("ED1+M1", 9, 8)])
def test_each_edition_numbers_all_the_measures_its_own_way(edition, wall, platform):
    measures = cli("norms", NAP, "--edition", edition, "--format", "json").json["measures"]
    numbers = {measure["id"]: measure["number"] for measure in measures}
    assert sorted(numbers.values()) == list(range(1, 15))
    assert (numbers["guide_wall"], numbers["platform"]) == (wall, platform)


def test_help_lists_every_command():
    out = cli("--help").out
    assert [name for name in COMMANDS if f"  {name} " not in out] == []


def test_a_structures_explanation_shows_what_each_case_adds(tmp_path):
    """With two equal sides, the factor on no impact is (1 − 2·P2) / (2·(1 − P2))."""
    lines = (PIER | {"id": side, "side": side, "structure_id": "S"} for side in ("left", "right"))
    path = write_cases(tmp_path, *lines, PIER | {"structure_id": "S", "clearance_m": 9})
    p2 = cli("assess", path, "--format", "json").json["cases"][0]["values"]["p2.passenger"]
    first, *shares = cli("explain", path).out.split("What case ")
    assert [share.split()[0] for share in shares] == ["left", "right"]
    assert f"= {(1 - 2 * p2) / (2 * (1 - p2)):.4g}" in shares[0]
    assert "<no_impact_factor>" not in first
