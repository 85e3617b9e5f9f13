"""The figure kinds, on the fictional norm, read back from their SVG."""

import math
import re
import xml.etree.ElementTree as ElementTree
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from dictamen.base.errors import NormError
from dictamen.evaluation import figures
from dictamen.evaluation.wholes import wholes_of
from dictamen.render.figures import case_drawings, inventory_drawings
from render.pages import KITE, SVG, assessed, svg_texts
from support import KITES, NAP, PIER, copy_norm


def said(text):
    return {"en": text, "es": text}


def chart(**more):
    return {
        "kind": "chart",
        "x": {"label": said("Wind"), "from": 0, "to": 100},
        "y": {"label": said("Pull"), "unit": "N", "from": 0, "to": 500},
        "series": [{"label": said("Kite"), "x": "wind_kmh", "y": "total_pull"}],
        **more,
    }


def with_figure(folder, figure):
    copy_norm(folder, "kites", KITES)
    item = {"id": "drawn", "title": said("Drawn"), "cite": "5", **figure}
    (folder / "rules/kites/V1/figures.yaml").write_text(
        yaml.safe_dump({"figures": [item]}), "utf-8"
    )
    return [folder]


def kites(folder, figure, *cases):
    return assessed("kites", list(cases or [KITE]), "V1", with_figure(folder, figure))


def corners(path):
    numbers = [float(x) for x in re.findall(r"-?[\d.]+", path.get("d"))]
    return list(zip(numbers[0::2], numbers[1::2], strict=True))


class Plot:
    """Positions as shares of the axes, from their lower left corner."""

    def __init__(self, svg):
        self.root = ElementTree.fromstring(svg)
        box = self.root.find(f".//{SVG}clipPath/{SVG}rect")
        self.x, self.y, self.width, self.height = (
            float(box.get(key)) for key in ("x", "y", "width", "height")
        )

    def share(self, x, y):
        return (float(x) - self.x) / self.width, 1 - (float(y) - self.y) / self.height

    def markers(self, colour="#17457a"):
        uses = (u for u in self.root.iter(f"{SVG}use") if colour in u.get("style"))
        return [at for u in uses if (at := self.share(u.get("x"), u.get("y")))[1] > -0.01]

    def limits(self):
        paths = (p for p in self.root.iter(f"{SVG}path") if p.get("clip-path"))
        return [
            [self.share(*at) for at in corners(p)] for p in paths if "#1c2430" in p.get("style")
        ]

    def text(self, words):
        [found] = (text for text in self.root.iter(f"{SVG}text") if text.text == words)
        return self.share(found.get("x"), found.get("y"))


def test_a_point_and_its_limit_stand_where_the_arithmetic_puts_them(tmp_path):
    regions = [{"label": said("Safe"), "tone": "good"}, {"label": said("Unsafe"), "tone": "bad"}]
    figure = chart(limits=[{"label": said("Limit"), "y": "pull_limit"}], regions=regions)
    [drawing] = case_drawings(kites(tmp_path, figure), 0, "en")
    plot = Plot(drawing.svg)
    # The pull is 0.1 · 2 · 30² = 180 N, and the beach's limit is 200 N.
    assert plot.markers() == [pytest.approx((30 / 100, 180 / 500), abs=1e-4)]
    assert [y for _, y in plot.limits()[0]] == pytest.approx([200 / 500] * 2, abs=1e-4)
    assert plot.text("SAFE")[1] < 200 / 500 < plot.text("UNSAFE")[1]
    assert "Pull (N)" in svg_texts(drawing.svg)


def test_a_sloping_limit_is_straight_on_log_axes(tmp_path):
    axis = {"label": said("A"), "scale": "log", "from": 1, "to": 1e4}
    limit = {"label": said("Limit"), "through": [[1, 100], [100, 1000]]}
    [drawing] = case_drawings(kites(tmp_path, chart(x=axis, y=axis, limits=[limit])), 0, "en")
    plot = Plot(drawing.svg)
    assert plot.markers() == [pytest.approx((math.log10(30) / 4, math.log10(180) / 4), abs=1e-4)]
    assert sum(plot.limits()[0], ()) == pytest.approx((0, 0.5, 1, 1), abs=1e-4)


def test_upright_regions_are_named_on_their_own_side(tmp_path):
    regions = [{"label": said("Calm")}, {"label": said("Storm")}]
    figure = chart(limits=[{"label": said("Limit"), "x": 60}], regions=regions)
    plot = Plot(case_drawings(kites(tmp_path, figure), 0, "en")[0].svg)
    assert plot.text("CALM")[0] < 0.6 < plot.text("STORM")[0]


