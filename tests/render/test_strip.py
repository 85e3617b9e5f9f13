"""The strip chart: its data, and its markers read back from the SVG."""

import xml.etree.ElementTree as ElementTree
from functools import cache

import pytest

import dictamen
from bundled.nap.line_by_hand import LINEA
from dictamen.evaluation.strips import inventory_order, order_fields, position_text, strips_of
from dictamen.render.figures import inventory_drawings
from render.pages import SVG, svg_texts
from support import NAP, PIER, cli, copy_norm, edit, nap, write_cases

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
CASES = [
    PIER | {"id": "lost"},
    PIER | {"id": "late", "line": "L10", "pk": 1},
    PIER | {"id": "a", "structure_id": "both", "line": "L2", "pk": 9, "imd": 20},
    PIER | {"id": "b", "structure_id": "both", "line": "L10", "pk": 2, "support": "abutment"},
    PIER | {"id": "<far>", "line": "l2", "pk": 5, "clearance_m": 9},
    PIER | {"id": "bad", "line": "L2", "pk": 1, "structure": "motorway_bridge"},
    PIER | {"id": "wrong", "line": "L2", "pk": 3, "tracks": 0},
]


def wholes(cases):
    return nap().assess_many(cases)._job.wholes


def strips(found):
    return [x for x in inventory_drawings(found, "en") if x.kind == "strip"]


@cache
def example():
    return nap().assess_file(LINEA)._job.wholes


def test_each_structure_stands_in_each_of_its_panels_with_its_worst_verdict():
    [strip] = strips_of(found := wholes(CASES))
    assert [[(x.id, x.position, x.verdict.id) for x in p.points] for p in strip.panels] == [
        [
            ("bad", 1, "unacceptable"),
            ("wrong", 3, "rejected"),
            ("<far>", 5, "out_of_scope"),
            ("both", 9, "undetermined"),
        ],
        [("late", 1, "alarp"), ("both", 2, "undetermined")],
    ]
    order = [found.id(row) for row in inventory_order(found)]
    assert order == ["bad", "wrong", "<far>", "both", "late", "lost"]
    assert "not drawn: lost." in strips(found)[0].caption.en


def test_a_spot_is_on_its_marker_and_each_verdict_has_its_own_shape():
    drawing = strips(wholes(CASES))[0]
    root = ElementTree.fromstring(drawing.svg)
    *_, width, height = map(float, root.get("viewBox").split())
    shapes = {"#" + path.get("id", ""): path.get("d") for path in root.iter(f"{SVG}path")}
    found = {
        spot.id: shapes[use.get("{http://www.w3.org/1999/xlink}href")]
        for spot in drawing.spots
        for use in root.iter(f"{SVG}use")
        if abs(float(use.get("x")) - spot.x * width) + abs(float(use.get("y")) - spot.y * height)
        < 0.1
    }
    assert len(set(found.values())) == 4
    assert found.keys() <= set(svg_texts(drawing.svg))
    x = {spot.id: spot.x for spot in drawing.spots}
    assert (x["wrong"] - x["bad"]) / (x["both"] - x["bad"]) == pytest.approx(2 / 8)


def test_the_lists_of_the_example_are_drawn_under_their_own_line():
    second = strips_of(example())[0].panels[1]
    assert second.profiles[0].sections[:2] == ((0, 1.5, 60), (1.5, 13.1, 120))
    assert {k.id: len(x) for k, x in second.marks.items()} == {"turnout": 5, "expansion_joint": 1}
    assert {"Type N speed", "Turnout", "15+000"} <= set(svg_texts(strips(example())[1].svg))


def test_of_many_structures_only_the_worst_are_named():
    cases = [PIER | {"id": f"S{n}", "pk": n, "imd": 20} for n in range(2000)]
    cases[700]["structure"] = "motorway_bridge"
    [drawing] = strips(wholes(cases))
    assert [x for x in svg_texts(drawing.svg) if x[1:].isdigit() and x[0] == "S"] == ["S700"]
    assert (len(drawing.spots), "Only the worst" in drawing.caption.en) == (2000, True)


def test_it_is_written_by_itself_or_the_reason_is_given(tmp_path):
    assert cli("assess", write_cases(tmp_path, CASES[1]), "-o", tmp_path / "a.png").code == 0
    assert (tmp_path / "a.png").read_bytes()[1:4] == b"PNG"
    ran = cli("assess", write_cases(tmp_path, PIER), "-o", tmp_path / "b.svg")
    assert (ran.code, "(pk)" in ran.err, (tmp_path / "b.svg").exists()) == (2, True, False)


def test_a_position_is_written_as_its_field_is():
    pk = order_fields(nap()._compiled)[1]
    assert [position_text(pk, x).en for x in (12.04, 9.9996, -0.2)] == [
        "12+040",
        "10+000",
        "-0+200",
    ]
    assert order_fields(nap("ED1@1")._compiled) == ()


def test_a_name_that_the_norm_lacks_is_a_fault(tmp_path):
    edit(copy_norm(tmp_path), "at: pk, by: track_device", "at: pk, by: track_devise")
    results = dictamen.load(NAP, norms=tmp_path).assess_many(CASES)
    with pytest.raises(dictamen.NormError, match="Did you mean 'track_device'"):
        results.to_bytes("svg")
