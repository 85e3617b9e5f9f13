"""What a check finds."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Literal

from dictamen.authoring.check.subjects import Subject
from dictamen.base.errors import NormError, Problem
from dictamen.norms.lock import Revision

# A fault fails the check. The other two fail only a strict one.
Level = Literal["fault", "warning", "unreached"]


@dataclass(frozen=True)
class Finding:
    """`editions` are those in which it shows, each with any alternative reading that it needs."""

    level: Level
    kind: str
    problem: Problem
    editions: tuple[str, ...] = ()


@dataclass(frozen=True)
class Checked:
    """One norm of one folder. There is no `subject` when the folder could not be opened."""

    subject: Subject | None
    findings: tuple[Finding, ...]
    revisions: tuple[Revision, ...] = ()
    unpublished: tuple[Revision, ...] = ()
    examples: int = 0

    def at(self, level: Level) -> list[Finding]:
        return [finding for finding in self.findings if finding.level == level]

    def passes(self, strict: bool = False) -> bool:
        return not (self.findings if strict else self.at("fault"))

    @property
    def publishable(self) -> tuple[Revision, ...]:
        """The new revisions, unless the norm has a fault."""
        return self.unpublished if self.passes() else ()


@dataclass
class Log:
    """Collects findings. One that shows in several editions or readings is kept once."""

    _seen: dict[tuple[Level, str, Problem], dict[str, str]] = field(default_factory=dict)

    def add(
        self,
        kind: str,
        problems: Iterable[Problem],
        edition: str = "",
        reading: str = "",
        level: Level = "fault",
    ) -> None:
        for problem in problems:
            where = self._seen.setdefault((level, kind, problem), {})
            if edition:
                where.setdefault(edition, f"{edition} {reading}".strip())

    @contextmanager
    def catching(self, kind: str, edition: str = "", reading: str = "") -> Iterator[None]:
        """Note what is broken, and go on with the next part of the check."""
        try:
            yield
        except NormError as error:
            self.add(kind, error.problems, edition, reading)

    def has_faults(self, *kinds: str) -> bool:
        return any(level == "fault" and kind in kinds for level, kind, _ in self._seen)

    def findings(self) -> tuple[Finding, ...]:
        """In the order in which someone would go through the files."""
        found = (Finding(*key, tuple(where.values())) for key, where in self._seen.items())
        return tuple(
            sorted(found, key=lambda f: (f.problem.place.file or "", f.problem.place.line or 0))
        )
