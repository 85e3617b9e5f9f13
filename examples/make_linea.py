"""Write linea.xlsx, the example workbook: `python examples/make_linea.py`.

Every figure and place is made up. The headings and words are an office's, and not the norm's own
ids, so that the workbook also shows how such a file is read.
"""

import csv
from collections.abc import Iterator
from datetime import datetime
from itertools import groupby
from pathlib import Path

import xlsxwriter

MADE_UP = "Datos ficticios: las líneas, las obras y los precios son inventados."

# "Title / Heading" is a heading under a title. A row that starts with an empty cell is another
# line of supports of the structure above, and takes from it the cells that it leaves empty.
STRUCTURES = """
Identificación / Estructura;Identificación / Denominación;Identificación / Línea;Identificación / P.K.;Identificación / Tipo;IMD (2025);Vía / Ancho;Vía / Nº vías;Apoyo / Elemento;Apoyo / Lado;Apoyo / Entre vías;Apoyo / Dist. al eje (m);Apoyo / Daños;Protecciones existentes / Contracarril;Protecciones existentes / Muro guía;Protecciones existentes / Andén
ES-01;Vestíbulo de Valdeolmeda;L1;0+420;Estación;;1668;Doble;Pila;Izquierdo;;4.6;N1;;;Sí
;;;;;;;;Pila;Derecho;;4.6;N1;;;Sí
PA-02;Pasarela de la Azucarera;L1;1+310;Pasarela;;1668;Doble;Pila;Izquierdo;;4.9;N0
ED-03;Aparcamiento del Mercado;L1;1+980;Edificio;;1668;Doble;Pila;Derecho;;4.2;N1;Sí
PS-04;Avenida de los Tilos;L1;2+760;P.S. carretera;8400;1668;Doble;Pila;Izquierdo;;3.9;N1
;;;;;;;;Pila;Derecho;;4.1;N1
PS-05;Ronda Norte;L1;4+615;P.S. autovía;;1668;Doble;Pila;Izquierdo;;4.8;N0;;Sí
;;;;;;;;Pila;Derecho;;5.1;N0;;Sí
PS-06;Camino de las Huertas;L1;6+890;P.S. camino;35;1668;Doble;Pila;Izquierdo;;4.4;N1
;;;;;;;;Pila;Derecho;;4.5;N2
PS-07;Carretera de Pozoseco;L1;9+240;P.S. carretera;1250;1668;Doble;Pila;Izquierdo;;6.3;N1
;;;;;;;;Pila;Derecho;;6.1;N1
PS-08;Camino del Molino;L1;11+475;P.S. camino;60;1668;Doble;Pila;Derecho;;4.7;N1
PS-09;Carretera de Fuentelar;L1;13+820;P.S. carretera;2100;1668;Doble;Pila;Izquierdo;;3.6;N1
;;;;;;;;Pila;Derecho;;4.1;N1
PA-10;Pasarela de Fuentelar;L1;14+390;Pasarela;;1668;Doble;Pila;Izquierdo;;3.8;N1
;;;;;;;;Pila;Derecho;;5.8;N1
PS-11;Cañada de las Merinas;L1;17+050;P.S. camino;20;1668;Doble;Pila;Izquierdo;;4.0;N1
;;;;;;;;Pila;Derecho;;4.0;N1
PS-12;Autovía del Páramo;L1;19+730;P.S. autovía;;1668;Doble;Pila;Izquierdo;;3.1;N0
;;;;;;;;Pila;Derecho;;3.2;N0
PS-13;Camino de la Dehesa;L1;22+160;P.S. camino;45;1668;Doble;Pila;Izquierdo;;5.0;N1
PS-14;Carretera de Torrealba;L1;24+905;P.S. carretera;420;1668;Doble;Pila;Izquierdo;;4.3;N1
;;;;;;;;Estribo;Derecho;;7.5;N1
PS-15;Camino de los Llanos;L1;27+340;P.S. camino;15;1668;Doble;Estribo;Izquierdo;;4.6;N2
;;;;;;;;Pila;Derecho;;4.8;N1
PS-16;Acceso al polígono;L1;30+580;P.S. carretera;3600;1668;Doble;Pila;Izquierdo;;5.2;N0
PS-17;Carretera de Navalcierzo;L1;33+215;P.S. carretera;950;1668;Doble;Pila;Izquierdo;;4.5;N1
;;;;;;;;Pila;;Sí;3.1;N1
;;;;;;;;Pila;Derecho;;4.4;N1
PA-18;Pasarela de Navalcierzo;L1;33+640;Pasarela;;1668;Doble;Pila;Derecho;;4.1;N1;;;Sí
PS-19;Camino de la Ermita;L1;36+770;P.S. camino;30;1668;Doble;Pila;Izquierdo;;3.4;N1
;;;;;;;;Pila;Derecho;;3.6;N1
PS-20;Ramal del puerto seco;L1;39+125;Puente FFCC;;1668;Doble;Pila;Izquierdo;;5.9;N0
;;;;;;;;Pila;Derecho;;6.4;N0
PS-21;Camino de las Viñas;L1;41+860;P.S. camino;80;1668;Doble;Pila;Derecho;;4.2;N1
PS-22;Variante de Campoalbo;L1;44+310;P.S. carretera;5200;1668;Doble;Pila;Izquierdo;;4.9;N1;;Sí
PA-23;Pasarela del Instituto;L1;46+540;Pasarela;;1668;Doble;Pila;Izquierdo;;4.5;N0
;;;;;;;;Pila;Derecho;;4.5;N0
PS-24;Calle de la Estación;L1;47+480;P.S. carretera;2700;1668;Doble;Pila;Derecho;;4.4;N2;Sí
PS-25;Salida de Campoalbo;L2;0+910;P.S. carretera;1800;1668;V.U.;Pila;Izquierdo;;3.7;N1
PA-26;Pasarela del Soto;L2;2+350;Pasarela;;1668;V.U.;Pila;Derecho;;4.3;N1
PS-27;Camino del Vado;L2;4+780;P.S. camino;25;1668;V.U.;Pila;Izquierdo;;3.2;N2
;;;;;;;;Pila;Derecho;;3.3;N2
PS-28;Autovía de la Sierra;L2;7+415;P.S. autovía;;1668;V.U.;Pila;Izquierdo;;3.4;N0
;;;;;;;;Pila;Derecho;;3.9;N0
PS-29;Camino de la Cantera;L2;9+060;P.S. camino;70;1668;V.U.;Pila;Izquierdo;;4.6;N1
PS-30;Carretera de Peñarrubio;L2;11+890;P.S. carretera;1400;1668;V.U.;Pila;Izquierdo;;3.3;N1
;;;;;;;;Pila;Derecho;;3.5;N1
PA-31;Pasarela de Peñarrubio;L2;12+270;Pasarela;;1668;V.U.;Pila;Izquierdo;;3.9;N1;;;Sí
PS-32;Camino del Robledal;L2;14+635;P.S. camino;12;1668;V.U.;Estribo;Izquierdo;;3.8;N2
;;;;;;;;Estribo;Derecho;;3.8;N2
PS-33;Carretera del Embalse;L2;17+120;P.S. carretera;310;1668;V.U.;Pila;Derecho;;4.0;N1
PS-34;Camino de las Majadas;L2;19+545;P.S. camino;18;1668;V.U.;Pila;Izquierdo;;3.6;N3
;;;;;;;;Pila;Derecho;;3.7;N2
PS-35;Carretera del Collado;L2;22+300;P.S. carretera;640;1668;V.U.;Pila;Izquierdo;;5.7;N1
PS-36;Camino de la Solana;L2;24+815;P.S. camino;40;1668;V.U.;Pila;Izquierdo;;4.1;N1
;;;;;;;;Pila;Derecho;;4.4;N1
PS-37;Carretera de Hontanilla;L2;27+260;P.S. carretera;1150;1668;V.U.;Pila;Derecho;;3.8;N1;Sí
PS-38;Camino del Pinar;L2;29+030;P.S. camino;22;1668;V.U.;Pila;Izquierdo;;4.9;N0
PA-39;Pasarela del Balneario;L2;30+710;Pasarela;;1668;V.U.;Pila;Izquierdo;;3.5;N1
;;;;;;;;Pila;Derecho;;3.5;N1
PS-40;Travesía de Sierralba;L2;31+620;P.S. carretera;2300;1668;V.U.;Pila;Derecho;;4.2;N1
"""
#: The first columns, which are the structure's and not one support's.
OF_THE_STRUCTURE = 8

