"""What is done for many cases at once agrees with what is done for one."""

import copy
import json
import random

import pytest

from audit.records import FLIGHTS, flights
from dictamen.api.assessing import open_job
from dictamen.api.request import Request
from dictamen.audit.records.comparing import unequal
from dictamen.base.quick_schema import surely_meet
from dictamen.base.schema import schema_problems, surely_valid
from dictamen.evaluation import plain
from dictamen.render.json_text import json_pieces
from support import KITES

ODD = [None, True, 1, 1.5, "x", [], [1], [None], [{}], {}, {"a": 1}, {"a": "b"}]


def places(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


@pytest.mark.parametrize("kind", ["case", "structure"])
def test_the_quick_look_at_a_schema_agrees_with_jsonschema(kind, tmp_path):
    entries, draw, seen = flights(tmp_path)[f"{kind}s"], random.Random(21), set()
    for _ in range(600):
        changed = copy.deepcopy(entries)
        entry = draw.choice(changed)
        holder, key = draw.choice(list(places(entry)))
        if (how := draw.randrange(4)) == 0:
            del holder[key]
        else:
            holder["other" if how == 1 and isinstance(holder, dict) else key] = draw.choice(ODD)
        seen.add(is_valid := not schema_problems(entry, "record", kind))
        assert surely_valid(changed, "record", kind) == is_valid, entry
    assert seen == {True, False}


def test_a_keyword_that_the_quick_look_does_not_know_is_left_to_jsonschema():
    assert surely_meet([["a"]], {"items": {"type": "string"}})
    assert not surely_meet([["a"]], {"items": {"type": "string", "pattern": "b"}})


def test_true_is_not_one_in_whatever_order_the_keys_stand():
    for found in ({"a": 1.0, "b": True}, {"b": True, "a": 1.0}):
        assert [key for key, _, _ in unequal({"a": True, "b": 1.0}, found)] == ["a", "b"]


def test_cases_read_by_column_are_those_read_one_by_one(tmp_path):
    (tmp_path / "flights.csv").write_text(FLIGHTS, encoding="utf-8")
    outcome = open_job(tmp_path / "flights.csv", Request(norms=(KITES,), norm="kites")).outcome
    rows = [5, 0, 4, 1, 3, 2]
    pairs = [(outcome, *x) for x in zip(rows, plain.cases_data(outcome, rows, "es"), strict=True)]
    pairs += [(outcome.structures, *x) for x in enumerate(plain.structures_data(outcome, "es"))]
    for findings, row, data in pairs:
        assert data["verdicts"] == findings.verdicts_at(row)
        assert repr(data["values"]) == repr(findings.values_at(row))
        assert data["notes"] == [plain.note_data(note, "es") for note in findings.notes_at(row)]


def test_a_long_list_is_the_same_data_with_an_entry_to_a_line():
    class Spelt(float):
        pass

    entries = [
        {"id": f"ñ\n{n}", "x": [n * 1e-7, None, Spelt(n) if n % 2 else n]} for n in range(150)
    ]
    text = "".join(json_pieces({"cases": iter(entries)}))
    assert json.loads(text) == {"cases": entries}
    assert text.count("\n") == len(entries) + 4
