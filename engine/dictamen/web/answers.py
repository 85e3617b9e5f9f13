"""What the routes answer. Ids and numbers are for programs; labels and blocks are for showing."""

from typing import Any, Literal

from pydantic import BaseModel, Field

from dictamen.base.text import Lang
from dictamen.norms.field_types import FactType
from dictamen.norms.fields import Tone


class Fault(BaseModel):
    field: str | None
    text: str
    place: str = Field(description="The file, sheet, row or line, in words.")
    position: int | None = Field(description="The case that it belongs to, counting from 0.")


class Refusal(BaseModel):
    errors: list[Fault]


class Span(BaseModel):
    """Plain text, except that with the style `math` it is one MathML element."""

    text: str
    style: str = "plain"


class Block(BaseModel):
    """Something to show. `lines` are a table's headings; `rows` are its cells."""

    kind: Literal["text", "list", "callout", "table", "picture"]
    title: list[Span] = []
    lines: list[list[Span]] = []
    tone: Tone = "neutral"
    rows: list[list[list[Span]]] = []
    numeric: list[int] = Field(default=[], description="The columns that hold numbers.")
    marked: list[int] = Field(default=[], description="The rows that decided a value.")
    svg: str = ""


class Blocks(BaseModel):
    blocks: list[Block]


class Label(BaseModel):
    id: str
    label: str
    tone: Tone = "neutral"


class Under(BaseModel):
    """The edition and readings that an answer holds under."""

    norm: str
    edition: str
    status: str
    revision: int
    readings: dict[str, str]


class EditionEntry(BaseModel):
    id: str
    status: str
    status_label: str
    default: bool
    remark: str


class NormEntry(BaseModel):
    id: str
    name: str
    title: str
    editions: list[EditionEntry]


class Catalogue(BaseModel):
    version: str
    lang: Lang | None = Field(description="The language that the page was asked to start in.")
    upload_bytes: int
    norms: list[NormEntry]


class FormField(BaseModel):
    id: str
    type: FactType
    label: str
    help: str
    group: str
    unit: str
    required: bool = Field(description="Whatever the other fields say.")
    need: str = Field(description="When it is required, or what is assumed without it.")
    default: str | None
    values: list[Label]
    cite: str


class Ambiguity(BaseModel):
    id: str
    question: str
    why: str
    choices: list[Label] = Field(description="The adopted one first.")
    cite: str


class Section(BaseModel):
    id: str
    title: str
    blocks: list[Block]


class Reference(Under):
    notice: str
    own: bool = Field(description="Whether it comes from a folder given with --norms.")
    fields: list[FormField]
    cost_fields: list[FormField] = Field(description="Empty if the norm weighs no mitigation.")
    ambiguities: list[Ambiguity]
    sections: list[Section]


class Example(BaseModel):
    id: str
    group: str
    source: str
    readings: dict[str, str]
    cases: list[dict[str, str]]


class Note(BaseModel):
    id: str
    kind: str
    text: str
    cite: str


class Result(BaseModel):
    """As in `assess --format json`."""

    id: str
    verdicts: dict[str, str]
    values: dict[str, Any]
    notes: list[Note]


class Value(BaseModel):
    name: str
    label: list[Span]
    symbol: list[Span]
    text: list[Span]


class Verdict(BaseModel):
    name: str
    label: str
    outcome: Label
    governs: str | None = Field(description="The name of the value that `figure` gives.")
    figure: list[Span]
    detail: list[Span]


class Panel(BaseModel):
    """One case or one structure, ready to show."""

    id: str
    verdicts: list[Verdict]
    values: list[Value]
    alerts: list[Block]
    notes: list[Block]


class Shown(Under):
    case: Panel
    structure: Panel | None


class Assessment(Shown):
    cases: list[Result]
    structures: list[Result]
    warnings: list[Fault]


class Derivation(BaseModel):
    value: Value
    blocks: list[Block]
    rows: list[str] = Field(description="The ids of the rows or clauses that gave the value.")
    needs: list[Value]


class Comparison(BaseModel):
    sides: list[Shown] = Field(description="The request's edition, then the other one.")
    changed: list[str] = Field(description="The verdicts that differ.")
    causes: list[Block]


class Trial(BaseModel):
    id: str
    name: str
    set: dict[str, str]
    remove: bool


class Weighing(BaseModel):
    conclusion: str
    recommended: list[str]
    trials: list[Trial] = Field(description="The norm's own measures, if the case has no options.")
    blocks: list[Block]


class Opened(Under):
    cases: list[dict[str, str]]
    position: int
    errors: list[Fault] = Field(
        description="What the file got wrong. The cases may not be what it meant until these are "
        "looked at, even if they can be assessed."
    )
    warnings: list[Fault]


class Tally(Label):
    count: int


class VerdictColumn(BaseModel):
    id: str
    label: str
    outcomes: list[Tally] = Field(description="Worst first.")


class RankedRow(BaseModel):
    position: int = Field(description="In the file; for a structure, that of its first case.")
    id: str
    name: str = ""
    structure_id: str = ""
    verdicts: list[str] = Field(description="One for each column; none if it was rejected.")
    value: float | None = None
    value_text: str = ""
    warned: bool = Field(default=False, description="Whether its result has a warning.")
    errors: list[Fault] = []


class Ranking(BaseModel):
    columns: list[VerdictColumn]
    value_label: str | None
    rows: list[RankedRow] = Field(description="Rejected rows first, then from worst to best.")


class Inventory(Under):
    cases: Ranking
    structures: Ranking | None
    rejected: int
    warnings: list[Fault]
    figures: list[Block]


class Verified(BaseModel):
    verified: bool
    digest: str
    norm: str
    edition: str
    faults: list[Fault]
    blocks: list[Block]
