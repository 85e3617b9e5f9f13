import math
import subprocess
import sys

import pytest

from reliability.limit_states import PHI
from support import EXAMPLES, cli

MARGIN = """\
variables:
  R: {distribution: normal, mean: 75, sd: 3}
  S: {distribution: normal, mean: 60, sd: 4}
limit_state: R - S
"""


@pytest.fixture
def run(tmp_path):
    def run(*words, text=MARGIN):
        (tmp_path / "g.yaml").write_text(text, encoding="utf-8")
        return cli("reliability", tmp_path / "g.yaml", *words)

    return run


@pytest.mark.parametrize("method", ["form", "sorm"])
def test_an_approximation_gives_its_design_point_and_influence_factors(run, method):
    found = run("--method", method, "--format", "json").json
    assert (found["method"], found["beta"]) == (method, pytest.approx(3))
    assert found["pf"] == pytest.approx(PHI(-3))
    assert found["alpha"] == pytest.approx({"R": 0.6, "S": -0.8})
    assert found["design_point"] == pytest.approx({"R": 69.6, "S": 69.6})


@pytest.mark.parametrize("method", ["monte-carlo", "subset"])
def test_a_simulation_gives_its_cov_and_the_same_bytes_for_a_seed(run, method):
    words = ("--method", method, "--cov", 0.1, "--format", "json", "--seed")
    first = run(*words, 5)
    assert first.json["pf"] == pytest.approx(PHI(-3), rel=3 * first.json["cov"])
    assert first.out == run(*words, 5).out
    assert first.json["pf"] != run(*words, 6).json["pf"]


def test_a_bound_is_shown_as_a_bound(run):
    words, safe = ("--method", "monte-carlo", "--samples", 3000), MARGIN.replace("75", "175")
    found = run(*words, "--format", "json", text=safe).json
    assert (found["bound"], found["cov"]) == ("upper", None)
    assert found["pf"] == pytest.approx(-math.log(0.05) / 3000, rel=1e-3)
    assert "Pf ≤ 9.98e-04" in " ".join(run(*words, text=safe).out.split())


def test_a_missed_cov_and_an_unused_variable_are_pointed_out(run):
    text = MARGIN.replace("limit_state", "  k: 2\nlimit_state")
    out = run("--method", "monte-carlo", "--samples", 9000, "--cov", 0.01, text=text).out
    assert "before the target CoV" in out
    assert "does not use: k." in out


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("sd: 3", "sd: -3", "g.yaml:2: variables.R: A deviation"),
        ("normal, mean: 75", "lognormal, mean: 0", "mean above 0"),
        ("R - S", "R - Q", "no variable 'Q'"),
        ("R - S", "R - S\ncorrelations: [[1, 2], [2, 1]]", "below 1"),
        ("R - S", "sqrt(-R**2 - 1)", "not finite"),
        (MARGIN, "", "needs `variables:`"),
        (MARGIN, "norm: kites\nspan: 3", "dictamen assess"),
    ],
)
def test_bad_input_exits_2_with_a_message_and_no_index(run, old, new, message):
    ran = run("--format", "json", text=MARGIN.replace(old, new))
    assert (ran.code, ran.out) == (2, "")
    assert message in ran.err


@pytest.mark.parametrize(
    "words",
    [
        ("--method", "form", "--samples", 5000),
        ("--seed", -1),
        ("--method", "subset", "--samples", 10**12),
        ("--method", "guess"),
    ],
)
def test_options_that_cannot_be_met_are_refused(run, words):
    ran = run(*words)
    assert (ran.code, ran.out) == (2, "")


def test_the_example_reads_in_spanish():
    out = cli("reliability", EXAMPLES / "limit-state.yaml", "--lang", "es").out
    assert "Punto de cálculo" in out
    assert "μ = 1,025" in out


def test_a_missing_extra_gives_the_install_hint(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "openturns", None)
    ran = run()
    assert ran.code == 2
    assert 'pip install ".[reliability]"' in ran.err


def test_listing_the_functions_loads_no_heavy_library():
    code = (
        "import sys, dictamen.reliability.formulas, dictamen.cli.reliability;"
        "sys.exit(bool({'openturns', 'scipy'} & sys.modules.keys()))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
