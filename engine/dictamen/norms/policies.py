"""Hit policies: what a table does when several of its rows match one case."""

from dataclasses import dataclass

import numpy as np

from dictamen.base.text import NO_TEXT, Text


@dataclass(frozen=True)
class HitPolicy:
    """Unless it takes the first match or combines them, two matches reject the case."""

    name: str
    # What a reader of the table is told.
    wording: Text = NO_TEXT
    # The rows are put in the order of the table's `priority`, the winner first.
    by_priority: bool = False
    # A match hides the rows after it.
    takes_first: bool = False
    # Joins the results of two matches, which must then be numbers.
    combine: np.ufunc | None = None
    # Where `combine` picks one result: 1 if the least wins, and -1 if the greatest does.
    sign: int = 0
    # Each row gives 1, whatever it says.
    counts: bool = False
    # Matches that give the same result do not conflict.
    may_agree: bool = False
    # What `check` says that an overlap does. With none, rows are meant to overlap.
    overlap: Text = NO_TEXT

    @property
    def accumulates(self) -> bool:
        """Whether the value may be one that no single row gives."""
        return self.combine is not None and not self.sign

    @property
    def takes_one(self) -> bool:
        """Whether no case that has a value can have taken two rows."""
        return self.combine is None and not self.may_agree


_OVERRULED = Text(", so one is overruled there", ", y una de ellas no rige ahí")

# A table's, unless it names another.
UNIQUE = HitPolicy(
    "unique", overlap=Text(", so such a case is rejected", ", y un caso así se rechaza")
)
# That of all that is not a table.
FIRST = HitPolicy(
    "first",
    Text("The first row that matches counts.", "Rige la primera fila que se cumple."),
    takes_first=True,
)
_OTHERS = (
    HitPolicy(
        "any", may_agree=True, overlap=Text(" with different results", " con resultados distintos")
    ),
    HitPolicy(
        "priority",
        Text("Of the rows that match, by priority.", "Rige la fila de mayor prioridad."),
        by_priority=True,
        takes_first=True,
    ),
    HitPolicy(
        "min",
        Text("Of the rows that match, the least.", "De las filas que se cumplen, la menor."),
        combine=np.minimum,
        sign=1,
        overlap=_OVERRULED,
    ),
    HitPolicy(
        "max",
        Text("Of the rows that match, the greatest.", "De las filas que se cumplen, la mayor."),
        combine=np.maximum,
        sign=-1,
        overlap=_OVERRULED,
    ),
    HitPolicy(
        "sum",
        Text("The rows that match are added.", "Se suman las filas que se cumplen."),
        combine=np.add,
    ),
    HitPolicy(
        "count",
        Text("The rows that match are counted.", "Se cuentan las filas que se cumplen."),
        combine=np.add,
        counts=True,
    ),
)
HIT_POLICIES = {policy.name: policy for policy in (UNIQUE, FIRST, *_OTHERS)}
