"""A project file: an inventory as its office saved it, and all that was decided about it.

See docs/project-files.md. In the code it is a dossier, since a `Project` is a report's cover.
"""

import base64
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath

from dictamen.base.document import Json, Section, place_of
from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.files import decode, too_large
from dictamen.base.schema import schema_problems
from dictamen.base.text import Text
from dictamen.cases import limits
from dictamen.cases.corrections import CellEdit
from dictamen.cases.formats.strict_json import load_json
from dictamen.cases.layout.mapping import NO_MAPPING, FileMapping, mapping_of

KIND = "dictamen-project"
FORMAT = 1
SUFFIX = ".dictamen"
# A mail program or a browser may have changed the file's name.
_OPENING = re.compile(rb'.{0,4}\s*\{\s*"kind"\s*:\s*"%s"' % KIND.encode(), re.DOTALL)
_NO_DOSSIER = Text(
    "This is not a project file, or it is damaged. Save it again from the workbench.",
    "No es un archivo de proyecto, o está dañado. Guárdelo de nuevo desde la mesa de trabajo.",
)


@dataclass(frozen=True)
class HeldFile:
    """`name` is for messages, and has no folder."""

    name: str
    content: bytes = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class Dossier:
    """`options`, `budget` and `project` are as they were typed. Each is checked by what uses it,
    so that a half-typed option does not stop the verdicts."""

    name: str
    inventory: HeldFile
    norm: str | None = None
    edition: str | None = None
    readings: Mapping[str, str] = field(default_factory=dict)
    sheet: str | None = None
    mapping: FileMapping = NO_MAPPING
    corrections: Sequence[CellEdit] = ()
    compare_with: str | None = None
    options: Mapping[str, Json] | None = None
    budget: float | str | None = None
    project: Mapping[str, Json] = field(default_factory=dict)
    logo: HeldFile | None = None
    template: HeldFile | None = None


def is_dossier(data: bytes, name: str) -> bool:
    is_named = PurePath(name).suffix.lower() == SUFFIX
    return is_named or bool(_OPENING.match(data[:256].replace(b"\0", b"")))


def dossier_document(data: bytes, name: str) -> Section:
    """What the file holds, once it is known to fit its schema."""
    if len(data) > limits.DOSSIER_BYTES:
        raise too_large(name, limits.DOSSIER_BYTES)
    try:
        root = load_json(decode(data, name), name)
    except InputError as error:
        raise InputError(Problem(_NO_DOSSIER, Place(name)), *error.problems) from None
    if not isinstance(root, Section) or root.get("kind") != KIND:
        raise InputError(Problem(_NO_DOSSIER, Place(name)))
    if isinstance(version := root.get("format"), int) and version > FORMAT:
        newer = Text(
            f"This project file is in format {version}. Update dictamen to open it.",
            f"Este archivo de proyecto usa el formato {version}. Actualice dictamen para abrirlo.",
        )
        raise InputError(Problem(newer, place_of(root, "format")))
    if isinstance(edits := root.get("corrections"), list) and len(edits) > limits.CORRECTIONS:
        raise limits.past_limit(
            limits.CORRECTIONS, Text("corrections", "correcciones"), Place(name)
        )
    if problems := schema_problems(root, "project-file"):
        raise InputError(*problems)
    return root


def read_dossier(data: bytes, name: str) -> Dossier:
    root = dossier_document(data, name)
    logo, template = (_held(root[key]) if key in root else None for key in ("logo", "template"))
    inventory = _held(root["inventory"])
    if is_dossier(inventory.content, inventory.name):
        raise InputError(Problem(_NO_DOSSIER, place_of(root, "inventory"), "inventory"))
    return Dossier(
        name=name,
        inventory=inventory,
        norm=root.get("norm"),
        edition=root.get("edition"),
        readings=dict(root.get("readings", {})),
        sheet=root.get("sheet"),
        mapping=mapping_of(root["mapping"], name) if "mapping" in root else NO_MAPPING,
        corrections=[_edit(entry) for entry in root.get("corrections", ())],
        compare_with=root.get("compare_with"),
        options=root.get("options"),
        budget=root.get("budget_eur"),
        project=root.get("project", {}),
        logo=logo,
        template=template,
    )


def _edit(entry: Section) -> CellEdit:
    where = Place(sheet=entry.get("sheet"), row=entry.get("row"))
    return CellEdit(int(entry["case"]) - 1, entry["field"], entry["value"], where, place_of(entry))


def _held(entry: Section) -> HeldFile:
    try:
        content = base64.b64decode(entry["base64"], validate=True)
    except ValueError:
        raise InputError(Problem(_NO_DOSSIER, place_of(entry, "base64"), "base64")) from None
    return HeldFile(entry["name"], content)


def new_document(inventory: HeldFile) -> dict[str, Json]:
    held = {"name": inventory.name, "base64": base64.b64encode(inventory.content).decode()}
    return {"kind": KIND, "format": FORMAT, "inventory": held}
