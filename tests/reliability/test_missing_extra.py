"""Without OpenTURNS, the installation is to blame, and never a case, a norm or a record."""

import sys

import pytest

from support import EXAMPLES, cli, copy_norm

HINT = 'pip install ".[reliability]"'
NORM = "bridge-reliability"
FRIAS = EXAMPLES / "frias-arch.yaml"


@pytest.fixture
def uninstall(monkeypatch):
    return lambda: monkeypatch.setitem(sys.modules, "openturns", None)


@pytest.mark.parametrize("name", ["frias-arch.yaml", "sjolunda.yaml"])
def test_assess_gives_one_line_and_no_result(uninstall, name):
    uninstall()
    ran = cli("assess", EXAMPLES / name)
    assert (ran.code, ran.out, len(ran.err.splitlines())) == (2, "", 1)
    assert HINT in ran.err


def test_a_sound_record_is_not_called_false(uninstall, tmp_path):
    cli("assess", FRIAS, "--record", record := tmp_path / "record.json")
    uninstall()
    ran = cli("verify", record)
    assert (ran.code, ran.out) == (2, "")
    assert HINT in ran.err


def test_check_only_warns_of_a_published_norm(uninstall):
    uninstall()
    [found] = cli("check", "--norm", NORM, "--format", "json").json["norms"]
    assert (found["faults"], found["unreached"]) == ([], [])
    assert [HINT in warning["text"] for warning in found["warnings"]] == [True]


def test_nothing_is_published_with_its_examples_not_run(uninstall, tmp_path):
    uninstall()
    (lock := copy_norm(tmp_path, NORM) / "rules" / NORM / "lock.yaml").unlink()
    manifest = lock.with_name("norm.yaml")
    manifest.write_text(manifest.read_text("utf-8").replace("id: V1", "id: OWN"), "utf-8")
    assert cli("publish", tmp_path).code == 1
    assert not lock.exists()
