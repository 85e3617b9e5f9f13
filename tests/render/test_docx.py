"""The Word renderer, on a document that has every kind of block."""

import io
import json
import re
from dataclasses import replace
from datetime import date
from typing import get_args
from zipfile import ZipFile

import pytest
from docx.oxml.ns import qn
from hypothesis import given, settings
from hypothesis import strategies as st

import dictamen
from dictamen.render.docx import FirmTemplate, template, to_docx
from dictamen.render.docx.tables import column_widths
from dictamen.views import blocks as b
from dictamen.views.formulas import boxes as x
from dictamen.views.writer import typed
from render import word
from render.pages import HOSTILE, KITE, OWN, PROJECT, picture, report, squeezed
from support import KITES, cli, write_cases

MARK = "ED1 (ALTERADA)"
TYPED = HOSTILE + " &amp; </w:t> {PAGE}"
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="{}pt" height="{}pt"><circle r="50"/></svg>'
ROOT = x.Row((x.Token("function", "sqrt"), x.Brackets(x.Figure(2.5))))
FRACTION = x.Fraction(x.Power(x.Symbol("V", "max"), x.Figure(2)), ROOT)
GIVEN = x.Row((x.Symbol("P"), x.Token("operator", "|"), x.Token("label", 'a over "b"')))
SUM = x.joined(x.Token("operator", "+"), [x.Figure(1000 + n) for n in range(40)], x.SUM)
FORMULAS = (x.Brackets(FRACTION), x.Brackets(GIVEN, "{}"), SUM)
HEADS = [b.Head(typed("Caso"), 1), b.Head(typed("Cuantía"), numeric=True)]
BODY = [
    b.Heading(1, "Resumen"),
    b.Paragraph(typed(TYPED + "\x00\x1b\ufffe\ud800\nfin")),
    b.Bullets([typed("uno"), [b.Span("m"), b.Span("2", "sup"), b.BREAK, b.Span("id", "code")]]),
    *(b.Callout(tone, [b.Span(tone, tone)], [typed("porque")]) for tone in b.MARKS),
    b.Table(typed("Casos"), HEADS, [[typed(f"fila{n}"), typed(n)] for n in range(70)]),
    b.Table(typed("Larga"), HEADS, [[typed("palabra " * 1500 + "final"), []]]),
    b.Table([], [b.Head([]), b.Head([])], []),
    b.Heading(2, "Detalle", new_page=True),
    b.Heading(3, "Paso"),
    b.Picture(SVG.format(200, 100), "Planta", typed("Planta")),
    b.Picture(SVG.format(90, 800), "Árbol", typed("Árbol")),
    b.Working(typed("Tiro"), typed("§ 2"), [([], [b.Maths(box, True)]) for box in FORMULAS]),
    b.Heading(1, "Firmas"),
    b.Signatures(["Elaborado", "Revisado"], ["Nombre", "Firma"], ["Ana", ""]),
]
COVER = b.Cover("Peña", b.Logo(picture()), "Paso 1", "C-7 · Rev. A", "Ana", date(2026, 12, 21))
REPORT = b.Report(
    *("es", "Informe", "Tramo 3", "Norma", MARK, "sha256:abc", "Índice"),
    front=[b.Paragraph(typed(MARK))],
    body=list(b.numbered(BODY, "es")),
    cover=COVER,
)


def on(data, report=REPORT):
    return to_docx(report, FirmTemplate(data, "firm.docx"))


@pytest.fixture(scope="module")
def made():
    return {
        "plain": to_docx(REPORT),
        "spanish": on(word.as_dotx(word.in_spanish_word(word.firm()))),
        "sections": on(word.with_sections(word.firm())),
    }


@pytest.fixture(scope="module")
def document(made):
    return word.opened(made["plain"])


def codes(element):
    return [code.text.strip() for code in element.iter(qn("w:instrText"))]


def test_the_sample_has_every_kind_of_block():
    assert set(map(type, BODY)) == set(get_args(b.Block))


