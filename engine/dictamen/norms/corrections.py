"""The faults of the first release's engine that changed results.

Each can be left uncorrected, for one purpose: to replay a record that was made with it.
"""

from enum import Enum

from dictamen.base.text import Text


class Correction(Enum):
    UNITS = Text("Units were not converted.", "Las unidades no se convertían.")
    ROUNDING = Text(
        "Binary rounding could take a difference across a limit.",
        "El redondeo binario podía hacer que una diferencia cruzase un límite.",
    )
    RENAMED_FIELD = Text(
        "A value given under a field's name in another edition was ignored.",
        "Se ignoraba el valor dado con el nombre que el campo tiene en otra edición.",
    )
    TIED_DIMENSIONS = Text(
        "An aggregate ignored the tie between two dimensions.",
        "Un agregado ignoraba el vínculo entre dos dimensiones.",
    )
    CHOICE_IN_CELL = Text(
        "A table's cell took the choice `given` or `missing` for the keyword.",
        "Una celda de una tabla tomaba la opción `given` o `missing` por la palabra clave.",
    )
    FILE_ORDER = Text(
        "The names of a layer's files decided between changes that disagree.",
        "Los nombres de los archivos de una capa decidían entre cambios contradictorios.",
    )
    LARGE_INTEGER = Text(
        "A very large whole number lost its last figures.",
        "Un número entero muy grande perdía sus últimas cifras.",
    )

    @property
    def id(self) -> str:
        return self.name.lower()


def uncorrected_in(engine: str) -> frozenset[Correction]:
    """The faults that a version of the engine had."""
    return frozenset(Correction if engine == "0.1.0" else ())
