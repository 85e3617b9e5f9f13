"""Putting a report together: of one case or structure in full, or of an inventory."""

from collections.abc import Iterator

from dictamen.base.progress import task
from dictamen.base.text import Lang, Text, one_line
from dictamen.evaluation.ranking import ranked_cases
from dictamen.views import readings
from dictamen.views.blocks import Block, Heading, Line, Paragraph, Report, numbered
from dictamen.views.ranking import CASE, STRUCTURE
from dictamen.views.report import case, edition, source
from dictamen.views.report.changes import comparison_blocks
from dictamen.views.report.conclusions import conclusion_blocks, overview
from dictamen.views.report.criteria import criteria_blocks, purpose_blocks
from dictamen.views.report.matter import Matter
from dictamen.views.report.results import restriction_blocks, results_blocks
from dictamen.views.report.roll import Roll
from dictamen.views.report.sheet import sheet_blocks
from dictamen.views.report.works import programme_blocks, works_blocks
from dictamen.views.verdicts import case_title, is_only_a_part
from dictamen.views.writer import Writer, typed

_SHEETS = Text("Writing each structure's sheet", "Redactando las fichas")


def build_report(matter: Matter, lang: Lang) -> Report:
    outcome, digest, project = matter.sensitivity.outcome, matter.digest, matter.project
    w = Writer(outcome.edition, formal=True, lang=lang)
    roll, structure = Roll(matter.sensitivity.wholes, w), outcome.cases.value("structure_id", 0)
    details: list[tuple[Text, Line]] = []
    if outcome.size == 1:
        title, details = case_title(outcome, 0), [(STRUCTURE, typed(structure))]
    elif matter.extent == "in_full":
        title = STRUCTURE(lang) + " " + one_line(structure or "")
    else:
        name = one_line(matter.sources.file)
        title = " – ".join(filter(None, (Text("Inventory", "Inventario")(lang), name)))
    body = list(_in_full(roll, matter) if matter.extent == "in_full" else _inventory(roll, matter))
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
        depth=2 if matter.extent == "chapters" else 1,
    )


def _in_full(roll: Roll, matter: Matter) -> Iterator[Block]:
    """One case, or the cases of one structure."""
    w, outcome = roll.w, roll.outcome
    if outcome.size == 1:
        yield from case.case_blocks(matter, 0, 1, w)
    else:
        yield from case.structure_verdict_blocks(matter, w)
        for row in range(outcome.size):
            yield Heading(1, f"{CASE(w.lang)} {case_title(outcome, row)}", new_page=True)
            yield from case.case_blocks(matter, row, 2, w)
        yield from case.pooling_blocks(outcome, 0, 1, w, each=True)
        yield from case.structure_mitigation_blocks(matter, w)
    yield from comparison_blocks(matter.comparison, roll) if matter.comparison else ()
    yield from programme_blocks(matter, w)
    if not outcome.rejected.all():
        yield w.heading(1, readings.TITLE)
        yield from readings.reading_blocks(outcome, matter.sensitivity, w)
    yield from source.reading_blocks(roll, matter)


def _inventory(roll: Roll, matter: Matter) -> Iterator[Block]:
    yield from purpose_blocks(roll)
    yield overview(roll)
    yield from criteria_blocks(roll, matter.sensitivity)
    yield from source.data_blocks(roll, matter)
    yield from results_blocks(roll, matter)
    yield from comparison_blocks(matter.comparison, roll) if matter.comparison else ()
    yield from works_blocks(roll, matter)
    yield from restriction_blocks(roll, matter.plan)
    yield from conclusion_blocks(roll, matter)
    if matter.extent == "chapters":
        yield from _method(roll, matter)
        yield from _sheets(roll, matter)


def _method(roll: Roll, matter: Matter) -> Iterator[Block]:
    """On the worst case of the structure that ranks first among those with a whole verdict."""
    w, outcome = roll.w, roll.outcome
    if not (rows := [row for row in roll.priority if roll.assessed(row)]):
        return
    row = min(rows, key=lambda row: roll.standing(row) == "open")
    worst = _worst_case(roll, row)
    title = Text("The method in full: ", "Desarrollo del método: ")(w.lang) + roll.title(row)
    yield Heading(1, title, new_page=True)
    lead = Text(
        "The method is the same throughout, so it is worked once, on the governing case: ",
        "El método es siempre el mismo, por lo que se desarrolla solo con el caso determinante: ",
    )
    yield Paragraph([*w.say(lead), *typed(case_title(outcome, worst) + ".")])
    yield from case.method_blocks(matter, worst, 2, w)
    # With a single case there is nothing to add up, so another structure shows how it is done.
    several = [each for each in rows if len(roll.assessed(each)) > 1]
    if several and row not in several:
        row = min(several, key=lambda row: roll.standing(row) == "open")
    if several or is_only_a_part(roll.wholes, worst):
        yield from case.pooling_blocks(outcome, _worst_case(roll, row), 2, w, each=False)


def _worst_case(roll: Roll, row: int) -> int:
    assessed = roll.assessed(row)
    return int(next(each for each in ranked_cases(roll.wholes).tolist() if each in assessed))


def _sheets(roll: Roll, matter: Matter) -> Iterator[Block]:
    yield Heading(1, Text("Sheets", "Fichas")(roll.w.lang), new_page=True)
    with task(_SHEETS, len(roll.rows)) as advance:
        for position, row in enumerate(roll.rows):
            yield from sheet_blocks(roll, matter, row, new_page=position > 0)
            advance(1)
