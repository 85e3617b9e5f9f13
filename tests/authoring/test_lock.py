import pytest

from authoring.scratch import checked, faults, only_fault
from dictamen.norms.folders import find_norm
from dictamen.norms.lock import published
from support import KITES, cli, copy_norm, edit


@pytest.fixture
def kites(tmp_path):
    folder = copy_norm(tmp_path / "kites", "kites", KITES)
    assert cli("publish", folder).code == 0
    return folder


def lock(folder):
    return folder / "rules" / "kites" / "lock.yaml"


def revise(folder, old, new):
    manifest = folder / "rules" / "kites" / "norm.yaml"
    text = manifest.read_text(encoding="utf-8")
    manifest.write_text(text.replace(f"revision: {old}", f"revision: {new}"), encoding="utf-8")


def test_publishing_records_each_edition_once(kites):
    before, norm = lock(kites).read_bytes(), checked(kites)
    assert "nothing new" in cli("publish", kites).out and lock(kites).read_bytes() == before
    assert norm["warnings"] == []
    digests = {edition["id"]: {1: edition["digest"]} for edition in norm["editions"]}
    assert published(find_norm("kites", [kites])) == digests


def test_comments_layout_and_file_names_are_not_content(kites):
    path = edit(
        kites,
        "{id: beach, site: beach, pull_limit: 200}",
        "pull_limit: 2.0e+2  # As printed.\n        site: 'beach'\n        id: beach",
    )
    text = path.read_text(encoding="utf-8").replace("\n", "\r\n")
    path.unlink()
    (kites / "rules/kites/V1/a.yaml").write_bytes(text.encode("utf-8-sig"))
    assert not faults(kites)


def test_a_change_fails_only_the_editions_that_have_it(kites):
    edit(kites, "pull_limit: 150", "pull_limit: 151")
    [fault] = checked(kites)["faults"]
    assert (fault["kind"], fault["name"]) == ("lock", "V1+A1") and "`revision: 2`" in fault["text"]


def test_changed_content_is_not_published_under_an_old_revision(kites):
    before = lock(kites).read_bytes()
    edit(kites, "pull_limit: 150", "pull_limit: 151")
    ran = cli("publish", kites)
    assert ran.code == 1 and "Nothing was published" in ran.out
    assert lock(kites).read_bytes() == before


def test_a_new_revision_is_added_after_the_old_and_cannot_be_taken_back(kites):
    before = lock(kites).read_bytes()
    edit(kites, "pull_limit: 100", "pull_limit: 101")
    revise(kites, 1, 2)
    assert not faults(kites) and cli("check", kites, "--strict").code == 1
    assert cli("publish", kites).code == 0 and lock(kites).read_bytes().startswith(before)
    assert list(published(find_norm("kites", [kites]))["V1"]) == [1, 2]
    edit(kites, "pull_limit: 101", "pull_limit: 100")
    revise(kites, 2, 1)
    assert all("cannot go back" in text for _, text in faults(kites)) and faults(kites)


def test_a_published_edition_cannot_vanish(kites):
    manifest = kites / "rules/kites/norm.yaml"
    manifest.write_text(
        manifest.read_text(encoding="utf-8").replace("V1+A1", "V2"), encoding="utf-8"
    )
    assert "no longer lists it" in only_fault(kites)[1]


def test_a_norm_with_a_fault_is_not_published(tmp_path):
    edit(copy_norm(tmp_path, "kites", KITES), '"<= 10"', '"< 10"')
    assert cli("publish", tmp_path).code == 1 and not lock(tmp_path).exists()


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text.replace("format: 1", "format: 2"), "Update dictamen"),
        (lambda text: text.replace("sha256:", "sha256:x", 1), "hexadecimal"),
        (lambda text: text + text.splitlines(True)[-1], "listed twice"),
        (lambda text: text + "<<<<<<< HEAD\n", "not valid YAML"),
    ],
)
def test_a_damaged_lock_is_a_fault_and_is_not_written_over(kites, damage, message):
    damaged = damage(lock(kites).read_text())
    lock(kites).write_text(damaged)
    assert message in only_fault(kites)[1]
    assert cli("publish", kites).code == 1 and lock(kites).read_text() == damaged


def test_an_extension_has_its_own_lock_and_cannot_vouch_for_its_base(kites, tmp_path):
    own, before = tmp_path / "own", lock(kites).read_bytes()
    cli("new", "layer", "kites", own, "--norms", kites, "--edition", "V1")
    assert cli("publish", own, "--norms", kites).code == 0 and lock(kites).read_bytes() == before
    forged = f'  - {{edition: V1, revision: 2, digest: "sha256:{"0" * 64}"}}\n'
    lock(own).write_text(lock(own).read_text() + forged)
    found = published(find_norm("kites", [kites, own]))
    assert list(found["V1"]) == list(found["V1+OWN"]) == [1]
