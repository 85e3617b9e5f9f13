"""Cases as one edition takes them, whichever edition's reader or record they come from."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from dictamen.base.arrays import Mask
from dictamen.base.text import Text
from dictamen.base.words import key_of
from dictamen.evaluation.inputs import Cases, Entries, Rejection, always
from dictamen.expressions.functions.rounding import EXACT, compare
from dictamen.expressions.units import factor_between
from dictamen.norms.corrections import Correction
from dictamen.norms.fields import Fact
from dictamen.norms.model import CompiledEdition

_TOO_LARGE = Text(
    f"A whole number is kept exactly only below {EXACT:.0f}. Correct it.",
    f"Un número entero solo se conserva exacto por debajo de {EXACT:.0f}. Corríjalo.",
)


def admitted(edition: CompiledEdition, cases: Cases) -> Cases:
    """Each renamed field also under its name here, and what this edition cannot take refused."""
    fields, rejections = dict(cases.fields), list(cases.rejections)
    for name, former in edition.renamed.items():
        fact = edition.facts[name]
        for old in (edition.facts[each] for each in former if each in fields):
            given, readable = fields[old.id].given, ~cases.refused(old.id)
            moved, fits = _moved(fields[old.id], old, fact)
            rejections.append(
                Rejection(old.id, given & readable & ~fits, always(_unfit(old, fact)))
            )
            if own := fields.get(name):
                twice = given & own.given & fits & _differ(own, moved)
                rejections.append(Rejection(old.id, twice, always(_twice(old, fact))))
                values = np.where(own.given, own.values, moved.values)
                moved = replace(own, values=values, given=own.given | given)
            fields[name] = moved
    if Correction.LARGE_INTEGER not in edition.uncorrected:
        rejections += _too_large(edition, fields)
    new = [each for each in rejections[len(cases.rejections) :] if each.mask.any()]
    return replace(cases, fields=fields, rejections=[*cases.rejections, *new])


def under_own_names(edition: CompiledEdition, cases: Cases) -> Cases:
    """For a study that sets a field, which its other name would then contradict."""
    if not (former := {name for names in edition.renamed.values() for name in names}):
        return cases
    moved = admitted(edition, cases)
    return replace(moved, fields={k: x for k, x in moved.fields.items() if k not in former})


def _too_large(edition: CompiledEdition, fields: dict[str, Entries]) -> Iterator[Rejection]:
    for fact in (fact for fact in edition.own_facts if fact.kind.whole and fact.id in fields):
        entries = fields[fact.id]
        yield Rejection(
            fact.id, (np.abs(entries.values) >= EXACT) & entries.given, always(_TOO_LARGE)
        )


def _moved(entries: Entries, old: Fact, new: Fact) -> tuple[Entries, Mask]:
    """The values in the new field's unit or words, and where it admits them."""
    size, words = len(entries.given), tuple(choice.id for choice in new.choices)
    factor = factor_between(old.unit, new.unit) if old.unit and new.unit else 1
    values, fits = entries.values, np.ones(size, bool)
    if old.kind.value_type != new.kind.value_type or (factor is None and old.unit != new.unit):
        values, fits = np.zeros(size, new.kind.dtype), ~fits
    elif new.kind.numeric:
        times, over = map(float, (factor or 1).as_integer_ratio())
        values = values * times / over
        fits &= new.in_range(values) & ((values == np.rint(values)) | (not new.kind.whole))
    elif words:
        known = {key_of(x): n for n, choice in enumerate(new.choices) for x in choice.aliases}
        known |= {key_of(word): n for n, word in enumerate(words)}
        codes = np.array([known.get(key_of(word), -1) for word in entries.words], np.int16)
        values = codes.take(values, mode="clip")
        fits = values >= 0
    return Entries(values, entries.given, words), fits


def _differ(a: Entries, b: Entries) -> Mask:
    is_float = a.values.dtype.kind == "f"
    return compare("!=", a.values, b.values) if is_float else np.asarray(a.values != b.values)


def _unfit(old: Fact, new: Fact) -> Text:
    return Text(
        f"In this edition '{old.id}' is '{new.id}', which does not admit this value. Give "
        f"'{new.id}' in its place.",
        f"En esta edición «{old.id}» es «{new.id}», que no admite este valor. Indique "
        f"«{new.id}» en su lugar.",
    )


def _twice(old: Fact, new: Fact) -> Text:
    return Text(
        f"'{old.id}' and '{new.id}' are one field, and have different values. Keep one of them.",
        f"«{old.id}» y «{new.id}» son el mismo campo y tienen valores distintos. Deje solo uno.",
    )
