"""A project, from its file or from a form."""

import datetime
import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from dictamen import InputError, Project
from dictamen.cases import limits
from dictamen.cases.project import read_project
from dictamen.cases.project.dates import day_of, in_words
from render.pages import picture
from support import EXAMPLES


def read(folder, text, encoding="utf-8"):
    (folder / "p.yaml").write_bytes(text.encode(encoding))
    return read_project(folder / "p.yaml")[0]


def test_the_example_is_read_whole():
    project, files = read_project(EXAMPLES / "project.yaml")
    assert (project.title, project.revision) == ("Evaluación de pasos superiores, tramo 3", "A")
    assert (project.date, project.logo, files) == ("2026-12-21", None, [EXAMPLES / "project.yaml"])


@pytest.mark.parametrize("written", ["1", "0", "01", "1.10", "1e3", "no", "3.21/27507.0123"])
def test_what_looks_like_a_number_stays_as_written(tmp_path, written):
    project = read(tmp_path, f"revision: {written}\ncontract: {written}\nclient:\n")
    assert project == Project(revision=written, contract=written)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_from_windows_is_read_alike(tmp_path, encoding):
    (tmp_path / "img").mkdir()
    (tmp_path / "img" / "a.png").write_bytes(picture())
    project = read(tmp_path, "format: 1\r\nfirm: Peña\r\nlogo: img\\a.png\r\n", encoding)
    assert project == Project.from_mapping({"firm": "Peña"}, picture())


@pytest.mark.parametrize(
    "written",
    [
        *("2026-12-21", "2026/12/21", "21/12/2026", "21-12-2026", "21.12.2026", "12/21/2026"),
        *("21 de diciembre de 2026", "21-DIC-2026", "December 21st, 2026", "2026-12-21T09:30:00Z"),
    ],
)
def test_a_day_is_understood_however_it_is_written(written):
    assert day_of(written) == datetime.date(2026, 12, 21)


@pytest.mark.parametrize("written", ["01/02/2026", "21/12/26", "Diciembre de 2026", "2026"])
def test_a_date_that_names_no_one_day_is_kept_and_not_guessed(tmp_path, written):
    assert (read(tmp_path, f"date: {written}").date, day_of(written)) == (written, None)


@given(st.dates(datetime.date(1000, 1, 1)), st.sampled_from(["en", "es"]))
def test_a_printed_date_reads_back(day, lang):
    assert day_of(in_words(day, lang)) == day


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("date: 31/02/2026", "date: The calendar has no such day"),
        ("date: 2026-13-01", "date: The calendar has no such day"),
        ("date: 31 de abril de 2026", "date: The calendar has no such day"),
        ("cliente: X", "Did you mean 'client'?"),
        ("author: [A, B]", "Write text"),
        ("revision: true", "Write text"),
        ("format: 2", "Update dictamen"),
        ("title: " + "x" * 401, "limit of 400 characters"),
        ("title: Tramo 3: pasos", "in quotes"),
        ("logo: none.png", "none.png: There is no such file"),
        ("logo: .", "Cannot be read"),
        ("logo: p.yaml", "Save the logo as PNG or JPEG"),
        ("logo: cut.png", "Save the logo as PNG or JPEG"),
        ("logo: heavy.png", "Save a smaller copy"),
        ("logo: vast.png", "Save a smaller copy"),
    ],
)
def test_a_fault_names_its_line_and_its_remedy(tmp_path, monkeypatch, line, words):
    monkeypatch.setattr(limits, "LOGO_BYTES", 5000)
    monkeypatch.setattr(limits, "LOGO_PIXELS", 40_000)
    (tmp_path / "cut.png").write_bytes(picture()[:100])
    (tmp_path / "heavy.png").write_bytes(picture() + bytes(5000))
    (tmp_path / "vast.png").write_bytes(picture((300, 300)))
    with pytest.raises(InputError) as caught:
        read(tmp_path, f"firm: F\n{line}\n")
    assert "p.yaml:2: " in str(caught.value)
    assert words in str(caught.value)


@pytest.mark.parametrize("text", ["", "just words", "- title: A"])
def test_another_kind_of_file_is_refused(tmp_path, text):
    with pytest.raises(InputError, match="not a project"):
        read(tmp_path, text)


@pytest.mark.parametrize(
    ("kind", "mode"), [("JPEG", "CMYK"), ("GIF", "P"), ("BMP", "RGB"), ("TIFF", "I;16")]
)
def test_any_usual_image_becomes_a_small_png(kind, mode):
    logo = Image.open(io.BytesIO(Project.from_mapping({}, picture((2000, 50), kind, mode)).logo))
    assert (logo.format, logo.size) == ("PNG", (1000, 25))


def test_a_photograph_is_turned_upright():
    exif = Image.Exif()
    exif[0x0112] = 6
    logo = Project.from_mapping({}, picture(kind="JPEG", exif=exif)).logo
    assert Image.open(io.BytesIO(logo)).size == (100, 300)


def test_a_form_can_be_kept_as_json_and_opened_again():
    values = {"title": " A\n B ", "revision": 2, "date": datetime.date(2026, 12, 21), "firm": None}
    project = Project.from_mapping(values, picture())
    kept = json.loads(json.dumps(project.to_mapping()))
    assert kept == {"format": 1, "title": "A B", "revision": "2", "date": "2026-12-21"}
    assert Project.from_mapping(kept, project.logo) == project


def test_a_form_cannot_have_a_file_opened(tmp_path):
    (tmp_path / "a.png").write_bytes(picture())
    with pytest.raises(InputError, match="Give the image's bytes"):
        Project.from_mapping({"logo": str(tmp_path / "a.png")})
