"""Checking a norm's files: everything that `dictamen check` looks for."""

from dictamen.analyses.check.findings import Checked, Finding
from dictamen.analyses.check.norm import check_folders
from dictamen.analyses.check.subjects import Subject

__all__ = ["Checked", "Finding", "Subject", "check_folders"]
