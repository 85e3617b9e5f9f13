"""What a maintainer or an auditor does from Python."""

from statistics import NormalDist

import pytest

from authoring.scratch import change, fact, rule, toy
from dictamen.api.catalogue import Reference, list_norms
from dictamen.api.checking import check, publish
from dictamen.api.differences import diff
from dictamen.api.library import Library
from dictamen.api.limit_states import solve_limit_state
from dictamen.api.scaffolding import new_layer, new_norm
from dictamen.api.verification import verify
from dictamen.base.errors import InputError, UsageError
from support import EXAMPLES, KITES, NAP, ROOT, cli

RECORD = ROOT / "tests" / "fixtures" / "records" / "format-1.json"
BEAM = EXAMPLES / "limit-state.yaml"


@pytest.mark.parametrize(
    ("words", "ask"),
    [
        (["check", KITES, "--strict"], lambda: check(KITES, strict=True, lang="es")),
        (["diff", NAP, "ED1", "ED1+M1"], lambda: diff(NAP, "ED1", "ED1+M1", lang="es")),
        (["norms", "--norms", KITES], lambda: list_norms(norms=KITES, lang="es")),
        (["norms", NAP], lambda: Reference(Library().edition(NAP), Library(), "es")),
        (["verify", RECORD], lambda: verify(RECORD.read_bytes(), lang="es")),
        (["reliability", BEAM], lambda: solve_limit_state(str(BEAM), lang="es")),
    ],
    ids=["check", "diff", "norms", "reference", "verify", "reliability"],
)
def test_an_answer_is_what_its_command_prints(words, ask):
    answer, ran = ask(), cli(*words, "--lang", "es")
    assert (str(answer) + "\n", answer.ok) == (ran.out, ran.code == 0)
    assert answer.to_dict() == cli(*words, "--lang", "es", "--format", "json").json
    assert "<table" in answer._repr_html_()


def test_a_new_norm_is_published_once_and_then_takes_a_layer(tmp_path):
    assert all(path.is_file() for path in new_norm("own", str(tmp_path)).files)
    assert not check(tmp_path, strict=True).passed
    assert publish(tmp_path).to_dict()["published"] == {"own": ["ED1"]}
    assert check(tmp_path, strict=True).passed
    assert publish(tmp_path).published == {}
    layer = new_layer("own", tmp_path, layer="A1")
    assert "ED1+A1" in layer.to_add and f"\n{layer.to_add}" in str(layer)


def test_a_norm_with_a_fault_is_not_published(tmp_path):
    example = {"given": {"x": 1}, "expect": {"y": 2}}
    done = publish(toy(tmp_path, [example], facts=[fact("x")], rules=[rule("y", "x")]))
    assert (done.passed, len(done.faults), done.published) == (False, 1, {})
    assert not list(tmp_path.rglob("lock.yaml"))


def test_the_words_of_a_norm_stay_words_in_a_notebook(tmp_path):
    update = {"constants": [{"id": "k", "symbol": "<img src=x>"}]}
    toy(tmp_path, (), {"A": [change(update=update)]}, constants=[rule("k", value=2)])
    assert "&lt;img src=x&gt;" in diff("toy", "V1", "V1+A", norms=tmp_path)._repr_html_()


def test_an_altered_record_is_an_answer_and_what_is_no_record_an_error():
    found = verify(RECORD.read_bytes().replace(b'"unacceptable"', b'"acceptable"'))
    assert not found.verified and found.faults[0].field == "digest"
    assert found.digest != verify(RECORD).digest
    with pytest.raises(InputError, match=r"sent\.json"):
        verify(b"{}", name="sent.json")


def test_a_difference_of_normals_has_its_closed_form(tmp_path):
    (file := tmp_path / "tie.yaml").write_text(
        "variables:\n"
        "  R: {distribution: normal, mean: 25, sd: 4}\n"
        "  S: {distribution: normal, mean: 10, sd: 3}\n"
        "limit_state: R - S\n"
    )
    found = solve_limit_state(file)
    assert (found.beta, found.pf) == pytest.approx((15 / 5, NormalDist().cdf(-3)), rel=1e-4)
    with pytest.raises(UsageError, match="monte-carlo"):
        solve_limit_state(file, method="montecarlo")
