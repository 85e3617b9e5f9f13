"""Formulas and free text on the page: nothing lost, nothing past the margin."""

import io

import pypdf
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from dictamen.render.html import mathml, to_html
from dictamen.render.maths import pieces
from dictamen.render.pdf import to_pdf
from dictamen.views.blocks import (
    Head,
    Heading,
    Maths,
    Report,
    Span,
    Table,
    Working,
    numbered,
)
from dictamen.views.formulas import boxes
from dictamen.views.formulas.boxes import Brackets, Figure, Fraction, Power, Row, Symbol, Token
from dictamen.views.typography import powers_of_ten
from render.pages import Page, pdf_text, squeezed

PLUS = Token("operator", "+")
LONG = boxes.joined(PLUS, [Figure(1000 + k) for k in range(60)], boxes.SUM)


def document(*body, title="Title"):
    return Report("en", "Report", title, "", "", "", "Contents", [], [Heading(1, "One"), *body])


def drawn(box, lang="en"):
    return "".join(mathml(piece) for piece in pieces(box, lang))


def line_starts(data):
    """Where each run of text starts, in points from the left of the page."""
    found = []

    def visit(text, matrix, text_matrix, font, size):
        found.extend([matrix[4] + text_matrix[4]] * bool(text.strip()))

    for page in pypdf.PdfReader(io.BytesIO(data)).pages:
        page.extract_text(visitor_text=visit)
    return found


@pytest.mark.parametrize(
    ("written", "printed"),
    [
        ("5,84e-04 /año", "5,84·10⁻⁴ /año"),
        ("≤ 1e-06", "≤ 10⁻⁶"),
        ("(-2.5e+12)", "(−2.5·10¹²)"),
        ("NAP 2-0-1.4, sha 3e-05f, x1e-05", "NAP 2-0-1.4, sha 3e-05f, x1e-05"),
    ],
)
def test_only_numbers_become_powers_of_ten(written, printed):
    assert powers_of_ten(written) == printed


def test_a_fraction_is_stacked_and_a_small_number_has_its_power():
    assert drawn(Fraction(Figure(2.5e-8), Symbol("P", "f")), "es") == (
        "<mrow><mfrac><mrow><mn>2,5·</mn><msup><mn>10</mn><mn>−8</mn></msup></mrow>"
        '<msub><mi>P</mi><mi mathvariant="normal">f</mi></msub></mfrac></mrow>'
    )


def test_a_fraction_too_wide_to_stack_gets_the_brackets_it_then_needs():
    product = Row((Symbol("a"), Token("operator", "·"), Symbol("b")), boxes.PRODUCT)
    text = squeezed(Page(drawn(Fraction(LONG, product))).text)
    assert text == "(" + "+".join(str(1000 + k) for k in range(60)) + ")/(a·b)"


def tower(build):
    box = Symbol("x")
    for _ in range(70):
        box = build(box)
    return Row((box, PLUS, LONG), boxes.SUM)


@pytest.mark.parametrize(
    "box",
    [
        Fraction(Figure(1), LONG),
        Power(Brackets(LONG), Figure(2)),
        Power(Symbol("e"), LONG),
        Row((Token("function", "sqrt"), Brackets(LONG))),
        tower(lambda box: Fraction(box, Symbol("y"))),
        tower(lambda box: Power(Symbol("y"), box)),
    ],
)
def test_a_long_formula_breaks_within_the_margins_and_loses_no_term(box):
    data = to_pdf(document(Working([Span("Long")], [], [([], [Maths(box, stacked=True)])])))
    text, starts = pdf_text(data), line_starts(data)
    assert all(str(1000 + k) in text for k in range(60))
    assert 60 < min(starts) < max(starts) < 595 - 62


def test_a_cell_longer_than_a_page_is_printed_to_its_end():
    words = " ".join(f"w{k}" for k in range(3000))
    data = to_pdf(document(Table([], [Head([Span("Head")], 1)], [[[Span(words)]]])))
    assert len(pypdf.PdfReader(io.BytesIO(data)).pages) > 1
    assert "w2998w2999" in pdf_text(data)


@settings(max_examples=25)
@given(st.text(st.characters(), max_size=80))
@example("")
@example('"\\u{41}" #panic() $ /* \x00\ud800\u202e')
def test_any_text_can_be_set_and_adds_no_element(text):
    def made(words):
        line = [Span(words), Span(words, "bad"), Span(words, "code"), Maths(Symbol(words, "s"))]
        return document(Heading(2, words), Working(line, line, [(line, line)]), title=words)

    assert to_pdf(made(text)).startswith(b"%PDF")
    assert Page(to_html(made(text))).tags == Page(to_html(made("x"))).tags


def test_headings_are_numbered_by_level():
    blocks = numbered([Heading(level, "") for level in (1, 2, 3, 2, 1, 2)], "en")
    assert [block.number for block in blocks] == ["1", "1.1", "1.1.1", "1.2", "2", "2.1"]
