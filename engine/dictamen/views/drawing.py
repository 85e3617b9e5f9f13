"""A norm's figures, as a view gets them from whatever draws them."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

from dictamen.base.text import Lang, Text
from dictamen.evaluation.outcome import Outcome
from dictamen.evaluation.wholes import Wholes
from dictamen.norms.citation import Citation

if TYPE_CHECKING:
    from dictamen.studies.plan import Programme


@dataclass(frozen=True)
class Spot:
    """Where a structure is marked, as shares of the picture's width and height from its top left.

    `row` is its place among the wholes.
    """

    row: int
    id: str
    x: float
    y: float


@dataclass(frozen=True)
class Drawing:
    """`svg` is one `<svg>` element with no script, style sheet or link. The rest is plain text."""

    id: str
    kind: str
    title: Text
    caption: Text
    citation: Citation
    svg: str
    # For an event tree, the dimension whose members are its leaves.
    over: str = ""
    spots: tuple[Spot, ...] = ()


class Painter(Protocol):
    def case_drawings(
        self, outcome: Outcome, row: int, lang: Lang, after: tuple[Outcome, int] | None = None
    ) -> list[Drawing]: ...

    def inventory_drawings(self, wholes: Wholes, lang: Lang) -> list[Drawing]: ...

    def plan_drawing(self, found: "Programme", lang: Lang) -> Drawing | None: ...
