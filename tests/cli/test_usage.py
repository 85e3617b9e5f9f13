"""What Typer itself says is in the language asked for."""

import os
import subprocess
import sys

import pytest

from support import cli

ERRORS = {
    "asess": "No existe la orden 'asess'. ¿Quería decir 'assess'?",
    "assess": "Falta el argumento 'FILE'.",
    "assess a b": "Sobran argumentos (b)",
    "assess a --shet": "No existe la opción: --shet (Opciones parecidas: ",
    "assess a --norm": "La opción '--norm' necesita un valor.",
    "assess a --engine x": "'--engine': 'x' no es ninguno de estos: 'numpy', 'rete'.",
    "check --strict=1": "La opción '--strict' no admite valor.",
    "tables export irtv": "Falta la opción",
    "new": "Falta el argumento 'layer|norm'. Elija entre:",
    "sweep a --range 1": "La opción '--range' necesita 2 valores.",
    "reliability a --cov x": "Valor no válido para '--cov': Debe ser un número\n",
    "reliability a --seed 1.5": "Valor no válido para '--seed': Debe ser un entero\n",
    "serve --port 65536": "Debe ser como máximo 65535",
    "serve --port -1": "Debe ser como mínimo 0",
}


@pytest.mark.parametrize("line", ERRORS)
def test_a_wrong_command_line_is_refused_in_spanish(line):
    words, depth = line.split(), 1 + line.startswith("tables")
    ran = cli(*words[:depth], "--lang", "es", *words[depth:])
    assert (ran.code, ran.out) == (2, "")
    assert ERRORS[line] in ran.err
    assert ERRORS[line] not in cli(*words).err


def test_an_error_comes_with_the_usage_line():
    spanish = "Uso: dictamen assess [OPCIONES] {FILE}\nConsulte la ayuda con 'dictamen assess -h'."
    assert cli("assess", "--lang=es").err.startswith(spanish)
    assert cli("assess").err.startswith("Usage: dictamen assess [OPTIONS] {FILE}\nTry ")


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("", ["Uso: dictamen [OPCIONES] ORDEN [ARGUMENTOS]", "Opciones:", "Órdenes:"]),
        ("sweep -h", ["Argumentos:", "[obligatorio]", "Muestra esta ayuda."]),
        ("serve -h", ["[por defecto: 8765"]),
    ],
)
def test_help_follows_the_locale(line, expected):
    command = [sys.executable, "-m", "dictamen", *line.split()]
    spanish = os.environ | {"LC_ALL": "es_ES.UTF-8"}
    ran = subprocess.run(command, env=spanish, capture_output=True, encoding="utf-8")
    assert [words for words in expected if words not in ran.stdout + ran.stderr] == []
