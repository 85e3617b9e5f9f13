"""Verifying an audit record."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from dictamen.api.answer import Answer, File
from dictamen.api.request import Folders, checked, folders_of
from dictamen.audit.records import RECORD_BYTES, RecordCheck, pdf_too_large, verify_record
from dictamen.base.files import read_bytes
from dictamen.base.text import Lang, Text
from dictamen.studies.conclusions import replay
from dictamen.views.blocks import Block
from dictamen.views.shapes.verification import VerificationData, verification_data
from dictamen.views.verification import verification_blocks
from dictamen.views.writer import Pen

_NOT_PUBLISHED = Text(
    "A published edition is required, and the record's is not one.",
    "Se exige una edición publicada, y la del registro no lo es.",
)


class Verification(Answer):
    """What `dictamen verify` finds. A record is `verified` if it has no `faults`.

    `digest` is that of the file as it is. `norm` and `edition` are those that it names.
    `attachment` is its name in the PDF that carries it, if one does.
    It is `corrected` if it is intact, but holds a result of a fault that the engine no longer has.
    """

    def __init__(
        self,
        found: RecordCheck,
        lang: Lang,
        inputs: Sequence[Path] = (),
        require_published: bool = False,
    ) -> None:
        self.verified, self.digest = found.verified, found.digest
        self.norm, self.edition = found.norm, found.edition
        self.revision, self.provenance = found.revision, found.provenance
        self._is_refused = require_published and any(
            each.provenance != "published" for each in (found, found.compared) if each
        )
        self.attachment = found.attachment
        self.corrected = found.corrected is not None
        self.faults, self.remarks = found.faults, found.remarks
        self.lang, self._found, self._inputs = lang, found, inputs

    @property
    def ok(self) -> bool:
        return self.verified and not self._is_refused

    @property
    def advice(self) -> Text | None:
        return _NOT_PUBLISHED if self._is_refused else None

    def to_dict(self) -> VerificationData:
        return verification_data(self._found, self.lang)

    def blocks(self, typeset: bool = True) -> Iterable[Block]:
        return verification_blocks(self._found, Pen(lang=self.lang, typeset=typeset))

    def __repr__(self) -> str:
        return f"<Verification verified={self.verified} {self.digest}>"


def verify(
    record: File | bytes,
    *,
    cross_check: bool = False,
    require_published: bool = False,
    name: str = "record",
    norms: Folders = (),
    lang: Lang = "en",
) -> Verification:
    """Check a record's digests and replay it. What is no record raises an `InputError`.

    Of a PDF report, it checks the record that is attached, and not the pages.

    `name` is what errors call a record that is given as bytes. With `require_published`, the
    answer is `ok` only if the edition is a published one.
    """
    checked(lang)
    inputs = []
    if not isinstance(record, bytes):
        inputs.append(path := Path(record))
        past_limit = pdf_too_large() if path.suffix.lower() == ".pdf" else None
        record, name = read_bytes(path, RECORD_BYTES, past_limit), str(path)
    found = verify_record(record, name, replay, folders_of(norms), cross_check)
    return Verification(found, lang, inputs, require_published)
