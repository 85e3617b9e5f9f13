"""A norm's figures, as written."""

from collections.abc import Mapping

from dictamen.base.text import NO_TEXT, Text
from dictamen.norms.fields import Tone
from dictamen.norms.items.item import Item, RawItem, Scalar, Written, fill, frozen
from dictamen.norms.items.manifest import Manifest

_NUMBERS = ("x", "y", "from", "to", "floor", "up_to", "value")
_POINTS = ("points", "through")
_AXES = ("x", "y", "axis")
_LISTS = ("series", "limits", "regions", "bands", "bars", "shapes", "levels", "branches", "columns")


@frozen
class StripList(Written):
    """A list that a strip draws: its fields for a point or two ends, and those that are shown."""

    list: str
    at: tuple[str, ...]
    values: tuple[str, ...]
    without: tuple[str, ...] = ()


@frozen
class StripLayout(Written):
    position: str
    panel: str | None = None
    profile: StripList | None
    marks: StripList | None


@frozen
class FigureItem(Item):
    """A figure, or a piece of one such as an axis or a shape, which has its id and citation.

    `role` is the key that a piece stands under. `numbers`, `points` and `pieces` go by key too.
    Points are flat: x, y, x, y.
    """

    role: str
    numbers: Mapping[str, Scalar]
    points: Mapping[str, list[Scalar]]
    pieces: Mapping[str, list["FigureItem"]]
    each: str | None = None
    when: Scalar | None = None
    # Of a whole figure.
    kind: str = ""
    title: Text = NO_TEXT
    caption: Text = NO_TEXT
    show: tuple[str, ...] = ("case",)
    over: str | None = None
    leaf_when: Scalar = True
    to_scale: bool = True
    strip: StripLayout | None = None
    # Of an axis.
    unit: str = ""
    scale: str = "linear"
    # Of a series.
    line: str = "none"
    named: bool = False
    # Of a shape; a region has a tone too.
    shape: str = ""
    style: str = "solid"
    side: str = "above"
    tone: Tone = "neutral"


def _strip(raw: RawItem) -> StripLayout:
    profile, marks = raw.get("profile"), raw.get("marks")
    return fill(
        StripLayout,
        raw,
        profile=profile and fill(StripList, profile, at=tuple(profile["between"])),
        marks=marks and fill(StripList, marks, at=(marks["at"],), values=(marks["by"],)),
    )


def parse_figure(manifest: Manifest, figure: RawItem) -> FigureItem:
    citation = manifest.cite(figure)

    def piece(raw: RawItem, role: str, **given: object) -> FigureItem:
        inner = {key: [raw[key]] for key in _AXES if isinstance(raw.get(key), dict)}
        inner |= {key: raw[key] for key in _LISTS if key in raw}
        return fill(
            FigureItem,
            raw,
            id=figure["id"],
            citation=citation,
            role=role,
            numbers={key: raw[key] for key in _NUMBERS if key in raw and key not in inner},
            points={key: [x for point in raw[key] for x in point] for key in _POINTS if key in raw},
            pieces={key: [piece(x, key) for x in listed] for key, listed in inner.items()},
            **given,
        )

    if figure["kind"] == "strip":
        return piece(figure, "", show=("strip",), strip=_strip(figure))
    return piece(figure, "")
