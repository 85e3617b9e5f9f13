"""Checking a norm's files: everything that `dictamen check` looks for."""

from dictamen.authoring.check.findings import Checked, Finding
from dictamen.authoring.check.norm import FurtherChecks, check_folders
from dictamen.authoring.check.subjects import Subject

__all__ = ["Checked", "Finding", "FurtherChecks", "Subject", "check_folders"]
