import json

import pytest
from jsonschema import Draft202012Validator

from dictamen.base.document import plain
from dictamen.base.errors import InputError
from dictamen.base.files import data_folder
from dictamen.base.strict_yaml import load_yaml
from dictamen.reliability import document, variables
from dictamen.reliability.document import load_study, read_study
from reliability.limit_states import STANDARD, state_of, variable

SCHEMA = json.loads((data_folder() / "schemas/limit-state.schema.json").read_text("utf-8"))


def read(entry, rest="limit_state: R - 1"):
    return read_study(load_yaml(f"variables:\n  R: {entry}\n{rest}\n", "f.yaml"), "f.yaml")


@pytest.mark.parametrize(
    "entry",
    [
        "{distribution: lognormal, mean: 120, sd: 12}",
        "{distribution: lognormal, mean: 1.2e2, cov: 0.1}",
        "{distribution: lognormal, nominal: 100, bias: 1.2, cov: 10 %}",
        "{Distribución: LN, MEDIA: ' 120 ', desviacion tipica: 12, cov: }",
    ],
)
def test_each_way_of_writing_a_variable_means_the_same(entry):
    found = read(entry).state.variables["R"]
    assert (found.family, found.mean, found.sd) == ("lognormal", 120, pytest.approx(12))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_reads_the_same(tmp_path, encoding):
    text = "nombre: Pila nº 2\r\nvariables:\r\n  R: {distribución: uniforme, min: 1, max: 7}\r\n"
    path = tmp_path / "pila.yaml"
    path.write_bytes((text + "  k: 2\r\nestado límite: R - k\r\n").encode(encoding))
    study = load_study(path)
    assert study.name == "Pila nº 2"
    assert (study.state.variables["R"].mean, study.state.variables["R"].sd ** 2) == (
        4,
        pytest.approx(3),
    )


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{distribution: normal, mean: 1, sd: -1}", "cannot be negative"),
        ("{distribution: normal, mean: -1, cov: -1}", "cannot be negative"),
        ("{distribution: lognormal, mean: 0, sd: 1}", "mean above 0"),
        ("{distribution: lognormal, mean: 0, cov: 0.1}", "mean above 0"),
        ("{distribution: lognormal, mean: -5, cov: 0.1}", "mean above 0"),
        ("{distribution: normal, mean: 0, cov: 0.1}", "Give `sd` instead"),
        ("{distribution: normal, mean: 1}", "scatter in one way"),
        ("{distribution: normal, mean: 1, sd: 1, cov: 1}", "scatter in one way"),
        ("{distribution: normal, nominal: 1, sd: 1}", "mean in one way"),
        ("{distribution: normal, mean: 1, nominal: 1, bias: 2, sd: 1}", "mean in one way"),
        ("{distribution: normal, nominal: 1, bias: 0, sd: 1}", "must be above 0"),
        ("{distribution: normal, mean: 1, media: 2, sd: 1}", "given twice"),
        ("{distribution: normal, maen: 1, sd: 1}", "Did you mean 'mean'"),
        ("{distribution: gumbell, mean: 1, sd: 1}", "Did you mean 'gumbel'"),
        ("{mean: 1, sd: 1}", "Add `distribution:`"),
        ("{distribution: normal, mean: '1,5', sd: 1}", "a decimal point"),
        ("{distribution: normal, mean: 12 kN, sd: 1}", "not a number"),
        ("{distribution: normal, mean: .nan, sd: 1}", "not a number"),
        ("{distribution: normal, mean: true, sd: 1}", "not a number"),
        ("{distribution: normal, mean: 1e299, cov: 1e299}", "too large"),
        ("{distribution: uniform, lower: 2, upper: 1}", "below its upper end"),
        ("{distribution: uniform, lower: 2}", "takes both"),
        ("{distribution: constant, value: 2, sd: 1}", "no scatter"),
        ("{distribution: exponential, mean: 1, lower: 2}", "above its lower end"),
        ("{distribution: exponential, rate: 0}", "`rate` above 0"),
        ("{distribution: weibull, mean: -1, sd: 1}", "mean above 0"),
        ("{distribution: weibull, shape: 0, scale: 1}", "mean above 0"),
        ("{distribution: gamma, mean: 1, sd: 50}", "10 times"),
        ("{distribution: gamma, shape: 2, mean: 1}", "one set or the other"),
        ("{distribution: normal, mean: 1, sd: 1, lower: 0}", "truncated_normal"),
        ("{distribution: truncated_normal, mean: 1, sd: 1}", "`upper` or both"),
        ("{distribution: truncated_normal, mean: 1, sd: 1, lower: 50}", "next to nothing"),
        ("{distribution: truncated_normal, mean: 1, sd: 1, lower: 2, upper: 0}", "below its upper"),
        ("[1, 2]", "on its own line"),
    ],
)
def test_a_bad_variable_is_refused_with_its_line_and_name(entry, message):
    with pytest.raises(InputError, match=message) as caught:
        read(entry)
    assert str(caught.value).startswith("f.yaml:2: variables.R")


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("limit_state: R - Q", "f.yaml:3: limit_state: There is no variable 'Q'"),
        ("limit_state: R > 1", "needs a number"),
        ("limit_state: R.real", "Attribute access"),
        ("limit_state: 5", "No variable of the limit state is random"),
        ("limit_state: [R]", "Write an expression"),
        ("limit_stat: R", "Did you mean 'limit_state'"),
        ("limit_state: R\nformat: 2", "reads format 1"),
        ("  lambda: 3\nlimit_state: R", "cannot use this name"),
        ("".join(f"  v{i}: 1\n" for i in range(200)) + "limit_state: R", "limit of 200"),
        ("limit_states: {a: R}", "`system: series`"),
        ("limit_state: {a: R}", "`system: series`"),
        ("limit_state: R\nsystem: series", "`system: series`"),
        ("limit_state: R\nlimit_states: {a: R}\nsystem: series", "`system: series`"),
        ("limit_states: {a: R}\nsystem: paralel", "Did you mean 'parallel'"),
        ("limit_states: [R, R]\nsystem: series", "on its own line"),
        ("limit_states:\n  a: R\n  b: Q\nsystem: series", "f.yaml:5: limit_states.b: There is no"),
        ("limit_states: {a: R, b: 3}\nsystem: series", "limit_states.b: No variable"),
    ],
)
def test_a_bad_file_is_refused(rest, message):
    with pytest.raises(InputError, match=message):
        read("{distribution: normal, mean: 1, sd: 1}", rest)


