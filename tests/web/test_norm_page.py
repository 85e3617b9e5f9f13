import json
import re

from support import NAP, ROOT

RECORD = ROOT / "tests" / "fixtures" / "records" / "format-1.json"
STATIC = ROOT / "engine" / "dictamen" / "web" / "static"


def test_tables_rules_readings_and_changes_can_be_browsed(bench):
    bench.go("Norm")
    assert "> 50" in bench.text("main table")
    bench.page.get_by_label("Search").fill("MOTORWAY")
    assert bench.page.locator("tbody tr:visible code").all_inner_texts() == ["motorway"]
    bench.tab("Rules")
    assert bench.page.locator("main mfrac").count() > 0
    bench.tab("Readings")
    assert "abutment" in bench.text("legend")
    bench.tab("Changes")
    assert "M1, Modificación 3" in bench.text("main h3")


def test_an_own_layer_shows_up_by_itself(bench):
    bench.choose("edition", "ED1+COMPANY")
    assert bench.page.input_value("#choose-norm") == NAP
    assert "From your own folder" in bench.text(".context")


def test_every_tab_of_every_norm_draws_in_both_languages(bench):
    bench.go("Norm")
    norms = bench.page.locator("#choose-norm option").evaluate_all("all => all.map(o => o.value)")
    assert len(norms) == 5
    for position, norm in enumerate(norms):
        bench.choose("language", ("es", "en")[position % 2])
        bench.choose("norm", norm)
        for name in bench.page.get_by_role("tab").all_inner_texts():
            bench.tab(name)
            assert bench.text("[role=tabpanel]").strip()
            assert bench.page.locator("parsererror, .faults").count() == 0


def test_a_record_is_verified_and_an_altered_one_is_not(bench):
    bench.go("Norm")
    bench.drop("record.json", RECORD.read_bytes())
    assert "Verified" in bench.text(".callout.good")
    altered = json.dumps(json.loads(RECORD.read_bytes())).replace('"unacceptable"', '"acceptable"')
    bench.drop("record.json", altered.encode())
    assert "NOT verified" in bench.text(".callout.bad")
    assert bench.page.locator(".callout.good").count() == 0
    bench.drop("notes.json", b"{}")
    assert "notes.json" in bench.text(".faults")


def test_every_word_that_the_page_asks_for_exists_and_none_is_idle():
    words = "".join(p.read_text("utf-8") for p in STATIC.rglob("words.js"))
    scripts = "".join(p.read_text("utf-8") for p in STATIC.rglob("*.js") if p.name != "words.js")
    known = set(re.findall(r"^  (\w+): \[", words, re.MULTILINE))
    assert set(re.findall(r'say\("(\w+)"', scripts)) <= known
    built = tuple(re.findall(r"say\(`(\w+)\$", scripts))
    stems = {word.removesuffix("Help") for word in known}
    idle = {word for word in stems if not re.search(rf'"{word}(Help)?"|\b{word}:', scripts)}
    assert {word for word in idle if not word.startswith(built)} == set()
