"""How an inventory's report opens: its purpose and scope, the norm and the criteria adopted."""

from collections.abc import Iterator

from dictamen.base.text import Text, number_text
from dictamen.expressions import tree
from dictamen.norms.citation import Citation
from dictamen.norms.fields import Choice
from dictamen.norms.model import Node
from dictamen.norms.prose import Passage
from dictamen.norms.units import with_unit
from dictamen.studies.sensitivity import Sensitivity
from dictamen.views import readings
from dictamen.views.blocks import Block, Line, Paragraph, Table
from dictamen.views.report.edition import edition_name
from dictamen.views.report.roll import Roll
from dictamen.views.verdicts import NO_VERDICT
from dictamen.views.writer import EN_SPACE, Writer, joined, quoted

_BASES = Text(
    "A reference with no document's name is to that edition. What the norm does not state is "
    "marked “Inferred from” where it follows from the text, and “Adopted criterion” where the "
    "norm is silent and a choice had to be made.",
    "Toda referencia sin documento remite a esa edición. Lo que la norma no establece se señala "
    "con «Deducido de» si se desprende de su texto, y con «Criterio adoptado» si la norma calla y "
    "ha habido que decidir.",
)


def _passage(passage: Passage, w: Writer) -> Line:
    citation = Citation(w.edition.name, passage.cite, basis=passage.basis)
    return w.cited(passage.text, *[citation] * bool(passage.cite or passage.basis != "stated"))


def passages(section: str, w: Writer) -> list[Paragraph]:
    return [Paragraph(_passage(each, w)) for each in w.edition.prose.sections.get(section, ())]


def obligation(verdict: Node, outcome: Choice, w: Writer) -> Line:
    """What the norm asks for after a verdict."""
    if passage := w.edition.prose.outcomes.get((verdict.key, outcome.id)):
        return _passage(passage, w)
    return w.say(NO_VERDICT.get(outcome, outcome.help))


def purpose_blocks(roll: Roll) -> Iterator[Block]:
    w, title = roll.w, quoted(roll.w.edition.title)
    yield w.heading(1, Text("Purpose and scope", "Objeto y alcance"))
    plain = Text("This report applies the norm ", "Este informe aplica la norma ") + title + "."
    yield from passages("purpose", w) or [Paragraph(w.say(plain))]
    yield from passages("scope", w)
    extent = Text("The assessment covers ", "La evaluación comprende ")
    extent += roll.counted(roll.wholes.size)
    if roll.wholes.per_structure and (size := roll.outcome.size) > roll.wholes.size:
        extent += Text(", in ", ", con ") + number_text(size) + Text(" cases", " casos")
    yield Paragraph(w.say(extent + "."))


def criteria_blocks(roll: Roll, found: Sensitivity) -> Iterator[Block]:
    w = roll.w
    yield w.heading(1, Text("The norm and the criteria adopted", "Normativa y criterios adoptados"))
    yield w.heading(2, Text("The norm and its method", "Norma y método"))
    applied = Text("The edition applied is ", "Se aplica la edición ") + edition_name(w) + ". "
    yield Paragraph(w.say(applied + _BASES))
    yield from passages("method", w)
    if verdicts := [node for _, node in roll.wholes.headline_verdicts()]:
        yield w.heading(2, Text("What the verdicts mean", "Significado de los dictámenes"))
        yield _verdict_table(verdicts, w)
        rest = Text(
            "A result that is undetermined, out of scope or rejected for bad input is none of "
            "these, and never amounts to acceptance.",
            "Un resultado indeterminado, fuera de ámbito o rechazado por errores en los datos no "
            "es ninguno de estos, y nunca equivale a una aceptación.",
        )
        yield Paragraph(w.say(rest))
    if not roll.outcome.rejected.all():
        yield w.heading(2, Text("Criteria adopted", "Criterios adoptados"))
        yield from readings.reading_blocks(roll.outcome, found, w)
        yield from readings.shift_callout(found, w, roll.names_in)


def _limit(node: Node) -> Text:
    match [branch.result for branch in node.branches]:
        case [tree.Number(value)]:
            return node.label + ": " + with_unit(number_text(value, 10), node.quantity.unit)
    return node.label


def _verdict_table(verdicts: list[Node], w: Writer) -> Table:
    rows = []
    for verdict in verdicts:
        decided: list[Line] = [w.say(verdict.label, "strong")]
        if names := verdict.quantity.governs:
            figure, *limits = (w.edition.nodes[name] for name in names)
            decided.append(w.say(Text("Decided by: ", "Lo decide: ") + figure.label, "aside"))
            decided += [w.say(_limit(limit), "aside") for limit in limits]
        choices = verdict.quantity.choices
        levels = (joined([w.verdict(x), obligation(verdict, x, w)], EN_SPACE) for x in choices)
        rows.append([joined(decided), joined(levels)])
    heads = [w.column(Text("Check", "Comprobación"), 2)]
    heads.append(w.column(Text("Verdict, and what it calls for", "Dictamen y qué exige"), 3))
    return Table(w.say(Text("The norm's verdicts.", "Dictámenes de la norma.")), heads, rows)
