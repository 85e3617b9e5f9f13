"""Follows each tutorial and each Spanish page as a reader would, beside a copy of examples/.

| On the page | What is done |
|---|---|
| A `console` block | Each `$ dictamen` line is run. The lines under it must be in its answer, in
  that order. Spacing does not count, and `…` stands for words left out |
| `<!-- exit 1 -->` above it | The exit code to expect, if not 0 |
| A `yaml` or `csv` block | It is saved as the file last named above it |
| A `diff` block | Its `-` lines become its `+` lines in that file. With no `-`, they are added |
| `<!-- edit FILE.xlsx -->` above a table | Each row gives a sheet, a cell and what to type |

Any other block, such as `sh`, `powershell` or `text`, is only shown.
"""

import re
import shlex
import shutil
from pathlib import Path

import openpyxl
import pytest

from dictamen.authoring.check import norm as checking
from support import EXAMPLES, ROOT, cli

DOCS = ROOT / "docs"
PAGES = [
    page
    for folder in ("tutorials", "es")
    for page in sorted((DOCS / folder).glob("*.md"))
    if "```console" in page.read_text(encoding="utf-8")
]
STEP = re.compile(
    r"(?P<prose>.*?)^(?:```(?P<kind>\w*)\n(?P<block>.*?)^```$"
    r"|<!-- edit (?P<book>\S+) -->\n+(?P<table>(?:\|[^\n]*\n)+))",
    re.DOTALL | re.MULTILINE,
)


def run(block, code):
    before, *commands = re.split(r"(?m)^\$ ", block)
    assert commands and not before, f"a console block starts with `$ `: {block}"
    for command, *answer in map(str.splitlines, commands):
        program, *words = shlex.split(command.replace("\\", "/"))
        assert program == "dictamen"
        ran = cli(*words)
        told = f"$ {command}\n{ran.out}{ran.err}"
        assert ran.code == code, told
        rest = " ".join((ran.err + ran.out).split())
        for piece in filter(str.strip, re.split("[…\n]", "\n".join(answer))):
            # Whole words and numbers only: "acceptable 1" is not in "unacceptable 13".
            quoted = re.escape(" ".join(piece.split()))
            found = re.search(rf"(?<!\w){quoted}(?!\w|[.,]\d)", rest)
            assert found, f"{piece!r} is not in its place in:\n{told}"
            rest = rest[found.end() :]


def amend(path, block):
    old, new = ("".join(x[1:] for x in block.splitlines(True) if x[0] == sign) for sign in "-+")
    text = path.read_text(encoding="utf-8")
    assert not old or text.count(old) == 1
    path.write_text(text.replace(old, new) if old else text + new, encoding="utf-8")


def edit_cells(path, table):
    book = openpyxl.load_workbook(path)
    for row in table.splitlines()[2:]:
        sheet, cell, typed, *_ = (x.strip(" `") for x in row.strip("|").split("|"))
        book[sheet][cell] = int(typed) if typed.isdigit() else typed
    book.save(path)


def follow(page):
    for step in STEP.finditer(page):
        prose, kind, block = step["prose"], step["kind"], step["block"]
        if step["book"]:
            edit_cells(step["book"], step["table"])
        elif kind == "console":
            code = re.search(r"<!-- exit (\d) -->\s*$", prose)
            run(block, int(code[1]) if code else 0)
        elif kind in ("yaml", "csv", "diff"):
            names = re.findall(r"`(\S+\.(?:yaml|csv))`", prose)
            assert names, f"no file is named above this block: {block}"
            path = Path(names[-1])
            if kind == "diff":
                amend(path, block)
            else:
                path.parent.mkdir(exist_ok=True)
                path.write_text(block, encoding="utf-8")


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def adopted_readings_only(monkeypatch):
    """`check` spends most of its time on the alternative readings, which have their own tests."""
    monkeypatch.setattr(
        checking._Checker, "_under", lambda _, adopted, chosen, __: None if chosen else adopted
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: f"{page.parent.name}/{page.stem}")
def test_the_steps_work_as_the_page_gives_them(page):
    follow(page.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "lines",
    [
        "$ dictamen assess absent.yaml",
        "$ dictamen assess examples/overbridge.yaml\nStructure users: acceptable",
        "$ dictamen assess examples/overbridge.yaml\nProbability of collapse: 3.02",
        "$ dictamen assess examples/overbridge.yaml\nStructure users: unacceptable\nCase PS-1",
    ],
)
def test_a_page_that_misquotes_would_fail(lines):
    with pytest.raises(AssertionError):
        follow(f"```console\n{lines}\n```\n")
