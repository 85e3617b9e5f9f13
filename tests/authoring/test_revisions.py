"""Every published revision stays usable, under a name such as V1@1."""

import shutil

import pytest

import dictamen
from authoring.scratch import (
    WHY,
    checked,
    correct_kites,
    first_kites,
    kite_file,
    only_fault,
    publish,
    revise,
)
from render.pages import Page
from support import cli, edit


@pytest.fixture(scope="module")
def kites(tmp_path_factory):
    return correct_kites(first_kites(tmp_path_factory.mktemp("kites")))


@pytest.fixture
def run(kites, tmp_path):
    return lambda command, *words: cli(command, kite_file(tmp_path), *words, "--norms", kites)


@pytest.mark.parametrize(
    ("name", "revision", "verdict"),
    [("V1@1", 1, "unsafe"), ("v1 @ 1", 1, "unsafe"), ("V1@2", 2, "safe"), ("V1", 2, "safe")],
)
def test_a_name_selects_its_revision(run, kites, name, revision, verdict):
    found = run("assess", "--edition", name, "--format", "json").json
    assert (found["edition"], found["revision"], found["provenance"]) == (
        "V1",
        revision,
        "published",
    )
    assert found["cases"][0]["verdicts"] == {"flight": verdict}
    assert f'revision: {revision}, digest: "{found["digest"]}"' in (
        kites / "rules/kites/lock.yaml"
    ).read_text(encoding="utf-8")


def test_a_case_file_and_a_template_name_a_revision(kites, tmp_path):
    found = cli("assess", kite_file(tmp_path, edition="V1@1"), "--norms", kites)
    assert "unsafe" in found.out and "replaced by revision 2" in " ".join(found.out.split())
    assert '"V1@1"' in cli("template", "kites", "--edition", "V1@1", "--norms", kites).out


def test_explain_report_and_record_take_the_earlier_row(run, kites, tmp_path):
    assert "100 N" in run("explain", "--edition", "V1@1").out.replace("\u00a0", " ")
    html, record = tmp_path / "r.html", tmp_path / "record.json"
    assert run("report", "--edition", "V1@1", "-o", html, "--record", record).code == 0
    page = Page(html.read_text(encoding="utf-8"))
    assert "100 N" in page.text and "revision 1; replaced by revision 2" in page.text
    found = cli("verify", record, "--norms", kites, "--require-published", "--format", "json")
    assert (found.code, found.json["revision"]) == (0, 1)
    assert [change["today"] for change in found.json["today"]["changes"]] == ["safe"]


def test_compare_says_which_verdicts_a_correction_changes_and_why(run):
    found = run("compare", "--from", "V1@1", "--to", "V1", "--format", "json").json
    [change] = found["cases"][0]["changes"]
    assert (found["from"], found["to"]) == ("V1@1", "V1")
    assert (change["from"], change["to"]) == ("unsafe", "safe")
    assert [cause["clauses"] for cause in change["causes"]] == [["3.1"]]
    said = " ".join(run("compare", "--from", "V1@1", "--to", "V1").out.split())
    assert all(side["digest"] in said for side in found["editions"].values())
    assert WHY in said


@pytest.mark.parametrize("form", ["text", "markdown"])
def test_diff_gives_the_reason_and_the_cell(kites, form):
    out = cli("diff", "kites", "V1@1", "V1", "--norms", kites, "--format", form).out
    assert all(word in out for word in (WHY, "quiet", "100", "300", "V1@1"))


def test_python_loads_and_compares_revisions(kites, tmp_path):
    old = dictamen.load("kites", "V1@1", norms=kites)
    assert (old.id, old.revision, old.provenance) == ("V1", 1, "published")
    results = old.assess_file(kite_file(tmp_path))
    assert results[0].verdicts == {"flight": "unsafe"}
    assert results.compare(dictamen.load("kites", "V1", norms=kites)).changed == ["k"]
    assert results.compare("V1@1").changed == []


def test_norms_lists_the_revisions_and_why(kites):
    norms = cli("norms", "--norms", kites, "--format", "json").json["norms"]
    [first, _] = next(norm["editions"] for norm in norms if norm["id"] == "kites")
    listed = [(each["name"], each["why"], each["usable"]) for each in first["revisions"]]
    assert listed == [("V1@1", "First publication.", True), ("V1@2", WHY, True)]
    assert f"V1@2 published {WHY}" in " ".join(cli("norms", "--norms", kites).out.split())


@pytest.mark.parametrize("name", ["V1@3", "V1@", "V1@../lock", "V1@0"])
def test_an_unknown_revision_is_refused_with_those_that_exist(run, name):
    ran = run("assess", "--edition", name)
    assert ran.code == 2 and "Use one of: V1@1, V1@2." in ran.err


def test_every_bundled_revision_is_kept_with_the_digest_of_its_lock():
    for norm in cli("norms", "--format", "json").json["norms"]:
        for each in (each for edition in norm["editions"] for each in edition["revisions"]):
            loaded = dictamen.load(norm["id"], each["name"])
            assert (loaded.provenance, loaded.digest) == ("published", each["digest"])


def test_check_asks_why_a_revision_was_made(tmp_path):
    revise(first_kites(tmp_path), 2, why=None)
    assert any("add `why:`" in warning["text"] for warning in checked(tmp_path)["warnings"])


def test_a_kept_revision_that_was_edited_is_altered_and_a_fault(kites, tmp_path):
    folder = shutil.copytree(kites, tmp_path / "copy")
    kept = folder / "rules/kites/revisions/V1@1.json"
    kept.write_text(kept.read_text("utf-8").replace("pull_limit: 100", "pull_limit: 900"), "utf-8")
    assert dictamen.load("kites", "V1@1", norms=folder).provenance == "altered"
    assert "does not have the digest in the lock" in only_fault(folder)[1]
    kept.write_text("{", "utf-8")
    ran = cli("assess", kite_file(tmp_path), "--edition", "V1@1", "--norms", folder)
    assert ran.code == 2 and "V1@1.json" in ran.err and "damaged" in ran.err
    assert cli("assess", kite_file(tmp_path), "--norms", folder).code == 0
    assert cli("norms", "--norms", folder).code == 0


def test_publishing_keeps_a_revision_that_has_only_a_lock(tmp_path):
    folder = first_kites(tmp_path / "kites")
    shutil.rmtree(folder / "rules/kites/revisions")
    correct_kites(publish(folder))
    assert dictamen.load("kites", "V1@1", norms=folder).provenance == "published"


def test_a_revision_that_was_lost_says_so(tmp_path):
    folder = correct_kites(first_kites(tmp_path / "kites"))
    (folder / "rules/kites/revisions/V1@1.json").unlink()
    ran = cli("assess", kite_file(tmp_path), "--edition", "V1@1", "--norms", folder)
    assert ran.code == 2 and "only its records can be replayed" in ran.err


def test_a_revision_not_yet_handed_out_is_published_again_in_place(tmp_path):
    folder = correct_kites(first_kites(tmp_path))
    lock = folder / "rules/kites/lock.yaml"
    lines = lock.read_text().splitlines(True)
    lock.write_text("".join(line for line in lines if "revision: 2" not in line))
    # Its kept files are left behind, and must not pass for the new content.
    edit(folder, "pull_limit: 300", "pull_limit: 250")
    publish(folder)
    again = dictamen.load("kites", "V1@2", norms=folder)
    assert (again.provenance, again.digest) == (
        "published",
        dictamen.load("kites", "V1", norms=folder).digest,
    )
