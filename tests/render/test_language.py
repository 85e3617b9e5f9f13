"""Reports and workbooks speak one language, and name nothing by its id."""

import re
from dataclasses import replace
from functools import cache

import openpyxl
import pytest
import yaml

import dictamen
from dictamen.api.report import CalculationReport
from dictamen.api.results import Results
from dictamen.expressions.functions import AGGREGATES, FORMULAS
from dictamen.norms.folders import find_norm
from dictamen.norms.loading import load_edition
from dictamen.reliability.formulas import FORMULAS as RELIABILITY
from dictamen.views.blocks import plain_text
from dictamen.views.formulas.functions import FUNCTIONS
from dictamen.views.writer import Writer
from render.pages import KITE, OWN, Page, report
from support import EXAMPLES, KITES, NAP, PIER, cli, copy_norm, nap, write_cases

FOREIGN = {
    "es": r"\b(the|of|and|is|with|not|given|row|case|by|to|if|year|day|or|for|mean|true|false)\b",
    "en": r"\b(del?|la|el|los|en|con|por|Anexo|tabla|fila|medida|Cuadro|\w*(ción|ñ)\w*)\b| y ",
}
TRACES = r"`|(?<!\S)--[a-z]|dictamen's|propi[oa] de dictamen|\bnan\b"
EDITIONS = [
    *((NAP, name) for name in ("ED1", "ED1+M1", "ED1@1", "ED1+M1@1")),
    *(("irtv", "V1"), ("bridge-reliability", "V1"), ("bridge-reliability", "V1@1")),
    *(("bridge-robustness", "2010"), ("bridge-robustness", "2010@1")),
]


@cache
def edition_of(norm, name):
    return load_edition(find_norm(norm, ()), name)


def ids_of(edition):
    """Those that could not be words: they have an underscore or a hyphen."""
    named = [*edition.fields, *edition.quantities.values(), *edition.items, *edition.notices]
    named += [part for item in edition.items for part in item.parts]
    named += [
        x for owner in (*edition.quantities.values(), *edition.readings) for x in owner.choices
    ]
    named += [member for each in edition.dimensions.values() for member in each.members]
    ids = {each.id for each in named} | {x.name for x in RELIABILITY} | set(FORMULAS)
    symbols = {quantity.symbol for quantity in edition.quantities.values()}
    return {name for name in ids - symbols if re.search("[_-]", name)}


def assert_clean(text, edition, lang):
    """The titles of the sources are names, and stay in their own language."""
    titles = {x for each in edition.manifest.sources for x in (each.title, each.publisher) if x}
    for title in sorted(titles, key=len, reverse=True):
        text = text.replace(title.rstrip("."), "")
    words = set(re.findall(r"[\w-]+", text))
    # English hyphenates too.
    assert not {x for x in words & ids_of(edition) if lang == "es" or "_" in x}
    for pattern in (FOREIGN[lang], TRACES):
        found = re.search(pattern, text)
        assert not found, text[max(0, found.start() - 60) : found.end() + 60]


@pytest.mark.parametrize("lang", ["es", "en"])
@pytest.mark.parametrize(("norm", "name"), EDITIONS)
def test_all_that_an_edition_could_say_or_cite(norm, name, lang):
    edition = edition_of(norm, name)
    w = Writer(edition, formal=True, lang=lang)
    branches = [branch for node in edition.nodes.values() for branch in node.branches]
    notes = [notice for notice in edition.notices if not notice.id.startswith("missing.")]
    texts = [re.sub(r"\{.*?\}", "", note.text(lang)) for note in notes]
    texts += [x for r in edition.readings for x in (r.question, r.why, r.chosen.label)]
    texts += [node.label for node in edition.nodes.values() if ":" not in node.name]
    citations = {(x.citation, x.citation.table) for x in (*branches, *edition.items)}
    lines = [*map(w.say, texts), *(w.cite(citation) for citation, _ in citations)]
    assert_clean("\n".join(plain_text(line, lang) for line in lines), edition, lang)


def test_every_function_has_words_unless_it_is_written_alike_everywhere():
    names = {*FORMULAS, *AGGREGATES, *(formula.name for formula in RELIABILITY)}
    assert names - set(FUNCTIONS) <= {
        *("exp", "log", "log10", "cos", "tan", "abs", "min", "max", "normal", "lognormal", "gamma"),
        *("any", "all", "count"),
    }


def _nap_cases():
    lines = [PIER | {"track_device": "turnout", "side": side} for side in ("left", "right")]
    cases = [each | {"structure_id": "A", "guide_wall": True} for each in lines]
    return [*cases, PIER | {"clearance_m": 9}, PIER | {"gauge": None}, PIER | {"p3_override": 0.1}]


def _unnamed(example, **changes):
    """An example's cases, without its author's own words."""
    top = yaml.safe_load((EXAMPLES / example).read_text(encoding="utf-8"))
    case = (top.get("cases") or [top])[-1]
    apart = ("norm", "edition", "id", "name", "justification")
    return [{key: value for key, value in case.items() if key not in apart} | changes]


