"""What the routes answer. Ids and numbers are for programs; labels and blocks are for showing.

The docstrings here are the descriptions in /api/openapi.json.
"""

from typing import Literal, NotRequired

from typing_extensions import TypedDict

from dictamen.base.text import Lang
from dictamen.evaluation.plain import CaseData, EditionData, StructureData
from dictamen.norms.field_types import FactType
from dictamen.norms.fields import Tone
from dictamen.views.blocks import Style


class PageFault(TypedDict):
    """`place` is the file, sheet, row or line, in words. `position` is its case, from 0."""

    field: str | None
    text: str
    place: str
    position: int | None


class PageRefusal(TypedDict):
    errors: list[PageFault]


class PageSpan(TypedDict):
    """Plain text, except that with the style `math` it is one MathML element."""

    text: str
    style: Style | Literal["math"]


BlockKind = Literal["text", "list", "callout", "table", "picture"]


class PageBlock(TypedDict):
    """Something to show. In a table, `lines` are the headings and `rows` the cells.

    `numeric` lists the columns that hold numbers, and `marked` the rows that decided a value.
    """

    kind: BlockKind
    title: list[PageSpan]
    lines: list[list[PageSpan]]
    tone: Tone
    rows: list[list[list[PageSpan]]]
    numeric: list[int]
    marked: list[int]
    svg: str


class PageBlocks(TypedDict):
    blocks: list[PageBlock]


class PageFindings(PageBlocks):
    warnings: list[PageFault]


class PageWork(TypedDict):
    """`share` is how much of the `stage` is done, from 0 to 1, if that is known."""

    running: bool
    stage: str
    share: float | None


class PageNumber(TypedDict):
    """A typed number as it is read, with its unit. It is empty if it is refused."""

    text: str


class PageAnchor(TypedDict):
    """How a project file's correction names a case. `case` counts from 1."""

    case: int
    sheet: NotRequired[str]
    row: NotRequired[int]


class PageLabel(TypedDict):
    id: str
    label: str
    tone: Tone


class PageRevision(TypedDict):
    """`name` is such as ED1@1, and may be given wherever an edition's id is."""

    name: str
    why: str


class PageEdition(TypedDict):
    """`earlier` are the published revisions that its id alone does not select, newest first."""

    id: str
    status: str
    status_label: str
    default: bool
    remark: str
    earlier: list[PageRevision]


class PageNorm(TypedDict):
    """`example` names the file of cases that it offers for trying it."""

    id: str
    name: str
    title: str
    editions: list[PageEdition]
    example: str | None


class PageCatalogue(TypedDict):
    """`lang` is the language that the page was asked to start in."""

    version: str
    lang: Lang | None
    upload_bytes: int
    norms: list[PageNorm]


class PageField(TypedDict):
    """It is `required` whatever the other fields say. `need` says when, or what is assumed.

    A number above `largest` is not to be believed. A `chainage` may be written as 12+340.
    """

    id: str
    type: FactType
    label: str
    help: str
    group: str
    unit: str
    required: bool
    need: str
    default: str | None
    chainage: bool
    from_list: bool
    largest: float | None
    values: list[PageLabel]
    cite: str


class PageReading(TypedDict):
    """The first of its `choices` is the adopted one."""

    id: str
    question: str
    why: str
    choices: list[PageLabel]
    cite: str


class PageSection(PageBlocks):
    id: str
    title: str


class PageReference(EditionData):
    """It is `own` if it comes from --norms. It has `cost_fields` if it weighs mitigation.

    `option_fields` are then the optional columns of a price list, and `settable` the fields that an
    option may change. It has a `rate_field` if it can plan works. `conditional_defaults` are the
    fields whose default only some cases take.
    """

    notice: str
    own: bool
    status_label: str
    provenance_label: str
    why: str
    warnings: list[PageFault]
    fields: list[PageField]
    conditional_defaults: list[str]
    cost_fields: list[PageField]
    option_fields: list[PageField]
    settable: list[str]
    rate_field: str | None
    ambiguities: list[PageReading]
    sections: list[PageSection]


class PageExample(TypedDict):
    id: str
    group: str
    source: str
    readings: dict[str, str]
    cases: list[dict[str, str | list[dict[str, str]]]]


