"""The norms: what there is, what each edition holds, and how two of them differ."""

from collections.abc import Mapping, Sequence
from pathlib import Path, PurePath

from dictamen.api.differences import Diff
from dictamen.api.editions import Edition
from dictamen.api.library import Library
from dictamen.api.request import Request
from dictamen.api.workbench import limits
from dictamen.api.workbench.blame import blaming_choices
from dictamen.api.workbench.forms import form_values
from dictamen.api.workbench.lists import own_lists
from dictamen.authoring.examples import example_cases, read_examples
from dictamen.base.text import Lang
from dictamen.base.version import __version__
from dictamen.norms.items.examples import ExampleItem
from dictamen.norms.model import CompiledEdition
from dictamen.render.page.blocks import blocks
from dictamen.render.page.reference import norm_entry
from dictamen.render.page.reference import reference as reference
from dictamen.render.page.shapes import PageBlocks, PageCatalogue, PageExample


def checked_library(folders: Sequence[Path]) -> Library:
    """A broken folder is told at once, to whoever named it."""
    library = Library(folders)
    for norm in library.norms.values():
        for name in () if norm.bundled else norm.editions:
            library.edition(norm.id, name)
    return library


def named_edition(
    library: Library,
    norm: str,
    name: str | None,
    readings: Mapping[str, str] | None = None,
    field: str = "edition",
) -> CompiledEdition:
    """The page keeps one choice of readings for all the editions. `field` is what held `name`."""
    with blaming_choices(field):
        return library.edition(norm, name, any_readings=readings)


def catalogue(library: Library, page_lang: Lang | None, lang: Lang) -> PageCatalogue:
    norms = sorted(library.norms.values(), key=lambda norm: -len(norm.editions))
    return PageCatalogue(
        version=__version__,
        lang=page_lang,
        upload_bytes=limits.UPLOAD_BYTES,
        norms=[norm_entry(norm, lang) for norm in norms],
    )


def examples(library: Library, edition: CompiledEdition, lang: Lang) -> list[PageExample]:
    norm = library.norm(edition.norm)
    return [
        _example(example, edition, lang)
        for layer in norm.edition(edition.id).layers
        for example in read_examples(norm, layer)[0]
        if example.error is None
    ]


def _example(example: ExampleItem, edition: CompiledEdition, lang: Lang) -> PageExample:
    cases = example_cases(edition, [example])
    forms = [form_values(edition.fields, cases, row, lang) for row in range(cases.size)]
    for number, form in enumerate(forms, 1):
        own = {"id": str(number), "structure_id": example.id}
        form |= own if example.is_structure else {"id": example.id}
    topic = PurePath(example.place().file or "").stem
    return PageExample(
        id=f"{example.layer}/{example.id}",
        group=f"{example.layer} · {topic}",
        source=example.source,
        readings=dict(example.readings),
        cases=[{**form, **own_lists(edition, cases, k, lang)} for k, form in enumerate(forms)],
    )


def template(library: Library, edition: CompiledEdition, lang: Lang) -> bytes:
    request = Request(norm=edition.norm, edition=edition.label, lang=lang)
    return Edition(library, request).template_bytes()


def diff(before: CompiledEdition, after: CompiledEdition, lang: Lang) -> PageBlocks:
    return {"blocks": blocks(Diff(before, after, lang).blocks(), lang)}