SLOPE = {"istv": 70, "rainfall_mm": 400, "vulnerability": 0.5, "slope_height_m": 12}
SLOPE |= {"replacement_cost_eur": 90_000}
BEAM = {
    "resistance": "R",
    "action_effect": "G",
    "variables": {
        "R": {"distribution": "lognormal", "nominal": 9, "mean": 12, "sd": 1, "role": "resistance"},
        "G": {"distribution": "normal", "nominal": 5, "mean": 5, "sd": 0.5, "role": "permanent"},
    },
}
FILES = {
    "nap": (NAP, "ED1", _nap_cases),
    "nap, revision 1": (NAP, "ED1@1", lambda: _nap_cases()[::2]),
    "irtv": ("irtv", None, lambda: [SLOPE, SLOPE | {"protected": True}]),
    "reliability": ("bridge-reliability", None, lambda: [BEAM]),
    "robustness": ("bridge-robustness", None, lambda: _unnamed("sjolunda.yaml", p_damage=0.01) * 2),
}


@pytest.mark.parametrize("which", FILES)
def test_a_whole_report_and_workbook(which, tmp_path):
    norm, name, cases = FILES[which]
    source = write_cases(tmp_path, *cases(), name="1.json")
    edition = nap(name) if norm == NAP else dictamen.load(norm)
    job = edition.assess_file(source)._job
    assert not job.outcome.rejected.all()
    made = CalculationReport(job, chapters=True)
    for lang in ("es", "en"):
        made.job = replace(job, request=replace(job.request, lang=lang))
        html = re.sub(r"</(?!su[bp])\w+>", r"\n\g<0>", made.to_bytes("html").decode())
        assert_clean(Page(html).text, job.edition, lang)
        Results(made.job).write(tmp_path / f"{lang}.xlsx")
        book = openpyxl.load_workbook(tmp_path / f"{lang}.xlsx")
        shown = [
            str(cell.value)
            for sheet in (book.worksheets[0], book.worksheets[2], book.active)
            for row in sheet.iter_rows()
            for cell in row
            if cell.value and not sheet.row_dimensions[cell.row].hidden
        ]
        assert_clean("\n".join(shown), job.edition, lang)


def test_a_files_errors_and_warnings_name_fields_and_values_by_their_labels(tmp_path):
    source = tmp_path / "kites.csv"
    source.write_text("Area,Wind,Site,Notes\n2,30,,a\n2,30,moon,b\n", encoding="utf-8")
    text = report(tmp_path, source, *OWN, code=1).text
    assert "Use one of: Beach, Park, Airport." in text
    assert not re.search(r"area_m2|wind_kmh|\(site\)|--map", text)


def cited(edition, table, row, lang):
    branches = (branch for node in edition.nodes.values() for branch in node.branches)
    own = next(x.citation for x in branches if (x.citation.table, x.id) == (table, row))
    return plain_text(Writer(edition, formal=True, lang=lang).cite(own), lang)


def test_a_row_is_cited_by_its_label_or_else_by_its_conditions():
    first = edition_of(NAP, "ED1@1")
    assert cited(first, "failure_limits", "footbridge", "en") == "Annex 2.2, note, row “footbridge”"
    assert cited(first, "failure_limits", "low", "es").endswith("«carretera de baja capacidad»")
    assert cited(first, "second_collisions", "light", "es").endswith(" ≤ 100 /día»")
    assert cited(first, "scope_distances", "mixed", "es").startswith("Criterio adoptado, cf. §")


@pytest.fixture
def with_prose(tmp_path):
    folder = copy_norm(tmp_path / "norm", "kites", KITES)

    def write(text):
        (folder / "rules" / "kites" / "report.yaml").write_text(text, encoding="utf-8")
        return folder

    return write


def test_a_norms_prose_reaches_its_report_and_leaves_the_digest_alone(tmp_path, with_prose):
    folder = with_prose(
        "format: 1\npurpose: [{cite: '1', text: {en: To fly kites.}}]\n"
        "outcomes: {flight: {unsafe: {text: {en: Land at once.}}}}\n"
    )
    cases = [KITE, KITE | {"area_m2": 4}]
    plain, worded = (report(tmp_path, cases, "--norms", x, *OWN[2:]) for x in (KITES, folder))
    assert "This report applies the norm “Kite flying" in plain.text
    assert "To fly kites. (§ 1)" in worded.text
    assert "✗ unsafe in 1 case: 2. Land at once." in worded.text
    assert plain.row("Edition's digest") == worded.row("Edition's digest")


@pytest.mark.parametrize(
    ("text", "told"),
    [("outcomes: {flight: {unsaef: {text: {en: x}}}}", "'unsafe'"), ("purpos: []", "'purpose'")],
)
def test_check_finds_a_slip_in_the_prose(with_prose, text, told):
    ran = cli("check", with_prose(f"format: 1\n{text}\n"), "--lang", "en")
    assert ran.code == 1
    assert f"Did you mean {told}?" in " ".join((ran.out + ran.err).split())
