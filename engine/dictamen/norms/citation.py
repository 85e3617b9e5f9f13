"""Where a figure comes from."""

from dataclasses import dataclass, field
from typing import Literal

from dictamen.base.text import Lang, Text

# `stated` by the source; `inferred` from it; the project's own `assumption`; or a value that
# the `assessor` supplies and answers for.
Basis = Literal["stated", "inferred", "assumption", "assessor"]

_LEADS: dict[Basis, Text] = {
    "inferred": Text("Inferred from", "Deducido de"),
    "assumption": Text("Adopted criterion", "Criterio adoptado"),
    "assessor": Text("The assessor's value, not the norm's", "Valor del evaluador, no de la norma"),
}


def clause_text(clause: str) -> str:
    return f"§{clause}" if clause[:1].isdigit() else clause


@dataclass(frozen=True)
class Citation:
    """`document` carries the edition. `amendment` is the change that brought the item in."""

    document: str
    clause: str = ""
    row: str = ""
    layer: str = ""
    amendment: str = ""
    basis: Basis = "stated"
    # The id of the table that has the row.
    table: str = field(default="", compare=False)

    def __call__(self, lang: Lang) -> str:
        row = self.row and f"{Text('row', 'fila')(lang)} {self.row}"
        where = ", ".join(part for part in (self.document, clause_text(self.clause), row) if part)
        if self.amendment:
            where += f" [{self.layer}, {self.amendment}]"
        if self.basis == "stated":
            return where
        lead = _LEADS[self.basis](lang)
        if self.basis == "inferred":
            return f"{lead} {where}"
        return f"{lead}, cf. {where}" if self.clause else lead
