"""The look that every plot shares, and turning a plot into SVG or PNG.

Matplotlib keeps its settings in one global table, so all drawing happens inside `canvas`, which
takes a lock, sets them and puts them back.
"""

import io
import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from html import escape
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure

from dictamen.base.text import NO_TEXT, Lang, Text
from dictamen.views.typography import LOWERED, SUPERSCRIPT, printable

# In points: the width of the text on a report's page.
WIDTH = 470.0
SMALL = 7.5
INK, MUTED, GRID = "#1c2430", "#5b6572", "#c9ced6"
# By tone. Colour never stands alone: a label, a marker or a dash says the same.
TINTS = {
    "good": "#e3f1e4",
    "warning": "#fdf2d3",
    "bad": "#f9dedb",
    "neutral": "#eceff3",
    "unknown": "#e9e1f5",
}
STRONG = {
    "good": "#1f6b35",
    "warning": "#8a5a00",
    "bad": "#a8231b",
    "neutral": INK,
    "unknown": "#5b3a96",
}
COLOURS = ("#17457a", "#b3541e", "#2c7a6b", "#6b4c9a")
MARKERS = ("o", "s", "^", "D")
DASHES: tuple[Any, ...] = ("-", (0, (5, 2)), (0, (1, 1.5)), (0, (6, 2, 1, 2)))

_SETTINGS: dict[str, Any] = {
    "font.size": 8.5,
    # A dollar sign in a name must not start a formula.
    "text.parse_math": False,
    "text.color": INK,
    "axes.edgecolor": MUTED,
    "axes.labelcolor": INK,
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "grid.color": GRID,
    "grid.linewidth": 0.4,
    "lines.linewidth": 1.2,
    "lines.markersize": 4,
    "hatch.linewidth": 0.5,
    "legend.frameon": False,
    "legend.fontsize": 8,
    "svg.fonttype": "none",
    "svg.hashsalt": "dictamen",
}
# The first that a browser has; in a PDF, the last, which Typst bundles. All are narrower than
# the font that Matplotlib lays the text out with.
_FONTS = "Arial, Helvetica, 'Liberation Sans', 'Libertinus Serif', sans-serif"
_SYMBOL = re.compile(r"(?<!\w)([^\W\d_]\*?|[A-ZΣ]{1,3}\d?)_([^\W_]+(?:,[^\W_]+)*)(?!\w)")
# Invisible characters that carry a subscript through Matplotlib to the SVG.
_DOWN, _UP = "\u2063", "\u2064"
_LOCK = threading.RLock()


@dataclass(frozen=True)
class Drawn:
    """`remark` says what a reader could not tell from the picture."""

    svg: str
    remark: Text = NO_TEXT


@contextmanager
def canvas(height: float, width: float = WIDTH) -> Iterator[Figure]:
    """A figure of that size in points. Draw on it and save it before leaving."""
    with _LOCK, matplotlib.style.context(["default", _SETTINGS]), warnings.catch_warnings():
        # The reader's fonts draw the text, so it does not matter what Matplotlib's lack.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield Figure(figsize=(width / 72, height / 72), dpi=72)


def label(text: Text, lang: Lang) -> str:
    """A norm's label, with the subscripts of its symbols marked for `to_svg`."""
    return _SYMBOL.sub(rf"\1{_DOWN}\2{_UP}", printable(text(lang)))


def width_of(text: str, size: float = SMALL) -> float:
    """About how wide a label is, in points."""
    return 0.54 * size * max(map(len, text.split("\n")))


def to_svg(figure: Figure, title: str, name: str = "figure") -> str:
    """An `<svg>` element that can stand in a page, beside others of another `name`."""
    stream = io.StringIO()
    blank = dict.fromkeys(("Date", "Creator", "Format", "Type"))
    figure.savefig(stream, format="svg", metadata=blank)
    svg = stream.getvalue()
    svg = re.sub(r"<!--.*?-->|<style.*?</style>", "", svg[svg.index("<svg") :], flags=re.DOTALL)
    prefix = re.sub(r"[^A-Za-z0-9]", "-", name)
    svg = re.sub(r"<[^>]+>", lambda tag: _tag(tag[0], prefix), svg)
    svg = re.sub(r"(?<=>)[^<]+(?=</text>)", lambda text: _scripts(text[0]), svg)
    lead = f'<svg role="img" aria-label="{escape(printable(title))}" font-family="{_FONTS}"'
    return re.sub(r"\n\s+", "\n", lead + ' stroke-linejoin="round"' + svg.removeprefix("<svg"))


def _tag(tag: str, prefix: str) -> str:
    if tag.startswith("<g "):
        tag = re.sub(r' id="[^"]*"', "", tag)
    tag = re.sub(r"font-family: [^;\"]*(; )?", "", tag)
    return re.sub(r'( id="|href="#|url\(#)', rf"\g<1>{prefix}-", tag)


def _scripts(text: str) -> str:
    def shifted(shift: str, inner: str) -> str:
        return f'<tspan baseline-shift="{shift}" font-size="75%">{inner}</tspan>'

    text = SUPERSCRIPT.sub(lambda found: shifted("45%", found[0].translate(LOWERED)), text)
    return re.sub(f"{_DOWN}(.*?){_UP}", lambda found: shifted("-25%", found[1]), text)


def to_png(figure: Figure, dpi: int = 200) -> bytes:
    stream = io.BytesIO()
    figure.savefig(stream, format="png", dpi=dpi, metadata={"Software": None})
    return stream.getvalue()
