"""A change to a field that speaks for a whole list, as moving the nearest item moves them all."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from dictamen.base.arrays import Mask, Rows
from dictamen.evaluation.inputs import Cases, Entries
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.run import BLOCK, run
from dictamen.evaluation.trace import Trace
from dictamen.norms.lists import RowList
from dictamen.studies.single_case import apart


def replaced_lists(before: Outcome, fields: Iterable[str]) -> list[RowList]:
    """Those of the cases' lists that setting these fields puts aside."""
    given = (x for x in before.edition.lists.values() if x.id in before.cases.lists)
    return [x for x in given if not x.replaced_by.keys().isdisjoint(fields)]


def with_lists_replaced(
    before: Outcome, cases: Cases, source: Rows, written: Mapping[str, Mask]
) -> Cases:
    """`cases` are copies of those at `source`, and `written` says where each field was set.

    Such a copy loses the list. The fields that stand for it, but were not set, take the values
    that the norm names, as they were.
    """
    fields, lists = dict(cases.fields), dict(cases.lists)
    for declared in replaced_lists(before, written):
        listed = lists[declared.id]
        given, nowhere = listed.given_to(cases.size), np.zeros(cases.size, bool)
        masks = {name: written.get(name, nowhere) for name in declared.replaced_by}
        loses = np.logical_or.reduce(list(masks.values())) & given
        lists[declared.id] = replace(listed, given=given & ~loses)
        for name, mask in masks.items():
            if len(rows := np.flatnonzero(loses & ~mask)):
                value = declared.replaced_by[name]
                fields[name] = _with_values(before, fields.get(name), name, value, source, rows)
    return replace(cases, fields=fields, lists=lists)


def _with_values(
    before: Outcome, own: Entries | None, name: str, value: str, source: Rows, rows: Rows
) -> Entries:
    fact, size = before.edition.facts[name], len(source)
    words = own.words if own else tuple(choice.id for choice in fact.choices)
    values = own.values.copy() if own else np.zeros(size, fact.kind.dtype)
    given = own.given.copy() if own else np.zeros(size, bool)
    cases, which = np.unique(source[rows], return_inverse=True)
    found = [trace.step(value).value for trace in _traces(before, cases)]
    cells = [0 if x is None else words.index(str(x)) if words else x for x in found]
    values[rows] = np.array(cells, values.dtype)[which]
    given[rows] = np.array([x is not None for x in found])[which]
    return Entries(values, given, words)


def _traces(before: Outcome, cases: Rows) -> Iterator[Trace]:
    """A run too large to keep its columns is repeated for these cases, a block at a time."""
    if before.frame is not None:
        yield from (Trace(before.frame, case) for case in cases.tolist())
        return
    for start in range(0, len(cases), BLOCK):
        again = run(before.edition, apart(before.cases.take(cases[start : start + BLOCK])))
        yield from _traces(again, np.arange(again.size))