SPEEDS = """
Línea;P.K. inicial;P.K. final;Tipo N (km/h);Tipo A (km/h);Tipo B (km/h)
L1;0+000;2+200;60;60;60
L1;2+200;5+400;90;100;110
L1;5+400;15+600;100;140;160
L1;15+600;31+900;100;160;200
L1;31+900;34+800;100;130;140
L1;34+800;45+200;100;160;180
L1;45+200;48+300;70;80;80
L2;0+000;1+500;50;60;60
L2;1+500;13+100;80;110;120
L2;13+100;23+400;60;80;90
L2;23+400;30+200;80;100;110
L2;30+200;32+100;50;60;60
"""

TRAFFIC = """
Línea;P.K. inicial;P.K. final;Trenes viajeros (trenes/semana);Trenes mercancías (trenes/semana)
L1;0+000;14+200;476;70
L1;14+200;33+500;308;70
L1;33+500;48+300;266;42
L2;0+000;12+150;126;14
L2;12+150;32+100;56;0
"""

DEVICES = """
Línea;P.K.;Aparato de vía
L1;0+180;Doble diagonal
L1;0+760;Desvío
L1;2+010;Desvío
L1;13+800;Aparato de dilatación
L1;13+930;Escape
L1;14+560;Desvío
L1;19+410;Desvío
L1;21+300;Aparato de dilatación
L1;27+900;Escape
L1;33+080;Escape
L1;33+950;Desvío
L1;39+400;Desvío
L1;47+450;Desvío
L1;48+050;Doble diagonal
L2;0+240;Desvío
L2;11+960;Desvío
L2;12+390;Desvío
L2;18+200;Aparato de dilatación
L2;27+330;Desvío
L2;31+850;Desvío
"""