def test_all_of_a_files_problems_come_at_once():
    with pytest.raises(InputError) as caught:
        read("{distribution: normal, mean: 1, sd: -1}", "  S: x\nlimit_state: R - Q\nseeed: 1")
    assert sorted(problem.place.line for problem in caught.value.problems) == [2, 3, 4, 5]


@pytest.mark.parametrize(
    ("correlations", "message"),
    [
        ([["x", "y", 0.9], ["y", "z", 0.9], ["x", "z", -0.9]], "not positive definite"),
        ([["x", "y", -0.5], ["y", "z", -0.5], ["x", "z", -0.5]], "not positive definite"),
        ([["x", "y", 1.2]], "below 1"),
        ([["x", "w", 0.2]], "no variable 'w'"),
        ([["x", "x", 0.2]], "each pair once"),
        ([["x", "y", 0.2], ["y", "x", 0.3]], "each pair once"),
        ([[1, 0.2, 0], [0.3, 1, 0], [0, 0, 1]], "symmetric"),
        ([[2, 0, 0], [0, 1, 0], [0, 0, 1]], "diagonal"),
        ([[1, 0.2], [0.2, 1]], "whole matrix"),
        ({"x": 1}, "whole matrix"),
    ],
)
def test_invalid_correlations_are_refused(correlations, message):
    with pytest.raises(InputError, match=message):
        state_of("3 - x - y - z", correlations, x=STANDARD, y=STANDARD, z=STANDARD)


def test_a_correlation_that_two_distributions_cannot_have_is_refused():
    # Two lognormals of CoV 1 cannot go below (1/2 - 1) / 1.
    wide = variable("lognormal", 1, 1)
    with pytest.raises(InputError, match=r"from -0\.5 to 1"):
        state_of("x - y", [["x", "y", -0.6]], x=wide, y=wide)


def test_a_matrix_and_a_list_of_pairs_mean_the_same():
    matrix, pairs = state_of("x", [[1, 0.6], [0.6, 1]]), state_of("x", [["y", "x", 0.6]])
    assert matrix.mixing.ravel() == pytest.approx([1, 0, 0.6, 0.8])
    assert pairs.mixing.ravel() == pytest.approx([1, 0, 0.6, 0.8])


def test_the_schema_offers_what_the_reader_takes():
    entry = SCHEMA["$defs"]["variable"]["properties"]
    assert SCHEMA["properties"].keys() == document.KEYS.keys()
    assert entry.keys() == variables.KEYS.keys()
    assert entry["distribution"]["enum"] == list(variables.FAMILIES)
    assert entry["role"]["enum"] == list(variables.ROLES)


def test_the_schema_accepts_the_example_and_flags_a_negative_deviation():
    text = (data_folder() / "examples/limit-state.yaml").read_text("utf-8")
    validator = Draft202012Validator(SCHEMA)
    assert validator.is_valid(plain(load_yaml(text, "f")))
    assert not validator.is_valid(plain(load_yaml(text.replace("sd: 39", "sd: -39"), "f")))
