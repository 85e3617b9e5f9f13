"""Follows docs/maintaining.md. A block of text or changes is for the file last named above it."""

import re
from pathlib import Path

from support import ROOT, cli

BLOCK = re.compile(r"(.*?)^```(\w+)\n(.*?)^```$", re.DOTALL | re.MULTILINE)


def run(block):
    command, *answer = block.splitlines()
    assert command.startswith("$ dictamen ")
    ran = cli(*command.split()[2:])
    said = " ".join(ran.out.split())
    assert ran.code == (1 if "Failed." in answer else 0), ran.out + ran.err
    for line in answer:
        assert " ".join(line.split()) in said


def amend(path, block):
    old, new = ("".join(x[1:] for x in block.splitlines(True) if x[0] == sign) for sign in "-+")
    text = path.read_text(encoding="utf-8")
    assert not old or text.count(old) == 1
    path.write_text(text.replace(old, new) if old else text + new, encoding="utf-8")


def test_the_steps_work_as_the_page_gives_them(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "maintaining.md").read_text(encoding="utf-8")
    for prose, kind, block in BLOCK.findall(page):
        if kind == "console":
            run(block)
            continue
        path = Path(re.findall(r"`(\S+\.(?:yaml|csv))`", prose)[-1])
        if kind == "diff":
            amend(path, block)
        else:
            path.write_text(block, encoding="utf-8")
    [lock] = tmp_path.rglob("lock.yaml")
    assert re.findall(r"revision: (\d)", lock.read_text()) == ["1", "2"]
