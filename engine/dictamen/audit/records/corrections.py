"""A record whose engine had a fault that has since been corrected.

It is intact only if that engine's own arithmetic gives every figure in it. So no difference is
ever excused by its kind or its size.
"""

from collections.abc import Callable, Iterator

from dictamen.audit.records.comparing import ABSOLUTE, RELATIVE, unequal
from dictamen.audit.records.findings import stored_findings
from dictamen.audit.records.lists import restored
from dictamen.audit.records.sealing import RawRecord
from dictamen.audit.records.verification import Corrected, ResultNow
from dictamen.base.errors import Problem
from dictamen.base.text import Text
from dictamen.evaluation.run import run
from dictamen.norms.compile import compile_edition
from dictamen.norms.corrections import Correction, uncorrected_in
from dictamen.norms.differences import ABSENT, is_same
from dictamen.norms.digest import edition_digest
from dictamen.norms.layers import DISPUTED
from dictamen.norms.model import CompiledEdition


def replay_as_made(
    record: RawRecord,
    edition: CompiledEdition,
    today: CompiledEdition | None,
    replay: Callable[[CompiledEdition], list[Problem]],
) -> tuple[list[Problem], Corrected | None]:
    """The faults that `replay` finds and no correction explains, and else what was corrected."""
    uncorrected, content = uncorrected_in(record["engine"]), edition.content

    def under(left: frozenset[Correction]) -> CompiledEdition:
        return compile_edition(content, record["readings"], edition.foreign, left)

    # A record does not say which file each change stood in. The same revision's files do.
    disputed = today.content.get(DISPUTED) if today and uncorrected else None
    if today and disputed and edition_digest(today.content) == edition_digest(content):
        content = {**content, DISPUTED: disputed}
        edition = under(frozenset())
    if not (faults := replay(edition)) or not uncorrected:
        return faults, None
    if faults := replay(under(uncorrected)):
        return faults, None
    cases = restored(record, edition)[0]
    before, causes = stored_findings(run(under(uncorrected), cases)), []
    for correction in [each for each in Correction if each in uncorrected]:
        uncorrected -= {correction}
        after = stored_findings(run(under(uncorrected), cases))
        causes += [correction] if after != before else []
        before = after
    return [], Corrected(causes, list(_changes(record, before))) if causes else None


def _changes(record: RawRecord, now: RawRecord) -> Iterator[ResultNow]:
    for level in ("cases", "structures"):
        for kept, found in zip(record[level], now[level], strict=True):
            errors = (Text(**error["text"]) for error in found.get("errors", ()))
            why = Text.join(" ", errors) or None
            for part in ("verdicts",) if why else ("verdicts", "values"):
                for name, *sides in unequal(kept[part], found[part]):
                    a, b = (None if side is ABSENT else side for side in sides)
                    if not is_same(a, b, RELATIVE, ABSOLUTE):
                        yield ResultNow(kept["id"], level == "structures", name, a, b, why)
