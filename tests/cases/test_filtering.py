"""`--where`."""

import pytest

from dictamen import UsageError
from support import PIER, cli, nap, write_cases

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
CASES = [
    PIER | {"id": "a", "line": "L1", "pk": "10+000", "structure_id": "S"},
    PIER | {"id": "b", "line": "L2", "pk": "3+100", "structure_id": "S"},
    PIER | {"id": "c", "line": "l1 ", "pk": "25+001", "guide_wall": True},
    PIER | {"id": "d", "line": "L2", "pk": 12.5, "structure": "footbridge"},
    PIER | {"id": "e", "line": "L3", "pk": "by the river"},
]


@pytest.mark.parametrize(
    ("where", "ids"),
    [
        ({"line": "L1"}, "abc"),
        ({"Línea": ["L1", "L3"]}, "abce"),
        ({"line": ["L1", "L2"], "pk": "25+000..10+000"}, "abd"),
        ({"line": "L2", "P.K.": "12,5.."}, "d"),
        ({"structure": "Pasarela"}, "d"),
        ({"guide_wall": "no"}, "abde"),
        ({"pk": 25.001}, "ce"),
    ],
)
def test_whole_structures_are_kept(where, ids):
    assert "".join(x.id for x in nap().assess_many(CASES).where(where)) == ids


def test_a_case_that_cannot_be_ruled_out_is_kept_and_told(tmp_path):
    ran = cli("assess", write_cases(tmp_path, *CASES), "--where", "pk=..5", "--format", "json")
    assert [case["id"] for case in ran.json["cases"]] == ["a", "b", "e"]
    assert "cannot rule the case out" in ran.err


@pytest.mark.parametrize(
    ("where", "said"),
    [
        ({"lien": "L1"}, "Did you mean 'line'"),
        ({"line": "L9"}, "L1"),
        ({"pk": "40..50"}, "from 3.1 to 25.001"),
        ({"pk": "here..there"}, "here"),
        ({"pk": ""}, "Give a value"),
        ({"line": "L3", "pk": "3..4"}, "Leave a condition out"),
        ({"side": "left"}, "None gives this field"),
    ],
)
def test_a_filter_that_finds_nothing_is_refused(where, said):
    with pytest.raises(UsageError, match=said):
        nap().assess_many(CASES).where(where)
