import ast
import json
import re
import subprocess
import sys
import tomllib
from collections import Counter
from typing import get_args

import pytest
from jsonschema import Draft202012Validator

from dictamen.norms.field_types import FIELD_TYPES, FactType
from dictamen.norms.policies import HIT_POLICIES
from support import EXAMPLES, ROOT

PACKAGE = ROOT / "engine" / "dictamen"


def test_no_two_public_classes_share_a_name():
    names = Counter(
        node.name
        for path in PACKAGE.rglob("*.py")
        for node in ast.parse(path.read_text(encoding="utf-8")).body
        if isinstance(node, ast.ClassDef) and not node.name.startswith("_")
    )
    assert "Outcome" in names
    assert [name for name, count in names.items() if count > 1] == []


def test_every_library_that_is_imported_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    for_users = [x for name in extras.keys() - {"dev", "benchmarks"} for x in extras[name]]
    declared = {re.match(r"[\w-]+", x)[0].lower() for x in (*project["dependencies"], *for_users)}
    imported = set()
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.partition(".")[0])
    named = {"yaml": "pyyaml", "durable": "durable-rules", "durable_rules_engine": "durable-rules"}
    named |= {"PIL": "pillow", "docx": "python-docx"}
    outside = imported - sys.stdlib_module_names - {"dictamen", "_typeshed"}
    libraries = {named.get(x, x).replace("_", "-") for x in outside}
    assert "numpy" in libraries
    assert libraries - declared == set()


def test_the_engine_names_no_norm():
    words = re.compile(r"derail|freight|rockfall|irtv|nap.2.0|alarp|adif|descarril", re.IGNORECASE)
    files = [p for p in PACKAGE.rglob("*") if p.is_file() and p.suffix != ".pyc"]
    assert [path for path in files if words.search(path.read_text(encoding="utf-8"))] == []


@pytest.mark.parametrize("path", sorted((ROOT / "schemas").glob("*.json")), ids=lambda p: p.name)
def test_every_schema_is_valid_and_described(path):
    schema = json.loads(path.read_text(encoding="utf-8"))
    Draft202012Validator.check_schema(schema)
    assert schema["description"]


def layer_schema(kind, key):
    schema = json.loads((ROOT / "schemas" / "layer.schema.json").read_text(encoding="utf-8"))
    return schema["$defs"][kind]["properties"][key]


def test_the_schema_lists_the_hit_policies_that_are_defined():
    assert layer_schema("table", "hit")["enum"] == list(HIT_POLICIES)


def test_the_schema_lists_the_field_types_that_are_defined():
    assert layer_schema("fact", "type")["enum"] == list(FIELD_TYPES) == list(get_args(FactType))


def test_one_case_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "dictamen", "assess"]
    ran = subprocess.run([*command, EXAMPLES / "overbridge.yaml"], capture_output=True, check=True)
    loaded = set(re.findall(r"\| +(\w+)", ran.stderr.decode()))
    assert "numpy" in loaded
    assert not loaded & {"polars", "scipy", "matplotlib", "openturns", "rich", "fastapi", "typst"}
