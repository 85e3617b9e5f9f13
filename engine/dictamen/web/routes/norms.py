"""The norms: what there is, what each edition holds, and how two of them differ."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from dictamen.api.workbench import norms, shapes
from dictamen.api.workbench.norms import named_edition
from dictamen.web.downloads import described, download
from dictamen.web.questions import Language, Norms, Readings, pairs

router = APIRouter(prefix="/norms", tags=["norms"])


@router.get("")
def list_norms(request: Request, library: Norms, lang: Language = "en") -> shapes.PageCatalogue:
    """Every norm and its editions, those with the most editions first."""
    return norms.catalogue(library, request.app.state.page_lang, lang)


@router.get("/{norm}/{edition}")
def describe_edition(
    norm: str, edition: str, reading: Readings, library: Norms, lang: Language = "en"
) -> shapes.PageReference:
    """Its fields, readings, tables and rules."""
    return norms.reference(named_edition(library, norm, edition, pairs("reading", reading)), lang)


@router.get("/{norm}/{edition}/examples")
def list_examples(
    norm: str, edition: str, library: Norms, lang: Language = "en"
) -> list[shapes.PageExample]:
    """The worked examples of its layers, but for those that are meant to be rejected."""
    return norms.examples(library, named_edition(library, norm, edition), lang)


@router.get("/{norm}/{edition}/example", response_class=Response, responses=described("file"))
def example_file(norm: str, edition: str, library: Norms) -> Response:
    """The file of cases that the norm offers for trying it."""
    return download("file", norms.example_file(library, named_edition(library, norm, edition)))


@router.get("/{norm}/{edition}/example/structures")
def list_example_structures(
    norm: str, edition: str, library: Norms, lang: Language = "en"
) -> list[shapes.PageChoice]:
    """The structures of that file, which /api/case/open takes by their `position`."""
    return norms.example_structures(library, named_edition(library, norm, edition), lang)


@router.get("/{norm}/{edition}/number")
def read_number(
    norm: str,
    edition: str,
    field: str,
    text: Annotated[str, Query(max_length=400)],
    library: Norms,
    lang: Language = "en",
    unit: Annotated[str, Query(max_length=100)] = "",
    times: Annotated[str, Query(max_length=100)] = "",
) -> shapes.PageNumber:
    """How a text is read in a field, such as `350 cm` in one of metres.

    `unit` and `times` are those of the column that it stands in, as a mapping gives them.
    """
    found = named_edition(library, norm, edition)
    return norms.number_read(found, field, text, lang, unit=unit, times=times)


@router.get("/{norm}/{edition}/template", response_class=Response, responses=described("xlsx"))
def inventory_template(norm: str, edition: str, library: Norms, lang: Language = "en") -> Response:
    """A blank inventory for Excel."""
    return download("xlsx", norms.template(library, named_edition(library, norm, edition), lang))


@router.get("/{norm}/{edition}/diff")
def diff(
    norm: str,
    edition: str,
    other: Annotated[str, Query(description="The edition to go to.")],
    library: Norms,
    lang: Language = "en",
) -> shapes.PageBlocks:
    """What changes from this edition to another, by amending clause."""
    before = named_edition(library, norm, edition)
    return norms.diff(before, named_edition(library, norm, other, field="other"), lang)
