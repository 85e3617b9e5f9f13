"""`--project`, in PDF and HTML."""

import io
import json

import pypdf
import pytest

import dictamen
from render.pages import HOSTILE, KITE, OWN, PROJECT, pdf_text, picture, report, squeezed
from support import KITES, cli, write_cases


@pytest.fixture
def project(tmp_path):
    (tmp_path / "logo.png").write_bytes(picture())
    (path := tmp_path / "project.yaml").write_text(json.dumps(PROJECT | {"logo": "logo.png"}))
    return path


def test_a_pdf_has_a_cover_then_headers_and_names_to_sign(tmp_path, project):
    data = report(tmp_path, [KITE], *OWN, "--project", project, "--lang", "es", suffix="pdf")
    reader = pypdf.PdfReader(io.BytesIO(data))
    cover, *rest = (squeezed(page.extract_text()) for page in reader.pages)
    shown = PROJECT | {"date": "21 de diciembre de 2026"}
    assert [text for text in shown.values() if squeezed(text) not in cover] == []
    assert "Índice" not in cover
    for text in ("Cometas del norte", "Peña y Asociados", "C-26/7 · Rev. B2"):
        assert all(squeezed(text) in page for page in rest)
    assert all(len(page.images) == 1 for page in reader.pages)
    assert "NombreyapellidosAnaAutora" in rest[-1]
    assert "NombreyapellidosRaúlRevisor" in rest[-1]
    assert reader.metadata.author == "Ana Autora"
    assert reader.metadata.creation_date.date().isoformat() == "2026-12-21"


def test_a_page_has_them_too_with_its_logo_inside(tmp_path, project):
    page = report(tmp_path, [KITE | {"id": "K-1"}], *OWN, "--project", project)
    assert (page.row("Client")[1], page.row("Date")[1]) == ("Puertos", "21 December 2026")
    assert page.row("Name") == ["Name Ana Autora", "Name Raúl Revisor", "Name"]
    assert '<h1>Cometas del norte</h1>\n<p class="subject">K-1</p>' in page.html
    assert dict(page.attributes)["src"].startswith("data:image/png;base64,")


def test_a_projects_text_stays_text(tmp_path, project):
    hostile = '"; } </style>' + HOSTILE
    project.write_text(json.dumps(dict.fromkeys(PROJECT, hostile + "\x07")))
    page = report(tmp_path, [KITE], *OWN, "--project", project)
    assert (page.html.count("</style>"), "script" in page.tags) == (1, False)
    assert page.row("Client")[1] == hostile + "\ufffd"
    printed = pdf_text(report(tmp_path, [KITE], *OWN, "--project", project, suffix="pdf"))
    assert "Client" + squeezed(hostile) + "\ufffd" in printed


def test_a_character_that_no_font_has_is_marked_and_the_record_keeps_it(tmp_path):
    data = report(tmp_path, [KITE | {"name": "a中😀\u0378\ue500b"}], *OWN, suffix="pdf")
    assert "a\ufffd\ufffd\ufffd\ufffdb" in pdf_text(data)
    assert "a中😀".encode() in next(pypdf.PdfReader(io.BytesIO(data)).attachment_list).content


def test_python_takes_a_path_a_mapping_or_a_project(tmp_path, project):
    results = dictamen.load("kites", "V1", norms=[KITES]).assess_file(write_cases(tmp_path, KITE))
    project.write_text(json.dumps(PROJECT))
    pages = set()
    for given in (project, str(project), PROJECT, dictamen.Project(**PROJECT)):
        results.report(tmp_path / "r.html", project=given)
        pages.add((tmp_path / "r.html").read_text(encoding="utf-8"))
    [page] = pages
    assert "Ana Autora" in page
    with pytest.raises(dictamen.InputError, match="not an image"):
        results.report(tmp_path / "r.html", project=dictamen.Project(logo=b"words"))


@pytest.mark.parametrize("name", ["project.yaml", "logo.png"])
def test_a_projects_files_are_never_overwritten(tmp_path, project, name):
    before = (tmp_path / name).read_bytes()
    words = ("--project", project, "-o", tmp_path / "r.html", "--record", tmp_path / name)
    assert cli("report", write_cases(tmp_path, KITE), *OWN, *words).code == 2
    assert (tmp_path / name).read_bytes() == before
