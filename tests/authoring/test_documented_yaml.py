"""Loads each YAML example of a norm's files in the reference pages of docs/."""

import re
from functools import cache

import pytest

from dictamen import NormError
from dictamen.base.strict_yaml import load_yaml
from dictamen.evaluation.figures import figure_problems
from dictamen.norms.compile import compile_edition
from dictamen.norms.edition_files import validate
from dictamen.norms.folders import find_norm
from dictamen.norms.layers import KINDS, stack_layers
from dictamen.norms.loading import resolve_edition, worded_fields
from dictamen.norms.vocabulary import vocabulary_problems
from dictamen.studies.mitigation.checking import mitigation_problems
from norms.small import compiled, value
from support import NAP, ROOT

# On these pages every example must be a layer's file. On others, those that start as one are.
PAGES = ("norm-format", "units", "checking", "figures", "tables", "lists")
# The examples that show part of another norm than the NAP.
BASES = {"hazard-loss": "irtv", "influence": "bridge-reliability"}


def examples(page):
    text = (ROOT / "docs" / f"{page}.md").read_text(encoding="utf-8")
    return re.findall(r"^```yaml\n(.*?)^```$", text, re.DOTALL | re.MULTILINE)


LAYERS = [
    pytest.param("figures:\n" * block.startswith("  - ") + block, id=f"{page}-{number}")
    for page in sorted({path.stem for path in (ROOT / "docs").glob("*.md")} - {"mappings"})
    for number, block in enumerate(examples(page), 1)
    if page in PAGES or block.partition(":")[0] in (*KINDS, "changes")
]


@cache
def content_of(norm):
    return resolve_edition(find_norm(norm))


def load(block):
    """One that declares fields is a whole norm. Any other is put on a bundled one."""
    layer = load_yaml(block, "example.yaml")
    validate([layer])
    if "facts" in layer:
        return compiled(**layer)
    own = {(kind, item.get("id")) for kind in KINDS for item in layer.get(kind, ())}
    base = content_of(next((BASES[name] for _, name in own if name in BASES), NAP))
    below = {k: [x for x in base.get(k, ()) if (k, x["id"]) not in own] for k in KINDS}
    return compile_edition(base | stack_layers({"BASE": [below], "EXAMPLE": [layer]}))


@pytest.mark.parametrize("block", LAYERS)
def test_it_loads_and_has_no_fault(block):
    edition = load(block)
    assert [
        *edition.conversion.faults,
        *figure_problems(edition),
        *mitigation_problems(edition),
    ] == []


def test_an_example_with_a_fault_would_not_load():
    with pytest.raises(NormError):
        load("dimensions: [{id: train, members: [{id: passenger}]}]")


@pytest.mark.parametrize(
    ("page", "name", "case", "expected"),
    [
        ("units", "headroom", {"opening": 1.9, "recess": 50}, 1.95),
        ("norm-format", "snow_load", {"altitude": 750, "slope": 20}, pytest.approx(0.9)),
        (
            "norm-format",
            "next_inspection",
            {"built": "1/1/1990", "inspected": "20/5/2026"},
            "2031-05-20",
        ),
    ],
)
def test_it_gives_what_the_page_says(page, name, case, expected):
    [block] = [block for block in examples(page) if name in block]
    assert value(load(block), name, **case) == expected


@pytest.mark.parametrize("block", examples("vocabulary"))
def test_the_vocabulary_loads(tmp_path, block):
    (folder := tmp_path / "rules" / NAP).mkdir(parents=True)
    (folder / "vocabulary.yaml").write_text(block, encoding="utf-8")
    norm = find_norm(NAP)
    assert vocabulary_problems(norm, tmp_path, worded_fields(norm)) == []
