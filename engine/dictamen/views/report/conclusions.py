"""An inventory's conclusions, written from its results. The worst always comes first."""

from collections.abc import Iterator, Sequence

import numpy as np

from dictamen.base.text import Text, listed, number_text, one_line
from dictamen.evaluation.ranking import verdict_counts
from dictamen.norms.fields import Tone
from dictamen.norms.model import STATUSES
from dictamen.norms.quantities import OUT_OF_SCOPE
from dictamen.studies.mitigation import weighs_mitigation
from dictamen.studies.plan import wording
from dictamen.views.blocks import MARKS, Block, Bullets, Callout, Line, Span
from dictamen.views.report.changes import effect
from dictamen.views.report.criteria import obligation
from dictamen.views.report.matter import Matter
from dictamen.views.report.roll import Roll, Standing
from dictamen.views.report.works import UNPRICED
from dictamen.views.verdicts import governing_figure
from dictamen.views.writer import SPACE, joined, typed

_STANDINGS: dict[Standing, tuple[Tone, Text]] = {
    "adverse": ("bad", Text("With an adverse verdict", "Con algún dictamen desfavorable")),
    "open": ("unknown", Text("With no complete verdict", "Sin dictamen completo")),
    "qualified": ("warning", Text("With an intermediate verdict", "Con algún dictamen intermedio")),
    "favourable": ("good", Text("Favourable in every check", "Favorables en toda comprobación")),
    "excluded": ("neutral", Text("Out of scope, with no verdict", "Fuera de ámbito, sin dictamen")),
}
_WORST = 5


def overview(roll: Roll) -> Callout:
    """Each structure is counted once. It is green only if nothing at all is left to say."""
    w, found = roll.w, roll.standings
    present = [(found[key], tone, text) for key, (tone, text) in _STANDINGS.items() if key in found]
    of = Text(" of ", " de ") + number_text(roll.wholes.size)
    lines: list[Line] = [
        [Span(text(w.lang), tone), *w.say(Text.of(": ") + number_text(len(rows)) + of)]
        for rows, tone, text in present
    ]
    lines += _unread(roll)
    is_whole = not (roll.outcome.excluded.any() or roll.outcome.cases.partly_read)
    tone = present[0][1] if present[0][1] != "good" or is_whole else "neutral"
    title = Text("Result for ", "Resultado de ") + roll.counted(roll.wholes.size)
    return Callout(tone, w.say(title), lines)


def conclusion_blocks(roll: Roll, matter: Matter) -> Iterator[Block]:
    yield roll.w.heading(1, Text("Conclusions", "Conclusiones"))
    yield overview(roll)
    parts = (_verdicts(roll), _worst(roll), _gaps(roll), _passes(roll), _further(roll, matter))
    yield Bullets([line for part in parts for line in part])


def _unread(roll: Roll) -> list[Line]:
    text = Text(
        "Part of the file was not read, and these results say nothing of it. See the warnings.",
        "Parte del archivo no se ha leído, y estos resultados no la abarcan. Véanse los avisos "
        "sobre los datos.",
    )
    return [roll.w.say(text, "strong")] if roll.outcome.cases.partly_read else []


def _told(roll: Roll, lead: Text, names: Line, rest: Line = ()) -> Line:
    return joined([roll.w.say(lead + ":"), [*names, Span(".")], rest], SPACE)


def _verdicts(roll: Roll) -> Iterator[Line]:
    """Every verdict short of favourable. A good one is told only with all the others."""
    w, told = roll.w, []
    for findings, verdict in roll.wholes.headline_verdicts():
        for outcome, count in verdict_counts(findings, verdict):
            if not count or outcome.tone == "good" or outcome == OUT_OF_SCOPE:
                continue
            code = verdict.quantity.outcomes.index(outcome)
            rows = np.flatnonzero(findings.verdicts[verdict.name] == code).tolist()
            if findings is roll.wholes:
                where, names = Text("in ", "en ") + roll.counted(count), roll.names(rows)
            else:
                where, names = Text("in the cases", "en los casos"), roll.case_names(rows, False)
            said = [*w.say(verdict.label + ": ", "strong"), *w.verdict(outcome), SPACE]
            rest = _told(roll, where, names, obligation(verdict, outcome, w))
            told.append((("bad", "unknown", *MARKS).index(outcome.tone), [*said, *rest]))
    yield from (line for _, line in sorted(told, key=lambda each: each[0]))


