"""One case's mitigation as a terminal shows it, and as the rows of a table."""

from collections.abc import Iterator, Sequence
from typing import Any

from dictamen.base.text import Lang, Text, digits_to_tell_apart, number_text, one_line
from dictamen.evaluation.outcome import Remark
from dictamen.norms.model import CompiledEdition
from dictamen.norms.quantities import REJECTED_CASE
from dictamen.studies.mitigation import Mitigation, Weighed
from dictamen.studies.mitigation.wording import changes_text
from dictamen.views.terminal import columns, heading, verdict_word, wrapped
from dictamen.views.verdicts import case_title

# The notes that explain an option's figures. The others are shown for the recommended set.
_TELLING = ("exclusion", "warning", "ignored", "note")
_BINDING = ("warning", "restriction", "assumption", "default", "reading")
_NAME_WIDTH = 27


def _figure(value: float | None, lang: Lang, digits: int = 4) -> str:
    return "–" if value is None else number_text(value, digits)(lang)


def _cited(edition: CompiledEdition, note: Remark, lang: Lang) -> str:
    return f"{note.text(lang)} ({note.citation(lang).replace(f'{edition.name}, ', '')})"


def _listed(title: Text, items: Sequence[str], lang: Lang) -> list[str]:
    lines = [line for item in items for line in wrapped(item, "  - ")]
    return ["", heading(title(lang)), *lines] if lines else []


def _table(found: Mitigation, listed: Sequence[Weighed], lang: Lang) -> list[str]:
    verdicts = found.before.edition.verdicts()
    money = [Text("Benefit", "Beneficio"), Text("Cost", "Coste"), Text("Ratio", "Cociente")]
    if found.trials:
        money = [Text("Risk", "Riesgo"), Text("Pays up to", "Compensa hasta")]
    figures = [[title(lang) for title in money]]
    table = [["", *(node.label(lang) for node in verdicts)]]
    overflow: list[list[str]] = [[]]
    for each in (found.base, *listed):
        name = each.id or Text("(as it stands)", "(situación actual)")(lang)
        outcomes = (each.verdicts.get(node.key, REJECTED_CASE) for node in verdicts)
        mark = "* " if each is found.recommended else "  "
        *above, name = _name_lines(mark, name)
        overflow.append(above)
        table.append([name, *(verdict_word(choice, lang) for choice in outcomes)])
        ratio = _figure(each.ratio, lang, digits_to_tell_apart(each.ratio or 0, [1], 3))
        amounts = (each.risk, each.worth) if found.trials else (each.benefit, each.cost)
        figures.append([*(_figure(x, lang) for x in amounts), ratio][: len(money)])
    widths = [max(map(len, column)) for column in zip(*figures, strict=True)]
    for cells, numbers in zip(table, figures, strict=True):
        cells += [number.rjust(width) for number, width in zip(numbers, widths, strict=True)]
    rows = zip(overflow, columns(table), strict=True)
    return [line for above, row in rows for line in (*above, row)]


def _name_lines(mark: str, name: str) -> list[str]:
    """A long combination breaks after a plus sign, and its figures stand by its last line."""
    first, *others = name.split("+")
    lines = [mark + first]
    for other in others:
        if len(lines[-1] + other) < _NAME_WIDTH:
            lines[-1] += f"+{other}"
        else:
            lines[-1] += "+"
            lines.append(f"    {other}")
    return lines


def _legend(found: Mitigation, listed: Sequence[Weighed], lang: Lang) -> list[str]:
    text = Text("Amounts are in €/year.", "Importes en €/año.")
    if found.trials:
        text += Text(
            " A measure pays if its annual cost is no more than the last figure.",
            " Una medida compensa si su coste anual no supera la última cifra.",
        )
    elif found.base.risk is not None:
        risk = number_text(found.base.risk)
        text += Text(" The risk as it stands is ", " El riesgo actual es ") + risk + "."
    if found.recommended:
        text += Text(" * Recommended.", " * Recomendado.")
    if more := len(found.options) - len(listed):
        text += Text(
            f" Other combinations weighed: {more}; --format csv or json lists them.",
            f" Otras combinaciones valoradas: {more}; véalas con --format csv o json.",
        )
    return wrapped(text(lang), "  ")


