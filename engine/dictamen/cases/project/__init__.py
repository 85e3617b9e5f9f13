"""A project: what a report's cover, headers and signature block say. See docs/report.md."""

from dictamen.cases.project.reading import Project, read_project

__all__ = ["Project", "read_project"]
