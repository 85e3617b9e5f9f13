"""The NAP's Pf table: dictamen beside np.select, durable-rules and GoRules ZEN.

Every contender is built from the same rows, and is timed until it has each case's limit. The
table's hit policy is `min`, so the others get their quickest equivalent: rows sorted by limit, the
first match, and then that row's limit by NumPy. Inputs are prepared outside the timing.
"""

import itertools
import json
import operator
import time
from functools import reduce

import numpy as np
import zen
from durable.engine import Host
from scipy.special import ndtr

from dictamen.cases import from_python
from dictamen.evaluation.frame import Frame
from dictamen.evaluation.run import BLOCK
from dictamen.expressions.column import Column
from dictamen.norms.folders import find_norm
from dictamen.norms.loading import load_edition

MANY, FEW, REPEATS = 1_000_000 // BLOCK * BLOCK, 10_000, 5
# In later revisions, rows with formulas overlap others, and the first match is not the least.
EDITION = load_edition(find_norm("nap-2-0-1.4"), "ED1@1")
NODE = EDITION.nodes["pf_limit"]
[TABLE] = [table for table in EDITION.items.raw["tables"] if table["id"] == "failure_limits"]
[CEILING] = [c.value for c in EDITION.items.constants if c.id == "building_ceiling"]
# The row whose limit is a formula overlaps no other, so it may stand last.
ROWS = sorted(TABLE["rows"], key=lambda r: 1 if isinstance(r["pf_limit"], str) else r["pf_limit"])
WORDS = {
    # Only the structures in scope, which are those that have a row.
    "structure": sorted({word for row in ROWS for word in np.ravel(row["structure"]).tolist()}),
    "congestion": [choice.id for choice in EDITION.facts["congestion"].choices],
}
SIGNS = {">": (operator.gt, "$gt"), "<=": (operator.le, "$lte")}


def sample(size):
    random = np.random.default_rng(1)
    return {
        **{
            name: random.integers(len(words), size=size, dtype="i2")
            for name, words in WORDS.items()
        },
        "imd": random.integers(0, 120, size).astype(float),
        "crowded": random.random(size) < 0.2,
        "densely_occupied": random.random(size) < 0.3,
        "target_beta": np.where(random.random(size) < 0.5, random.uniform(3.6, 5, size), np.nan),
    }


def spelt(columns):
    return columns | {name: np.array(words)[columns[name]] for name, words in WORDS.items()}


def records(columns):
    rows = zip(*(values.tolist() for values in spelt(columns).values()), strict=True)
    return [{k: x for k, x in zip(columns, row, strict=True) if x == x} for row in rows]


def cells(row):
    return [(name, row[name]) for name in TABLE["inputs"] if name in row]


def limits(positions, columns):
    written = np.array([np.nan if isinstance(r["pf_limit"], str) else r["pf_limit"] for r in ROWS])
    found = written[np.array(positions)]
    return np.where(np.isnan(found), np.minimum(ndtr(-columns["target_beta"]), CEILING), found)


def blocks(columns):
    """The table's inputs, in the blocks of a run."""
    fields = {name: x for name, x in spelt(columns).items() if name in EDITION.facts}
    cases = from_python(fields, EDITION.fields)
    computed = {name: columns[name] for name in columns.keys() - fields.keys()}
    frames = []
    for start in range(0, cases.size, BLOCK):
        rows = slice(start, start + BLOCK)
        frame = Frame(EDITION, BLOCK, {name: x.take(rows) for name, x in cases.fields.items()}, {})
        frame.columns = {name: Column(values[rows]) for name, values in computed.items()}
        frame.work_out(EDITION.nodes[name] for name in NODE.needs if name not in computed)
        frames.append(frame)
    return frames


def with_dictamen(columns):
    frames = blocks(columns)

    def select():
        for frame in frames:
            frame.work_out([NODE])
        return np.concatenate([frame.columns[NODE.name].data for frame in frames])

    return select


