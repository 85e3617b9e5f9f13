"""Numbers that a norm's vocabulary holds to be slips: rejected, or else warned of."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

import numpy as np

from dictamen.base.arrays import Mask
from dictamen.base.text import Text, listed, number_text
from dictamen.evaluation.inputs import Cases, Entries, Rejection
from dictamen.norms.fields import Fact
from dictamen.norms.terms import Doubt
from dictamen.norms.units import with_unit


def with_doubts(cases: Cases, fields: Iterable[Fact]) -> Cases:
    """A value gets the first doubt that fits it."""
    rejections, warnings = list(cases.rejections), list(cases.warnings)
    for fact in (fact for fact in fields if fact.terms.doubts and fact.id in cases.fields):
        entries = cases.fields[fact.id]
        left, value = entries.given & ~cases.refused(fact.id), partial(_value, fact, entries)
        for doubt in fact.terms.doubts:
            if not (rows := left & _fits(doubt, entries, cases)).any():
                continue
            if doubt.rejects and fact.notation:
                rows = _with_its_like(rows, left, entries)
            left &= ~rows
            if doubt.rejects:
                text = partial(_refusal, fact, entries, doubt)
                rejections.append(Rejection(fact.id, rows, text, value))
            else:
                firsts = np.flatnonzero(rows)[np.unique(entries.values[rows], return_index=True)[1]]
                some = listed(map(value, firsts.tolist()), len(firsts), 5)
                lead = Text("Check ", "Compruebe ") + some + ". "
                warnings.append(cases.about(rows, fact.id, lead + doubt.cause))
    return replace(cases, rejections=rejections, warnings=warnings)


def with_lapses(cases: Cases, fields: Iterable[Fact]) -> Cases:
    """A carried number that cannot be used is not given. Why is kept for a rule that misses it."""
    carried = {fact.id for fact in fields if fact.carried and fact.kind.numeric}
    lapses = [each for each in cases.rejections if each.field in carried]
    if not lapses:
        return cases
    kept = {
        name: replace(entries, given=entries.given & ~cases.refused(name))
        for name, entries in cases.fields.items()
        if name in carried
    }
    rejections = [each for each in cases.rejections if each.field not in carried]
    return replace(cases, fields={**cases.fields, **kept}, rejections=rejections, lapses=lapses)


def _fits(doubt: Doubt, entries: Entries, cases: Cases) -> Mask:
    values = entries.values
    rows: Mask = (values > doubt.above) & (values < doubt.below)
    if doubt.equals is not None:
        rows &= values == doubt.equals
    if doubt.fractional and rows.any():
        some = values[rows]
        rows[rows.copy()] = (some != np.round(some)) & (some == np.round(some, 3))
    for field, choices in doubt.where.items() if rows.any() else ():
        if other := cases.fields.get(field):
            codes = [code for code, word in enumerate(other.words) if word in choices]
            rows &= np.isin(other.values, codes)
    return rows


def _with_its_like(rows: Mask, left: Mask, entries: Entries) -> Mask:
    """A column that is mostly too large, or is all whole numbers, has its small ones alike."""
    values = entries.values[left]
    is_alike = 2 * rows.sum() > len(values) or (values == np.round(values)).all()
    return left.copy() if is_alike else rows


def _value(fact: Fact, entries: Entries, row: int) -> Text:
    return with_unit(number_text(float(entries.values[row]), 10), fact.unit)


def _refusal(fact: Fact, entries: Entries, doubt: Doubt, row: int) -> Text:
    return (
        _value(fact, entries, row) + Text(" is not plausible. ", " no es verosímil. ") + doubt.cause
    )
