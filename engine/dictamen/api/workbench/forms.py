"""Between a form, where every value is text, and cases.

A form is read exactly as a YAML file is, so that a saved case gives the same verdict.
"""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import yaml

from dictamen.api.workbench.blame import RejectedCases
from dictamen.base.document import Typed, TypedFloat, updated
from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.strict_yaml import load_yaml
from dictamen.base.text import Lang, encodable
from dictamen.cases.cells.cell import is_blank, shown
from dictamen.cases.documents import Document
from dictamen.cases.formats.strict_json import load_json
from dictamen.cases.source import json_safe
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.strips import position_text
from dictamen.norms.fields import Fact
from dictamen.norms.model import CompiledEdition

# Such as 1.125, whose mark could set off thousands.
_DOUBTFUL = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
_DECIMAL = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d{1,2})?")


def form_source(
    edition: CompiledEdition, cases: Sequence[Mapping[str, Any]], lists: Mapping[str, object]
) -> Document:
    nested = {fact.id for fact in edition.fields if not fact.kind.in_cell}
    records, broken = [], []
    for position, case in enumerate(cases):
        record = {}
        for key, value in case.items():
            try:
                record[key] = _cell(value, key, key in nested)
            except InputError as error:
                where = [Problem(p.text, Place(line=p.place.line), key) for p in error.problems]
                broken += [(position, problem) for problem in where]
        records.append({key: value for key, value in record.items() if not is_blank(value)})
    if broken:
        raise RejectedCases(broken)
    beside = updated({}, {name: _cell(rows, name, True) for name, rows in lists.items()})
    return Document(name="", records=records, beside=beside)


def _cell(value: Any, key: str, nested: bool) -> Any:
    if not isinstance(value, str):
        return load_json(json.dumps(value), key)
    text = encodable(value)
    return load_yaml(text, key) if nested else text


def field_text(fact: Fact, value: Any, lang: Lang) -> str:
    """A value that has been read, written so that it can be read in no other way."""
    if fact.id == "options":
        # JSON is YAML too, and the page's editor of options can read it.
        return json.dumps(json_safe(value), ensure_ascii=False, indent=1)
    if not fact.kind.in_cell:
        return _yaml(value, flow=None).removesuffix("...\n")
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return value
    if fact.notation and value >= 0 and round(value, 3) == value:
        return position_text(fact, value)(lang)
    text = repr(float(value)).removesuffix(".0")
    text += "0" if _DOUBTFUL.fullmatch(text) else ""
    return text.replace(".", ",") if lang == "es" else text


def form_values(fields: Sequence[Fact], cases: Cases, row: int, lang: Lang) -> dict[str, str]:
    """In the fields' own units, whatever the file's were. Refused cells are left out."""
    refused = {rejection.field for rejection in cases.rejections if rejection.mask[row]}
    values = ((fact, cases.value(fact.id, row)) for fact in fields)
    return {
        fact.id: field_text(fact, value, lang)
        for fact, value in values
        if value is not None and fact.id not in refused
    }


def case_file(edition: CompiledEdition, source: Document) -> str:
    """The cases as a YAML file, valid or not: unfinished work can be saved too."""
    head: dict[str, Any] = {"norm": edition.norm, "edition": edition.label}
    if other := {r.id: r.chosen.id for r in edition.readings if r.chosen != r.choices[0]}:
        head["readings"] = other
    cases = [dict(_tidied(edition, record)) for record in source.records]
    alone = (
        len(cases) == 1
        and not source.beside
        and cases[0]
        and cases[0].keys() <= {f.id for f in edition.fields}
    )
    return _yaml(head | (cases[0] if alone else {"cases": cases}) | source.beside, flow=False)


def _tidied(edition: CompiledEdition, record: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """In the form's order, and with no quotes where they would change nothing."""
    types = {fact.id: fact.type for fact in edition.fields}
    for key in sorted(record, key=lambda key: (key == "options", _position(key, list(types)))):
        value, text = record[key], shown(record[key])
        if types.get(key) == "boolean" and value in ("true", "false"):
            value = value == "true"
        elif types.get(key) in ("number", "integer") and _DECIMAL.fullmatch(text):
            value = value if _DOUBTFUL.fullmatch(text) else TypedFloat(text).spelt(text)
        yield key, value


def _position(key: str, keys: list[str]) -> int:
    return keys.index(key) if key in keys else len(keys)


class _Dumper(yaml.SafeDumper):
    """Numbers keep their spelling, and text that looks like a number stays text."""

    def represent_data(self, data: Any) -> yaml.Node:
        if isinstance(data, Typed):
            tag = self.resolve(yaml.ScalarNode, data.raw, (True, False))  # type: ignore[no-untyped-call]
            return yaml.ScalarNode(tag, data.raw)
        if isinstance(data, str):
            quoted = re.match(r"[-+.\d]", data) or not data.isprintable()
            return yaml.ScalarNode(
                "tag:yaml.org,2002:str", str(data), style='"' if quoted else None
            )
        return super().represent_data(dict(data) if isinstance(data, Mapping) else data)

    def ignore_aliases(self, data: Any) -> bool:
        return True


def _yaml(data: Any, flow: bool | None) -> str:
    return yaml.dump(
        data, None, _Dumper, default_flow_style=flow, allow_unicode=True, sort_keys=False, width=200
    )