def test_the_mitigated_case_is_drawn_over_the_original_and_named(tmp_path):
    outcome = kites(tmp_path, chart(), KITE, {**KITE, "area_m2": 1})
    [drawing] = case_drawings(outcome, 0, "en", after=(outcome, 1))
    assert Plot(drawing.svg).markers("#b3541e") == [pytest.approx((0.3, 90 / 500), abs=1e-4)]
    assert {"Kite, before mitigation", "Kite, after mitigation"} <= set(svg_texts(drawing.svg))
    assert "mitigation" not in case_drawings(outcome, 0, "en", after=(outcome, 0))[0].svg


@pytest.mark.parametrize("block", [2, 16_384])
def test_an_inventory_plots_only_its_assessed_cases(tmp_path, monkeypatch, block):
    monkeypatch.setattr("dictamen.evaluation.run.BLOCK", block)
    monkeypatch.setattr(figures, "BLOCK", block)
    cases = [KITE, {**KITE, "site": "airport"}, {"area_m2": -1}, {**KITE, "wind_kmh": 10}]
    outcome = kites(tmp_path, chart(show=["inventory"]), *cases)
    [drawing] = inventory_drawings(wholes_of(outcome), "en")
    assert sum(Plot(drawing.svg).markers(), ()) == pytest.approx((0.3, 0.36, 0.1, 0.04), abs=1e-4)
    assert case_drawings(outcome, 0, "en") == []


def test_a_limit_that_differs_between_cases_is_not_drawn_for_the_inventory(tmp_path):
    figure = chart(show=["inventory"], limits=[{"label": said("Limit"), "y": "pull_limit"}])
    outcome = kites(tmp_path, figure, KITE, {**KITE, "site": "park", "crowd": 3})
    assert Plot(inventory_drawings(wholes_of(outcome), "en")[0].svg).limits() == []


def test_a_reading_moves_a_band_edge(tmp_path):
    bands = [{"label": said("Low"), "up_to": "500 * drag"}, {"label": said("High")}]
    folders = with_figure(tmp_path, chart(x={**chart()["x"], "bands": bands}))
    for choice, edge in (("high", 0.5), ("low", 0.25)):
        outcome = assessed("kites", [KITE], "V1", folders, {"drag": choice})
        [[start, end]] = Plot(case_drawings(outcome, 0, "en")[0].svg).limits()
        assert (start[0], end[0]) == pytest.approx((edge, edge), abs=1e-4)


def test_the_caption_counts_the_points_that_are_not_where_their_values_are(tmp_path):
    axis = {"label": said("A"), "scale": "log"}
    still = {**KITE, "wind_kmh": 0}
    [lost] = case_drawings(kites(tmp_path / "a", chart(y=axis), still), 0, "en")
    [pinned] = case_drawings(kites(tmp_path / "b", chart(y={**axis, "floor": 1}), still), 0, "en")
    assert "cannot show: 1." in lost.caption.en
    assert "on its edge: 1." in pinned.caption.en
    assert Plot(pinned.svg).markers() == [pytest.approx((0, 0), abs=1e-4)]


def test_bars_are_signed_and_carry_their_numbers_in_spanish(tmp_path):
    bars = [{"each": "line", "value": "pull - 90.5"}, {"value": "total_pull"}]
    figure = {"kind": "bars", "axis": {"label": said("N")}, "bars": bars}
    [drawing] = case_drawings(kites(tmp_path, figure), 0, "es")
    # The lines pull 0.4 and 0.6 of 180 N.
    assert {"izquierdo", "−18,5", "derecho", "17,5", "Tiro total", "180"} <= set(
        svg_texts(drawing.svg)
    )


def test_a_sketch_is_to_scale_unless_it_says_otherwise(tmp_path):
    shapes = [
        {"shape": "area", "points": [[0, 0], ["wind_kmh", 0], [0, "5 * area_m2"]], "tone": "good"},
        {"shape": "dimension", "points": [[0, 0], ["wind_kmh", 0]], "value": "wind_kmh"},
        {"shape": "text", "points": [[0, 0]], "when": "site == 'park'", "label": said("Park")},
    ]
    [true] = case_drawings(kites(tmp_path / "a", {"kind": "sketch", "shapes": shapes}), 0, "en")
    paths = ElementTree.fromstring(true.svg).iter(f"{SVG}path")
    (x0, y0), (x1, _), (_, y2) = corners(next(p for p in paths if "#e3f1e4" in p.get("style")))
    assert (x1 - x0) / (y0 - y2) == pytest.approx(30 / 10, rel=1e-4)
    assert svg_texts(true.svg) == ["v = 30 km/h"]
    stretched = {"kind": "sketch", "shapes": shapes, "to_scale": False}
    assert case_drawings(kites(tmp_path / "b", stretched), 0, "en")[0].caption.en == "Not to scale."
    assert not true.caption


