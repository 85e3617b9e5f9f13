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
    id: str
    name: str
    title: str
    editions: list[PageEdition]


class PageCatalogue(TypedDict):
    """`lang` is the language that the page was asked to start in."""

    version: str
    lang: Lang | None
    upload_bytes: int
    norms: list[PageNorm]


class PageField(TypedDict):
    """It is `required` whatever the other fields say. `need` says when, or what is assumed."""

    id: str
    type: FactType
    label: str
    help: str
    group: str
    unit: str
    required: bool
    need: str
    default: str | None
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
    """It is `own` if it comes from --norms. It has `cost_fields` if it weighs mitigation."""

    notice: str
    own: bool
    status_label: str
    provenance_label: str
    why: str
    warnings: list[PageFault]
    fields: list[PageField]
    cost_fields: list[PageField]
    ambiguities: list[PageReading]
    sections: list[PageSection]


class PageExample(TypedDict):
    id: str
    group: str
    source: str
    readings: dict[str, str]
    cases: list[dict[str, str | list[dict[str, str]]]]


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


class PageAssessment(PageCase):
    """`cases` and `structures` are as in `assess --format json`."""

    cases: list[PageCaseResult]
    structures: list[StructureData]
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
    result has a warning.
    """

    position: int
    id: str
    name: str
    structure_id: str
    verdicts: list[str]
    value: float | None
    value_text: str
    warned: bool
    errors: list[PageFault]


class PageRanking(TypedDict):
    """Rejected rows first, then from worst to best."""

    columns: list[PageColumn]
    value_label: str | None
    rows: list[PageRow]


class PageInventory(EditionData):
    cases: PageRanking
    structures: PageRanking | None
    rejected: int
    warnings: list[PageFault]
    figures: list[PageBlock]


class PageVerification(PageBlocks):
    verified: bool
    digest: str
    norm: str
    edition: str
    revision: int
    provenance: str
    faults: list[PageFault]
