"""Files that bear a published edition's name without being it never pass for it."""

import io
import re
import shutil

import openpyxl
import polars as pl
import pypdf
import pytest

import dictamen
from authoring.scratch import bare_nap, first_kites, kite_file, revise
from render.pages import Page, squeezed
from render.word import parts
from support import NAP, ROOT, cli, copy_norm, edit

BRIDGES = ROOT / "tests" / "fixtures" / "released-layer" / "bridges.csv"
DIFFERENCE = "tables/pull_limits/rows/quiet/pull_limit: 100 → 300"
IN_DOCUMENTS = DIFFERENCE.replace("pull_limit:", "“Pull limit”:")


@pytest.fixture(scope="module")
def altered(tmp_path_factory):
    folder = first_kites(tmp_path_factory.mktemp("altered"))
    edit(folder, "pull_limit: 100", "pull_limit: 300")
    return folder


@pytest.fixture(scope="module")
def digest(altered):
    return dictamen.load("kites", norms=altered).digest


@pytest.fixture
def run(altered, tmp_path):
    return lambda command, *words: cli(command, kite_file(tmp_path), *words, "--norms", altered)


SWEEP = ("sweep", "--vary", "wind_kmh", "--range", "0", "80")
COMPARE = ("compare", "--from", "V1", "--to", "V1@1")


@pytest.mark.parametrize("words", [("assess",), ("explain",), SWEEP], ids=lambda words: words[0])
def test_the_terminal_and_json_say_altered_and_name_what_differs(run, altered, digest, words):
    ran = run(*words)
    assert ran.code == 0 and DIFFERENCE in ran.err
    assert "ALTERED" in ran.out and digest in ran.out and "in force" not in ran.out
    found = run(*words, "--format", "json").json
    about = [found[key] for key in ("status", "revision", "digest", "provenance", "norms_folders")]
    assert about == ["altered", 1, digest, "altered", [str(altered)]]


def test_it_is_said_in_spanish_too(run):
    ran = run("assess", "--lang", "es")
    assert "ALTERADA" in ran.out and "en vigor" not in ran.out and "Difieren en" in ran.err


@pytest.mark.parametrize(
    ("words", "suffix", "prefix"),
    [
        (("assess",), "csv", ""),
        (("assess",), "parquet", ""),
        (SWEEP, "csv", ""),
        (COMPARE, "csv", "from."),
    ],
)
def test_every_row_of_a_table_says_so(run, altered, digest, tmp_path, words, suffix, prefix):
    run(*words, "-o", path := tmp_path / f"out.{suffix}")
    frame = pl.read_csv(path) if suffix == "csv" else pl.read_parquet(path)
    keys = ("revision", "digest", "provenance", "norms_folders")
    assert set(frame.select(prefix + key for key in keys).rows()) == {
        (1, digest, "altered", str(altered))
    }


@pytest.mark.parametrize("words", [("assess",), COMPARE], ids=lambda words: words[0])
def test_a_workbook_says_so_on_its_first_sheet(run, digest, tmp_path, words):
    run(*words, "-o", tmp_path / "out.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").worksheets[0]
    said = " ".join(str(cell) for row in sheet.values for cell in row)
    assert all(word in said for word in ("ALTERED", digest, IN_DOCUMENTS))


def test_every_page_of_a_report_is_marked(run, digest, tmp_path):
    run("report", "-o", tmp_path / "r.pdf")
    pages = pypdf.PdfReader(io.BytesIO((tmp_path / "r.pdf").read_bytes())).pages
    texts = [squeezed(page.extract_text()) for page in pages]
    assert len(texts) > 1 and all("ALTERED" in text and "inforce" not in text for text in texts)
    assert squeezed(IN_DOCUMENTS) in texts[0] and digest in "".join(texts)
    run("report", "-o", tmp_path / "r.docx")
    word = parts((tmp_path / "r.docx").read_bytes())
    assert b"ALTERED" in word["word/header1.xml"]
    assert IN_DOCUMENTS in word["word/document.xml"].decode()
    run("report", "-o", tmp_path / "r.html")
    page = Page((tmp_path / "r.html").read_text(encoding="utf-8"))
    assert IN_DOCUMENTS in page.text and "in force" not in page.text
    assert re.search(r'@top-right \{ content: "[^"]*ALTERED', page.html)


@pytest.mark.parametrize("sides", [("V1", "V1@1"), ("V1@1", "V1")])
def test_compare_and_diff_warn_of_either_side(run, altered, sides):
    found = run("compare", "--from", sides[0], "--to", sides[1], "--format", "json").json
    [warning] = found["warnings"]
    assert (found["from"], found["to"]) == sides and DIFFERENCE in warning["text"]
    assert DIFFERENCE in cli("diff", "kites", *sides, "--norms", altered).err


def test_norms_and_python_say_so(altered, tmp_path):
    ran = cli("norms", "kites", "--norms", altered)
    assert DIFFERENCE in ran.err and "in force" not in ran.out.replace("not in force", "")
    edition = dictamen.load("kites", norms=altered)
    assert (edition.status, edition.provenance) == ("altered", "altered")
    with pytest.warns(UserWarning, match=DIFFERENCE):
        edition.assess_file(kite_file(tmp_path))


