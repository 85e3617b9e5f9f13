"""The example workbook, and how the norm offers it."""

import runpy

import openpyxl
import pytest

import dictamen
from bundled.nap.line_by_hand import LINEA, write_typed
from support import EXAMPLES, NAP, copy_norm, edit, nap

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def cells(path):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path)}


def test_the_workbook_is_what_its_script_writes_and_each_sheet_says_it_is_made_up(tmp_path):
    runpy.run_path(str(EXAMPLES / "make_linea.py"))["write"](tmp_path / "linea.xlsx")
    assert cells(tmp_path / "linea.xlsx") == cells(LINEA)
    assert all("ficticios" in rows[1][0] for rows in cells(LINEA).values())


def test_the_norm_offers_it_from_outside_its_digest(tmp_path):
    assert nap().example == nap("ED1@1").example == LINEA
    assert dictamen.load("irtv").example is None
    edit(copy_norm(tmp_path), "examples/linea.xlsx", "examples/otra.xlsx")
    copy = dictamen.load(NAP, norms=tmp_path)
    assert (copy.example, copy.digest) == (None, nap().digest)
    [problem] = dictamen.api.library.Library([tmp_path]).norm(NAP).example_problems(tmp_path)
    assert "examples/otra.xlsx" in problem("en")


@pytest.mark.parametrize(
    ("edition", "ignored"), [("ED1", []), ("ED1+M1", ["Aparato de dilatación"])]
)
def test_its_lists_give_what_looking_each_structure_up_gives(tmp_path, edition, ignored):
    listed = nap(edition).assess_file(LINEA)
    typed = nap(edition).assess_file(write_typed(tmp_path / "typed.xlsx", ignored))
    assert (listed.ok, len(listed.structures)) == (True, 40)
    for ours, theirs in zip(listed, typed, strict=True):
        assert ours.overall == theirs.overall
        found, expected = ({k: v for k, v in x.values.items() if v} for x in (ours, theirs))
        assert found == pytest.approx(expected, rel=1e-9, abs=0)
    # As the speed rises, further devices come within reach.
    limits = (
        x.sweep_stretch(where={"line": "L1", "pk": "13..28"}).structures for x in (listed, typed)
    )
    assert next(limits) == next(limits)


def test_it_shows_every_verdict_and_its_works_can_be_planned():
    results = nap().assess_file(LINEA)
    verdicts = {each["verdicts"]["train_occupants"] for each in results.structures}
    assert verdicts == {"acceptable", "alarp", "undetermined", "unacceptable", "out_of_scope"}
    works = {each["id"]: each["options"] for each in results.plan().to_dict()["structures"]}
    assert "traslado" in {*works["PS-09"]} & {*works["PA-10"]}