class PageChoice(TypedDict):
    """A structure of a file, with the `position` of its first case."""

    position: int
    label: str


class PageValue(TypedDict):
    name: str
    label: list[PageSpan]
    symbol: list[PageSpan]
    text: list[PageSpan]


class PageVerdict(TypedDict):
    """`governs` is the name of the value that `figure` gives."""

    name: str
    label: str
    outcome: PageLabel
    governs: str | None
    figure: list[PageSpan]
    detail: list[PageSpan]


class PagePanel(TypedDict):
    """One case or one structure, ready to show."""

    id: str
    verdicts: list[PageVerdict]
    values: list[PageValue]
    alerts: list[PageBlock]
    notes: list[PageBlock]


class PageCase(EditionData):
    case: PagePanel
    structure: PagePanel | None


class PageCaseResult(CaseData):
    """`overall` has its structure's verdicts, or its own if it stands alone."""

    overall: NotRequired[dict[str, str]]


class PageListed(TypedDict):
    """A field that the case at `position` leaves out, and takes from a list."""

    position: int
    field: str
    text: str


class PageDefault(TypedDict):
    """A field that the case at `position` leaves out, and whose default counts."""

    position: int
    field: str


class PageAssessment(PageCase):
    """`cases` and `structures` are as in `assess --format json`."""

    cases: list[PageCaseResult]
    structures: list[StructureData]
    listed: list[PageListed]
    defaults: list[PageDefault]
    warnings: list[PageFault]


class PageDerivation(PageBlocks):
    """`rows` are the ids of the rows or clauses that gave the value."""

    value: PageValue
    rows: list[str]
    needs: list[PageValue]


class PageComparison(TypedDict):
    """`sides` has the request's edition, then the other. `changed` has the verdicts that differ."""

    sides: list[PageCase]
    changed: list[str]
    causes: list[PageBlock]


class PageTrial(TypedDict):
    id: str
    name: str
    set: dict[str, str]
    remove: bool


class PageWeighing(PageBlocks):
    """`trials` are the norm's own measures, if the case has no options."""

    conclusion: str
    recommended: list[str]
    trials: list[PageTrial]


class PageForms(EditionData):
    """`errors` are what the file got wrong.

    The cases may not be what it meant until those are looked at, even if they can be assessed.
    """

    cases: list[dict[str, str | list[dict[str, str]]]]
    lists: dict[str, list[dict[str, str]]]
    position: int
    errors: list[PageFault]
    warnings: list[PageFault]


class PageTally(PageLabel):
    count: int


class PageColumn(TypedDict):
    """One verdict, with its `outcomes` worst first."""

    id: str
    label: str
    outcomes: list[PageTally]


class PageRow(TypedDict):
    """`position` is in the file; a structure's is that of its leading case.

    It has one of `verdicts` for each column, or none if it was rejected. It is `warned` if its
    result has a warning. A rejected one is `at` the place that a correction names. `along` says
    where it lies, and `order` is its place when rows are sorted by that.
    """

    position: int
    id: str
    name: str
    structure_id: str
    verdicts: list[str]
    value: float | None
    value_text: str
    warned: bool
    at: NotRequired[PageAnchor]
    along: list[str]
    order: int
    errors: list[PageFault]


class PageRanking(TypedDict):
    """Rejected rows first, then from worst to best. `along` heads the fields that place a row."""

    along: list[str]
    columns: list[PageColumn]
    value_label: str | None
    rows: list[PageRow]


class PageSpot(TypedDict):
    """A marker, at shares of the picture's width and height from its top left.

    `position` is that of one of its structure's cases.
    """

    id: str
    position: int
    x: float
    y: float


class PageStrip(TypedDict):
    picture: PageBlock
    spots: list[PageSpot]


class PageInventory(EditionData):
    """`strips` are the charts along a line, and `figures` the others."""

    strips: list[PageStrip]
    cases: PageRanking
    structures: PageRanking | None
    rejected: int
    warnings: list[PageFault]
    figures: list[PageBlock]
    corrections: list[PageBlock]


class PageVerification(PageBlocks):
    verified: bool
    digest: str
    norm: str
    edition: str
    revision: int
    provenance: str
    faults: list[PageFault]
