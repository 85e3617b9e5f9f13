"""The norms: what there is, what each edition holds, and how two of them differ."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path, PurePath

from dictamen.api.assessing import read_job
from dictamen.api.differences import Diff
from dictamen.api.editions import Edition
from dictamen.api.library import Library
from dictamen.api.request import Request
from dictamen.api.workbench import limits
from dictamen.api.workbench.blame import blaming_choices
from dictamen.api.workbench.forms import form_values
from dictamen.api.workbench.lists import own_lists
from dictamen.authoring.examples import example_cases, read_examples
from dictamen.base.errors import Problem, UsageError
from dictamen.base.files import read_bytes
from dictamen.base.text import Lang, Text, suggestion
from dictamen.base.version import __version__
from dictamen.cases import NO_MAPPING, open_bytes, read_cases
from dictamen.cases.documents import Document
from dictamen.cases.layout.mapping import parse_mapping
from dictamen.evaluation.strips import position_text
from dictamen.norms.items.examples import ExampleItem
from dictamen.norms.model import CompiledEdition
from dictamen.norms.notices import fact_value_text
from dictamen.render.page.blocks import blocks
from dictamen.render.page.reference import norm_entry
from dictamen.render.page.reference import reference as reference
from dictamen.render.page.shapes import (
    PageBlocks,
    PageCatalogue,
    PageChoice,
    PageExample,
    PageNumber,
)
from dictamen.studies.mitigation.policy import COST_FIELDS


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


def example_file(library: Library, edition: CompiledEdition) -> bytes:
    if (path := library.norm(edition.norm).example) is None:
        text = Text(
            "This norm offers no example file.", "Esta norma no ofrece un archivo de ejemplo."
        )
        raise UsageError(Problem(text, field="norm"))
    return read_bytes(path, limits.UPLOAD_BYTES)


def example_structures(library: Library, edition: CompiledEdition, lang: Lang) -> list[PageChoice]:
    source = open_bytes(example_file(library, edition), "example")
    request = Request(norm=edition.norm, edition=edition.label, mapping=NO_MAPPING, lang=lang)
    cases, found = read_job(source, request, library).cases, dict[str, PageChoice]()
    for row in range(cases.size):
        name = cases.value("structure_id", row) or cases.id(row)
        label = " – ".join(filter(None, (name, cases.value("name", row))))
        found.setdefault(name, PageChoice(position=row, label=label))
    return list(found.values())


def number_read(
    edition: CompiledEdition, field: str, typed: str, lang: Lang, **scale: str
) -> PageNumber:
    of_lists = (fact for each in edition.lists.values() for fact in each.fields)
    facts = {fact.id: fact for fact in (*of_lists, *edition.fields, *COST_FIELDS)}
    if field not in facts:
        lead = Text("There is no such field. ", "No existe ese campo. ")
        raise UsageError(Problem(lead + suggestion(field, facts), field="field"))
    rule = {"field": field} | {key: x for key, x in scale.items() if x}
    mapping = parse_mapping(json.dumps({"columns": {field: rule}}), "mapping")
    cases = read_cases(Document(name="", records=[{field: typed}]), [facts[field]], mapping)
    value = None if cases.rejections else cases.value(field, 0)
    if value is None:
        return {"text": ""}
    written = position_text if facts[field].notation else fact_value_text
    return {"text": written(facts[field], value)(lang)}


def template(library: Library, edition: CompiledEdition, lang: Lang) -> bytes:
    request = Request(norm=edition.norm, edition=edition.label, lang=lang)
    return Edition(library, request).template_bytes()


def diff(before: CompiledEdition, after: CompiledEdition, lang: Lang) -> PageBlocks:
    return {"blocks": blocks(Diff(before, after, lang).blocks(), lang)}