@pytest.mark.parametrize("kind", ["plain", "spanish", "sections"])
def test_every_paragraph_has_a_style_that_the_file_defines(made, kind):
    document = word.opened(made[kind])
    ids = [style.style_id for style in document.styles]
    body = document.element.body
    assert len(ids) == len(set(ids))
    assert set(body.xpath("(//w:pStyle | //w:rStyle | //w:tblStyle)/@w:val")) <= set(ids)
    assert not body.xpath("//w:p[w:r][not(w:pPr/w:pStyle)]")
    assert word.styled(document, "Title") == ["Tramo 3"]
    assert word.styled(document, "Heading 1") == ["Resumen", "Firmas"]
    assert word.styled(document, "Heading 3") == ["Paso"]
    assert word.styled(document, "List Bullet") == ["uno", "m2\nid"]
    assert set(document.styles.element.xpath("//w:lang/@w:val")) == {"es-ES"}


def test_the_contents_are_a_field_whose_entries_lead_to_the_headings(document):
    body = document.element.body
    [contents] = body.xpath("w:sdt")
    assert codes(contents)[0] == r'TOC \o "1-2" \h \z \u'
    links = body.xpath("w:sdt//w:hyperlink")
    assert list(map(word.text_of, links)) == ["1Resumen", "1.1Detalle", "2Firmas"]
    for link in links:
        anchor = link.get(qn("w:anchor"))
        [heading] = body.xpath(f'w:p[w:bookmarkStart/@w:name="{anchor}"]')
        assert word.text_of(link).endswith(heading.text)
        assert codes(link) == [rf"PAGEREF {anchor} \h"]
    marks = body.xpath("//w:fldChar/@w:fldCharType")
    assert marks.count("begin") == marks.count("separate") == marks.count("end")
    assert document.settings.element.xpath("w:updateFields/@w:val") == ["true"]


def test_captions_are_numbered_by_fields(document):
    captions = ["Tabla 1. Casos", "Tabla 2. Larga", "Figura 1. Planta", "Figura 2. Árbol"]
    assert word.styled(document, "Caption") == captions
    counted = [code for code in codes(document.element) if code.startswith("SEQ")]
    assert counted == [rf"SEQ {caption.split()[0]} \* ARABIC" for caption in captions]


def test_a_header_row_repeats_and_only_a_row_too_long_for_a_page_splits(document):
    cases, long, _ = (table._tbl for table in document.tables)
    assert list(map(word.text_of, cases.xpath("w:tr[w:trPr/w:tblHeader]"))) == ["CasoCuantía"]
    assert len(cases.xpath("w:tr/w:trPr/w:cantSplit")) == 71
    assert len(long.xpath("w:tr/w:trPr/w:cantSplit")) == 1


def test_formulas_are_words_own_equations(document):
    def at(path):
        return list(map(word.text_of, document.element.xpath(f"//m:oMath/m:d/m:e/m:f/{path}")))

    assert (at("m:num/m:sSup/m:e/m:sSub/m:sub"), at("m:num/m:sSup/m:sup")) == (["max"], ["2"])
    assert at("m:den/m:rad/m:e") == ["2,5"]
    written = squeezed("".join(map(word.text_of, document.element.xpath("//m:oMath"))))
    assert written.endswith("+".join(str(1000 + n) for n in range(40)))


def test_figures_are_fit_to_print_and_fit_the_page(document):
    _, small, large = document.inline_shapes
    assert (small.width.pt, small.height.pt) == pytest.approx((200, 100), abs=0.5)
    assert large.height.cm < 22
    assert large.height / large.width == pytest.approx(800 / 90, rel=0.01)
    image = document.part.related_parts[small._inline.xpath(".//a:blip/@r:embed")[0]].image
    assert image.px_width / small.width.inches >= 300
    assert small._inline.docPr.get("descr") == "Planta"


def test_text_stays_text_and_a_verdict_has_its_mark(document):
    assert TYPED + "\ufffd" * 4 + "\nfin" in word.styled(document, "Body Text")
    assert word.styled(document, "Recuadro desfavorable") == ["✗\u00a0bad", "porque"]


@settings(max_examples=15)
@given(st.text(st.characters(), max_size=300))
def test_any_text_gives_a_file_that_opens(text):
    cover = b.Cover(text, None, text, text, text, None)
    body = [b.Heading(1, text), b.Paragraph([b.Maths(x.Token("label", text))])]
    data = to_docx(b.Report("en", *[text] * 6, [], body, cover))
    assert len(word.styled(word.opened(data), "Heading 1")) == 1


@given(
    st.lists(st.tuples(st.text("ab ", max_size=90), st.integers(0, 4), st.booleans()), min_size=1)
)
def test_columns_fill_the_width_exactly(columns):
    heads = [b.Head(typed("h"), share, numeric) for _, share, numeric in columns]
    table = b.Table([], heads, [[typed(text) for text, _, _ in columns]])
    widths = column_widths(table, 450, 9, "en")
    assert (sum(widths), min(widths) > 0) == (pytest.approx(450), True)


