"""What is wrong with a file of cases, each thing told once however many cases it affects."""

import re
from dataclasses import replace

import numpy as np

from dictamen.base.arrays import Mask, Rows
from dictamen.base.errors import Problem
from dictamen.base.text import Text, listed
from dictamen.evaluation.inputs import Cases, Rejection
from dictamen.evaluation.outcome import Outcome
from dictamen.norms.dating import is_to_come, not_yet
from dictamen.norms.notices import fact_value_text

# Distinct values are looked for among so many rows, and so many of them are quoted.
_SEARCHED, _QUOTED = 5_000, 12
# What differs between the messages that one fault gives for different values.
_PARTICULARS = re.compile(r"(Did you mean )?'[^']*'(\? )?|[-+]?\d[\d.,\u00a0]*(e[-+]?\d+)?")


def file_warnings(outcome: Outcome) -> list[Problem]:
    """Those on the edition, then those on the file.

    Where part of the file went unread, they end with the fields that took their defaults.
    """
    cases, facts = outcome.cases, outcome.edition.facts
    defaulted = [n.field for n, _ in outcome.notices if n.kind == "default" and n.field]
    absent = [facts[field] for field in defaulted if field not in cases.fields]
    warnings = _as_read(outcome)
    if not (cases.partly_read and absent):
        return warnings
    taken = (f.label + ": " + fact_value_text(f, f.default) for f in absent)
    lead = Text(
        "No column that was read gives these fields, so they took their defaults. ",
        "Ninguna columna leída da estos campos, que han tomado su valor por defecto. ",
    )
    place = replace(cases.locate(0, None), row=None, column=None)
    return [*warnings, Problem(lead + Text.join("; ", taken) + ".", place)]


def all_warnings(*outcomes: Outcome) -> list[Problem]:
    """Of the same file under several editions, each told once. The defaults are the last one's."""
    earlier = (each for outcome in outcomes[:-1] for each in _as_read(outcome))
    return list(dict.fromkeys([*earlier, *file_warnings(outcomes[-1])]))


def _as_read(outcome: Outcome) -> list[Problem]:
    warnings = [*outcome.edition.provenance.problems, *outcome.cases.warnings]
    if (entry := outcome.edition.entry).status == "in_force" and is_to_come(entry):
        warnings.insert(0, Problem(not_yet(entry), field="edition"))
    return warnings


def faults(*outcomes: Outcome) -> list[Problem]:
    """Why cases were rejected, with the rows and the distinct bad values of each fault."""
    found: list[tuple[int, Problem]] = []
    for outcome in outcomes:
        # A row whose cells are out of place is not also told of each cell.
        misplaced = [r.mask for r in outcome.rejections if r.field is None]
        in_place = ~np.logical_or.reduce(misplaced) if misplaced else outcome.rejected
        for rejection in outcome.rejections:
            rows = rejection.mask & outcome.rejected & (in_place if rejection.field else True)
            found += (
                [(int(rows.argmax()), told(outcome.cases, rejection, rows))] if rows.any() else []
            )
    return list(dict.fromkeys(problem for _, problem in sorted(found, key=lambda x: x[0])))


def is_about_columns(outcome: Outcome) -> bool:
    """Whether some fault is of a column's heading or its words, and not of a stray number."""
    numbers = {f.id for f in outcome.edition.fields if f.kind.numeric}
    return any(
        r.field and (r.field not in numbers or 2 * r.mask.sum() >= outcome.size)
        for r in outcome.rejections
    )


def told(cases: Cases, rejection: Rejection, mask: Mask) -> Problem:
    """One fault of those rows, with its distinct bad values."""
    rows = np.flatnonzero(mask)
    by_value = _first_rows(rejection, rows[:_SEARCHED])
    texts = (rejection.text(row) for row in list(by_value.values())[: 2 * _QUOTED])
    kinds: dict[str, Text] = {}
    for text in texts:
        kinds.setdefault(_PARTICULARS.sub("", text.en), text)
    text = Text.join(" ", kinds.values())
    if rejection.cell and len(by_value) > 1:
        values = listed(by_value, len(by_value), _QUOTED)
        text = Text("Cannot be used: ", "No se puede usar: ") + values + ". " + text
    problem = cases.about(mask, rejection.field, text)
    # A column that is no field has been named by its place already.
    return replace(problem, field=None) if rejection.field in cases.carried else problem


def _first_rows(rejection: Rejection, rows: Rows) -> dict[Text, int]:
    """The first row of each distinct cell or, where no cell is to blame, of each message."""
    found: dict[Text, int] = {}
    for row in rows.tolist() if rejection.cell else rows[: 10 * _QUOTED].tolist():
        found.setdefault((rejection.cell or rejection.text)(row), row)
    return found
