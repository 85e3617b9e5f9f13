"""A project, from its YAML file or from a form."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path

from dictamen.base.document import Section, Typed, place_of, updated
from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.files import decode, read_bytes
from dictamen.base.schema import schema_problems
from dictamen.base.strict_yaml import load_yaml
from dictamen.base.text import Text
from dictamen.cases import limits
from dictamen.cases.project.dates import is_impossible
from dictamen.cases.project.logo import TOO_LARGE, logo_png

FORMAT = 1
_NO_PROJECT = Text(
    "This is not a project. Write lines such as `title: ...` and `client: ...`.",
    "No es un proyecto. Escriba líneas como `title: ...` y `client: ...`.",
)
_NO_DAY = Text(
    "The calendar has no such day. Write the date as 2026-12-21 or 21/12/2026.",
    "Ese día no existe. Escriba la fecha como 2026-12-21 o 21/12/2026.",
)
_TOO_LONG = Text(
    f"It is longer than the limit of {limits.PROJECT_TEXT} characters. Shorten it.",
    f"Supera el límite de {limits.PROJECT_TEXT} caracteres. Acórtelo.",
)
_NO_BYTES = Text(
    "Only a project's file can name its logo. Give the image's bytes: "
    "Project.from_mapping(values, logo=data).",
    "Solo el archivo de un proyecto puede nombrar su logotipo. Pase los bytes de la imagen: "
    "Project.from_mapping(valores, logo=datos).",
)


@dataclass(frozen=True, kw_only=True)
class Project:
    """What a report's cover, headers and signature block say. Any of it may be left empty.

    `logo` is an image's bytes. `date` is as it was written.
    """

    title: str = ""
    client: str = ""
    contract: str = ""
    firm: str = ""
    author: str = ""
    reviewer: str = ""
    approver: str = ""
    date: str = ""
    revision: str = ""
    logo: bytes | None = field(default=None, repr=False)

    @staticmethod
    def from_mapping(values: Mapping[str, object], logo: bytes | None = None) -> "Project":
        """From the keys of a project's file, checked alike. It opens no file."""
        written = _checked(updated({}, {str(key): value for key, value in values.items()}))
        if written.pop("logo", "") and logo is None:
            raise InputError(Problem(_NO_BYTES, field="logo"))
        return _project(written, None if logo is None else logo_png(logo, Place()))

    def to_mapping(self) -> dict[str, str | int]:
        """All but the logo, as JSON or YAML can hold it and `from_mapping` takes it."""
        texts = {key.name: getattr(self, key.name) for key in fields(self) if key.name != "logo"}
        return {"format": FORMAT, **{key: text for key, text in texts.items() if text}}


def read_project(path: Path) -> tuple[Project, list[Path]]:
    """With the files that it was read from."""
    name = str(path)
    root = load_yaml(decode(read_bytes(path, limits.PROJECT_BYTES), name), name)
    if not isinstance(root, Section):
        raise InputError(Problem(_NO_PROJECT, Place(name)))
    written = _checked(root)
    if not (named := written.pop("logo", "")):
        return _project(written, None), [path]
    # The project may have been written on Windows.
    file, place = path.parent / named.replace("\\", "/").replace("\0", ""), place_of(root, "logo")
    try:
        logo = logo_png(read_bytes(file, limits.LOGO_BYTES, TOO_LARGE), place)
    except InputError as error:
        text = Text.of(f"{file}: ") + error.problems[0].text
        raise InputError(Problem(text, place, "logo")) from None
    return _project(written, logo), [path, file]


def _project(texts: Mapping[str, str], logo: bytes | None) -> Project:
    return Project(**{key: " ".join(text.split()) for key, text in texts.items()}, logo=logo)


def _as_text(value: object) -> object:
    """`revision: 1.10` is a name, and not the number 1.1."""
    if isinstance(value, Typed):
        return value.raw
    is_plain = isinstance(value, int | float | datetime.date) and not isinstance(value, bool)
    return str(value) if is_plain else value


def _checked(root: Section) -> dict[str, str]:
    if isinstance(version := root.get("format"), int) and version > FORMAT:
        newer = Text(
            f"This project is in format {version}. Update dictamen to read it.",
            f"Este proyecto usa el formato {version}. Actualice dictamen para leerlo.",
        )
        raise InputError(Problem(newer, place_of(root, "format")))
    root = updated(root, {key: _as_text(value) for key, value in root.items() if key != "format"})
    texts = {key: x.strip() for key, x in root.items() if isinstance(x, str) and key != "format"}
    problems = schema_problems(root, "project")
    for key, text in texts.items():
        if len(text) > limits.PROJECT_TEXT:
            problems.append(Problem(_TOO_LONG, place_of(root, key), key))
        elif key == "date" and is_impossible(text):
            problems.append(Problem(_NO_DAY, place_of(root, key), key))
    if problems:
        raise InputError(*problems)
    return texts
