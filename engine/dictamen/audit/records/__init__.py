"""Audit records: writing one, and replaying it. See docs/auditing.md."""

from dictamen.audit.records.attachment import ATTACHMENT, pdf_too_large
from dictamen.audit.records.making import make_record, record_bytes
from dictamen.audit.records.sealing import RECORD_BYTES
from dictamen.audit.records.verification import RecordCheck
from dictamen.audit.records.verifying import verify_record

__all__ = [
    "ATTACHMENT",
    "RECORD_BYTES",
    "RecordCheck",
    "make_record",
    "pdf_too_large",
    "record_bytes",
    "verify_record",
]
