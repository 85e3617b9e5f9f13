"""Putting a report together, for one case or for an inventory."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from dictamen.audit.records import make_record
from dictamen.base.errors import InputError, Problem, UsageError
from dictamen.base.progress import task
from dictamen.base.text import Lang, Text, one_line
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.ranking import worst_first
from dictamen.studies.mitigation import Mitigation
from dictamen.studies.sensitivity import Sensitivity, sensitivity
from dictamen.views import inventory, readings
from dictamen.views.blocks import Block, Heading, Line, Report, numbered
from dictamen.views.report import edition
from dictamen.views.report.case import case_blocks, structure_blocks, weighed_options
from dictamen.views.report.source import source_blocks
from dictamen.views.summary import case_title
from dictamen.views.writer import Writer, typed

# Each case adds several pages, and a second or two.
CHAPTER_CASES = 100
_STRUCTURE = Text("Structure ", "Estructura ")

Given = Sequence[dict[str, Any]]


@dataclass(frozen=True)
class Options:
    """`title` names an inventory. `digest` replaces that of the outcome's own record."""

    chapters: bool = False
    title: str = ""
    digest: str | Text | None = None


@dataclass(frozen=True)
class Built:
    """`problems` are the errors in the mitigation options, which the document shows too."""

    document: Report
    problems: tuple[Problem, ...]


def build_report(outcome: Outcome, given: Given, lang: Lang, options: Options) -> Built:
    if options.chapters and outcome.size > CHAPTER_CASES:
        text = Text(
            f"Chapters are written for at most {CHAPTER_CASES} cases, and there are "
            f"{outcome.size}. Leave chapters out, or choose one case or structure with --id.",
            f"Los capítulos admiten como máximo {CHAPTER_CASES} casos, y hay {outcome.size}. "
            "Prescinda de ellos, o elija un caso o una estructura con --id.",
        )
        raise UsageError(Problem(text, field="--chapters"))
    w, found = Writer(outcome.edition, lang=lang), sensitivity(outcome)
    detailed = range(outcome.size if options.chapters or outcome.size == 1 else 0)
    weighed = {row: weighed_options(outcome, row) for row in detailed}
    if outcome.size == 1:
        title, details = case_title(outcome, 0), _case_details(outcome, w)
        body = list(case_blocks(found, 0, given[0], weighed[0], 1, w))
    else:
        title, details = _inventory_title(outcome, options, lang), []
        body = list(_inventory(found, w))
    if not outcome.rejected.all():
        body += [w.heading(1, readings.TITLE), *readings.reading_blocks(outcome, found, w)]
    if outcome.size > 1 and options.chapters:
        body += _chapters(found, given, weighed, w)
    body += source_blocks(outcome, w)
    digest = options.digest or record_digest(outcome, given)
    document = Report(
        lang,
        Text("Calculation report", "Informe de cálculo")(lang),
        title,
        outcome.edition.title(lang),
        edition.edition_name(w),
        digest if isinstance(digest, str) else "",
        Text("Contents", "Índice")(lang),
        list(edition.front_blocks(details, w)),
        list(numbered([*body, *edition.closing_blocks(digest, w)], lang)),
    )
    return Built(document, tuple(p for each in weighed.values() if each for p in each.errors))


def record_digest(outcome: Outcome, given: Given) -> str | Text:
    """The digest of the outcome's audit record, or why there can be none."""
    try:
        return str(make_record(outcome, given)["digest"])
    except InputError as error:
        return Text("There is none. ", "No hay. ") + error.problems[0].text


def _inventory_title(outcome: Outcome, options: Options, lang: Lang) -> str:
    named = outcome.cases.fields.get("structure_id")
    if named and named.given.all() and named.values[0] and (named.values == named.values[0]).all():
        return _STRUCTURE(lang) + one_line(named.values[0])
    return " – ".join(
        filter(None, (Text("Inventory", "Inventario")(lang), one_line(options.title)))
    )


def _case_details(outcome: Outcome, w: Writer) -> list[tuple[Text, Line]]:
    if not (structure := outcome.cases.value("structure_id", 0)):
        return []
    alone = Text(
        " (this report covers one of its cases, and not the structure as a whole)",
        " (este informe trata uno de sus casos, no la estructura en su conjunto)",
    )
    return [(Text("Structure", "Estructura"), [*typed(structure), *w.say(alone, "aside")])]


def _inventory(found: Sensitivity, w: Writer) -> Iterator[Block]:
    yield w.heading(1, Text("Summary", "Resumen"))
    yield from inventory.summary_blocks(found, w)
    yield from inventory.listing_blocks(found.outcome, w)
    if tables := list(inventory.note_tables(found.outcome, w)):
        title = Text("Warnings, restrictions and assumptions", "Avisos, restricciones e hipótesis")
        yield w.heading(1, title)
        yield from tables


def _chapters(
    found: Sensitivity, given: Given, weighed: Mapping[int, Mitigation | None], w: Writer
) -> Iterator[Block]:
    """One for each structure, then one for each case that belongs to none, worst first."""
    outcome, structures = found.outcome, found.outcome.structures
    groups: dict[str | int, list[int]] = {}
    for row in dict.fromkeys([*worst_first(outcome).tolist(), *range(outcome.size)]):
        groups.setdefault(outcome.cases.value("structure_id", row) or row, []).append(row)
    with task(Text("Writing chapters", "Redactando capítulos"), outcome.size) as advance:
        for key, rows in groups.items():
            level = 2 if isinstance(key, str) else 1
            if isinstance(key, str):
                name = _STRUCTURE(w.lang) + one_line(key)
                yield Heading(1, name, new_page=True)
                if structures:
                    yield from structure_blocks(
                        structures, found, int(structures.group[rows[0]]), w
                    )
            for row in sorted(rows):
                name = Text("Case ", "Caso ")(w.lang) + case_title(outcome, row)
                yield Heading(level, name, new_page=level == 1)
                yield from case_blocks(found, row, given[row], weighed[row], level + 1, w)
                advance(1)