def _descriptions(found: Mitigation, lang: Lang) -> Iterator[str]:
    edition = found.before.edition
    for each in found.singles:
        [option] = each.options
        cite = option.citation(lang).replace(f"{edition.name}, ", "") if option.citation else ""
        name = one_line(option.label(lang)) + (f" ({cite})" if cite else "")
        title = ". ".join(filter(None, (name, changes_text(edition, option)(lang))))
        # A trial's caveat says already what the norm's warnings would.
        telling = () if option.caveat else (n for n in each.notes if n.kind in _TELLING)
        notes = (_cited(edition, note, lang) for note in telling)
        said = [option.caveat(lang), *(remark(lang) for remark in each.remarks), *notes]
        yield " ".join(filter(None, (f"{option.id}: {title}.", *said)))


def mitigation_lines(found: Mitigation, lang: Lang) -> list[str]:
    """The conclusion first, then the figures and what stands behind them."""
    edition, listed = found.before.edition, found.shortlist()
    lines = [heading(f"{Text('Case', 'Caso')(lang)} {case_title(found.before, 0)}")]
    lines += [line for text in found.summary for line in wrapped(text(lang), "  ")]
    if found.conclusion == "rejected":
        return lines
    excluded = [note for note in found.before.notes_at(0) if note.kind == "exclusion"]
    lines += [line for note in excluded for line in wrapped(_cited(edition, note, lang), "  - ")]
    if not listed:
        return lines
    binding = (
        [n for n in found.recommended.notes if n.kind in _BINDING] if found.recommended else []
    )
    standing = [note for note in found.before.notes_at(0) if note.kind == "warning"]
    lines += ["", *_table(found, listed, lang), *_legend(found, listed, lang)]
    steps = [step.text(lang) for step in found.steps]
    lines += _listed(Text("How the set was chosen", "Elección del conjunto"), steps, lang)
    title = Text("Measures tried", "Medidas tanteadas")
    title = title if found.trials else Text("Options", "Opciones")
    lines += _listed(title, list(_descriptions(found, lang)), lang)
    for title, notes in (
        (Text("Measures not tried", "Medidas no tanteadas"), found.untried),
        (Text("With the recommended set", "Con las medidas recomendadas"), binding),
        (Text("Warnings on the case as it stands", "Avisos sobre la situación actual"), standing),
        (Text("Method", "Método"), found.basis),
    ):
        lines += _listed(title, [_cited(edition, note, lang) for note in notes], lang)
    return lines


def mitigation_rows(found: Mitigation, lang: Lang) -> Iterator[dict[str, Any]]:
    """The case as it stands, which carries the conclusion, and then every set of options."""
    edition = found.before.edition
    for each in (found.base, *found.options):
        said = [*(option.caveat for option in each.options), *each.remarks]
        said += [note.text for note in each.notes if note.kind in _TELLING]
        errors = found.errors if each is found.base else each.errors
        yield {
            "id": found.before.cases.id(0),
            "option": each.id or None,
            "recommended": each is found.recommended,
            **{n.key: each.verdicts.get(n.key, REJECTED_CASE).id for n in edition.verdicts()},
            "risk_eur_per_year": each.risk,
            "benefit_eur_per_year": each.benefit,
            "cost_eur_per_year": each.cost,
            "ratio": each.ratio,
            "max_cost_eur_per_year": each.worth,
            "remarks": Text.join(" ", filter(None, said if each.options else found.summary))(lang),
            "errors": " ".join(problem(lang) for problem in errors),
            "norm": edition.norm,
            "edition": edition.id,
        }
