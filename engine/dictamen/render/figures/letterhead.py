"""A picture that stands alone in a file, and so has to name its subject and its edition."""

import io
from collections.abc import Iterable
from textwrap import wrap

from matplotlib.figure import Figure

from dictamen.base.text import Lang, Text, one_line
from dictamen.norms.model import CompiledEdition
from dictamen.norms.provenance import STATES
from dictamen.render.figures import style
from dictamen.views.edition import edition_line
from dictamen.views.typography import printable

# In points, and the letters in a line of notes.
_TOP, _LINE, _LETTERS = 40, 10, 108


class Letterhead:
    """`height` is the room that it takes at the top of the figure."""

    def __init__(
        self, title: Text, edition: CompiledEdition, notes: Iterable[Text], lang: Lang
    ) -> None:
        sealed = edition.provenance
        self._title = printable(one_line(title(lang), 70))
        self._source = [
            printable(one_line(edition_line(edition, lang), 105)),
            f"{sealed.digest} ({STATES[sealed.state](lang)})",
        ]
        self._notes = [printable(line) for note in notes for line in wrap(note(lang), _LETTERS)]
        self.height = _TOP + len(self._notes) * _LINE

    def saved(self, figure: Figure, form: str, name: str = "sweep") -> bytes:
        """With its head written, as `png`, `svg` or `pdf`."""
        height = figure.bbox.height
        figure.text(0.02, 1 - 13 / height, self._title, weight="bold", size=10)
        for down, line in zip((25, 35), self._source, strict=True):
            figure.text(0.02, 1 - down / height, line, color=style.MUTED, size=style.SMALL)
        for position, line in enumerate(self._notes):
            figure.text(0.02, 1 - (_TOP + 7 + position * _LINE) / height, line, size=style.SMALL)
        if form == "png":
            return style.to_png(figure)
        if form == "svg":
            return style.to_svg(figure, self._title, name).encode()
        stream = io.BytesIO()
        figure.savefig(stream, format="pdf", metadata={"CreationDate": None, "Title": self._title})
        return stream.getvalue()
