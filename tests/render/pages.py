"""Reading reports back, as a person or a browser would."""

import io
import re
import xml.etree.ElementTree as ElementTree
from html.parser import HTMLParser

import pypdf
from PIL import Image

from dictamen.cases import from_python
from dictamen.evaluation.run import run
from dictamen.norms.folders import find_norm
from dictamen.norms.loading import load_edition
from support import KITES, cli, write_cases

SVG = "{http://www.w3.org/2000/svg}"
KITE = {"area_m2": 2, "wind_kmh": 30}
OWN = ("--norms", KITES, "--norm", "kites", "--edition", "V1")
HOSTILE = '<script>x</script> $a^2$ #read("f") *b* _c_ @d \\ ]] `e` {{7*7}} 1e-05'
PROJECT = {
    "title": "Cometas del norte",
    "client": "Puertos",
    "contract": "C-26/7",
    "firm": "Peña y Asociados",
    "author": "Ana Autora",
    "reviewer": "Raúl Revisor",
    "date": "21/12/2026",
    "revision": "B2",
}


def assessed(norm, cases, edition=None, folders=(), readings=None):
    loaded = load_edition(find_norm(norm, folders), edition, readings or {})
    return run(loaded, from_python(cases, loaded.fields))


def squeezed(text):
    """Without white space, since a page may break a line anywhere."""
    return re.sub(r"[\s\u200b]", "", text)


class Page(HTMLParser):
    """`text` is what a reader sees, with ^ before an exponent; `rows` are the tables' rows."""

    def __init__(self, html):
        super().__init__()
        self.html, self.tags, self.attributes, self.rows = html, [], [], []
        self.text, self._in_cell = "", False
        self.feed(re.sub(r"<style>.*?</style>", "", html, count=1, flags=re.DOTALL))

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes += attrs
        if tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th"):
            self.rows[-1].append("")
            self._in_cell = True
        elif tag == "sup":
            self.handle_data("^")

    def handle_endtag(self, tag):
        self._in_cell &= tag not in ("td", "th")

    def handle_data(self, data):
        data = data.replace("\u00a0", " ").replace("\u2002", " ")
        self.text += data
        if self._in_cell:
            self.rows[-1][-1] += data

    def row(self, first):
        return next(row for row in self.rows if row[0].startswith(first))


def report(folder, cases, *words, code=0, suffix="html", **top):
    """Run the command. `cases` is a file or a list."""
    source = write_cases(folder, *cases, **top) if isinstance(cases, list) else cases
    target = folder / f"report.{suffix}"
    ran = cli("report", source, "-o", target, "--lang", "en", *words)
    assert ran.code == code, ran.err
    return Page(target.read_text(encoding="utf-8")) if suffix == "html" else target.read_bytes()


def pdf_text(data):
    return squeezed(
        "".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(data)).pages)
    )


def svg_texts(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def picture(size=(300, 100), kind="PNG", mode="RGB", **options):
    Image.new(mode, size, "orange").save(stream := io.BytesIO(), kind, **options)
    return stream.getvalue()
