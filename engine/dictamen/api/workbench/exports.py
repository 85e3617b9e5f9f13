"""The files that an inventory or a project gives."""

from typing import Literal

from dictamen.api.assessing import Job
from dictamen.api.plans import Plan
from dictamen.api.report import CalculationReport
from dictamen.api.results import Results

InventoryFormat = Literal["xlsx", "pdf", "docx", "record", "plan"]


def export(job: Job, format: InventoryFormat) -> bytes:
    """A project's record is the one whose digest its report prints, with the plan in it."""
    if format in ("xlsx", "plan"):
        return (Results(job) if format == "xlsx" else Plan(job)).to_bytes("xlsx")
    if format == "record":
        return (CalculationReport(job) if job.source.dossier else job).record_bytes()
    return CalculationReport(job).to_bytes(format)
