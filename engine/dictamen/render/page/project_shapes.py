"""What the routes of a project answer. The docstrings are the descriptions in /api/openapi.json."""

from typing_extensions import TypedDict

from dictamen.render.page.shapes import PageAnchor, PageFault, PageField


class PageUnknownCell(TypedDict):
    """A cell's text that means nothing in its field, and what it may mean."""

    cell: str
    guess: str | float | bool | None


class PageFileColumn(TypedDict):
    """It is read as `field`. With none, it is `ignored`, or in question and may have a `guess`.

    `key` is its name in the mapping. It `has_gaps` if it names structures in some rows only.
    """

    heading: str
    key: str
    samples: list[str]
    field: str | None
    guess: str | None
    ignored: bool
    doubt: str
    converted_from: str
    unknown: list[PageUnknownCell]
    has_gaps: bool


class PageTable(TypedDict):
    """`missing` are the required fields that no column gives."""

    sheet: str | None
    columns: list[PageFileColumn]
    missing: list[str]
    questions: int
    errors: list[PageFault]


class PageListLayout(TypedDict):
    """`key` is the list's name in the mapping. It has no `table` if no sheet is read for it."""

    id: str
    key: str
    label: str
    fields: list[PageField]
    sheet: str | None
    table: PageTable | None


class PageLayout(TypedDict):
    """A YAML or JSON file has no table of `cases`."""

    sheets: list[str]
    cases: PageTable | None
    lists: list[PageListLayout]
    errors: list[PageFault]


class PageLine(TypedDict):
    """`values` are as the file has them, before any correction, in the fields' own units."""

    at: PageAnchor
    id: str
    values: dict[str, str]


class PageLines(TypedDict):
    structure: str | None
    lines: list[PageLine]


class PageOption(TypedDict):
    """As in a price list, with every number as text."""

    id: str
    name: str
    structure_id: list[str]
    case_id: list[str]
    per: str | None
    remove: bool
    set: dict[str, str | None]
    justification: str
    investment_eur: str | None
    life_years: str | None
    maintenance_eur_per_year: str | None


class PagePriceList(TypedDict):
    rate: str | None
    options: list[PageOption]
    warnings: list[PageFault]
    errors: list[PageFault]