def test_its_record_is_not_verified_even_with_no_lock_at_hand(run, altered, tmp_path):
    run("assess", "--record", record := tmp_path / "record.json")
    for folders in ([], [altered]):
        found = dictamen.verify(record, norms=folders)
        assert (found.verified, found.provenance) == (False, "altered")
        assert "in force" not in str(found)


@pytest.fixture
def relaxed(tmp_path):
    folder = copy_norm(tmp_path / "copy")
    edit(folder, '"> 50",  pf_limit: 1e-5', '"> 50",  pf_limit: 1e-4')
    return folder


def assessed_and_verified(folder):
    record = folder.parent / "record.json"
    words = ("--norms", folder, "--format", "json")
    found = cli("assess", BRIDGES, "--record", record, *words).json
    assert found["cases"][2]["values"]["pf_limit"] == 1e-4
    return found, cli("verify", record, *words[:2]), record


def test_the_bundled_lock_wins_over_a_copys_own(relaxed):
    real, fake = dictamen.load(NAP).digest, dictamen.load(NAP, norms=relaxed).digest
    edit(relaxed, real, fake)
    shutil.rmtree(relaxed / "rules" / NAP / "revisions")
    found, ran, _ = assessed_and_verified(relaxed)
    assert (found["status"], found["provenance"], found["digest"]) == ("altered", "altered", fake)
    assert "failure_limits/rows/medium/pf_limit: 1e-05 → 0.0001" in found["warnings"][0]["text"]
    assert ran.code == 1 and ran.out.startswith("NOT verified")


def test_a_copy_that_calls_itself_a_later_revision_is_not_published(relaxed):
    found, ran, record = assessed_and_verified(revise(relaxed, 99))
    assert (found["status"], found["provenance"]) == ("unpublished", "unpublished")
    assert "failure_limits/rows/medium/pf_limit" in found["warnings"][0]["text"]
    assert ran.code == 0 and ran.out.startswith("Verified, but NOT a published edition")
    assert "in force" not in ran.out.split("\n")[0]
    refused = cli("verify", record, "--require-published")
    assert refused.code == 1 and "A published edition is required" in refused.err


def test_a_bundled_name_that_only_a_copys_lock_vouches_for_gets_a_warning(relaxed):
    digest = dictamen.load(NAP, norms=revise(relaxed, 99)).digest
    lock = relaxed / "rules" / NAP / "lock.yaml"
    lock.write_text(lock.read_text() + f'  - {{edition: ED1, revision: 99, digest: "{digest}"}}\n')
    found, ran, record = assessed_and_verified(relaxed)
    assert found["provenance"] == "published"
    for said in (found["warnings"][0]["text"], " ".join(ran.out.split())):
        assert "ED1@99 is not a revision that came with dictamen" in said
    assert dictamen.verify(record).provenance == "unpublished"


def test_a_copy_under_a_new_editions_name_gets_a_warning(tmp_path):
    manifest = bare_nap(tmp_path) / "rules" / NAP / "norm.yaml"
    manifest.write_text(manifest.read_text().replace("- id: ED1\n", "- id: ED2\n"))
    ran = cli("assess", BRIDGES, "--norms", tmp_path, "--record", tmp_path / "record.json")
    assert "ED2 is not an edition that came with dictamen" in ran.err
    [remark] = dictamen.verify(tmp_path / "record.json", norms=tmp_path).remarks
    assert "takes the place of the whole" in remark("en")


def test_a_layer_does_not_hide_an_altered_base(relaxed, tmp_path):
    layer = shutil.copytree(ROOT / "examples" / "company-layer", tmp_path / "layer")
    for path in layer.rglob("lock.yaml"):
        path.unlink()
    words = ("--norms", relaxed, "--norms", layer)
    record, table = tmp_path / "record.json", tmp_path / "out.csv"
    cli("assess", BRIDGES, "--edition", "ED1+COMPANY", *words, "--record", record, "-o", table)
    assert set(pl.read_csv(table).select("base", "base_provenance").rows()) == {
        ("ED1@2", "altered")
    }
    said = " ".join(cli("verify", record, *words).out.split())
    assert "ED1+COMPANY (ALTERED" in said and "medium/pf_limit: 1e-05 → 0.0001" in said


def test_an_earlier_revision_says_that_it_was_replaced(tmp_path):
    results = dictamen.load(NAP, "ED1@1").assess_file(BRIDGES)
    results.record(tmp_path / "record.json")
    assert results.to_dict()["newest_revision"] == results.to_polars()["newest_revision"][0] == 2
    assert "since replaced by 2" in " ".join(str(dictamen.verify(tmp_path / "record.json")).split())


def test_the_default_edition_says_when_it_overrules_a_files_own(tmp_path):
    case = (ROOT / "examples" / "overbridge.yaml").read_text(encoding="utf-8")
    case = re.sub(r"(?m)^edition:.*\n", "", case) + "edition: ED1+M1\n"
    (tmp_path / "pinned.yaml").write_text(case, encoding="utf-8")
    with pytest.warns(UserWarning, match=r"names the edition ED1\+M1, and is assessed under ED1\."):
        dictamen.load(NAP).assess_file(tmp_path / "pinned.yaml")
