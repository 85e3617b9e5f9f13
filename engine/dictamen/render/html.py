"""A document as one HTML file that needs no script, font or network."""

from collections.abc import Iterable
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from markupsafe import Markup

from dictamen.base.text import Lang
from dictamen.render.maths import Element
from dictamen.render.template_data import document_data
from dictamen.views.blocks import Block, Report


def mathml(element: Element) -> Markup:
    tag, *parts = element
    if tag == "fenced":
        fences = Markup("<mrow><mo>{}</mo>{}<mo>{}</mo></mrow>")
        return fences.format(parts[0], mathml(parts[2]), parts[1])
    if tag == "mo":
        # An operator that leads its piece is still one between two operands.
        return Markup('<mo form="infix" stretchy="false">{}</mo>').format(parts[0])
    if tag == "mtext":
        # To a browser, text is mere spacing, and an operator before it would lose its own.
        return Markup('<mi mathvariant="normal">{}</mi>').format(parts[0])
    inner = Markup().join(part if isinstance(part, str) else mathml(part) for part in parts)
    return Markup("<{0}>{1}</{0}>").format(tag, inner)


def css_text(text: str) -> str:
    """For the inside of a CSS string, which no character of it can then end."""
    return "".join(c if c.isalnum() or c == " " else f"\\{ord(c):x} " for c in text)


@cache
def _template(name: str) -> Template:
    environment = Environment(
        loader=PackageLoader(__package__, "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"mathml": mathml, "css_text": css_text}
    return environment.get_template(name)


def to_html(document: Report) -> str:
    return _template("report.html").render(document_data(document))


def to_fragment(view: Iterable[Block], lang: Lang) -> str:
    document = Report(lang, "", "", "", "", "", "", [], list(view))
    return _template("fragment.html").render(document_data(document))
