"""The cache of bundled norms changes no result, and does no harm in any state."""

import json
import math

import pytest

import dictamen
from dictamen.base.document import TypedFloat
from dictamen.norms import loading
from dictamen.norms.cache import cached, files_digest
from dictamen.norms.flattening import flattened, restored
from support import EXAMPLES, NAP, cli


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("DICTAMEN_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def counted(files=b"files"):
    """How many times two requests do the work."""
    calls = []
    for _ in range(2):
        assert cached("it", lambda: files, lambda: calls.append(1) or {"a": (1,)}) == {"a": (1,)}
    return len(calls)


@pytest.mark.parametrize(
    "words",
    [("explain", "overbridge.yaml"), ("assess", "inventory.csv"), ("assess", "slopes.csv")],
    ids=" ".join,
)
def test_a_kept_edition_gives_the_same_bytes_and_is_not_compiled_again(folder, monkeypatch, words):
    words = (words[0], EXAMPLES / words[1], "--format", "json")
    fresh = cli(*words)
    monkeypatch.setattr(loading, "compile_edition", None)
    assert cli(*words) == fresh and fresh.code == 0


@pytest.mark.parametrize("norm", ["bridge-reliability", "bridge-robustness"])
def test_norms_that_simulate_are_kept_too(folder, monkeypatch, norm):
    fresh = dictamen.load(norm)._compiled
    monkeypatch.setattr(loading, "compile_edition", None)
    kept = dictamen.load(norm)._compiled
    assert (kept.nodes, kept.content, kept.provenance) == (
        fresh.nodes,
        fresh.content,
        fresh.provenance,
    )


def test_an_entry_counts_only_for_the_same_bytes(folder, tmp_path):
    (norm := tmp_path / "norm").mkdir()
    (norm / "a.yaml").write_text("limit: 1")
    first = files_digest([norm])
    (norm / "a.yaml").write_text("limit: 2")
    assert [counted(first), counted(first), counted(files_digest([norm]))] == [1, 0, 1]


@pytest.mark.parametrize(
    "spoil", [lambda x: b"", lambda x: x[:-9], lambda x: x.replace(b'"a"', b'"b"')]
)
def test_a_damaged_entry_is_worked_out_again(folder, spoil):
    counted()
    [entry] = folder.iterdir()
    entry.write_bytes(spoil(entry.read_bytes()))
    assert counted() == 1


def test_a_folder_that_cannot_be_used_or_that_others_can_write_to_is_not(folder, monkeypatch):
    folder.write_text("in the way")
    assert counted() == 2 and dictamen.load(NAP).provenance == "published"
    folder.unlink()
    assert counted() == 1
    folder.chmod(0o777)
    assert counted() == 2
    monkeypatch.setenv("DICTAMEN_CACHE", "")
    assert counted() == 2


@pytest.mark.parametrize(
    "shape",
    [
        ["object", "subprocess", "Popen"],
        ["object", "dictamen.norms.cache", "Path"],
        ["constant", "dictamen.norms.cache", "os"],
        ["constant", "dictamen.norms.cache", "cached"],
        ["eval"],
    ],
)
def test_an_entry_can_name_nothing_but_the_norms_own_data(shape):
    with pytest.raises((TypeError, KeyError, AttributeError)):
        restored({"shapes": [shape, ["list"]], "atoms": [], "parts": [[0], [1, 0]]})


def test_values_that_python_takes_for_equal_stay_apart():
    values = [1, 1.0, True, 0.0, -0.0, math.inf, TypedFloat(-0.0).spelt("-0.00"), "1"]
    found = restored(json.loads(json.dumps(flattened(values))))
    assert [(type(x), repr(x)) for x in found] == [(type(x), repr(x)) for x in values]
    assert found[6].raw == "-0.00"
