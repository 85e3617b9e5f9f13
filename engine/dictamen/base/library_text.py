"""Spanish for what Typer and Pydantic say, since they speak English only."""

import re

from dictamen.base.text import Text

_SPANISH = {
    # Typer's help.
    r"^Usage:": "Uso:",
    r"\[OPTIONS\]": "[OPCIONES]",
    r"COMMAND \[ARGS\]": "ORDEN [ARGUMENTOS]",
    r"^Arguments:": "Argumentos:",
    r"^Options:": "Opciones:",
    r"^Commands:": "Órdenes:",
    r"\[required\]": "[obligatorio]",
    r"\[default:": "[por defecto:",
    r"Show this message and exit": "Muestra esta ayuda",
    # Typer's errors.
    r"^Try (.*) for help": r"Consulte la ayuda con \1",
    r"No such option": "No existe la opción",
    r"Possible options": "Opciones parecidas",
    r"No such command": "No existe la orden",
    r"Did you mean": "¿Quería decir",
    r"Missing argument": "Falta el argumento",
    r"Missing option": "Falta la opción",
    r"Choose from": "Elija entre",
    r"Got unexpected extra argument\(s\)": "Sobran argumentos",
    r"Option (\S+) requires an argument": r"La opción \1 necesita un valor",
    r"Option (\S+) requires (\d+) arguments": r"La opción \1 necesita \2 valores",
    r"Option (\S+) does not take a value": r"La opción \1 no admite valor",
    r"Invalid value for": "Valor no válido para",
    r"Value error, (.*) is not one of": r"\1 no es ninguno de estos:",
    r"\w+ ('.*') is not readable": r"No se puede leer \1",
    # Pydantic's errors, which Typer passes on too.
    r"(Input should be a valid|Unable to parse input string as an) integer.*": "Debe ser un entero",
    r"Input should be a (valid|finite) number.*": "Debe ser un número",
    r"Input should be a valid string.*": "Debe ser un texto",
    r"Input should be a valid boolean.*": "Debe ser true o false",
    r"Input should be a valid list": "Debe ser una lista",
    r"Input should be a valid dictionary.*": "Debe ser un objeto JSON",
    r"Input should be a valid bytes": "Debe ser un archivo, como application/octet-stream",
    r"Input should be greater than or equal to": "Debe ser como mínimo",
    r"Input should be less than or equal to": "Debe ser como máximo",
    r"Input should be ('.*') or": r"Debe ser \1 o",
    r"List should have at least (\d+).*": r"El mínimo de elementos es \1",
    r"List should have at most (\d+).*": r"El máximo de elementos es \1",
    r"String should have at most (\d+).*": r"El máximo de caracteres es \1",
}


def translated(english: str) -> Text:
    spanish = english
    for pattern, words in _SPANISH.items():
        spanish = re.sub(pattern, words, spanish, flags=re.MULTILINE)
    return Text(english, spanish)
