"""A file's structures along a position, as the norm's `strip` figures lay them out."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from dictamen.base.arrays import Floats, Mask, Rows
from dictamen.base.errors import UsageError
from dictamen.base.text import Text, fold, natural_order, number_text
from dictamen.evaluation.figures import Part, strip_figures
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.ranking import concern
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.fields import Choice, Fact
from dictamen.norms.items.figures import StripLayout
from dictamen.norms.model import CompiledEdition
from dictamen.norms.quantities import REJECTED_CASE


@dataclass(frozen=True)
class StripPoint:
    """One structure, or case alone, with its worst verdict. `row` is its place among the wholes.

    One whose cases lie in two panels has a point in each. `values` has one for each series.
    """

    row: int
    id: str
    panel: str
    position: float
    verdict: Choice
    values: tuple[float, ...]


@dataclass(frozen=True)
class Profile:
    """One column of a list of sections. Each has a start, a later end and a value."""

    fact: Fact
    sections: tuple[tuple[float, float, float], ...]


@dataclass(frozen=True)
class StripPanel:
    """`name` is empty for the cases that name none. `marks` has the positions of each kind."""

    name: str
    points: tuple[StripPoint, ...]
    profiles: tuple[Profile, ...]
    marks: dict[Choice, list[float]]


@dataclass(frozen=True)
class Strip:
    """`unplaced` are the ids of those that have no position."""

    figure: Part
    layout: StripLayout
    panels: tuple[StripPanel, ...]
    unplaced: tuple[str, ...]


def position_text(fact: Fact, value: float) -> Text:
    if fact.notation != "chainage":
        return number_text(value, 10)
    whole, part = divmod(round(abs(value) * 1000), 1000)
    return Text.of(f"{'-' * (value < 0)}{whole}+{part:03}")


def order_fields(edition: CompiledEdition) -> tuple[Fact, ...]:
    """Those of the edition's first strip: its panel, if it has one, and its position."""
    layout = next((x.strip for x in edition.items.figures if x.strip), None)
    names = (layout.panel, layout.position) if layout else ()
    return tuple(edition.facts[name] for name in names if name and name in edition.facts)


def inventory_order(wholes: Wholes) -> Rows:
    """By `order_fields`, each where its first case so stands. The rest follow, as in the file."""
    if not (fields := order_fields(wholes.edition)):
        return np.arange(wholes.size)
    cases = wholes.parts.cases
    positions = _numbers(cases, fields[-1].id)
    keys = _panel_keys(cases, fields[0].id if fields[1:] else None)
    ranks = {key: rank for rank, key in enumerate(sorted(set(keys), key=_in_order))}
    placed = ~np.isnan(positions)
    order = np.lexsort((positions, np.array([ranks[key] for key in keys]) * placed, ~placed))
    return np.argsort(np.unique(wholes.group[order], return_index=True)[1])


def strips_of(wholes: Wholes) -> list[Strip]:
    """Those in which something has a position."""
    filled = ((x, x.item.strip) for x in strip_figures(wholes.parts))
    strips = (_strip(wholes, figure, layout) for figure, layout in filled if layout)
    return [strip for strip in strips if strip.panels]


def first_strip(wholes: Wholes) -> Strip:
    """Raises `UsageError` if there is none to draw."""
    if strips := strips_of(wholes):
        return strips[0]
    name = wholes.edition.label
    text = Text(
        f"{name} has no strip chart to draw. Choose another format.",
        f"{name} no tiene un esquema lineal que dibujar. Elija otro formato.",
    )
    for fact in order_fields(wholes.edition)[-1:]:
        text = Text(
            f"No case gives '{fact.label.en}' ({fact.id}), so there is nothing to draw. Add it.",
            f"Ningún caso da «{fact.label.es}» ({fact.id}), así que no hay qué dibujar. Añádalo.",
        )
    raise UsageError(text)


def _in_order(key: str) -> tuple[bool, str]:
    return not key, natural_order(key)


def _readable(cases: Cases, field: str) -> Mask:
    own = cases.fields.get(field)
    return own.given & ~cases.refused(field) if own else np.zeros(cases.size, bool)


