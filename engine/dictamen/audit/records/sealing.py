"""What the format fixes: its name, its limits and what each digest covers."""

from typing import Any

from dictamen.base.limits import MIB
from dictamen.cases.documents import RECORD_KIND
from dictamen.norms.digest import digest_of
from dictamen.norms.layers import KINDS, Content
from dictamen.norms.model import CompiledEdition

# A record, or a section of one, as JSON holds it. Its shape is schemas/record.schema.json.
RawRecord = dict[str, Any]

KIND = RECORD_KIND
FORMAT = 2
RECORD_CASES = 25_000
RECORD_LIST_ROWS = 100_000
RECORD_BYTES = 256 * MIB
# Cases times the edition's values, so that a small file cannot ask for a vast replay.
RECORD_VALUES = 15_000_000


def most_cases(edition: CompiledEdition) -> int:
    return min(RECORD_CASES, RECORD_VALUES // max(len(edition.nodes), 1))


def record_digest(record: RawRecord) -> str:
    return digest_of({key: part for key, part in record.items() if key != "digest"})


def input_digest(case: RawRecord) -> str:
    """Ties what was typed to what it was read as, with no need to read it again."""
    keys = ("given", "corrected", "inputs", "refused")
    return digest_of({key: case[key] for key in keys if key in case})


def sealed(case: RawRecord) -> RawRecord:
    return case | {"input_digest": input_digest(case)}


def item_digests(content: Content) -> dict[str, str]:
    """They name an altered item even when no copy of the edition is left to compare with."""
    return {
        f"{kind}/{item['id']}": digest_of(item) for kind in KINDS for item in content.get(kind, ())
    }