def test_the_event_tree_has_a_path_for_each_scenario_whose_product_is_its_probability():
    outcome = assessed(NAP, [PIER])
    [tree] = (part for part in figures.case_figures(outcome, 0) if part.item.id == "event-tree")
    assert [leaf.member.id for leaf in tree.all("leaves")] == [f"sz{k}" for k in range(1, 10)]
    for leaf in tree.all("leaves"):
        taken = [b for level in leaf.all("levels") for b in level.all("branches")[:1]]
        product = math.prod(branch.values["value"] for branch in taken)
        assert product == pytest.approx(outcome.value(f"probability.{leaf.member.id}", 0))
    texts = svg_texts(case_drawings(outcome, 0, "en", only="event-tree")[0].svg)
    assert (texts.count("yes"), texts.count("no"), texts.count("Sz9")) == (5, 5, 1)


def test_the_road_curve_is_drawn_only_when_the_amendment_models_the_road():
    road = {**PIER, "bridge_length_m": 100, "road_speed_kmh": 60}
    for edition, wanted in (("ED1", [False, False]), ("ED1+M1", [False, True])):
        outcome = assessed(NAP, [PIER, road], edition)
        drawn = [case_drawings(outcome, row, "en", only="road-fn-curve") for row in (0, 1)]
        assert list(map(bool, drawn)) == wanted
    assert drawn[1][0].citation.amendment == "Modificación 6"


def test_a_case_with_no_verdict_has_no_figure(tmp_path):
    outcome = kites(tmp_path, chart(), {**KITE, "site": "airport"}, {"wind_kmh": 3})
    assert [case_drawings(outcome, row, "en") for row in (0, 1)] == [[], []]


@pytest.mark.parametrize(
    ("figure", "message"),
    [
        (chart(series=[{"x": "wind_kph", "y": 1}]), "Did you mean 'wind_kmh'?"),
        (chart(series=[{"x": 1, "y": "pull"}]), "one value for each line"),
        (chart(when="total_pull"), "needs a condition"),
        (chart(each="string"), "no dimension 'string'"),
        (chart(limits=[{"label": said("L"), "x": 1, "y": 1}]), "exactly one of"),
        (chart(regions=[{"label": said("A")}, {"label": said("B")}]), "one more region"),
        (chart(x={"label": said("A"), "bands": [{"label": said("B")}] * 2}), "`up_to`"),
        ({"kind": "sketch", "shapes": [{"shape": "area", "points": [[0, 0]]}]}, "needs 3 point"),
    ],
)
def test_a_faulty_figure_is_reported_with_its_line_and_is_never_drawn(tmp_path, figure, message):
    outcome = kites(tmp_path, figure)
    [problem] = figures.figure_problems(outcome.edition)
    assert message in problem.text.en
    assert problem.place.file.endswith("figures.yaml")
    assert problem.place.line
    with pytest.raises(NormError):
        case_drawings(outcome, 0, "en")


def test_a_key_of_another_kind_is_refused(tmp_path):
    with pytest.raises(NormError, match="shapes: This key is not known"):
        kites(tmp_path, chart(shapes=[]))


def test_text_in_a_figure_is_neither_markup_nor_a_formula(tmp_path):
    text = r'$\frac$ </text><a href="#x"> --> & url(#y)'
    series = [{"label": said(text), "x": "wind_kmh", "y": "total_pull"}]
    figure = chart(title=said(text), series=series, show=["inventory"])
    outcome = kites(tmp_path, figure, {**KITE, "id": "$a_b$<i>\x01"})
    [drawing] = inventory_drawings(wholes_of(outcome), "en")
    assert {text, "$a_b$<i>\ufffd"} <= set(svg_texts(drawing.svg))
    assert ElementTree.fromstring(drawing.svg).get("aria-label") == text


def test_threads_and_foreign_settings_change_no_figure_and_none_is_left_changed(tmp_path):
    outcome = kites(tmp_path, chart(), KITE, {**KITE, "wind_kmh": 40})
    alone = [case_drawings(outcome, row, "en") for row in (0, 1)]
    with matplotlib.rc_context({"axes.facecolor": "black", "text.usetex": True}):
        before = dict.copy(matplotlib.rcParams)
        with ThreadPoolExecutor(4) as pool:
            together = list(pool.map(lambda row: case_drawings(outcome, row, "en"), [0, 1, 0, 1]))
        assert dict.copy(matplotlib.rcParams) == before
    assert together == alone * 2


@pytest.fixture(scope="module")
def free_axes(tmp_path_factory):
    figure = chart(x={"label": said("A")}, y={"label": said("B"), "scale": "log"})
    figure["series"] = [{"x": "wind_kmh - 50", "y": "area_m2"}]
    return with_figure(tmp_path_factory.mktemp("free"), figure)


@settings(max_examples=15)
@given(st.floats(0, 1e12), st.floats(1e-60, 1e60))
def test_axes_grow_to_hold_any_point(free_axes, wind, area):
    outcome = assessed("kites", [{"area_m2": area, "wind_kmh": wind}], "V1", free_axes)
    [(x, y)] = Plot(case_drawings(outcome, 0, "en")[0].svg).markers()
    assert -1e-6 <= min(x, y) <= max(x, y) <= 1 + 1e-6
