"""The norms: what there is, what each edition holds, and how two of them differ."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import PurePath
from typing import Annotated

from fastapi import APIRouter, Query, Response

from dictamen.authoring.diff import diff_editions
from dictamen.authoring.examples import example_cases, read_examples
from dictamen.base.text import Lang, Text
from dictamen.base.version import __version__
from dictamen.evaluation.plain import Data
from dictamen.norms.items.examples import ExampleItem
from dictamen.norms.model import STATUSES, CompiledEdition
from dictamen.render.template import write_template
from dictamen.views import blocks as model
from dictamen.views.diff import diff_sections, difference_cells, difference_subject
from dictamen.views.reference import norm_data
from dictamen.views.writer import typed
from dictamen.web import answers, downloads, limits
from dictamen.web.blocks import blocks, plain_table
from dictamen.web.library import Norms
from dictamen.web.questions import Language, Readings, pairs
from dictamen.web.reference import reference
from dictamen.web.typed import form_values

router = APIRouter(prefix="/norms", tags=["norms"])
_DIFF_HEADS = (
    Text("Change", "Cambio"),
    Text("Key", "Clave"),
    Text("Old", "Antes"),
    Text("New", "Después"),
)


@router.get("")
def list_norms(library: Norms, lang: Language = "en") -> answers.Catalogue:
    """Every norm and its editions, those with the most editions first."""
    listed = [norm_data(norm, lang) for norm in library.norms.values()]
    for edition in (edition for norm in listed for edition in norm["editions"]):
        edition["status_label"] = STATUSES[edition["status"]](lang)
    listed.sort(key=lambda norm: -len(norm["editions"]))
    return answers.Catalogue(
        version=__version__,
        lang=library.page_lang,
        upload_bytes=limits.UPLOAD_BYTES,
        norms=[answers.NormEntry(**norm) for norm in listed],
    )


@router.get("/{norm}/{edition}")
def describe_edition(
    norm: str, edition: str, reading: Readings, library: Norms, lang: Language = "en"
) -> answers.Reference:
    """Its fields, readings, tables and rules."""
    return reference(library.edition(norm, edition, pairs("reading", reading)), lang)


@router.get("/{norm}/{edition}/examples")
def list_examples(
    norm: str, edition: str, library: Norms, lang: Language = "en"
) -> list[answers.Example]:
    """The worked examples of its layers, but for those that are meant to be rejected."""
    loaded, found = library.edition(norm, edition), library.norm(norm)
    return [
        _example(example, loaded, lang)
        for layer in found.edition(edition).layers
        for example in read_examples(found, layer)[0]
        if example.error is None
    ]


def _example(example: ExampleItem, edition: CompiledEdition, lang: Lang) -> answers.Example:
    cases = example_cases(edition, [example])
    forms = [form_values(edition, cases, row, lang) for row in range(cases.size)]
    for number, form in enumerate(forms, 1):
        own = {"id": str(number), "structure_id": example.id}
        form |= own if example.is_structure else {"id": example.id}
    topic = PurePath(example.place().file or "").stem
    return answers.Example(
        id=f"{example.layer}/{example.id}",
        group=f"{example.layer} · {topic}",
        source=example.source,
        readings=dict(example.readings),
        cases=forms,
    )


@router.get(
    "/{norm}/{edition}/template", response_class=Response, responses=downloads.described("xlsx")
)
def inventory_template(norm: str, edition: str, library: Norms, lang: Language = "en") -> Response:
    """A blank inventory for Excel."""
    return downloads.workbook(partial(write_template, library.edition(norm, edition), lang=lang))


@router.get("/{norm}/{edition}/diff")
def diff(
    norm: str,
    edition: str,
    other: Annotated[str, Query(description="The edition to go to.")],
    library: Norms,
    lang: Language = "en",
) -> answers.Blocks:
    """What changes from this edition to another, by amending clause."""
    before, after = library.edition(norm, edition), library.edition(norm, other, field="other")
    found = diff_editions(before.content, after.content, lang)
    return answers.Blocks(blocks=blocks(_diff_blocks(found, lang), lang))


def _diff_blocks(found: Data, lang: Lang) -> Iterator[model.Block]:
    for title, changes in diff_sections(found, lang):
        yield model.Heading(2, title)
        for summary, differences in changes:
            rows = [
                ["" if position else difference_subject(difference, lang), *cells]
                for difference in differences
                for position, cells in enumerate(difference_cells(difference, lang))
            ]
            table = plain_table(_DIFF_HEADS, rows, lang)
            caption = typed(summary)
            yield replace(table, caption=caption) if rows else model.Paragraph(caption)
