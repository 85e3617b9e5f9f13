"""One field of one case, varied over a range."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from dictamen.base.arrays import Floats
from dictamen.base.errors import UsageError
from dictamen.base.progress import task
from dictamen.base.text import Text, number_text
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.outcome import REJECTED, Outcome
from dictamen.evaluation.ranking import rank_node
from dictamen.evaluation.run import run
from dictamen.expressions import tree
from dictamen.norms.fields import Fact
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.quantities import OUT_OF_SCOPE, REJECTED_CASE
from dictamen.norms.units import with_unit
from dictamen.studies.single_case import copies, value_of
from dictamen.studies.sweep import searching
from dictamen.studies.sweep.boundaries import (
    Stretch,
    boundaries,
    plain_middle,
    printed_ends,
    rough_stretches,
    runs_of,
    stretches,
)
from dictamen.studies.sweep.model import Curve, Interval, Sweep
from dictamen.studies.sweep.probing import Prober, Probes, is_costly
from dictamen.studies.sweep.request import SweepRange, field_named, span_of

_EXHAUSTED = Text(
    "The rules switch too often in this range to follow every switch, so a narrow window may "
    "have been missed. Sweep a shorter range.",
    "Las reglas cambian demasiadas veces en este intervalo para seguirlas todas y puede haberse "
    "omitido un tramo estrecho. Use un intervalo más corto.",
)


def sweep(
    edition: CompiledEdition, cases: Cases, row: int, field: str, low: float, high: float
) -> Sweep:
    """The intervals of a numeric field over which each verdict of one case holds.

    Raises `UsageError` for a field or a range that cannot be swept.
    """
    fact = field_named(edition, field)
    return sweep_outcome(run(edition, copies(cases, row, 1)), fact, span_of(fact, low, high))


def sweep_outcome(case: Outcome, fact: Fact, span: SweepRange) -> Sweep:
    """As `sweep`, for a single case that has been assessed already."""
    edition, verdicts = case.edition, case.edition.verdicts()
    if not verdicts:
        name = edition.name
        raise UsageError(Text(f"{name} gives no verdicts.", f"{name} no da dictámenes."))
    plotted = {node.key: _plotted(edition, node) for node in verdicts}
    watched = list(dict.fromkeys(name for names in plotted.values() for name in names))
    prober, costly = Prober(edition, case.cases, fact.id, watched), is_costly(edition)
    with task(Text("Sweeping", "Barriendo")):
        found = (searching.costly_search if costly else searching.search)(prober, span)
        resolution = _resolution(found.probes, span)
        parts = _stretches(found.probes, span, prober, rough=resolution > 0)
    intervals = {
        node.key: tuple(map(partial(_interval, prober, node), own, printed_ends(own)))
        for node, own in zip(verdicts, parts, strict=True)
    }
    remarks = [*span.remarks, *(_unswept(edition) or _ignored(case, fact, found.probes))]
    if costly:
        remarks.append(_coarse(fact, len(found.probes.points), resolution))
    # Rejected, out of scope and assessed have codes below, at and above zero.
    standing = np.sign(found.probes.codes).max(axis=0)
    sample = found.probes.points[standing == standing.max()][-1:]
    errors = prober.assess(sample).errors_at(0) if standing.max() == REJECTED else []
    return Sweep(
        case,
        fact,
        span.low,
        span.high,
        _current(case, fact),
        intervals,
        found.probes.points,
        _curves(edition, plotted, dict(zip(watched, found.probes.figures, strict=True))),
        prober.evaluations,
        float(sample[0]),
        resolution,
        tuple(remarks + [_EXHAUSTED] * found.exhausted),
        tuple(errors),
    )


def _current(case: Outcome, fact: Fact) -> float | None:
    if any(rejection.field == fact.id for rejection in case.cases.rejections):
        return None
    own = fact.id in case.edition.nodes
    value = value_of(tree.Name(fact.id), case) if own else case.cases.value(fact.id, 0)
    return None if value is None else float(value)


def _plotted(edition: CompiledEdition, verdict: Node) -> tuple[str, ...]:
    """The figure that decides a verdict and its limits, or else the one that ranks cases."""
    rank = rank_node(edition)
    return verdict.quantity.governs or ((rank.name,) if rank else ())


def _curves(
    edition: CompiledEdition, plotted: Mapping[str, Sequence[str]], values: Mapping[str, Floats]
) -> dict[str, Curve]:
    curves = {}
    for key, names in plotted.items():
        if names:
            figure, *limits = ((edition.nodes[name], values[name]) for name in names)
            curves[key] = Curve(*figure, tuple(limits))
    return curves


def _resolution(probes: Probes, span: SweepRange) -> float:
    """The widest gap in which a verdict changes, if the search left any open."""
    left_open = searching.verdict_changes(probes) & searching.can_split(probes.points, span.grain)
    return float(np.diff(probes.points)[left_open].max(initial=0.0))


def _stretches(
    probes: Probes, span: SweepRange, prober: Prober, rough: bool
) -> list[list[Stretch]]:
    runs = [runs_of(probes.points, codes) for codes in probes.codes]
    if rough:
        parts = [rough_stretches(own, span) for own in runs]
        return [list(map(_closed, own)) for own in parts] if span.whole else parts
    if span.whole:
        return runs
    found = [boundaries(own, span) for own in runs]
    fact = prober.edition.facts[prober.field]
    turns = sorted({turn.at for own in found for turn in own if fact.in_range(turn.at)})
    codes = prober(np.array(turns)).codes.tolist() if turns else [[] for _ in runs]
    return [
        stretches(own[0].code, edges, span, dict(zip(turns, at_turns, strict=True)).get)
        for own, edges, at_turns in zip(runs, found, codes, strict=True)
    ]


def _closed(part: Stretch) -> Stretch:
    return Stretch(part.code, part.low + (not part.low_closed), part.high - (not part.high_closed))


def _interval(prober: Prober, verdict: Node, part: Stretch, ends: tuple[float, float]) -> Interval:
    outcome = REJECTED_CASE if part.code == REJECTED else verdict.quantity.outcomes[part.code]
    interval = Interval(outcome, part.low, part.high, part.low_closed, part.high_closed, ends)
    if outcome not in (REJECTED_CASE, OUT_OF_SCOPE):
        return interval
    at = part.low if part.low_closed else plain_middle(part.low, part.high)
    there = prober.assess(np.array([at]))
    errors = [Text.of(f"{p.field}: " if p.field else "") + p.text for p in there.errors_at(0)]
    excluded = (note for note in there.notes_at(0) if note.kind == "exclusion")
    cited = [n.text + Text(f" ({n.citation('en')})", f" ({n.citation('es')})") for n in excluded]
    return replace(interval, reasons=(*errors, *cited))


def _unswept(edition: CompiledEdition) -> list[Text]:
    """A verdict that only a whole structure has is not among the intervals, which must be said."""
    own = {node.key for node in edition.verdicts()}
    labels = [node.label for node in edition.verdicts(per_structure=True) if node.key not in own]
    lead = Text(
        "Verdicts on the whole structure depend on its other cases too, and are not swept: ",
        "Los dictámenes de la estructura completa dependen también de sus otros casos y no se "
        "incluyen: ",
    )
    return [lead + Text.join("; ", labels) + "."] if labels else []


def _ignored(case: Outcome, fact: Fact, probes: Probes) -> Iterator[Text]:
    """A field that moves nothing may be one that this case or this edition does not use."""
    moves = searching.verdict_changes(probes).any() or searching.differ(probes.figures).any()
    if not moves and len(probes.points) > 1 and (probes.codes > 0).all():
        yield Text(
            f"'{fact.label.en}' changes no verdict of this case under {case.edition.id}, nor any "
            "figure that decides one.",
            f"«{fact.label.es}» no cambia ningún dictamen de este caso con {case.edition.id}, ni "
            "ninguna cifra que lo decida.",
        )


def _coarse(fact: Fact, count: int, resolution: float) -> Text:
    text = Text(
        f"This norm may run a simulation for each value, so only {count} values were tried and a "
        "narrow window may have been missed.",
        f"Esta norma puede simular cada valor, por lo que solo se han probado {count} y puede "
        "haberse omitido un tramo estrecho.",
    )
    if not resolution:
        return text
    within = with_unit(number_text(resolution, 2), fact.unit)
    return text + Text(
        f" Boundaries are within {within.en}, on the safe side, apart from any sampling error.",
        f" Los límites distan hasta {within.es}, del lado seguro, aparte del error de muestreo.",
    )