def with_numpy(columns):
    def test(name, cell):
        values = columns[name]
        if cell in ("given", "missing"):
            return np.isnan(values) == (cell == "missing")
        if name in WORDS:
            words = cell if isinstance(cell, list) else [cell]
            return reduce(operator.or_, (values == WORDS[name].index(word) for word in words))
        if isinstance(cell, bool):
            return values == cell
        sign, bound = cell.split()
        return SIGNS[sign][0](values, float(bound))

    def select():
        matches = [reduce(operator.and_, (test(*cell) for cell in cells(row))) for row in ROWS]
        return limits(np.select(matches, range(len(ROWS))), columns)

    return select


class QuietHost(Host):
    def _run(self):
        """No timer threads, which would only slow it down."""


def with_durable_rules(columns):
    def test(name, cell):
        if cell in ("given", "missing"):
            return {"$ex" if cell == "given" else "$nex": {name: 1}}
        if isinstance(cell, list):
            return {"$or": [{name: word} for word in cell]}
        if name in WORDS or isinstance(cell, bool):
            return {name: cell}
        sign, bound = cell.split()
        return {SIGNS[sign][1]: {name: float(bound)}}

    def rule(position, row):
        tests = [test(*cell) for cell in cells(row)]
        pattern = {"$and": tests} if len(tests) > 1 else tests[0]
        return {"pri": position, "all": [{"m": pattern}], "run": lambda _: fired.append(position)}

    fired, serial, events = [], itertools.count(), records(columns)
    host = QuietHost({"table": {f"row{n}": rule(n, row) for n, row in enumerate(ROWS)}})

    def select():
        fired.clear()
        for event in events:
            event["id"] = next(serial)
            host.post("table", event)
        return limits(fired, columns)

    return select


def with_zen(columns):
    def test(name, cell):
        if cell in ("given", "missing"):
            return "$ != null" if cell == "given" else "$ == null"
        if isinstance(cell, list):
            return ", ".join(map(json.dumps, cell))
        return json.dumps(cell) if name in WORDS or isinstance(cell, bool) else cell

    blank = dict.fromkeys(TABLE["inputs"], "")
    table = {
        "hitPolicy": "first",
        "inputs": [{"id": name, "name": name, "field": name} for name in TABLE["inputs"]],
        "outputs": [{"id": "row", "name": "row", "field": "row"}],
        "rules": [
            blank | {name: test(name, x) for name, x in cells(row)} | {"_id": str(n), "row": str(n)}
            for n, row in enumerate(ROWS)
        ],
    }
    graph = {
        "nodes": [
            {"id": "in", "name": "in", "type": "inputNode"},
            {"id": "table", "name": "table", "type": "decisionTableNode", "content": table},
            {"id": "out", "name": "out", "type": "outputNode"},
        ],
        "edges": [
            {"id": "a", "sourceId": "in", "targetId": "table"},
            {"id": "b", "sourceId": "table", "targetId": "out"},
        ],
    }
    engine = zen.ZenEngine({"loader": {"type": "static", "content": {"table": graph}}})
    requests = [{"key": "table", "context": record} for record in records(columns)]

    def select():
        answers = engine.evaluate_batch(requests)
        return limits([answer["data"]["result"]["row"] for answer in answers], columns)

    return select


def main():
    many = sample(MANY)
    few = {name: values[:FEW] for name, values in many.items()}
    contenders = {
        "dictamen": (MANY, with_dictamen(many)),
        "np.select": (MANY, with_numpy(many)),
        "durable-rules": (FEW, with_durable_rules(few)),
        "GoRules ZEN, batch": (FEW, with_zen(few)),
    }
    best, answers = dict.fromkeys(contenders, np.inf), {}
    for _, (name, (size, select)) in itertools.product(range(REPEATS), contenders.items()):
        start = time.perf_counter()
        answers[name] = select()
        best[name] = min(best[name], (time.perf_counter() - start) / size)
        np.testing.assert_allclose(answers[name], answers["dictamen"][:size], 1e-12, err_msg=name)

    print(f"{'':20}{'cases':>10}{'ns a case':>12}{'× dictamen':>12}{'× np.select':>13}")
    for name, seconds in best.items():
        ratios = f"{seconds / best['dictamen']:12.1f}{seconds / best['np.select']:13.1f}"
        print(f"{name:20}{contenders[name][0]:10}{seconds * 1e9:12.1f}{ratios}")


if __name__ == "__main__":
    main()
