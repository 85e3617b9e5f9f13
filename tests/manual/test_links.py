import re
from urllib.parse import unquote

import pytest

from support import ROOT

DOCS = ROOT / "docs"
PAGES = sorted([*ROOT.glob("*.md"), *DOCS.rglob("*.md")])


def prose(page):
    return re.sub(r"(?ms)^```.*?^```$", "", page.read_text(encoding="utf-8"))


def anchors(page):
    """As GitHub names headings. A repeated one gets a number."""
    headings = re.findall(r"(?m)^#+ (.*)$", prose(page))
    names = [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
    return {f"{x}-{n}" if (n := names[:k].count(x)) else x for k, x in enumerate(names)}


def links(page):
    """Each relative link as it is written, its file and its anchor."""
    for link in re.findall(r"\]\(([^)\s]+)", re.sub(r"`[^`\n]*`", "", prose(page))):
        if not re.match(r"\w+:", link):
            name, _, anchor = unquote(link).partition("#")
            yield link, (page.parent / name).resolve() if name else page, anchor


def broken(page):
    return [
        link
        for link, file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_every_link_resolves(page):
    assert broken(page) == []


def test_a_missing_file_or_heading_would_be_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "## Is `1.5` a día?\n[a](#is-15-a-día) [b](page.md#is-it) [c](gone.md) [d](https://x.y/z)",
        encoding="utf-8",
    )
    assert broken(page) == ["page.md#is-it", "gone.md"]


def test_the_index_lists_every_english_page():
    index = DOCS / "README.md"
    pages = {*DOCS.glob("*.md"), *DOCS.glob("tutorials/*.md")} - {index}
    assert pages - {file for _, file, _ in links(index)} == set()


def test_the_pages_that_the_code_names_exist():
    sources = (path for kind in ("py", "js") for path in (ROOT / "engine").rglob(f"*.{kind}"))
    named = {x for p in sources for x in re.findall(r"docs/[\w./-]+\.md", p.read_text("utf-8"))}
    assert named and [name for name in named if not (ROOT / name).exists()] == []
