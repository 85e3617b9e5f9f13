"""A structure that is opened from an upload keeps its lists."""

import pytest
import yaml

from dictamen.api.assessing import read_job
from dictamen.api.library import Library
from dictamen.api.request import Request
from dictamen.api.workbench import limits
from dictamen.api.workbench.blame import RejectedCases
from dictamen.api.workbench.case import FilledForm
from dictamen.api.workbench.opening import opened
from dictamen.cases import open_bytes
from support import EXAMPLES, PIER

LIBRARY = Library()


def upload(data, name):
    return read_job(open_bytes(data, name), Request(), LIBRARY)


def form_of(job, position, lang="en"):
    page = opened(job, position)
    asked = page["cases"], page["position"], lang, page["lists"]
    return FilledForm(LIBRARY, job.edition, {}, *asked)


def test_the_form_and_the_file_saved_from_it_give_what_the_workbook_gave(monkeypatch):
    monkeypatch.setattr(limits, "FORM_LIST_ROWS", 10)
    job = upload((EXAMPLES / "linea.xlsx").read_bytes(), "linea.xlsx")
    form = form_of(job, row := list(job.cases.ids()).index("PS-09.1"))
    assert {device["line"] for device in form.lists["devices"]} == {"L1"}
    assert (expected := job.outcome.values_at(row))["p_collapse"] > 0
    assert form.shown().valid().outcome.values_at(form.position) == expected
    assert upload(form.export("yaml"), "a.yaml").outcome.values_at(form.position) == expected
    assert job.only("PS-09.1").outcome.values_at(0) == expected


def test_a_cases_own_rows_stay_its_own_and_a_refused_cell_stays_refused():
    case = {**PIER, "line": "L1", "pk": "12+300"}
    rows = [{"line": "L1", "pk": pk, "track_device": "turnout"} for pk in ("12+400", "12+4")]
    cases = [{**case, "devices": [row]} for row in rows]
    job = upload(yaml.safe_dump([*cases, case]).encode(), "a.yaml")
    near, without = (form_of(job, k).shown().valid().outcome.values_at(0) for k in (0, 2))
    assert near["p_collapse"] == pytest.approx(10 * without["p_collapse"])
    with pytest.raises(RejectedCases):
        form_of(job, 1).shown().valid()
