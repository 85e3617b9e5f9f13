"""A case's mitigation, ready to show."""

from collections.abc import Iterator

from dictamen.base.text import Lang, Text
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.studies.mitigation import Mitigation, Option, Weighed
from dictamen.studies.mitigation.wording import changes_text
from dictamen.views import blocks as model
from dictamen.views.mitigation import mitigation_blocks
from dictamen.views.writer import Writer, joined
from dictamen.web import answers
from dictamen.web.blocks import blocks
from dictamen.web.typed import field_text


def weighing(found: Mitigation, lang: Lang) -> answers.Weighing:
    w = Writer(found.before.edition, lang=lang)
    tried = [single.options[0] for single in found.singles if found.trials]
    return answers.Weighing(
        conclusion=found.conclusion,
        recommended=list(found.recommended.ids) if found.recommended else [],
        trials=[_trial(option, w) for option in tried],
        blocks=blocks(_trial_blocks(found, w) if tried else mitigation_blocks(found, w), lang),
    )


def _trial(option: Option, w: Writer) -> answers.Trial:
    changes = {
        name: field_text(w.edition.facts[name], value, w.lang)
        for name, value in option.changes.items()
    }
    name = option.label(w.lang)
    return answers.Trial(id=option.id, name=name, set=changes, remove=option.removes)


def _trial_blocks(found: Mitigation, w: Writer) -> Iterator[model.Block]:
    """A trial has no cost, so it is shown with the most that it could cost and still pay."""
    yield from (model.Paragraph(w.say(text)) for text in found.summary)
    columns = [
        w.column(Text("Measure", "Medida")),
        *(w.column(node.label) for node in w.edition.verdicts()),
        w.column(Text("Risk (€/year)", "Riesgo (€/año)"), numeric=True),
        w.column(Text("Pays up to (€/year)", "Compensa hasta (€/año)"), numeric=True),
    ]
    rows = [_trial_row(each, w) for each in (found.base, *found.singles)]
    yield model.Table(w.say(Text("Measures tried", "Medidas tanteadas")), columns, rows)
    for title, notes in (
        (Text("Measures not tried", "Medidas no tanteadas"), found.untried),
        (Text("Method", "Método"), found.basis),
    ):
        if notes:
            yield w.heading(2, title)
            yield from w.remarks(notes)


def _trial_row(weighed: Weighed, w: Writer) -> list[model.Line]:
    about = [w.say(Text("As it stands", "Situación actual"), "strong")]
    for option in weighed.options:
        warnings = (note.text for note in weighed.notes if note.kind in ("exclusion", "warning"))
        said = [option.caveat] if option.caveat else list(warnings)
        about = [w.say(option.label, "strong"), w.say(changes_text(w.edition, option))]
        about += [w.say(text, "aside") for text in (*said, *weighed.remarks)]
    verdicts = (weighed.verdicts.get(node.key, REJECTED_CASE) for node in w.edition.verdicts())
    return [joined(about), *map(w.verdict, verdicts), *map(w.number, (weighed.risk, weighed.worth))]
