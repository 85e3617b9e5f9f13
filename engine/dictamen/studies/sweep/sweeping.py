"""One field of a case or a structure, varied over a range."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from dictamen.base.arrays import Floats
from dictamen.base.errors import UsageError
from dictamen.base.progress import task
from dictamen.base.text import Text, number_text, one_line
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.outcome import REJECTED, Outcome
from dictamen.evaluation.ranking import rank_node
from dictamen.evaluation.wholes import Wholes
from dictamen.expressions import tree
from dictamen.norms.fields import Fact
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.quantities import OUT_OF_SCOPE, REJECTED_CASE, UNDETERMINED
from dictamen.norms.units import with_unit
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
from dictamen.studies.sweep.plateaus import plateaus
from dictamen.studies.sweep.probing import Prober, Probes
from dictamen.studies.sweep.request import SweepRange, field_named, span_of
from dictamen.studies.sweep.variation import Variation, case_now, frame_of, numbers_of, whole_now
from dictamen.studies.sweep.watching import is_costly

_EXHAUSTED = Text(
    "The rules switch too often in this range to follow every switch, so a narrow window may "
    "have been missed. Sweep a shorter range.",
    "Las reglas cambian demasiadas veces en este intervalo para seguirlas todas y puede haberse "
    "omitido un tramo estrecho. Use un intervalo más corto.",
)


def sweep(
    edition: CompiledEdition, cases: Cases, row: int, field: str, low: float, high: float
) -> Sweep:
    """The intervals of a numeric field over which each of one case's own verdicts holds.

    Raises `UsageError` for a field or a range that cannot be swept.
    """
    fact = field_named(edition, field)
    if not (verdicts := edition.verdicts()):
        name = edition.name
        raise UsageError(Text(f"{name} gives no verdicts.", f"{name} no da dictámenes."))
    variation = Variation(case_now(edition, cases, row), fact, (0,))
    return sweep_of(variation, verdicts, span_of(fact, low, high))


def sweep_structure(
    wholes: Wholes, row: int, field: str, low: float, high: float, only: Collection[int] = ()
) -> Sweep:
    """Those of a structure's verdicts, with the field varied in all its cases together, or
    `only` in these."""
    fact, members = field_named(wholes.edition, field), wholes.members(row)
    varied = tuple(at for at, case in enumerate(members) if case in only or not only)
    variation = Variation(whole_now(wholes, row), fact, varied)
    return sweep_of(variation, wholes.verdict_nodes, span_of(fact, low, high))


def sweep_of(
    variation: Variation, verdicts: Sequence[Node], span: SweepRange, in_full: bool = True
) -> Sweep:
    """A margin does not need it `in_full`, with its plateaus, curves and reasons."""
    edition, fact = variation.edition, variation.fact
    plotted = {node.key: _plotted(variation, node) for node in verdicts if in_full}
    watched = list(dict.fromkeys(name for names in plotted.values() for name in names))
    prober, costly = Prober(variation, verdicts, watched), is_costly(edition)
    with task(Text("Sweeping", "Barriendo")):
        found = (searching.costly_search if costly else searching.search)(prober, span)
        probes, resolution = found.probes, _resolution(found.probes, span)
        parts = _stretches(probes, span, prober, rough=resolution > 0)
        level = tuple(plateaus(prober, probes, span, costly)) if in_full else ()
    intervals = {}
    for node, own in zip(verdicts, parts, strict=True):
        bare = map(partial(_interval, node), own, printed_ends(own))
        intervals[node.key] = tuple(_explained(prober, x) if in_full else x for x in bare)
    remarks = list(span.remarks)
    if not variation.is_structure:
        remarks += _unswept(edition) or (() if level else _ignored(variation, probes))
    doubts = [_coarse(fact, len(probes.points), resolution)] * costly
    doubts += [_EXHAUSTED] * found.exhausted
    # Rejected, out of scope and assessed have codes below, at and above zero.
    standing = np.sign(probes.codes).max(axis=0)
    sample = probes.points[standing == standing.max()][-1:]
    errors = prober.assess(sample).errors_at(0) if standing.max() == REJECTED else []
    return Sweep(
        variation.now,
        fact,
        span.low,
        span.high,
        _values(variation.now, fact),
        variation.varied,
        tuple(verdicts),
        intervals,
        level,
        probes.points,
        _curves(edition, plotted, dict(zip(watched, probes.figures, strict=True))),
        prober.evaluations,
        float(sample[0]),
        resolution,
        (*remarks, *doubts),
        tuple(doubts),
        tuple(errors),
    )


def _values(now: Outcome, fact: Fact) -> tuple[float | None, ...]:
    values = [now.cases.value(fact.id, case) for case in range(now.size)]
    if fact.id in now.edition.nodes:
        values = numbers_of(tree.Name(fact.id), frame_of(now, False)).tolist()
    pairs = zip(values, now.cases.refused(fact.id), strict=True)
    return tuple(None if refused or x is None or x != x else float(x) for x, refused in pairs)


def _plotted(variation: Variation, verdict: Node) -> tuple[str, ...]:
    """The figure that decides a verdict and its limits, or else the one that ranks cases."""
    rank = rank_node(variation.edition, variation.is_structure)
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
    fact = prober.variation.fact
    turns = sorted({turn.at for own in found for turn in own if fact.in_range(turn.at)})
    codes = prober(np.array(turns), bare=True).codes.tolist() if turns else [[] for _ in runs]
    return [
        stretches(own[0].code, edges, span, dict(zip(turns, at_turns, strict=True)).get)
        for own, edges, at_turns in zip(runs, found, codes, strict=True)
    ]


def _closed(part: Stretch) -> Stretch:
    return Stretch(part.code, part.low + (not part.low_closed), part.high - (not part.high_closed))


def _interval(verdict: Node, part: Stretch, ends: tuple[float, float]) -> Interval:
    outcome = REJECTED_CASE if part.code == REJECTED else verdict.quantity.outcomes[part.code]
    return Interval(part.low, part.high, part.low_closed, part.high_closed, ends, outcome)


def _explained(prober: Prober, part: Interval) -> Interval:
    """A structure has no answer where a case of it is rejected or left out, and says which."""
    several = prober.variation.is_structure
    if part.outcome not in (REJECTED_CASE, OUT_OF_SCOPE, *[UNDETERMINED] * several):
        return part
    at = part.low if part.low_closed else plain_middle(part.low, part.high)
    there = prober.assess(np.array([at]))
    return replace(part, reasons=tuple(reasons_in(there, range(there.size), several)))


def reasons_in(there: Outcome, cases: Iterable[int], named: bool) -> Iterator[Text]:
    """Why these cases are rejected or left out."""
    for case in cases:
        texts = [Text.of(f"{p.field}: " if p.field else "") + p.text for p in there.errors_at(case)]
        excluded = (note for note in there.notes_at(case) if note.kind == "exclusion")
        texts += [
            n.text + Text(f" ({n.citation('en')})", f" ({n.citation('es')})") for n in excluded
        ]
        lead = Text.of(f"{one_line(there.cases.id(case))}: " * named)
        yield from (lead + text for text in texts)


def _unswept(edition: CompiledEdition) -> list[Text]:
    """A verdict that only a whole structure has is not among the intervals, which must be said."""
    own = {node.key for node in edition.verdicts()}
    labels = [node.label for node in edition.verdicts(per_structure=True) if node.key not in own]
    lead = Text(
        "Some verdicts are given only to a structure, and are not swept for a case on its own: ",
        "Algunos dictámenes solo se dan a una estructura y no se incluyen para un caso suelto: ",
    )
    return [lead + Text.join("; ", labels) + "."] if labels else []


def _ignored(variation: Variation, probes: Probes) -> Iterator[Text]:
    """A field that moves nothing may be one that this case or this edition does not use."""
    moves = searching.verdict_changes(probes).any() or searching.differ(probes.figures).any()
    if not moves and len(probes.points) > 1 and (probes.codes > 0).all():
        yield changes_nothing(variation.now, variation.fact)


def changes_nothing(now: Outcome, fact: Fact) -> Text:
    whose = Text("structure", "esta estructura") if now.structures else Text("case", "este caso")
    return Text(
        f"'{fact.label.en}' changes no verdict of this {whose.en} under {now.edition.id}, nor any "
        "figure that decides one.",
        f"«{fact.label.es}» no cambia ningún dictamen de {whose.es} con {now.edition.id}, ni "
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
