"""The lists that go with a form, so that its cases get the verdicts that they had in their file."""

from collections.abc import Sequence

import numpy as np

from dictamen.api.workbench import limits
from dictamen.api.workbench.forms import form_values
from dictamen.base.arrays import Mask
from dictamen.base.errors import Problem
from dictamen.base.text import Lang, Text
from dictamen.base.words import key_of
from dictamen.evaluation.inputs import Cases
from dictamen.norms.lists import RowList
from dictamen.norms.model import CompiledEdition

FormRows = list[dict[str, str]]
FormLists = dict[str, FormRows]
# No field takes it, so what was refused in the file is refused in the form.
_REFUSED = "?"


def shared_lists(
    edition: CompiledEdition, cases: Cases, rows: Sequence[int], lang: Lang
) -> FormLists:
    """Those of the whole file, for a form that holds the cases at `rows`."""
    return _held({name: _shared(cases, rows, edition.lists[name], lang) for name in cases.lists})


def own_lists(edition: CompiledEdition, cases: Cases, row: int, lang: Lang) -> FormLists:
    """Those that were written inside one case."""
    return _held({name: _own(cases, row, edition.lists[name], lang) for name in cases.lists})


def kept_notice(edition: CompiledEdition, lists: FormLists) -> list[Problem]:
    """The form has no fields for them, and must not use them unseen."""
    names = Text.join(", ", (edition.lists[k].label + f" ({len(x)})" for k, x in lists.items()))
    text = Text(
        f"The form keeps these lists of the file, with so many rows: {names.en}. To change one, "
        "edit the file and open it again.",
        f"El formulario conserva estas listas del archivo, con esas filas: {names.es}. Para "
        "cambiar una, edite el archivo y ábralo de nuevo.",
    )
    return [Problem(text)] if lists else []


def _held(lists: dict[str, FormRows | None]) -> FormLists:
    return {name: rows for name, rows in lists.items() if rows is not None}


def _shared(cases: Cases, rows: Sequence[int], declared: RowList, lang: Lang) -> FormRows | None:
    """Of a long list, only the rows with these cases' keys."""
    listed = cases.lists[declared.id]
    kept = listed.owners < 0
    is_own = len(kept) or (listed.emptied is not None and listed.emptied.any())
    if not kept.any() and (is_own or not listed.given_to(cases.size).all()):
        return None
    for key in declared.keys if kept.sum() > limits.FORM_LIST_ROWS else ():
        wanted = {"", *(_plain(cases, key, row) for row in rows)}
        kept &= [_plain(listed.rows, key, row) in wanted for row in range(listed.rows.size)]
    return _as_text(listed.rows, kept, declared, lang)


def _own(cases: Cases, row: int, declared: RowList, lang: Lang) -> FormRows | None:
    listed = cases.lists[declared.id]
    rows = _as_text(listed.rows, listed.owners == row, declared, lang)
    holds_none = listed.emptied is not None and listed.emptied[row]
    return rows if rows or holds_none else None


def _plain(cases: Cases, field: str, row: int) -> str:
    return "" if (value := cases.value(field, row)) is None else key_of(str(value))


def _as_text(rows: Cases, kept: Mask, declared: RowList, lang: Lang) -> FormRows:
    own = {fact.id for fact in declared.own_fields if fact.type != "text"}
    found = []
    for row in np.flatnonzero(kept).tolist():
        values = form_values(declared.fields, rows, row, lang)
        for field in (each.field for each in rows.rejections if each.mask[row]):
            values |= dict.fromkeys({field} if field in own else sorted(own), _REFUSED)
        found.append({"id": str(rows.locate(row, None).row or row + 1), **values})
    return found
