"""Revision 2 against revision 1: never laxer, and open to the same layers and files."""

import json
from collections import Counter

import pytest

import dictamen
from bundled.nap.samples import EDITIONS, pier, varied_structures
from dictamen.norms.folders import find_norm
from dictamen.norms.layers import KINDS, PARTS
from dictamen.norms.loading import resolve_edition
from support import NAP, cli, nap, write_cases

# Varied cases give values that draw warnings, such as a distance with no device.
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

MILDEST_FIRST = ["out_of_scope", "acceptable", "alarp", "undetermined", "unacceptable"]


@pytest.mark.parametrize("edition", EDITIONS)
def test_revision_2_is_never_laxer_for_a_line_or_a_structure(edition):
    cases = [line for lines in varied_structures(700, seed=edition) for line in lines]
    # Only revision 2 rejects these, which is no verdict at all.
    cases = [case for case in cases if case["tracks"] > 1 or not case["between_tracks"]]
    first, second = (nap(name).assess_many(cases) for name in (f"{edition}@1", edition))
    levels = {
        "line": [[result.verdicts for result in results] for results in (first, second)],
        "structure": [[x["verdicts"] for x in results.structures] for results in (first, second)],
    }
    stricter = Counter()
    for level, (old, new) in levels.items():
        for before, after in zip(old, new, strict=True):
            assert before.keys() == after.keys()
            for name in before:
                step = MILDEST_FIRST.index(after[name]) - MILDEST_FIRST.index(before[name])
                assert step >= 0, (level, before, after)
                stricter[level, name] += step > 0
    assert min(stricter.values()) > 5


def written(name):
    """Each id in an edition, with what else a layer that amends the item relies on."""
    content, found = resolve_edition(find_norm(NAP), name), set()
    for kind in KINDS:
        for item in content.get(kind, ()):
            found.add((kind, item["id"], "formula" in item, *item.get("inputs", ())))
            parts = (part for key in (*PARTS, "choices") for part in item.get(key, ()))
            found.update((kind, item["id"], part["id"]) for part in parts)
    return found


@pytest.mark.parametrize("edition", EDITIONS)
def test_all_that_a_layer_can_name_in_revision_1_is_still_there(edition):
    before = written(f"{edition}@1")
    assert len(before) > 250
    assert before - written(edition) == set()


LAYER = """
changes:
  - cite: "1"
    summary: {en: Ours., es: Nuestro.}
    amends: fatalities
    update: {rows: [{id: sz3, values: [8, 14, 30, 510]}]}
"""


def test_a_layers_table_7_is_also_the_lower_bound_above_it(tmp_path):
    folder = tmp_path / "rules" / NAP
    (folder / "OURS").mkdir(parents=True)
    (folder / "OURS" / "changes.yaml").write_text(LAYER, encoding="utf-8")
    edition = {"id": "OURS", "layers": ["ED1", "OURS"], "status": "draft", "revision": 1}
    manifest = {"format": 1, "id": NAP, "extends": True, "editions": [edition]}
    (folder / "norm.yaml").write_text(json.dumps(manifest), encoding="utf-8")
    case = pier(passenger_speed_kmh=310)
    values = dictamen.load(NAP, "OURS", norms=tmp_path).assess(case).values
    assert values["fn_ratio"] == pytest.approx(values["probability.sz3"] / (1e-2 * 510**-1.5))
    assert nap().assess(case).verdicts["train_occupants"] == "undetermined"


@pytest.mark.parametrize("word", ["estación", "station", "Edif. de viajeros", "edificio estación"])
def test_a_station_was_a_building_and_now_keeps_its_limit(word):
    case = pier(structure=word, imd=None, target_beta=3.6, collapse_area_m2=9000)
    limits = [nap(name).assess(case).values["pf_limit"] for name in ("ED1@1", "ED1")]
    assert limits == [1e-4, 1e-6]


def inventory(folder, headings, *cells):
    case = pier(structure_id="A", freight_speed_kmh=100, freight_trains_per_day=5)
    lines = [[*case, *headings], *([*case.values(), *own] for own in cells)]
    path = folder / "cases.csv"
    path.write_text("\n".join(";".join(map(str, line)) for line in lines), encoding="utf-8")
    return cli("assess", path, "--norm", NAP, "--format", "json").json


@pytest.mark.parametrize(
    ("headings", "cells", "sides"),
    [
        (["Línea", "Lado"], [["100", "Izquierdo"], ["100", "izda."], ["100", "D"]], 2),
        (["line", "side"], [["North", "left"], ["South", "left"]], 2),
        (["LINEA", "Lado (I/D)"], [["", "I"], ["-", "I"]], 1),
        (["Línea", "Lado"], [["#N/A", "Norte"], ["#N/A", "Norte"], ["1", "?"], ["2", "3,5"]], 4),
        (["Lado", "side", "Línea", "line"], [["I", "x", "a", "b"], ["I", "y", "a", "c"]], 1),
        (["Lados", "Líneas", "Margen"], [["I", "a1", "izquierda"], ["I", "a1", "izquierda"]], 2),
        (["Cód. línea", "Entrevía", "Total trenes"], [["100", "1,9", "60"]] * 2, 2),
    ],
)
def test_a_files_own_columns_are_still_carried_and_reject_no_row(tmp_path, headings, cells, sides):
    found = inventory(tmp_path, headings, *cells)
    for case, own in zip(found["cases"], cells, strict=True):
        assert case["errors"] == []
        assert case["carried"] == {k: x or None for k, x in zip(headings, own, strict=True)}
    one = found["cases"][0]["values"]["p_collapse"]
    assert found["structures"][0]["values"]["p_collapse"] == pytest.approx(sides * one)


@pytest.mark.parametrize(
    "change", [{"passenger_share": 0}, {"P5": None}, {"target_beta": 3.6}, {"side": "left"}]
)
def test_no_option_may_change_an_assumption(tmp_path, change):
    option = {"id": "free", "set": change, "investment_eur": 0}
    path = write_cases(tmp_path, pier(interest_rate=0.03, options=[option]), norm=NAP)
    ran = cli("mitigate", path)
    assert ran.code == 1
    assert "assumption of the calculation" in " ".join((ran.out + ran.err).split())