def test_prose_gets_the_room_that_a_short_column_cannot_use():
    table = b.Table([], [b.Head([], 1)] * 2, [[typed("palabra " * 50), typed("sí")]])
    assert column_widths(table, 450, 9, "es")[0] > 400


def test_the_same_report_has_the_same_bytes_and_no_time_of_day(made, document):
    assert to_docx(REPORT) == made["plain"]
    times = {entry.date_time for entry in ZipFile(io.BytesIO(made["plain"])).infolist()}
    assert times == {(1980, 1, 1, 0, 0, 0)}
    about = document.core_properties
    assert (about.author, about.modified.date()) == ("Ana", date(2026, 12, 21))


def test_a_template_keeps_its_page_and_styles_and_loses_its_text(made):
    document = word.opened(made["spanish"])
    [page] = document.sections
    assert (round(page.left_margin.cm, 1), page.header.paragraphs[0].text) == (3.5, " MEMBRETE")
    heading = document.styles["Heading 1"]
    assert (heading.style_id, str(heading.font.color.rgb)) == ("Ttulo1", "800040")
    assert str(document.styles["Heading 3"].font.color.rgb) == "800040"
    assert sum(column.width for column in document.tables[0].columns) / 360_000 == pytest.approx(
        21 - 3.5 - 2, abs=0.02
    )
    contents = word.parts(made["spanish"]).values()
    assert not any(b"OTRO CLIENTE" in each or each == picture((7, 7)) for each in contents)


def test_an_earlier_report_as_template_leaves_no_edition_or_digest_behind(made):
    later = on(made["plain"], replace(REPORT, header="ED2", footer="sha256:new", front=[]))
    everything = b"".join(word.parts(later).values())
    assert (b"ALTERADA" in everything, b"sha256:abc" in everything) == (False, False)
    assert everything.count(b"sha256:new") == 1
    assert len(word.opened(later).styles) == len(word.opened(made["plain"]).styles)


def narrow():
    document = word.firm()
    document.sections[0].left_margin = document.sections[0].page_width
    return word.saved(document)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda good: b"", "not a .docx"),
        (lambda good: good[:3000], "damaged"),
        (lambda good: word.zipped({"content.xml": b"<odt/>"}), "not a .docx"),
        (lambda good: word.swapped(good, ("</w:styles>", "")), "damaged"),
        (lambda good: word.swapped(good, ('w:w="11906"', 'w:w="wide"')), "damaged"),
        (lambda good: word.swapped(good, ("wordprocessingml.document.main", "sheet")), "not a"),
        (lambda good: b"\xd0\xcf\x11\xe0" + bytes(600), "Word 97-2003"),
        (lambda good: word.swapped(good, ("document.main", "ms-word.document.macro")), "macros"),
        (lambda good: word.zipped({"a": bytes(2_000_001)}), "past the limit"),
        (lambda good: narrow(), "less than 10 cm"),
    ],
)
def test_a_bad_template_is_named_and_nothing_is_written(tmp_path, monkeypatch, made, make, words):
    monkeypatch.setattr(template, "UNZIPPED_BYTES", 2_000_000)
    (path := tmp_path / "firm.docx").write_bytes(make(made["plain"]))
    source = write_cases(tmp_path, KITE)
    ran = cli("report", source, *OWN, "--template", path, "-o", tmp_path / "r.docx")
    assert (ran.code, set(tmp_path.iterdir())) == (2, {source, path})
    assert "firm.docx: " in ran.err
    assert words in ran.err


@pytest.mark.parametrize(("output", "words"), [("r.pdf", "for a Word"), ("firm.docx", "overwrite")])
def test_a_template_is_only_for_word_and_is_never_overwritten(tmp_path, made, output, words):
    (path := tmp_path / "firm.docx").write_bytes(made["plain"])
    source = write_cases(tmp_path, KITE)
    ran = cli("report", source, *OWN, "--template", path, "-o", tmp_path / output)
    assert (ran.code, words in ran.err, set(tmp_path.iterdir())) == (2, True, {source, path})
    assert path.read_bytes() == made["plain"]


