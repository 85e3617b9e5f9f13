"""A published layer stays on its base, and one that is not published follows the newest."""

import json
import shutil

import pytest

import dictamen
from authoring.scratch import (
    TEXT,
    WHY,
    change,
    checked,
    correct_kites,
    first_kites,
    kite_file,
    norms_option,
    publish,
    revise,
    write,
)
from support import KITES, NAP, ROOT, cli, copy_norm, edit

RELEASED = ROOT / "tests" / "fixtures" / "released-layer"


def layer(folder, *layers):
    """It changes the row `busy`, and expects the base's 100 N of a quiet park."""
    name, home = "+".join(layers), folder / "rules" / "kites"
    edition = {"id": name, "layers": layers, "status": "in_force", "date": "2022", "revision": 1}
    write(home / "norm.yaml", {"format": 1, "id": "kites", "extends": True, "editions": [edition]})
    rows = [{"id": "busy", "pull_limit": 50 - len(layers)}]
    changes = [change(amends="pull_limits", update={"rows": rows})]
    write(home / layers[-1] / "changes.yaml", {"changes": changes})
    given = {"site": "park", "crowd": 4, "area_m2": 1, "wind_kmh": 1}
    example = {"id": layers[-1], "source": TEXT["en"], "given": given}
    write(
        home / layers[-1] / "examples" / "e.yaml",
        {"examples": [example | {"expect": {"pull_limit": 100}}]},
    )
    return folder


def forget(*folders):
    """As the first release left them: a lock, and no kept revision."""
    for folder in folders:
        shutil.rmtree(folder / "rules/kites/revisions")


def assess(name, *folders):
    ran = cli(
        *("assess", kite_file(folders[0].parent), "--edition", name, "--format", "json"),
        *norms_option(*folders),
    )
    assert ran.code == 0, ran.err
    return ran.json


def told(found):
    return found["cases"][0]["verdicts"]["flight"], found["provenance"], found["base"]


@pytest.fixture(params=["kept", "lock only"])
def folders(request, tmp_path):
    """A layer that was published on V1@1, which was then corrected."""
    base = first_kites(tmp_path / "base")
    own = publish(layer(tmp_path / "own", "V1", "OWN"), base)
    forget(*[own][: request.param != "kept"])
    return correct_kites(base), own


def test_a_published_layer_decides_as_it_did_and_tells_of_the_newer_base(folders, tmp_path):
    found = assess("V1+OWN", *folders)
    assert told(found) == ("unsafe", "published", "V1@1")
    assert "A newer base exists, V1@2" in found["warnings"][0]["text"]
    assert found["norms_folders"] == [str(folder) for folder in folders]
    words = norms_option(*folders)
    cli("assess", kite_file(tmp_path), "--record", tmp_path / "record.json", *words)
    ran = cli("verify", tmp_path / "record.json", "--require-published", *words)
    assert ran.code == 0 and ran.out.startswith("Verified: kites V1+OWN")


def test_check_says_what_moving_would_change(folders):
    base, own = folders
    norm = checked(own, "--norms", base)
    said = " ".join(each["text"] for each in norm["warnings"] if each["kind"] == "base")
    assert norm["faults"] == []
    assert WHY in said and "would change tables/pull_limits." in said
    assert "On V1@2: pull_limit comes out as 300" in said


def test_a_new_revision_moves_to_the_newest_base_and_the_old_one_stays(folders):
    base, own = folders
    revise(own, 2)
    assert told(assess("V1+OWN", *folders)) == ("safe", "unpublished", "V1@2")
    assert told(assess("V1+OWN@1", *folders)) == ("unsafe", "published", "V1@1")
    example = own / "rules/kites/OWN/examples/e.yaml"
    example.write_text(example.read_text().replace("100", "300"))
    publish(own, base)
    assert assess("V1+OWN", *folders)["warnings"] == []
    (own / "rules/kites/OWN/changes.yaml").write_text("changes: []")
    assert told(assess("V1+OWN@1", *folders)) == ("unsafe", "published", "V1@1")
    assert told(assess("V1+OWN@2", *folders)) == ("safe", "published", "V1@2")


def test_a_pinned_layer_that_is_edited_is_altered(folders):
    edit(folders[1], '"pull_limit": 48', '"pull_limit": 480')
    found = assess("V1+OWN", *folders)
    assert (found["status"], found["provenance"]) == ("altered", "altered")


def test_a_layer_that_is_not_published_follows_the_newest(folders, tmp_path):
    found = assess("V1+NEW", folders[0], layer(tmp_path / "new", "V1", "NEW"))
    assert (told(found), found["warnings"]) == (("safe", "unpublished", "V1@2"), [])


def test_a_layer_on_a_published_layer_takes_it_as_published(folders, tmp_path):
    top = layer(tmp_path / "top", "V1", "OWN", "TOP")
    found = assess("V1+OWN+TOP", *folders, top)
    assert told(found) == ("unsafe", "unpublished", "V1+OWN@1")
    assert "V1+OWN stands on V1@1" in found["warnings"][0]["text"]
    assert len(found["norms_folders"]) == 3
    publish(top, *folders)
    assert told(assess("V1+OWN+TOP", *folders, top)) == ("unsafe", "published", "V1+OWN@1")


def test_an_altered_base_is_told_and_nothing_is_published_on_it(tmp_path):
    base = first_kites(tmp_path / "base")
    early = publish(layer(tmp_path / "early", "V1", "EARLY"), base)
    edit(base, "pull_limit: 200", "pull_limit: 900")
    own = layer(tmp_path / "own", "V1", "OWN")
    assert "beach/pull_limit: 200 → 900" in assess("V1+OWN", base, own)["warnings"][0]["text"]
    ran = cli("publish", own, "--norms", base)
    assert ran.code == 1 and "not what was published as V1@1" in " ".join(ran.out.split())
    assert not (own / "rules/kites/lock.yaml").exists()
    kite = {"site": "beach", "area_m2": 1, "wind_kmh": 1}
    assert (
        dictamen.load("kites", "V1+EARLY", norms=[base, early]).assess(kite).values["pull_limit"]
        == 200
    )


def test_a_layer_published_on_a_draft_learns_that_the_draft_has_changed(tmp_path):
    base = copy_norm(tmp_path / "base", "kites", KITES)
    own = publish(layer(tmp_path / "own", "V1", "OWN"), base)
    edit(base, "pull_limit: 100", "pull_limit: 300")
    found = assess("V1+OWN", base, own)
    assert told(found) == ("unsafe", "published", "V1")
    assert "A newer base exists" in found["warnings"][0]["text"]


def test_a_layer_that_the_first_release_published_gives_what_it_gave_then():
    """Never make this folder again: release 0.1.0 wrote its lock and its results."""
    then = json.loads((RELEASED / "results.json").read_text(encoding="utf-8"))
    now = cli("assess", RELEASED / "bridges.csv", "--norms", RELEASED, "--format", "json").json
    assert (now["edition"], now["provenance"], now["base"]) == ("ED1+OWN", "published", "ED1@1")
    for level in ("cases", "structures"):
        for old, new in zip(then[level], now[level], strict=True):
            assert new["verdicts"] == old["verdicts"]
            assert {key: new["values"][key] for key in old["values"]} == pytest.approx(
                old["values"]
            )
    is_told = any("A newer base exists" in each["text"] for each in now["warnings"])
    assert is_told == (dictamen.load(NAP, "ED1").revision > 1)
