"""Verifying an audit record."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from dictamen.api.answer import Answer, File
from dictamen.api.request import Folders, checked, folders_of
from dictamen.audit.records import RECORD_BYTES, RecordCheck, verify_record
from dictamen.base.files import read_bytes
from dictamen.base.text import Lang
from dictamen.views.blocks import Block
from dictamen.views.shapes.verification import VerificationData, verification_data
from dictamen.views.verification import verification_blocks
from dictamen.views.writer import Pen


class Verification(Answer):
    """What `dictamen verify` finds. A record is `verified` if it has no `faults`.

    `digest` is that of the file as it is. `norm` and `edition` are those that it names.
    """

    def __init__(self, found: RecordCheck, lang: Lang, inputs: Sequence[Path] = ()) -> None:
        self.verified, self.digest = found.verified, found.digest
        self.norm, self.edition = found.norm, found.edition
        self.faults, self.remarks = found.faults, found.remarks
        self.lang, self._found, self._inputs = lang, found, inputs

    @property
    def ok(self) -> bool:
        return self.verified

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
    name: str = "record",
    norms: Folders = (),
    lang: Lang = "en",
) -> Verification:
    """Check a record's digests and replay it. What is no record raises an `InputError`.

    `name` is what errors call a record that is given as bytes.
    """
    checked(lang)
    inputs = []
    if not isinstance(record, bytes):
        inputs.append(path := Path(record))
        record, name = read_bytes(path, RECORD_BYTES), str(path)
    return Verification(verify_record(record, name, folders_of(norms), cross_check), lang, inputs)