def test_a_word_report_prints_the_digest_of_the_record_beside_it(tmp_path):
    (project := tmp_path / "project.yaml").write_text(json.dumps(PROJECT))
    (firm := tmp_path / "firm.docx").write_bytes(word.saved(word.firm()))
    data = report(tmp_path, [KITE], *OWN, "--project", project, "--template", firm, suffix="docx")
    found = dictamen.verify(tmp_path / "report.record.json", norms=[KITES])
    document = word.opened(data)
    assert found.verified
    assert found.digest in word.text_of(document.element)
    assert found.digest in word.text_of(document.sections[0].footer._element)
    assert "C-26/7 · Rev. B2" in word.text_of(document.sections[0].header._element)
    assert document.tables[0].rows[0].cells[1].text == "Puertos"
    assert document.tables[-1].rows[1].cells[0].text == "Name\nAna Autora"

    results = dictamen.load("kites", "V1", norms=[KITES]).assess_file(tmp_path / "cases.json")
    results.report(tmp_path / "b.docx", project=project, template=firm, record=tmp_path / "k.json")
    assert (tmp_path / "b.docx").read_bytes() == data
    assert [(tmp_path / name).exists() for name in ("k.json", "b.record.json")] == [True, False]


def test_one_who_asks_for_one_case_is_told_that_the_record_has_them_all(tmp_path):
    source = write_cases(tmp_path, KITE | {"id": "a"}, KITE | {"id": "b"})
    ran = cli("report", source, *OWN, "--id", "a", "-o", tmp_path / "r.docx")
    assert "holds every case in the file" in ran.out


@pytest.fixture(scope="module")
def laid_out(made, tmp_path_factory):
    pages = word.converted(tmp_path_factory.mktemp("office"), made)
    return {name: [squeezed(page.extract_text()) for page in pages[name]] for name in pages}


@pytest.mark.parametrize("kind", ["plain", "spanish", "sections"])
def test_libreoffice_marks_and_numbers_every_page_and_loses_nothing(laid_out, kind):
    pages = laid_out[kind]
    assert all(squeezed(MARK) in page for page in pages)
    for number, page in enumerate(pages[1:], 2):
        assert f"sha256:abc{number}/{len(pages)}" in page
    listing = [page for page in pages if re.search(r"fila\d", page)]
    assert len(listing) > 1
    assert all("CasoCuantía" in page for page in listing)
    body = "".join(pages[2:])
    assert squeezed(TYPED) in pages[1]
    assert body.count("palabra") == 1500
    for text in ("1.1Detalle", "1.1.1Paso", "2Firmas", "Figura2.Árbol", "1039", "{P|aover”b”}"):
        assert text in body
    # What LibreOffice draws in place of a formula that it cannot read.
    assert not set("¿❑") & set(body)


def test_libreoffice_shows_the_letterhead_that_each_page_has_in_the_template(laid_out):
    assert all("MEMBRETE" in page and "CalleMayor" in page for page in laid_out["spanish"])
    cover, _, third, fourth, *_ = laid_out["sections"]
    assert ("MEMBRETE" in cover, "IMPAR" in third, "CalleMayor" in third) == (True, True, True)
    assert ("PAR" in fourth, "IMPAR" in fourth) == (True, False)


def test_a_crowded_table_leaves_each_word_the_room_of_a_wide_font():
    # In DejaVu Serif, "11+700" is 4.02 ems wide and a bold "Prioridad" 5.28. Padding takes 8 pt.
    prose = [typed("de la vía " * 9)] * 8
    heads = [b.Head([], numeric=True), b.Head(typed("Prioridad")), *[b.Head([], 1)] * 8]
    widths = column_widths(b.Table([], heads, [[typed("11+700"), [], *prose]]), 450, 7.5, "es")
    assert widths[0] >= 4.02 * 7.5 + 8
    assert widths[1] >= 5.28 * 7.5 + 8


def test_the_contents_leave_room_for_their_longest_number():
    body = [b.Heading(1, "Fichas", number="10"), b.Heading(2, "Estructura", number="10.100")]
    data = to_docx(b.Report("es", "k", "t", "s", "h", "f", "Índice", [], body))
    tabs = word.opened(data).element.body.iter(qn("w:tab"))
    stops = [int(tab.get(qn("w:pos"))) / 20 for tab in tabs if tab.get(qn("w:val")) == "left"]
    # The indent, and five digits and a point of DejaVu Serif at 11 pt.
    assert max(stops) > 22 + 11 * (5 * 0.636 + 0.318)
