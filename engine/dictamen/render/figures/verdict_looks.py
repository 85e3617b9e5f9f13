"""How a verdict is drawn. Its shape or its hatching says all that its colour does."""

from dataclasses import dataclass
from typing import Any

from dictamen.norms.fields import Choice
from dictamen.norms.quantities import OUT_OF_SCOPE, REJECTED_CASE, UNDETERMINED
from dictamen.render.figures.style import INK, MUTED, STRONG, TINTS


@dataclass(frozen=True)
class VerdictLook:
    marker: str
    edge: str
    face: str
    tint: str
    hatch: str = ""

    @property
    def area(self) -> dict[str, Any]:
        return {"fc": self.tint, "ec": self.edge, "hatch": self.hatch, "lw": 0.4}


_BY_TONE = {
    "good": VerdictLook("o", STRONG["good"], "#3f9a58", TINTS["good"]),
    "neutral": VerdictLook("p", INK, MUTED, TINTS["neutral"], "--"),
    "warning": VerdictLook("^", STRONG["warning"], "#f0b429", TINTS["warning"], ".."),
    "bad": VerdictLook("X", STRONG["bad"], "#d0342a", TINTS["bad"], "xxx"),
}
_NO_VERDICT = {
    UNDETERMINED: VerdictLook("D", STRONG["unknown"], "white", TINTS["unknown"], "////"),
    OUT_OF_SCOPE: VerdictLook("s", MUTED, "white", "white", "||"),
    REJECTED_CASE: VerdictLook("v", INK, INK, TINTS["neutral"], "\\\\\\\\"),
}


def look_of(verdict: Choice) -> VerdictLook:
    return _NO_VERDICT.get(verdict) or _BY_TONE[verdict.tone]
