"""Each fault, planted in a copy of the NAP, is caught at its line, with a remedy."""

from pathlib import Path

import pytest

from authoring.scratch import bare_nap, checked
from support import cli, copy_norm, edit

P5 = "formula: passenger_share"
# What is replaced, by what, and what the message says. Each is reported at the edited line.
BREAKING = {
    "misspelt key": ("hit: min", "hitt: min", "Did you mean 'hit'?"),
    "clause read as a number": ("symbol: A_lim", "symbol: 4.10", 'Put it in quotes: "4.10"'),
    "decimal comma": ("value: 0.2\n", "value: 0,2\n", "with a decimal point"),
    "unknown name": (P5, "formula: pasenger_share", "'passenger_share'?"),
    "idle patch": (
        '{id: medium, structure: road_bridge, imd: "> 1000"',
        '{id: medum, structure: road_bridge, imd: "> 1000"',
        "matches nothing: the layers below have no 'medum'. Did you mean 'medium'?",
    ),
    "bare comparison": ('imd: "> 50"', "imd: > 50", 'Write it as "> 5"'),
    "tower of powers": (P5, "formula: 9**9**9", "exponent"),
    "attribute": (
        P5,
        "formula: passenger_share.__class__",
        "Attribute access",
    ),
    "import": (P5, "formula: __import__('os')", "no function"),
    "python tag": ("hit: min", "hit: !!python/object/apply:os.getcwd []", "tags"),
    "deep YAML": ("hit: min", "hit: " + "[" * 5000 + "]" * 5000, "nesting"),
    "deep formula": (P5, "formula: " + "-" * 1500 + "1", "deep"),
    "alias bomb": (
        "hit: min",
        "hit: [&a0 x, "
        + ", ".join(f"&a{n + 1} [{', '.join([f'*a{n}'] * 9)}]" for n in range(12))
        + "]",
        "Aliases expand past the limit",
    ),
}
# These leave the norm loadable, so one check must find them all.
LOADABLE = {
    "citation": (
        'value: 365, unit: day/year, cite: "4.1.1"',
        "value: 365, unit: day/year",
        "Add the clause",
    ),
    "translation": (
        "{en: Large collapse area, es: Área de colapso grande}",
        "{en: Large collapse area}",
        "Add `es:`",
    ),
    "unit": (
        "when: b <= clearance_m, then: 0}\n      - {id: reaches, then: d",
        "when: b <= design_speed_kmh, then: 0}\n      - {id: reaches, then: d",
        "km/h (design_speed_kmh) stands where m (b) is needed",
    ),
    "overlap": (
        'total_trains: "> 100"',
        'total_trains: ">= 100"',
        "both match {total_trains: 100}",
    ),
}


def line_of(fault):
    return Path(fault["file"]).read_text(encoding="utf-8").split("\n")[fault["line"] - 1]


@pytest.mark.parametrize(("old", "new", "message"), BREAKING.values(), ids=BREAKING)
def test_a_fault_that_breaks_the_norm_is_caught_at_its_line(tmp_path, old, new, message):
    path = edit(bare_nap(tmp_path), old, new)
    [fault] = checked(tmp_path)["faults"]
    assert (fault["kind"], fault["file"]) == ("format", str(path))
    assert new.strip() in line_of(fault)
    assert message in fault["text"]


def test_a_cycle_is_spelt_out(tmp_path):
    edit(bare_nap(tmp_path), P5, "formula: fn_ratio")
    [fault] = checked(tmp_path)["faults"]
    assert all(word in fault["text"] for word in ("cycle", "p5 →", "fn_ratio →", "Change one"))
    assert fault["line"]


@pytest.fixture(scope="module")
def many(tmp_path_factory):
    folder = bare_nap(tmp_path_factory.mktemp("many"))
    for old, new, _ in LOADABLE.values():
        edit(folder, old, new)
    edit(folder, 'imd: "<= 50"', 'imd: "< 50"')
    edit(folder, 'imd: "> 1000"', 'imd: ">= 1000"')
    edit(folder, "d\n    unit: m\n    empirical: true", "d\n    unit: m")
    edit(folder, "{id: double, tracks: 2, ", '{id: double, tracks: "> 1", ')
    edit(folder, "    inputs: [tracks]", "    hit: first\n    inputs: [tracks]")
    edit(folder, "when: tracks == 1, then: 0.5 *", "when: tracks == 1, then: b *")
    return checked(folder)["faults"]


def found(faults, kind, message):
    [fault] = [f for f in faults if f["kind"] == kind and message in f["text"]]
    return fault


@pytest.mark.parametrize("kind", LOADABLE)
def test_faults_that_leave_the_norm_loadable_are_all_reported_at_once(many, kind):
    _, new, message = LOADABLE[kind]
    assert new.split("\n")[0] in line_of(found(many, kind, message))


def test_nothing_else_is_reported(many):
    assert len(many) == len(LOADABLE) + 5


def test_above_50_beside_below_50_leaves_50_out(many):
    fault = found(many, "gap", "{structure: road_bridge, imd: 50}")
    assert "'medium'" in fault["text"] and "'low'" in fault["text"]
    assert "id: medium" in line_of(fault)
    assert fault["editions"] == ["ED1"]


def test_bands_that_share_their_limit_overlap_under_min(many):
    fault = found(many, "overlap", "{structure: road_bridge, imd: 1000}")
    assert fault["editions"] == ["ED1+M1"]


def test_a_row_behind_a_wider_one_is_unreachable(many):
    fault = found(many, "unreachable", "{tracks: 3}")
    assert "id: more" in line_of(fault) and "Put it before 'double'" in fault["text"]


def test_an_empirical_formula_must_declare_its_unit(many):
    fault = found(many, "unit", "km^2/h^2 (design_speed_kmh) stands where m is needed")
    assert "** 2 / 80" in line_of(fault) and "`empirical: true`" in fault["text"]


def test_a_fault_in_an_alternative_reading_names_that_reading(many):
    fault = found(many, "unit", "stands where m (b, clearance_m) is needed")
    assert fault["editions"] == ["ED1+M1 p2-form=annex-3-square"]


def test_above_5_hides_above_10_in_the_table_of_limits(tmp_path):
    edit(bare_nap(tmp_path), 'imd: "> 50"', 'imd: "> 5"')
    edit(tmp_path, 'imd: "<= 50"', 'imd: "> 10"')
    faults = checked(tmp_path)["faults"]
    fault = found(faults, "unreachable", "{structure: road_bridge, imd: 11}")
    assert "id: low" in line_of(fault) and "'medium'" in fault["text"]
    assert found(faults, "gap", "{structure: road_bridge, imd: 0}") and len(faults) == 2


def test_a_quietly_changed_rate_fails_the_examples_and_the_lock(tmp_path):
    copy_norm(tmp_path)
    edit(tmp_path, "derailment_rate: 25e-8", "derailment_rate: 26e-8")
    faults = checked(tmp_path)["faults"]
    assert [f["name"] for f in faults if f["kind"] == "lock"] == ["ED1", "ED1+M1"]
    assert "p1.freight" in line_of(found(faults, "example", "p1.freight comes out as"))


def test_faults_in_several_files_and_layers_come_together(tmp_path):
    edit(bare_nap(tmp_path), "hit: min", "hit: least")
    edit(tmp_path, "amends: track_devices\n    replace", "amend: track_devices\n    replace")
    edit(tmp_path, *LOADABLE["translation"][:2])
    ran = cli("check", tmp_path, "--lang", "es")
    assert (ran.code, ran.err) == (1, "")
    assert "Errores: 3." in ran.out and "Falta el texto en español" in ran.out
