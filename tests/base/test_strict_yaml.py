import pytest

from dictamen import InputError
from dictamen.base.document import place_of
from dictamen.base.files import decode
from dictamen.base.strict_yaml import load_yaml


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("1e-6", 0.000001),
        ("25e-8", 0.00000025),
        ("no", "no"),
        ("on", "on"),
        ("010", "010"),
        ("0x10", "0x10"),
        ("1_000", "1_000"),
        ("12:30", "12:30"),
        ("2023-06-30", "2023-06-30"),
        ("1,5", "1,5"),
        (".nan", ".nan"),
        ("1e999", "1e999"),
        ("true", True),
        ('"> 5"', "> 5"),
        ("", None),
    ],
)
def test_a_scalar_is_read_as_a_person_means_it(written, read):
    value = load_yaml(f"a: {written}", "f.yaml")["a"]
    assert value == read
    assert isinstance(value, type(read))


def test_a_number_keeps_its_spelling():
    assert load_yaml("clause: 4.10", "f.yaml")["clause"].raw == "4.10"


@pytest.mark.parametrize(
    ("line", "remedy"),
    [
        ("a: >5", "quotes"),
        ("a: > 5", "quotes"),
        ("a: >= 5", "quotes"),
        ("a: != 5", "quotes"),
        ("a: [1, 5)", "quotes"),
        ("a: {b: 1,5}", "point"),
        ("a: {b: one, two }", "quotes"),
        ("a: [0,5, 1]", "point"),
        ("first: 2", "given twice"),
        ("a: !!python/object/apply:os.getcwd []", "tags"),
        ("a: !!float 1", "tags"),
        ("a: *nowhere", "anchor"),
        ("\ta: 1", "tabs"),
    ],
)
def test_a_trap_is_refused_with_its_line_and_a_remedy(line, remedy):
    with pytest.raises(InputError, match=rf"f\.yaml:2: .*{remedy}"):
        load_yaml(f"first: 1\n{line}\n", "f.yaml")


def test_a_second_document_is_not_dropped():
    with pytest.raises(InputError, match="second document"):
        load_yaml("a: 1\n---\na: 2\n", "f.yaml")


def test_a_merge_yields_to_the_mappings_own_keys_and_keeps_lines():
    document = load_yaml("base: &b\n  p: 1\n  q: 2\nown:\n  <<: *b\n  q: 3\n", "f.yaml")
    assert document["own"] == {"p": 1, "q": 3}
    assert [place_of(document["own"], key).line for key in "pq"] == [2, 6]


def test_aliases_cannot_expand_or_nest_past_the_limits():
    wide = [f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]" for n in range(1, 12)]
    deep = [f"a{n}: &a{n} [*a{n - 1}]" for n in range(1, 100)]
    for lines, limit in ((wide, "Aliases expand"), (deep, "nesting")):
        with pytest.raises(InputError, match=limit):
            load_yaml("\n".join(["a0: &a0 [x]", *lines]), "f.yaml")


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "cp850", "mac_roman"]
)
def test_spanish_text_survives_every_usual_encoding(encoding):
    text = "Andén;Número de vías;Daños;Métrico\n"
    assert decode(text.encode(encoding), "f") == text


def test_a_pasted_no_break_space_is_named():
    with pytest.raises(InputError, match=r"a\.yaml:2: This line has a no-break space"):
        load_yaml("a: 1\nb:\u00a02\nc: 3\n", "a.yaml")
