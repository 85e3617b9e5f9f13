"""The layer that each kind of edit gives."""

import random

import pytest

import dictamen
from authoring.exchange.workbooks import Workbook

CASE = {"use": "home", "span": 5, "heated": True, "slope": 15}


@pytest.fixture
def book(tmp_path):
    return Workbook(tmp_path)


def assessed(book, **case):
    return dictamen.load("toy", "V1+A", norms=[book.norms]).assess(CASE | case)


def test_an_edited_cell_is_all_that_the_layer_says(book):
    book.set("limits", "long", "span", "[1.1250, 60)")
    book.set("factors", "warm", "factor", 1.125)
    [layer] = [path for path in book.load(cite="4.10").files if path.name == "changes.yaml"]
    assert layer.read_text("utf-8").split("\n", 2)[2] == (
        "changes:\n"
        '  - cite: "4.10"\n'
        "    summary:\n"
        '      en: "Text: changed long."\n'
        '      es: "Texto: cambia long."\n'
        "    amends: limits\n"
        "    update:\n"
        "      rows:\n"
        '        - {id: long, span: "[1.1250, 60)"}\n'
        "\n"
        '  - cite: "4.10"\n'
        "    summary:\n"
        '      en: "Text: changed warm."\n'
        '      es: "Texto: cambia warm."\n'
        "    amends: factors\n"
        "    update:\n"
        "      rows:\n"
        "        - {id: warm, factor: 1.1250}\n"
    )
    values = assessed(book, span=2).values
    assert (values["limit"], values["cost"]) == (1, 1625000 * 1.125)


def test_a_cleared_cell_replaces_its_row_and_keeps_what_the_sheet_does_not_show(book):
    book.set("limits", "store", "use", None)
    row = {"id": "store", "limit": 1e-7, "help": {"en": "=1+1", "es": "@a"}}
    assert book.changes() == [{"amends": "limits", "replace": {"rows": [row]}}]


def test_rows_are_added_where_they_stand_and_removed(book):
    keys, short, long, _, rest = book.rows("limits")
    book.fill("limits", [keys, short, ["new", "Shop", 3, 0.25], [], long, rest])
    added = {"id": "new", "use": "shop", "span": 3, "limit": 0.25}
    assert book.changes() == [
        {
            "amends": "limits",
            "before": "long",
            "add": {"rows": [added]},
            "remove": {"rows": ["store"]},
        }
    ]


def test_order_counts_only_where_the_first_match_does(book):
    keys, short, long, store, rest = book.rows("limits")
    book.fill("limits", [keys, rest, store, short, long])
    for sheet in ("factors", "constants", "snow"):
        keys, *rows = book.rows(sheet)
        book.fill(sheet, [keys, *reversed(rows)])
        book.book[sheet].row_dimensions[book.row(sheet, "id") + 1].hidden = True
    [moved] = book.changes()
    assert (moved["before"], moved["remove"]) == ("short", {"rows": ["store"]})


def test_a_row_with_its_own_clause_keeps_the_basis_that_the_sheet_shows(book):
    book.set("factors", "warm", "cite", "6.1")
    book.set("factors", "cold", "basis", "stated")
    assert book.changes()[0]["update"]["rows"] == [
        {"id": "warm", "cite": "6.1", "basis": "assumption"},
        {"id": "cold", "basis": "stated"},
    ]


def test_points_are_added_moved_and_removed(book):
    book.fill("drift", [["id", 0, 5, 20, "cite", "basis", 40], ["d", 1, 7, 4, "1", "stated", 9]])
    book.set("snow", "id", 10, 8)
    book.set("snow", "steep", "at", 20)
    assert [change["update"] for change in book.changes()] == [
        {
            "interpolations": [{"id": "drift", "points": [0, 5, 20, 40], "cite": "1"}],
            "rows": [{"id": "d", "values": [1, 7, 4, 9]}],
        },
        {
            "interpolations": [{"id": "snow", "points": [0, 8, 20], "cite": "1"}],
            "rows": [{"id": "steep", "at": 20}],
        },
    ]
    assert assessed(book, span=30).values["drift"] == 6.5
    assert assessed(book, span=8, slope=10).values["snow"] == 3


def test_constants_are_changed_added_and_removed(book):
    keys, price, share, _ = book.rows("constants")
    price[3] = 2500000
    book.fill("constants", [keys, price, share, ["fee", "Fee", None, "2 k€", "EUR"]])
    fee = {"id": "fee", "label": {"en": "Fee", "es": "Fee"}, "value": 2000, "unit": "EUR"}
    assert book.changes() == [
        {"update": {"constants": [{"id": "price", "value": 2500000}]}},
        {"add": {"constants": [fee | {"cite": "7"}]}},
        {"remove": {"constants": ["depth"]}},
    ]


def test_a_column_that_names_a_field_is_a_new_condition(book):
    keys, warm, cold = book.rows("factors")
    steep = ["steep", "yes", 0.5, None, None, "> 20"]
    book.fill("factors", [[*keys, "slope"], [*warm, "<= 20"], cold, steep])
    assert book.load().check.passed
    assert [assessed(book, slope=x).values["factor"] for x in (20, 21)] == [0.8, 0.5]


