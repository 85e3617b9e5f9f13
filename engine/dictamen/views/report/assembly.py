"""Putting a report together, for one case or for an inventory."""

from collections.abc import Iterator

from dictamen.base.progress import task
from dictamen.base.text import Lang, Text, one_line
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.ranking import ranked_cases
from dictamen.views import inventory, plan, readings
from dictamen.views.blocks import Block, Heading, Line, Report, numbered
from dictamen.views.report import edition
from dictamen.views.report.case import case_blocks, structure_blocks
from dictamen.views.report.matter import Matter
from dictamen.views.report.source import source_blocks
from dictamen.views.verdicts import case_title
from dictamen.views.writer import Writer, typed

_STRUCTURE = Text("Structure ", "Estructura ")


def build_report(matter: Matter, lang: Lang) -> Report:
    found, digest = matter.sensitivity, matter.digest
    outcome = found.outcome
    w = Writer(outcome.edition, formal=True, lang=lang)
    if outcome.size == 1:
        title, details = case_title(outcome, 0), _case_details(outcome, w)
        body = list(case_blocks(matter, 0, 1, w))
    else:
        title, details = _inventory_title(outcome, matter.title, lang), []
        body = list(_inventory(matter, w))
    if matter.plan:
        curve = matter.painter.plan_drawing(matter.plan, lang)
        body += [
            w.heading(1, plan.TITLE),
            *plan.plan_blocks(matter.plan, w, inventory.LISTED, curve),
        ]
    if not outcome.rejected.all():
        body += [w.heading(1, readings.TITLE), *readings.reading_blocks(outcome, found, w)]
    if outcome.size > 1 and matter.chapters:
        body += _chapters(matter, w)
    body += source_blocks(outcome, w)
    project = matter.project
    return Report(
        lang,
        Text("Calculation report", "Informe de cálculo")(lang),
        (project and project.title) or title,
        outcome.edition.title(lang),
        edition.edition_name(w),
        digest if isinstance(digest, str) else "",
        Text("Contents", "Índice")(lang),
        list(edition.front_blocks(details, project, w)),
        list(numbered([*body, *edition.closing_blocks(digest, project, w)], lang)),
        edition.cover(project, title, w) if project else None,
    )


def _inventory_title(outcome: Outcome, title: str, lang: Lang) -> str:
    named = outcome.cases.fields.get("structure_id")
    if named and named.given.all() and named.values[0] and (named.values == named.values[0]).all():
        return _STRUCTURE(lang) + one_line(named.values[0])
    return " – ".join(filter(None, (Text("Inventory", "Inventario")(lang), one_line(title))))


def _case_details(outcome: Outcome, w: Writer) -> list[tuple[Text, Line]]:
    structure = outcome.cases.value("structure_id", 0)
    return [(Text("Structure", "Estructura"), typed(structure))] if structure else []


def _inventory(matter: Matter, w: Writer) -> Iterator[Block]:
    found = matter.sensitivity
    yield w.heading(1, Text("Summary", "Resumen"))
    yield from inventory.counts(found.wholes, w)
    yield from readings.shift_callout(found, w)
    yield from map(w.picture, matter.painter.inventory_drawings(found.wholes, w.lang))
    yield from inventory.listing_blocks(found.wholes, w)
    if tables := list(inventory.note_tables(found.outcome, w)):
        title = Text("Warnings, restrictions and assumptions", "Avisos, restricciones e hipótesis")
        yield w.heading(1, title)
        yield from tables


def _chapters(matter: Matter, w: Writer) -> Iterator[Block]:
    """One for each structure, or case that belongs to none, in the order of the ranking."""
    found = matter.sensitivity
    outcome, structures = found.outcome, found.outcome.structures
    groups: dict[str | int, list[int]] = {}
    for row in ranked_cases(found.wholes).tolist():
        groups.setdefault(outcome.cases.value("structure_id", row) or row, []).append(row)
    with task(Text("Writing chapters", "Redactando capítulos"), outcome.size) as advance:
        for key, rows in groups.items():
            level = 2 if isinstance(key, str) else 1
            if isinstance(key, str):
                name = _STRUCTURE(w.lang) + one_line(key)
                yield Heading(1, name, new_page=True)
                if structures:
                    yield from structure_blocks(structures, matter, rows[0], w)
            for row in sorted(rows):
                name = Text("Case ", "Caso ")(w.lang) + case_title(outcome, row)
                yield Heading(level, name, new_page=level == 1)
                yield from case_blocks(matter, row, level + 1, w)
                advance(1)
