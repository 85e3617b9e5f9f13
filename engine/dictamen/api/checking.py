"""Checking a norm's files, and publishing those that pass."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from dictamen.api.answer import Answer, File
from dictamen.api.request import Folders, checked, folders_of
from dictamen.authoring.check import Checked, FurtherChecks, check_folders
from dictamen.authoring.check.subjects import files_of
from dictamen.base.text import Lang
from dictamen.norms.revisions import publish_revisions
from dictamen.studies.mitigation import mitigation_problems
from dictamen.views.blocks import Block
from dictamen.views.check import check_blocks, publication_blocks
from dictamen.views.shapes.check import CheckData, PublicationData, checked_data
from dictamen.views.writer import Pen


class Check(Answer):
    """What `dictamen check` finds. `faults` are the problems that fail even a lenient check."""

    def __init__(self, checks: Sequence[Checked], lang: Lang, strict: bool = False) -> None:
        self.passed = all(one.passes(strict) for one in checks)
        self.faults = [found.problem for one in checks for found in one.at("fault")]
        self.lang, self._checks = lang, checks
        self._inputs = [
            path for one in checks if one.subject for path in files_of(one.subject.norm)
        ]

    @property
    def ok(self) -> bool:
        return self.passed

    def to_dict(self) -> CheckData:
        return {"passed": self.passed, "norms": [checked_data(x, self.lang) for x in self._checks]}

    def blocks(self, typeset: bool = True) -> Iterable[Block]:
        return check_blocks(self._checks, self.passed, Pen(lang=self.lang, typeset=typeset))

    def __repr__(self) -> str:
        return f"<{type(self).__name__} passed={self.passed} faults={len(self.faults)}>"


class Publication(Check):
    """The check that `dictamen publish` ran, and what came of it."""

    @property
    def published(self) -> dict[str, list[str]]:
        """By norm, the editions whose new revision was recorded."""
        found: dict[str, list[str]] = {}
        for one in self._checks:
            if one.subject and one.publishable:
                found.setdefault(one.subject.norm.id, []).extend(r.edition for r in one.publishable)
        return found

    def to_dict(self) -> PublicationData:
        return {**super().to_dict(), "published": self.published}

    def blocks(self, typeset: bool = True) -> Iterable[Block]:
        return publication_blocks(self._checks, Pen(lang=self.lang, typeset=typeset))


def check(
    folder: File | None = None,
    *,
    norm: str | None = None,
    strict: bool = False,
    cross_check: bool = False,
    norms: Folders = (),
    lang: Lang = "en",
) -> Check:
    """Find faults in the norms of a folder, or in the bundled ones, and run their examples."""
    checked(lang)
    return Check(_run(folder, norms, norm, cross_check), lang, strict)


def publish(
    folder: File | None = None, *, norm: str | None = None, norms: Folders = (), lang: Lang = "en"
) -> Publication:
    """Check, and lock and keep the new revisions of each norm that has no fault."""
    checked(lang)
    checks = _run(folder, norms, norm)
    for one in checks:
        if one.subject and one.passes():
            publish_revisions(one.subject.norm, one.subject.root, one.publishable)
    return Publication(checks, lang)


def _run(
    folder: File | None, norms: Folders, norm: str | None, cross_check: bool = False
) -> list[Checked]:
    of_examples = {}
    if cross_check:
        from dictamen.audit.second_engine import cross_check_edition

        of_examples["cross-check"] = cross_check_edition
    further = FurtherChecks({"mitigation": mitigation_problems}, of_examples)
    return check_folders(None if folder is None else Path(folder), folders_of(norms), norm, further)
