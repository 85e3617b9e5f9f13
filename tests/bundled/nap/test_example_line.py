"""The example workbook, and how the norm offers it."""

import runpy

import openpyxl

import dictamen
from bundled.nap.line_by_hand import LINEA
from support import EXAMPLES, NAP, copy_norm, edit, nap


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
