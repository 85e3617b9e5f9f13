"""The calculation report: one document, as HTML or as PDF. Any thread may call these.

`given` holds the outcome's cases as their author typed them, as `cases.as_typed` gives them.
"""

from dictamen.base.text import Lang
from dictamen.evaluation.outcome import Outcome
from dictamen.render.html import to_html
from dictamen.render.pdf import to_pdf
from dictamen.views.report.assembly import Given, Options, build_report, record_digest

__all__ = [
    "Options",
    "build_report",
    "record_digest",
    "report_html",
    "report_pdf",
    "to_html",
    "to_pdf",
]

_USUAL = Options()


def report_html(outcome: Outcome, given: Given, lang: Lang, options: Options = _USUAL) -> str:
    return to_html(build_report(outcome, given, lang, options).document)


def report_pdf(outcome: Outcome, given: Given, lang: Lang, options: Options = _USUAL) -> bytes:
    return to_pdf(build_report(outcome, given, lang, options).document)