def _worst(roll: Roll) -> Iterator[Line]:
    w, wholes = roll.w, roll.wholes
    concerning = {*roll.standings.get("adverse", ()), *roll.standings.get("qualified", ())}
    if not (rows := [row for row in roll.priority if row in concerning][:_WORST]):
        return
    names = listed((one_line(wholes.id(row), 40) for row in rows), len(rows))
    figures = (governing_figure(wholes, node, rows[0]) for node in wholes.verdict_nodes)
    rest: Line = []
    if said := Text.join("; ", filter(None, figures)):
        worst = w.say(Text("The worst is ", "El peor resultado es el de "))
        rest = [*worst, *typed(roll.title(rows[0])), *w.say(Text.of(" (") + said + ").")]
    if "open" in roll.standings:
        apart = Text(
            "Those with no complete verdict are not in this list, whatever their priority, and "
            "may turn out worse.",
            "Lo que no tiene dictamen completo no figura en esta lista, sea cual sea su prioridad, "
            "y puede resultar peor.",
        )
        rest = joined([rest, w.say(apart)], SPACE)
    lead = Text(
        "The first to attend to among those with an adverse or intermediate verdict, in order",
        "Con dictamen desfavorable o intermedio, deben atenderse primero, por este orden",
    )
    yield _told(roll, lead, typed(names(w.lang)), rest)


def _gaps(roll: Roll) -> Iterator[Line]:
    w, outcome = roll.w, roll.outcome
    if lacking := [row for row in roll.rows if roll.lacks_a_case(row)]:
        rest = Text(
            "Nothing favourable can be concluded of them until the data are put right.",
            "No cabe ninguna conclusión favorable hasta que se corrijan los datos.",
        )
        lead = Text(
            "Not assessed, or only in part, for bad input",
            "Sin evaluar, o solo en parte, por errores en los datos",
        )
        yield _told(roll, lead, roll.names(lacking), w.say(rest))
    if excluded := roll.standings.get("excluded"):
        rest = Text(
            "The norm gives them no verdict, which is not acceptance.",
            "La norma no les da dictamen, lo que no equivale a una aceptación.",
        )
        lead = Text("Out of scope", "Fuera de ámbito")
        told = _told(roll, lead, roll.names(excluded), w.say(rest))
        yield joined([told, *_reasons(roll, excluded)])
    if some := [
        x for x in roll.cases if outcome.excluded[x] and roll.assessed(roll.wholes.group[x])
    ]:
        lead = Text(
            "These cases are out of scope, and their structures' verdicts do not cover them",
            "Estos casos quedan fuera de ámbito, y el dictamen de su estructura no los abarca",
        )
        yield _told(roll, lead, roll.case_names(some, by_structure=False))


def _reasons(roll: Roll, rows: Sequence[int]) -> Iterator[Line]:
    """Each exclusion, with those of these structures that have a case which meets it."""
    w = roll.w
    for notice, mask in roll.outcome.notices:
        if notice.kind != "exclusion":
            continue
        if met := set(rows) & set(roll.wholes.group[mask].tolist()):
            reason = w.cited(w.edition.nodes[notice.condition].label, notice.citation)
            yield [*reason, Span(": "), *roll.names(met), Span(".")]


def _passes(roll: Roll) -> Iterator[Line]:
    rows, lead = roll.standings.get("favourable", []), _STANDINGS["favourable"][1]
    whole = [row for row in rows if roll.assessed(row) == roll.wholes.members(row)]
    if whole:
        yield _told(roll, lead, roll.names(whole))
    if partly := set(rows) - set(whole):
        only = Text(
            "Favourable only in the cases within scope", "Favorables solo en los casos del ámbito"
        )
        yield _told(roll, only, roll.names(partly))


def _further(roll: Roll, matter: Matter) -> Iterator[Line]:
    """What the report's other sections add."""
    w, found = roll.w, matter.sensitivity
    if matter.plan:
        spent, _, tally, to_clear = wording.summary(matter.plan)
        rest = Text(
            "Until the works are done, the verdicts above stand.",
            "Mientras no se ejecuten las actuaciones, rigen los dictámenes anteriores.",
        )
        yield w.say(Text.join(" ", (spent, tally, to_clear, rest)))
        if left := [row for row, x in enumerate(matter.plan.slots) if x.status in wording.WANTS]:
            lead = Text("Still unacceptable after it", "Siguen inaceptables tras el programa")
            yield _told(roll, lead, roll.names(left))
    elif "adverse" in roll.standings and weighs_mitigation(w.edition) and not matter.prices.options:
        yield w.say(UNPRICED)
    if any(notice.kind == "restriction" and mask.any() for notice, mask in roll.outcome.notices):
        yield w.say(
            Text(
                "The results hold under the restrictions on use that this report lists.",
                "Los resultados están sujetos a las restricciones de uso que recoge este informe.",
            )
        )
    moved = {
        int(row if findings is roll.wholes else roll.wholes.group[row])
        for other in found.alternatives
        for findings, shift in found.headline_shifts(other)
        for row in np.flatnonzero(shift.changed)
    }
    if moved:
        lead = Text(
            "Another reading of the norm would change a verdict of",
            "Otra interpretación de la norma cambiaría algún dictamen de",
        )
        yield _told(roll, lead, roll.names(moved))
    if matter.comparison:
        yield w.say(effect(matter.comparison, roll))
    if w.edition.status not in ("in_force", "published"):
        lead = Text("The standing of the edition applied: ", "Situación de la edición aplicada: ")
        yield w.say(lead + STATUSES[w.edition.status] + ".", "strong")
