import pytest

from authoring.scratch import checked, fact, faults, only_fault, rule, table, toy, write
from dictamen.audit import second_engine as rete
from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Text
from support import cli

X = fact("x")


@pytest.mark.parametrize("inside", ["rules", "rules/toy", "rules/toy/V1", "rules/toy/norm.yaml"])
def test_a_path_inside_the_folder_is_understood(tmp_path, inside):
    assert checked(toy(tmp_path, facts=[X]) / inside)["norm"] == "toy"


def test_so_is_the_current_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(toy(tmp_path, facts=[X]) / "rules" / "toy")
    assert checked(".")["norm"] == "toy"


def test_the_folder_may_be_given_as_for_other_commands(tmp_path):
    ran = cli("check", "--norms", toy(tmp_path, facts=[X]), "--format", "json")
    assert [norm["norm"] for norm in ran.json["norms"]] == ["toy"]


@pytest.mark.parametrize(("name", "message"), [("", "No norm is here"), ("no", "no such folder")])
def test_a_folder_with_nothing_to_check_does_not_pass(tmp_path, name, message):
    ran = cli("check", tmp_path / name)
    assert ran.code == 2 and message in ran.err


@pytest.mark.parametrize("text", ["id: [", "format: 1", "", "- a", "format: 2"])
def test_a_broken_manifest_is_a_fault(tmp_path, text):
    (toy(tmp_path, facts=[X]) / "rules/toy/norm.yaml").write_text(text)
    assert {fault["kind"] for fault in checked(tmp_path)["faults"]} == {"format"}
    assert cli("check", tmp_path).code == cli("publish", tmp_path).code == 1


def test_a_file_that_no_edition_reads_is_pointed_out(tmp_path):
    write(toy(tmp_path, facts=[X]) / "tables/toy/forgotten.yaml", {})
    assert "No edition reads forgotten.yaml" in checked(tmp_path)["warnings"][-1]["text"]


def test_only_an_assumption_needs_no_citation(tmp_path):
    bare = {key: value for key, value in X.items() if key != "cite"}
    assert not faults(toy(tmp_path, facts=[{**bare, "basis": "assumption"}]))
    assert only_fault(toy(tmp_path, facts=[{**bare, "basis": "inferred"}]))[0] == "citation"
    assert only_fault(toy(tmp_path, facts=[{**bare, "cite": " "}]))[0] == "citation"


def test_a_stated_row_of_an_assumed_table_needs_its_own(tmp_path):
    rows = table({"x": "< 0"}, {"x": ">= 0"}, basis="assumption")
    del rows["cite"]
    rows["rows"][1]["basis"] = "stated"
    [fault] = checked(toy(tmp_path, facts=[X], tables=[rows]))["faults"]
    assert (fault["kind"], fault["name"]) == ("citation", "limits.b")


def test_the_output_never_overwrites_a_file_of_the_norm(tmp_path):
    target = toy(tmp_path, facts=[X]) / "rules/toy/V1/items.yaml"
    before = target.read_bytes()
    assert cli("check", tmp_path, "--format", "json", "-o", target).code == 2
    assert (
        cli("diff", "toy", "V1", "V1", "--norms", tmp_path, "--format", "json", "-o", target).code
        == 2
    )
    assert target.read_bytes() == before


def test_a_norm_cannot_write_escape_sequences_to_the_terminal(tmp_path):
    ran = cli("check", toy(tmp_path, facts=[fact("x", unit="\x1b[2J//")]))
    assert ran.code == 1 and "\x1b" not in ran.out


def test_a_difference_between_the_engines_is_a_fault(tmp_path, monkeypatch):
    def differing(edition, cases):
        return [Problem(Text.of(f"{cases.size} case differs"))]

    monkeypatch.setattr(rete, "cross_check_edition", differing)
    toy(tmp_path, [{"given": {"x": 1}, "expect": {"y": 1}}], facts=[X], rules=[rule("y", "x")])
    [fault] = checked(tmp_path, "--cross-check")["faults"]
    assert (fault["kind"], fault["text"]) == ("cross-check", "1 case differs")


def test_a_second_engine_that_fails_is_never_a_pass(tmp_path, monkeypatch):
    def absent(edition, cases):
        raise UsageError(Text.of("It is not installed."))

    monkeypatch.setattr(rete, "cross_check_edition", absent)
    ran = cli("check", toy(tmp_path, facts=[X]), "--cross-check")
    assert (ran.code, ran.out) == (2, "") and "not installed" in ran.err
