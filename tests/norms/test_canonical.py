"""Canonical JSON against the `rfc8785` package, which made the digests of the first release."""

import math
import random

import numpy as np
import pytest
import rfc8785

from dictamen.base.document import Section, TypedFloat, TypedInt
from dictamen.norms import canonical as module
from dictamen.norms.canonical import NotCanonicalError, canonical

LETTERS = [*map(chr, range(0x21)), *'"\\/a1.,e\x7f\x80é€\u2028\ud7ff\ue000\uffff😀\U0010ffff']


def doubles():
    generator = np.random.default_rng(8785)
    any_bits = generator.integers(0, 2**64, 20_000, np.uint64).view(np.float64)
    usual = generator.random(20_000) * 10.0 ** generator.integers(-12, 25, 20_000)
    short = [float(f"{x:.{n % 17}e}") for n, x in enumerate(usual)]
    marks = [float(f"1e{n}") for n in range(-323, 309)] + [2.0**n for n in range(-1074, 1024)]
    edges = [math.nextafter(x, to) for x in marks for to in (0, x, math.inf)]
    found = [*any_bits[np.isfinite(any_bits)].tolist(), *usual.tolist(), *short, *edges, 0.0]
    return found + [-x for x in found[::5]] + [-0.0]


@pytest.mark.parametrize("spells_alike", [module._SPELLS_ALIKE, False])
def test_every_kind_of_double_is_spelt_alike(spells_alike, monkeypatch):
    monkeypatch.setattr(module, "_SPELLS_ALIKE", spells_alike)
    numbers = doubles()
    assert canonical(numbers).split(b",") == rfc8785.dumps(numbers).split(b",")


def test_nested_data_with_any_keys_is_written_alike():
    draw = random.Random(8785)

    def text():
        return "".join(draw.choices(draw.choice([LETTERS, LETTERS[-6:]]), k=draw.randrange(4)))

    def node(depth):
        kind = draw.randrange(4 if depth else 2)
        if kind == 2:
            return draw.choice([list, tuple])(node(depth - 1) for _ in range(draw.randrange(5)))
        if kind == 3:
            return {text(): node(depth - 1) for _ in range(draw.randrange(7))}
        whole = draw.choice([0, 2**53 - 1, 1 - 2**53, draw.getrandbits(draw.randrange(1, 54))])
        return text() if kind else draw.choice([None, True, False, whole, whole / 8, 3e-6, 1e21])

    for data in (node(4) for _ in range(3000)):
        assert canonical(data) == rfc8785.dumps(data)


def test_derived_types_are_written_as_their_plain_ones():
    section = Section()
    section.update({np.str_("b"): TypedFloat("1.50"), "a": [TypedInt("07"), np.float64(2e-7)]})
    assert canonical([section, np.str_("c")]) == b'[{"a":[7,2e-7],"b":1.5},"c"]'


@pytest.mark.parametrize(
    "odd",
    [
        math.nan,
        math.inf,
        -math.inf,
        2**53,
        -(2**53),
        2**70,
        "\ud800",
        {"\udc00": 1},
        {1: 2},
        {3},
        b"",
    ],
    ids=ascii,
)
def test_what_it_cannot_hold_is_refused_and_never_written_as_null(odd):
    with pytest.raises((rfc8785.CanonicalizationError, UnicodeError)):
        rfc8785.dumps({"a": [odd]})
    with pytest.raises(NotCanonicalError):
        canonical({"a": [odd]})
