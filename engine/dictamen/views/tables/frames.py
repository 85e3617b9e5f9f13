"""One row for each case, as a Polars frame. No Python runs per row, except for errors."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from dictamen.base.arrays import Mask
from dictamen.base.errors import Problem
from dictamen.base.text import Lang
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.outcome import REJECTED, Findings
from dictamen.evaluation.plain import provenance_columns
from dictamen.evaluation.ranking import rank_node
from dictamen.evaluation.wholes import Wholes, judges_structures
from dictamen.norms.model import CompiledEdition
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.studies.compare import EditionComparison, cause_text
from dictamen.studies.sensitivity import Sensitivity
from dictamen.views.tables.columns import OVERALL, ResultColumn, overall_columns, result_columns


def _texts(name: str, values: NDArray[np.object_]) -> pl.Series:
    return pl.Series(name, values.tolist(), pl.String)


def _picked(name: str, words: Sequence[Any], codes: NDArray[Any]) -> pl.Series:
    """-1 picks null."""
    return pl.Series(name, [*words, None]).gather(codes.astype(np.int64))


def _series(column: ResultColumn, prefix: str = "") -> pl.Series:
    if column.words:
        return _picked(prefix + column.key, column.words, column.data)
    if column.data.strides == (0,):
        return pl.Series(prefix + column.key, [], pl.Float64).clear(len(column.data))
    return pl.Series(prefix + column.key, column.data, nan_to_null=True)


def joined_labels(
    name: str, labelled: Sequence[tuple[str, Mask]], size: int, separator: str = " "
) -> pl.Series:
    """Each row's labels in one cell. The text is joined once for each distinct combination."""
    group, first = np.zeros(size, np.int64), np.zeros(min(size, 1), np.int64)
    for start in range(0, len(labelled), 32):
        for _, mask in labelled[start : start + 32]:
            group = group * 2 + mask
        _, first, group = np.unique(group, return_index=True, return_inverse=True)
    if not labelled:
        return pl.Series(name, [], pl.String).clear(size)
    parts = [pl.when(pl.Series(mask[first])).then(pl.lit(label)) for label, mask in labelled]
    texts = pl.select(pl.concat_str(parts, separator=separator, ignore_nulls=True)).to_series()
    return texts.replace("", None).gather(group).alias(name)


def _errors(rejected: Mask, errors_at: Callable[[int], list[Problem]], lang: Lang) -> pl.Series:
    rows = np.flatnonzero(rejected)
    texts = [
        " | ".join(": ".join(filter(None, (p.field, p.text(lang)))) for p in errors_at(row))
        for row in rows.tolist()
    ]
    codes = np.full(len(rejected), -1)
    codes[rows] = np.arange(len(rows))
    return _picked("errors", texts, codes).cast(pl.String)


def _identity(cases: Cases) -> list[pl.Series]:
    named = ((name, cases.fields.get(name)) for name in ("name", "structure_id"))
    others = [_texts(name, np.where(e.given, e.values, np.asarray(None))) for name, e in named if e]
    return [_texts("id", cases.ids()), *others]


def _about(edition: CompiledEdition, prefix: str = "") -> dict[str, str | int]:
    about: dict[str, str | int] = {"edition": edition.id, "status": edition.status}
    about["readings"] = " ".join(f"{name}={choice}" for name, choice in edition.chosen.items())
    about |= provenance_columns(edition)
    return {"norm": edition.norm} | {prefix + key: value for key, value in about.items()}


def _apart(series: pl.Series, taken: Collection[str]) -> pl.Series:
    """A norm may well name a result as one of the table's own columns."""
    return series.alias(f"{series.name} (result)") if series.name in taken else series


def _between(
    first: list[pl.Series], results: Iterable[ResultColumn], last: list[pl.Series]
) -> list[pl.Series]:
    taken = {series.name for series in (*first, *last)}
    return [*first, *(_apart(_series(column), taken) for column in results), *last]