OPTIONS = """
Actuación;Nombre;ID de estructura;ID de caso;Precio por;Inversión (€);Vida útil (años);Mantenimiento (€/año);Tasa de interés;Muro de guiado;Contracarriles;Resiste el impacto;Aparato de vía;Velocidad viajeros (km/h);Justificación
muro;Muro de guiado;;;Línea;60000;50;300;3 %;Sí
contracarril;Contracarriles;;;;18000;25;200;;;Sí
plinto;Plinto resistente al impacto;PS-09;;Línea;110000;75;;;;;Sí;;;Comprobación del plinto (ficticia)
plinto;Plinto resistente al impacto;PS-12;;Línea;140000;75;;;;;Sí;;;Comprobación del plinto (ficticia)
plinto;Plinto resistente al impacto;;PS-17.2;;160000;75;;;;;Sí;;;Comprobación del plinto (ficticia)
plinto;Plinto resistente al impacto;PS-30;;Línea;85000;75;;;;;Sí;;;Comprobación del plinto (ficticia)
traslado;Alejar los aparatos de Fuentelar;"PS-09; PA-10";;;310000;40;;;;;;Ninguno
limitacion;Limitación a 120 km/h;PS-12;;;0;20;22000;;;;;;120
"""

Cell = str | float | None


def table(text: str) -> tuple[list[str], list[list[Cell]]]:
    headings, *rows = csv.reader(text.strip().splitlines(), delimiter=";")
    return headings, [[*map(cell, row), *[None] * (len(headings) - len(row))] for row in rows]


def cell(text: str) -> Cell:
    try:
        return float(text)
    except ValueError:
        return text or None


def supports() -> tuple[list[str], list[list[Cell]]]:
    """Each line of supports with its structure's cells, and a reference of its own."""
    headings, rows = table(STRUCTURES)

    def filled() -> Iterator[list[Cell]]:
        for row in rows:
            if row[0]:
                shared, number = row[:OF_THE_STRUCTURE], 0
            number += 1
            yield [*shared, f"{shared[0]}.{number}", *row[OF_THE_STRUCTURE:]]

    headings.insert(OF_THE_STRUCTURE, "Apoyo / Ref.")
    return headings, list(filled())


def add_sheet(
    book: xlsxwriter.Workbook, name: str, title: str, headings: list[str], rows: list[list[Cell]]
) -> None:
    sheet = book.add_worksheet(name)
    ruled = {"border": 1, "border_color": "#A6A6A6", "valign": "vcenter"}
    plain = book.add_format(ruled)
    head = book.add_format(
        ruled | {"bold": True, "bg_color": "#DDE8DC", "align": "center", "text_wrap": True}
    )
    sheet.write(0, 0, title, book.add_format({"bold": True, "font_size": 13}))
    sheet.write(1, 0, MADE_UP, book.add_format({"italic": True}))
    levels = [heading.rpartition(" / ")[::2] for heading in headings]
    top = 4 if any(over for over, _ in levels) else 3
    for over, group in groupby(enumerate(levels), lambda column: column[1][0]):
        columns = [column for column, _ in group]
        if over:
            sheet.merge_range(top - 1, columns[0], top - 1, columns[-1], over, head)
    sheet.set_row(top, 32)
    for column, (over, heading) in enumerate(levels):
        if top == 4 and not over:
            sheet.merge_range(top - 1, column, top, column, heading, head)
        else:
            sheet.write(top, column, heading, head)
        words = [*heading.split(), *(str(row[column] or "") for row in rows)]
        sheet.set_column(column, column, max(*map(len, words), len(heading) // 2) + 3)
    for number, row in enumerate(rows, top + 1):
        sheet.write_row(number, 0, row, plain)
    sheet.freeze_panes(top + 1, 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def write(path: Path) -> None:
    with xlsxwriter.Workbook(path) as book:
        # A fixed date gives the same bytes each time.
        book.set_properties({"comments": MADE_UP, "created": datetime(2026, 1, 1)})
        add_sheet(book, "Inventario", "Estructuras sobre las líneas L1 y L2", *supports())
        add_sheet(book, "Velocidades", "Cuadro de velocidades máximas", *table(SPEEDS))
        add_sheet(book, "Tráfico", "Circulaciones por tramo", *table(TRAFFIC))
        add_sheet(book, "Aparatos de vía", "Relación de aparatos de vía", *table(DEVICES))
        add_sheet(book, "Actuaciones", "Cuadro de precios", *table(OPTIONS))


if __name__ == "__main__":
    write(Path(__file__).with_name("linea.xlsx"))