def test_sheets_and_columns_may_be_rearranged(book):
    book.set("factors", "warm", "factor", 0.9)
    page, top = book.book["factors"], book.row("factors", "id")
    page.insert_cols(3, 2)
    page.cell(top, 3, "Notes"), page.cell(top + 1, 3, "ask Ana")
    page.insert_cols(1), page.insert_rows(1, 2)
    page.title, book.book["limits"].title = "Sheet 1", "factors"
    del book.book["drift"]
    book.book.create_sheet("Sums")["A1"] = 3
    made = book.load()
    assert [(x.place.sheet, x.place.cell) for x in made.problems] == [
        ("Sums", None),
        ("Sheet 1", f"D{top + 2}"),
        ("drift", None),
    ]
    [[change]] = [amendment["changes"] for amendment in made.diff.to_dict()["amendments"]]
    assert [(x["part_id"], x["new"]) for x in change["differences"]] == [("warm", {"factor": 0.9})]


@pytest.mark.parametrize(
    ("sheet", "rewrite", "told"),
    [
        ("limits", lambda rows: [row[:2] + row[3:] for row in rows], "'span' is gone"),
        ("limits", lambda rows: rows[1:], "grey row that starts with 'id'"),
        ("limits", lambda rows: [rows[1], rows[0], *rows[2:]], "above the grey row"),
        ("factors", lambda rows: rows[:1], "no rows left"),
        ("factors", lambda rows: [[*rows[0], "Pendiente"], [*rows[1], 5]], "write slope here"),
        ("drift", lambda rows: [["id", 0, None, *rows[0][3:]], rows[1]], "has no point"),
        ("drift", lambda rows: [["id", 0, 0, *rows[0][3:]], rows[1]], "another column"),
        ("drift", lambda rows: [rows[0], ["d", 1]], "one number for each"),
        ("constants", lambda rows: rows[:1] + rows[2:], "Nothing is named 'price'"),
    ],
)
def test_a_sheet_that_has_lost_its_shape_is_refused(book, sheet, rewrite, told):
    book.fill(sheet, rewrite(book.rows(sheet)))
    [((named, _), text)] = book.faults().items()
    assert named == sheet and told in text


def test_a_copy_of_a_sheet_is_refused(book):
    book.book.copy_worksheet(book.book["limits"])
    assert "hold the same table" in book.faults()["limits Copy", None]


def scramble(rows, dice, draws, fewest=1):
    """Edit, drop, add and shuffle rows. `draws` gives new cells, by column."""

    def redrawn(row, chance):
        return [
            draws[at]() if at in draws and dice.random() < chance else x for at, x in enumerate(row)
        ]

    kept = [redrawn(row, 0.3) for row in rows if dice.random() < 0.7]
    for number in range(max(dice.randrange(3), fewest - len(kept))):
        kept.insert(dice.randint(0, len(kept)), redrawn([f"n{number}", *rows[0][1:]], 1))
    return dice.sample(kept, len(kept)) if dice.random() < 0.5 else kept


@pytest.mark.parametrize("seed", range(10))
def test_the_imported_edition_exports_as_the_edited_workbook(tmp_path, seed):
    dice, lang = random.Random(seed), ("en", "es")[seed % 2]
    book = Workbook(tmp_path, lang)

    def one(english, spanish=None):
        return lambda: dice.choice(spanish if spanish and lang == "es" else english)

    def number():
        return float(f"{dice.uniform(-9, 9):.{dice.randrange(6)}f}e{dice.randint(-9, 9)}")

    use = one([None, "Barn", "Shop; Barn"], [None, "Almacén", "Comercio; Almacén"])
    span = one([None, 7, "> 0.5", "(1, 2.1250]", "1; 2"], [None, 7, "> 0,5", "(1; 2,1250]", "1; 2"])
    cite = one(["4.10", "6", "Annex: #2, 'b'", "no"])
    basis = one(["stated", "inferred", "assumption"], ["expreso", "deducido", "hipótesis"])
    keys, *rows, rest = book.rows("limits")
    rows = scramble(rows, dice, {1: use, 2: span, 3: number, 4: cite, 5: basis})
    rest = dice.choice([[], [rest], [["last", *rest[1:3], number(), *rest[4:]]]])
    edited = {"limits": [keys, *rows, *rest]}
    keys, *rows = book.rows("factors")
    draws = {1: one([None, "no"]), 2: number, 3: cite, 4: basis}
    edited["factors"] = [keys, *scramble(rows, dice, draws)]
    keys, price, *rows = book.rows("constants")
    draws = {2: one([None, "α"]), 3: number, 4: one([None, "m"]), 5: cite, 6: basis}
    edited["constants"] = [keys, price, *scramble(rows, dice, draws, 0)]
    keys, *rows = book.rows("snow")
    points = sorted(dice.sample([0, 2.5, 10, 20, 1e3], dice.randint(2, 4)))
    rows = zip(scramble(rows, dice, {}, 2), dice.sample([0, 5, 7.5, 30], 4), strict=False)
    rows = [[row[0], at, *(number() for _ in points), cite(), basis()] for row, at in rows]
    edited["snow"] = [[*keys[:2], *points, *keys[-2:]], *rows]
    for sheet, rows in edited.items():
        book.fill(sheet, rows)
    book.load()

    again = Workbook(tmp_path, lang, "V1+A")
    for sheet, rows in edited.items():
        # A column of remarks is left out once no row has one.
        found = [[*row, None][: len(rows[0])] for row in again.rows(sheet)]
        assert sorted(found[1:], key=lambda row: row[0]) == sorted(rows[1:], key=lambda row: row[0])
        assert sheet != "limits" or found[1:] == rows[1:]
        assert sheet != "snow" or found[0] == rows[0]
    assert again.load(layer="B").edition is None
