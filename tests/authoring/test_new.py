import pytest

from authoring.scratch import checked
from support import KITES, NAP, cli, write_cases


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(("name", "lang"), [("walls", "en"), ("2.10", "es")])
def test_a_new_norm_passes_a_strict_check_and_assesses_a_case(tmp_path, name, lang):
    assert cli("new", "norm", name, tmp_path, "--lang", lang).code == 0
    assert cli("publish", tmp_path).code == cli("check", tmp_path, "--strict").code == 0
    cases = write_cases(tmp_path, {"demand_kn": 3, "capacity_kn": 2})
    [case] = cli("assess", cases, "--norms", tmp_path, "--format", "json").json["cases"]
    assert case["verdicts"] == {"safety": "unacceptable"}
    assert (b"ficticio" in b"".join(contents(tmp_path).values())) == (lang == "es")


def test_a_new_layer_passes_and_is_a_draft_on_the_chosen_edition(tmp_path):
    cli("new", "layer", "kites", tmp_path, "--norms", KITES, "--edition", "V1+A1", "--layer", "X")
    norm = checked(tmp_path, "--norms", KITES)
    assert (norm["faults"], [e["id"] for e in norm["editions"]]) == ([], ["V1+A1+X"])


def test_a_second_layer_leaves_the_manifest_and_prints_what_it_needs(tmp_path):
    cli("new", "norm", "walls", tmp_path)
    before = contents(tmp_path)
    out = cli("new", "layer", "walls", tmp_path).out
    assert before.items() <= contents(tmp_path).items()
    manifest = tmp_path / "rules/walls/norm.yaml"
    manifest.write_bytes(before[manifest] + out.split("`editions`:\n")[1].split("\n\n")[0].encode())
    assert [edition["id"] for edition in checked(tmp_path)["editions"]] == ["ED1", "ED1+OWN"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("norm", "walls"), "exists already"),
        (("norm", NAP), "is a bundled norm"),
        (("norm", "../outside"), "cannot be an id"),
        (("layer", NAP, "--layer", "../outside"), "cannot be an id"),
        (("layer", NAP, "--layer", "m1"), "already has a layer"),
        (("layer", NAP, "--edition", "ED9"), "has no edition"),
        (("layer", "nap-2-0-14"), "Did you mean"),
    ],
)
def test_a_refused_request_writes_nothing(tmp_path, words, message):
    cli("new", "norm", "walls", tmp_path / "own")
    before = contents(tmp_path)
    ran = cli("new", *words, tmp_path / "own")
    assert ran.code == 2 and message in ran.err and contents(tmp_path) == before


def test_a_folder_that_cannot_be_made_leaves_no_half_norm(tmp_path):
    (tmp_path / "tables").write_text("a file")
    assert cli("new", "norm", "walls", tmp_path).code == 2
    assert list(contents(tmp_path)) == [tmp_path / "tables"]
