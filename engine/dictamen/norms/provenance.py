"""Where an edition's content comes from, and whether it is what its name says."""

from dataclasses import dataclass
from typing import Literal

from dictamen.base.errors import Problem
from dictamen.base.text import Text

State = Literal["published", "unpublished", "altered"]
STATES: dict[State, Text] = {
    "published": Text("published", "publicada"),
    "unpublished": Text("not published", "no publicada"),
    "altered": Text("ALTERED", "ALTERADA"),
}


@dataclass(frozen=True)
class Provenance:
    """`folders` are those that gave it files, the bundled one aside.

    `newest` is the edition's newest revision, if this is an earlier one. `base` names the
    revision that a layer stands on, and `newer_base` a later one. One that `is_imitation` bears
    the name of a published edition without being it, or stands on a `false_base` that does.
    `warnings` say all this to the user.
    """

    digest: str = ""
    state: State = "unpublished"
    folders: tuple[str, ...] = ()
    newest: int | None = None
    base: str | None = None
    newer_base: str | None = None
    is_imitation: bool = False
    warnings: tuple[Text, ...] = ()
    # It was asked for as `ED1@1`, and so is not read from the norm's present files.
    by_revision: bool = False
    false_base: State | None = None

    @property
    def problems(self) -> list[Problem]:
        return [Problem(text, field="edition") for text in self.warnings]