def _assembled(own: list[pl.Series], about: Mapping[str, str | int], cases: Cases) -> pl.DataFrame:
    own = [_apart(series, about) for series in own]
    frame = pl.DataFrame(own).with_columns(pl.lit(text).alias(key) for key, text in about.items())
    for name, values in cases.carried.items():
        # A carried column never takes the place of a result.
        while name in frame.columns:
            name += " (input)"
        frame = frame.with_columns(_texts(name, values))
    return frame


def _notes(findings: Findings) -> pl.Series:
    return joined_labels("notes", [(x.id, mask) for x, mask in findings.notices], findings.size)


def _sensitivity(found: Sensitivity) -> pl.Series:
    wholes, own = found.wholes, slice(None)
    in_structure = wholes.structure[wholes.group] >= 0
    moves = [
        (
            f"{other.id}: {prefix}{shift.verdict.key} → {choice.id}",
            (shift.changed & (shift.codes == code))[rows] & among,
        )
        for other in found.alternatives
        for prefix, shifts, rows, among in (
            ("", other.cases, own, True),
            (OVERALL, other.wholes, wholes.group, in_structure),
        )
        for shift in shifts.values()
        for code, choice in (*enumerate(shift.outcomes), (REJECTED, REJECTED_CASE))
    ]
    return joined_labels("sensitivity", [m for m in moves if m[1].any()], found.outcome.size, " | ")


def results_frame(wholes: Wholes, lang: Lang, found: Sensitivity | None = None) -> pl.DataFrame:
    outcome = wholes.parts
    values = list(result_columns(outcome))
    after_verdicts = len(outcome.verdicts)
    values[after_verdicts:after_verdicts] = overall_columns(wholes)
    last = [_sensitivity(found)] if found else []
    last += [_errors(outcome.rejected, outcome.errors_at, lang), _notes(outcome)]
    about = _about(outcome.edition)
    own = _between(_identity(outcome.cases), values, last)
    return _assembled(own, about, outcome.cases)


def structures_frame(wholes: Wholes) -> pl.DataFrame:
    """With the cases that are alone, unless the edition gives structures no verdict."""
    outcome, structures = wholes.parts, wholes.parts.structures
    assert structures is not None
    if not wholes.per_structure:
        ids = pl.Series("id", structures.ids, pl.String)
        return pl.DataFrame(_between([ids], result_columns(structures), [_notes(structures)]))
    of_structures = _notes(structures).gather(np.maximum(wholes.structure, 0))
    notes = of_structures.zip_with(
        pl.Series(wholes.structure >= 0), _notes(outcome).gather(wholes.first)
    )
    return pl.DataFrame(_between([_texts("id", wholes.ids())], result_columns(wholes), [notes]))


def comparison_frame(comparison: EditionComparison, lang: Lang) -> pl.DataFrame:
    before, after = comparison.before, comparison.after
    own = [*_identity(after.cases), pl.Series("changed", comparison.changed)]
    wholes = comparison.wholes[1]
    told = [("", shift, np.arange(after.size)) for shift in comparison.shifts]
    if judges_structures(after.edition):
        own.append(pl.Series(OVERALL + "changed", comparison.wholes_changed[wholes.group]))
        told += [(OVERALL, shift, wholes.group) for shift in comparison.whole_shifts]
    for prefix, shift, rows in told:
        key, words = prefix + shift.verdict.key, [choice.id for choice in shift.outcomes]
        causes = [(cause_text(cause)(lang), mask[rows]) for cause, mask in shift.causes.items()]
        own += [
            _picked(f"from.{key}", words, shift.before[rows]),
            _picked(f"to.{key}", words, shift.after[rows]),
            joined_labels(f"cause.{key}", causes, after.size, " | "),
        ]
    figures = {name for shift in comparison.shifts for name in shift.verdict.quantity.governs}
    for side, outcome in (("from.", before), ("to.", after)):
        shown = (
            c
            for c in result_columns(outcome)
            if c.node.name in figures or c.node is rank_node(outcome.edition)
        )
        own += [_series(column, side) for column in shown]
    own.append(_errors(before.rejected | after.rejected, comparison.errors_at, lang))
    return _assembled(
        own, _about(before.edition, "from.") | _about(after.edition, "to."), after.cases
    )
