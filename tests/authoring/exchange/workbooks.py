"""A small norm with every kind of sheet, and its workbook to edit as a person would."""

import openpyxl

import dictamen
from authoring.scratch import ABOUT, fact, rule, toy
from dictamen.base.document import plain
from dictamen.base.strict_yaml import load_yaml


def words(english, spanish):
    return {"label": {"en": english, "es": spanish}}


def roofs(folder):
    uses = [
        {"id": "home", **words("Dwelling", "Vivienda")},
        {"id": "shop", **words("Shop", "Comercio")},
        {"id": "barn", **words("Barn", "Almacén")},
    ]
    limits = {
        "id": "limits",
        "title": {"en": "Text", "es": "Texto"},
        "cite": "4.10",
        "hit": "first",
        "inputs": ["use", "span"],
        "outputs": [{"id": "limit", "unit": "m", "result": True, **words("Limit", "Límite")}],
        "rows": [
            {"id": "short", "use": ["home", "shop"], "span": "< 1.1250", "limit": 0.5},
            {"id": "long", "use": "home", "span": "[2.5, 60)", "limit": "span / 2", "cite": "5"},
            {"id": "store", "use": "barn", "limit": 1e-7, "help": {"en": "=1+1", "es": "@a"}},
        ],
        "otherwise": {"id": "rest", "limit": "undetermined"},
    }
    factors = {
        "id": "factors",
        "title": {"en": "Text", "es": "Texto"},
        "cite": "6",
        "basis": "assumption",
        "inputs": ["heated"],
        "outputs": [{"id": "factor", "result": True, **words("Factor", "Factor")}],
        "rows": [
            {"id": "warm", "heated": True, "factor": 0.8},
            {"id": "cold", "heated": False, "factor": 1 / 3},
        ],
    }
    curve = {"input": "span", "points": [0, 10, 20], "above": "hold", "result": True, **ABOUT}
    flat, steep = (
        {"id": "flat", "at": 0, "values": [3, 4, 5]},
        {"id": "steep", "at": 30, "values": [1, 2, 2.5]},
    )
    return toy(
        folder,
        facts=[
            fact("use", "choice", values=uses),
            fact("span", unit="m", minimum=0),
            fact("heated", "boolean", **words("Heated", "Con calefacción")),
            fact("slope", minimum=0, maximum=30, **words("Slope", "Pendiente")),
        ],
        constants=[
            {"id": "price", "value": 1625000, "unit": "EUR", **ABOUT},
            {"id": "share", "value": 0.2, **ABOUT},
            {"id": "depth", "value": 2, "unit": "m", **ABOUT},
        ],
        rules=[rule("cost", "price * factor", unit="EUR", result=True)],
        tables=[limits, factors],
        interpolations=[
            {"id": "drift", **curve, "rows": [{"id": "d", "values": [1, 2, 4]}]},
            {"id": "snow", **curve, "row_input": "slope", "rows": [flat, steep]},
        ],
    )


class Workbook:
    """The norm's tables, exported into `folder` and opened."""

    def __init__(self, folder, lang="en", edition="V1"):
        self.norms, self.path = folder / "norms", folder / f"{edition}.xlsx"
        if not self.norms.exists():
            roofs(self.norms)
        dictamen.export_tables("toy", self.path, edition=edition, norms=[self.norms], lang=lang)
        self.book = openpyxl.load_workbook(self.path)

    def row(self, sheet, name):
        return next(cell.row for cell in self.book[sheet]["A"] if cell.value == name)

    def cell(self, sheet, name, key):
        column = next(x.column for x in self.book[sheet][self.row(sheet, "id")] if x.value == key)
        return self.book[sheet].cell(self.row(sheet, name), column)

    def set(self, sheet, name, key, value, shown_as=None):
        cell = self.cell(sheet, name, key)
        cell.value, cell.number_format = value, shown_as or cell.number_format
        return cell.coordinate

    def rows(self, sheet):
        """The grey row and all under it."""
        rows = self.book[sheet].iter_rows(self.row(sheet, "id"), values_only=True)
        return [list(row) for row in rows if any(x is not None for x in row)]

    def fill(self, sheet, rows):
        page, top = self.book[sheet], self.row(sheet, "id")
        page.delete_rows(top, page.max_row)
        for down, row in enumerate(rows, top):
            for across, value in enumerate(row, 1):
                page.cell(down, across, value).data_type = "s" if isinstance(value, str) else "n"

    def load(self, **options):
        self.book.save(self.path)
        return dictamen.import_tables(
            self.path, self.norms, **{"layer": "A", "cite": "7"} | options
        )

    def changes(self):
        """What the import writes, less each change's citation and summary."""
        found = [path for path in self.load().files if path.name == "changes.yaml"]
        changes = [x for p in found for x in plain(load_yaml(p.read_text("utf-8"), ""))["changes"]]
        return [{k: v for k, v in x.items() if k not in ("cite", "summary")} for x in changes]

    def faults(self):
        """By sheet and cell, why it is refused. Nothing may have been written."""
        before = {path: path.is_file() and path.read_bytes() for path in self.norms.rglob("*")}
        try:
            self.load()
        except dictamen.InputError as error:
            after = {path: path.is_file() and path.read_bytes() for path in self.norms.rglob("*")}
            assert after == before
            return {(p.place.sheet, p.place.cell): p.text("en") for p in error.problems}
        raise AssertionError("the workbook was imported")