def _numbers(cases: Cases, field: str) -> Floats:
    own = cases.fields.get(field)
    return np.where(_readable(cases, field), own.values if own else 0.0, np.nan)


def _panel_keys(cases: Cases, field: str | None) -> list[str]:
    """Blind to how each name was typed, and empty where there is none."""
    readable = _readable(cases, field or "")
    names = [str(cases.value(field or "", row)) if x else "" for row, x in enumerate(readable)]
    keys = {name: fold(name) for name in set(names)}
    return [keys[name] for name in names]


def _worst_verdicts(wholes: Wholes) -> list[Choice]:
    scales = [
        np.array([*node.quantity.outcomes, REJECTED_CASE], object)[wholes.verdicts[node.name]]
        for node in wholes.verdict_nodes
    ]
    return [max(own, key=concern) for own in zip(*scales, strict=True)]


def _strip(wholes: Wholes, figure: Part, layout: StripLayout) -> Strip:
    cases, verdicts, ids = wholes.parts.cases, _worst_verdicts(wholes), wholes.ids()
    positions, keys = _numbers(cases, layout.position), _panel_keys(cases, layout.panel)
    placed = np.flatnonzero(~np.isnan(positions))
    series = [part.values["value"] for part in figure.all("series")]
    members: dict[str, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for case in placed[np.argsort(positions[placed], kind="stable")].tolist() if verdicts else ():
        members[keys[case]][int(wholes.group[case])].append(case)
    profiles, marks = _profiles(wholes, layout), _marks(wholes, layout)
    panels = []
    for key in sorted(members, key=_in_order):
        first = min(case for own in members[key].values() for case in own)
        name = str(cases.value(layout.panel or "", first)) if key else ""
        points = tuple(
            StripPoint(
                row,
                ids[row],
                name,
                float(positions[own[0]]),
                verdicts[row],
                tuple(float(np.fmax.reduce(values[own])) for values in series),
            )
            for row, own in members[key].items()
        )
        panels.append(StripPanel(name, points, tuple(profiles[key]), marks[key]))
    unplaced = np.bincount(wholes.group[placed], minlength=wholes.size) == 0
    return Strip(figure, layout, tuple(panels), tuple(ids[unplaced]))


def _listed(wholes: Wholes, name: str, layout: StripLayout) -> Iterator[tuple[Cases, list[str]]]:
    """A list's rows and the panel of each, if the list was given."""
    if listed := wholes.parts.cases.lists.get(name):
        yield listed.rows, _panel_keys(listed.rows, layout.panel)


def _profiles(wholes: Wholes, layout: StripLayout) -> dict[str, list[Profile]]:
    found: dict[str, list[Profile]] = defaultdict(list)
    if not (asked := layout.profile):
        return found
    facts = {fact.id: fact for fact in wholes.edition.lists[asked.list].fields}
    for rows, keys in _listed(wholes, asked.list, layout):
        ends = np.sort([_numbers(rows, name) for name in asked.at], axis=0)
        for name in asked.values:
            columns = np.vstack([ends, _numbers(rows, name)])
            sections: dict[str, set[tuple[float, float, float]]] = defaultdict(set)
            for row in np.flatnonzero(~np.isnan(columns).any(axis=0)):
                sections[keys[row]].add(tuple(columns[:, row].tolist()))
            for key, own in sections.items():
                found[key].append(Profile(facts[name], tuple(sorted(own))))
    return found


def _marks(wholes: Wholes, layout: StripLayout) -> dict[str, dict[Choice, list[float]]]:
    found: dict[str, dict[Choice, list[float]]] = defaultdict(dict)
    if not (asked := layout.marks):
        return found
    [fact] = (x for x in wholes.edition.lists[asked.list].fields if x.id == asked.values[0])
    kinds = {choice.id: choice for choice in fact.choices if choice.id not in asked.without}
    for rows, keys in _listed(wholes, asked.list, layout):
        positions = _numbers(rows, asked.at[0])
        for row in np.flatnonzero(~np.isnan(positions) & _readable(rows, fact.id)).tolist():
            if kind := kinds.get(rows.value(fact.id, row)):
                found[keys[row]].setdefault(kind, []).append(float(positions[row]))
    return found
