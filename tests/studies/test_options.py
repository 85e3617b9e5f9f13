import pytest
from hypothesis import given
from hypothesis import strategies as st

from dictamen import DictamenError
from dictamen.base.schema import schema_problems
from dictamen.base.strict_yaml import load_yaml
from dictamen.studies.mitigation import mitigation_problems
from dictamen.studies.mitigation.options import MOST_OPTIONS
from studies.benches import edition_of, mitigated
from support import EXAMPLES, NAP, PIER, cli, copy_norm, edit, nap, write_cases

HEAD = "".join(f"{key}: {value}\n" for key, value in PIER.items()) + f"norm: {NAP}\n"
WALL = "id: w, set: {guide_wall: true}"
COST = "investment_eur: 1000, life_years: 10"


def typed(tmp_path, *options, rate="0.03"):
    path = tmp_path / "case.yaml"
    listed = "".join(f"  - {entry}\n" for entry in options)
    path.write_text(f"{HEAD}interest_rate: {rate}\noptions:\n{listed}", encoding="utf-8")
    return cli("mitigate", path, "--format", "json")


def test_options_take_labels_units_and_decimal_commas(tmp_path):
    ran = typed(
        tmp_path,
        '{ID: 007, Cambios: {Distancia al eje: "4,5 m"}, Inversión: "1.200.000 €",'
        ' Vida útil: 40 años, Mantenimiento (€/año): "250,5"}',
        rate="0 %",
    )
    [found] = ran.json["cases"][0]["options"]
    assert (found["id"], found["set"]) == ("007", {"clearance_m": 4.5})
    assert found["cost_eur_per_year"] == pytest.approx(1_200_000 / 40 + 250.5)


def test_a_thousands_point_is_never_read_as_a_decimal_one(tmp_path):
    ran = typed(
        tmp_path,
        f"{{{WALL}, investment_eur: 120.000, life_years: 12.5}}",
        "{id: r, set: {check_rails: true}, investment_eur: 1500.5, life_years: 10}",
    )
    assert ran.code == 1
    assert "options.w.investment_eur: '120.000' is ambiguous" in ran.err


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        (f"{{id: w, set: {{guide_wal: true}}, {COST}}}", "Did you mean 'guide_wall'"),
        (f"{{id: w, set: {{clearance_m: -1}}, {COST}}}", "w.clearance_m: '-1' is not allowed"),
        (f"{{id: w, set: {{aversion_factor: 1}}, {COST}}}", "Move it to the case"),
        (f"{{id: w, set: {{interest_rate: 0}}, {COST}}}", "Move it to the case"),
        (f"{{id: w, set: guide_wall, {COST}}}", "Write `set: {field: value}`"),
        (f"{{id: w, guide_wall: true, {COST}}}", "Fields go under `set`"),
        (f"{{id: w, remove: false, {COST}}}", "changes nothing"),
        (f"{{{WALL}, remove: true, {COST}}}", "A removal leaves nothing to change"),
        (f"{{id: a+b, set: {{robust: true}}, {COST}}}", "with no '+'"),
        (f"{{set: {{robust: true}}, {COST}}}", "Give the option a short name"),
        (f"{{{WALL}, {COST}, maintenence_eur_per_year: 5}}", "Did you mean 'maintenance_eur"),
        (f"{{{WALL}, life_years: 10}}", "The investment is missing"),
        (f"{{{WALL}, investment_eur: 10}}", "The service life is missing"),
        (f"{{{WALL}, investment_eur: -10, life_years: 10}}", "no less than 0"),
        (f"{{{WALL}, investment_eur: 10, life_years: 0}}", "above 0"),
        (f"{{{WALL}, investment_eur: .nan, life_years: 10}}", "w.investment_eur"),
        (f"{{{WALL}, investment_eur: 1e300, life_years: 1e-300}}", "no usable annual cost"),
        ("guide_wall", "Write a list"),
    ],
)
def test_a_bad_option_is_named_with_its_place_and_remedy(tmp_path, entry, said):
    ran = typed(tmp_path, entry)
    [case] = ran.json["cases"]
    assert (ran.code, case["options"], case["recommendation"]["id"]) == (1, [], None)
    assert said in ran.err
    assert all(error["line"] >= HEAD.count("\n") + 2 for error in case["errors"])


