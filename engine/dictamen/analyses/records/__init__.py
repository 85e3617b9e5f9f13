"""Audit records: writing one, and replaying it. See docs/auditing.md."""

from dictamen.analyses.records.making import make_record, record_bytes
from dictamen.analyses.records.sealing import RECORD_BYTES
from dictamen.analyses.records.verification import Verification, verification_data
from dictamen.analyses.records.verifying import verify_record

__all__ = [
    "RECORD_BYTES",
    "Verification",
    "make_record",
    "record_bytes",
    "verification_data",
    "verify_record",
]
