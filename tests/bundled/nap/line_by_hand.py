"""The example workbook with its line's data typed in, as an assessor would look them up."""

import openpyxl

from support import EXAMPLES

LINEA = EXAMPLES / "linea.xlsx"
TYPED = [
    "Velocidad viajeros (km/h)",
    "Velocidad mercancías (km/h)",
    "Trenes viajeros",
    "Trenes mercancías",
    "Aparato de vía",
    "Distancia al aparato (m)",
]


def metres(pk):
    return int(pk.replace("+", ""))


def write_typed(path, ignored=()):
    """`ignored` are the kinds of device that the edition does not count."""
    book = openpyxl.load_workbook(LINEA)
    lists = [book[name] for name in ("Velocidades", "Tráfico", "Aparatos de vía")]
    speeds, traffic, devices = (list(s.iter_rows(min_row=5, values_only=True)) for s in lists)
    sheet = book["Inventario"]
    first = sheet.max_column + 1
    for column, heading in enumerate(TYPED, first):
        sheet.cell(4, column, heading)
        sheet.merge_cells(start_row=4, end_row=5, start_column=column, end_column=column)
    for row in range(6, sheet.max_row + 1):
        line, at = sheet.cell(row, 3).value, metres(sheet.cell(row, 4).value)
        [(n, a, b)], [(passenger, freight)] = (
            [r[3:] for r in rows if r[0] == line and metres(r[1]) <= at <= metres(r[2])]
            for rows in (speeds, traffic)
        )
        distance, device = min(
            (abs(metres(pk) - at), kind)
            for on, pk, kind in devices
            if on == line and kind not in ignored
        )
        near = [device, distance] if distance < 2000 else ["Ninguno", None]
        for column, value in enumerate([max(a, b), n, passenger / 7, freight / 7, *near], first):
            sheet.cell(row, column, value)
    for looked_up in lists:
        book.remove(looked_up)
    book.save(path)
    return path