def test_all_faults_are_reported_at_once(tmp_path):
    ran = typed(tmp_path, f"{{{WALL}}}", f"{{id: w, set: {{tracks: 0}}, {COST}}}", rate="")
    assert {error["field"] for error in ran.json["cases"][0]["errors"]} == {
        "interest_rate",
        "options.w.investment_eur",
        "options.w.life_years",
        "options.w.id",
        "options.w.tracks",
    }


def test_a_case_with_bad_options_does_not_stop_the_others(tmp_path):
    ran = cli(
        "mitigate", write_cases(tmp_path, PIER | {"options": "wall"}, PIER), "--format", "json"
    )
    assert [bool(case["options"]) for case in ran.json["cases"]] == [False, True]
    assert ran.code == 1


def test_more_options_than_the_limit_are_refused(tmp_path):
    many = (f"{{id: o{n}, set: {{robust: true}}, {COST}}}" for n in range(MOST_OPTIONS + 1))
    assert f"the limit is {MOST_OPTIONS}" in typed(tmp_path, *many).err


_KEYS = st.sampled_from(
    ["id", "set", "remove", "investment_eur", "life_years", "justification", "clearance_m", "x", 1]
)
_ANYTHING = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=4),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(_KEYS, inner, max_size=5),
    max_leaves=8,
)


@given(st.dictionaries(_KEYS, _ANYTHING, max_size=2))
def test_whatever_an_option_holds_it_is_weighed_or_refused(spoilt):
    sound = {"id": "a", "set": {"robust": True}, "investment_eur": 1, "life_years": 1}
    case = PIER | {"interest_rate": 0.03, "options": [sound | spoilt]}
    data = nap().assess_many([case]).mitigate().to_dict()["cases"][0]
    assert data["errors"] or len(data["options"]) == 1


def test_the_example_follows_the_schema_for_cases():
    path = EXAMPLES / "mitigation.yaml"
    assert schema_problems(load_yaml(path.read_text(encoding="utf-8"), path.name), "case") == []


@pytest.mark.parametrize("edition", ["ED1", "ED1+M1"])
def test_the_bundled_mitigation_data_is_sound(edition):
    assert mitigation_problems(edition_of(edition)) == []


def test_faults_in_the_mitigation_data_are_found_with_their_lines(tmp_path):
    folder = copy_norm(tmp_path)
    slips = {
        "risk: annual_risk_eur": "risk: anual_risk_eur",
        "reduce_further: {train_occupants: [alarp]}": "reduce_further: {train_occupants: [alrap]}",
        "annuity(interest_rate, life_years)": "annuity(interest_rate, life)",
        "{set: {check_rails: true}}": "{set: {chek_rails: true}}",
        "{clearance_m: clearance_m + 0.5}": "{clearance_m: clearance_m > 0.5}",
        "range: [1, scope_distance]": "range: [1, scope]",
    }
    paths = [edit(folder, old, new) for old, new in slips.items()]
    lines = {
        (str(path), number)
        for path, new in zip(paths, slips.values(), strict=True)
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
        if new in line
    }
    edition = edition_of("ED1", NAP, folder)
    assert {(p.place.file, p.place.line) for p in mitigation_problems(edition)} == lines
    with pytest.raises(DictamenError, match="Did you mean 'annual_risk_eur'"):
        mitigated(edition, PIER)


def test_the_cost_formula_and_the_threshold_come_from_the_data(tmp_path):
    folder = copy_norm(tmp_path)
    edit(folder, "investment_eur * annuity(interest_rate, life_years)", "investment_eur / 4")
    edit(folder, "least_ratio: 1", "least_ratio: 0.1")
    edition = edition_of("ED1", NAP, folder)
    wall = {"id": "w", "set": {"guide_wall": True}, "investment_eur": 800, "life_years": 30}
    case = PIER | {"imd": 10, "interest_rate": 0.03, "options": [wall]}
    chosen = mitigated(edition, case).recommended
    assert chosen.cost == 200
    assert 0.1 < chosen.ratio < 1
    assert chosen.worth == pytest.approx(10 * chosen.benefit)
