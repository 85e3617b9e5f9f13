"""What programs written against release 0.1.0 rely on is all still there.

tests/fixtures/surface/ holds what the functions below saw in the released code. It is never
rewritten: if this test fails, a promise is broken, and the product is what has to be mended.
Additions pass. Only public entry points are used, so private modules may move freely.
"""

# The workbench's fixtures are imported, and then named as arguments.
# ruff: noqa: F401, F811

import csv
import inspect
import json
import re
import shutil
from collections import defaultdict

import polars as pl
import pytest
import yaml

import dictamen
from shapes import BY_ID, PROSE, shape, sheets
from support import EXAMPLES, NAP, PIER, ROOT, cli
from web.conftest import address, api, server_home

FIXTURES = ROOT / "tests" / "fixtures" / "surface"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The examples, and an inventory with a structure, a carried column and a rejected row."""
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    lines = (tmp_path / "inventory.csv").read_text(encoding="utf-8").splitlines()
    lines.append(lines[3].replace("E-02", "bad").replace(";3,1;", ";-3;"))
    lines = [f"{lines[0]};Provincia", *(f"{line};Soria" for line in lines[1:])]
    lines = [f"{line};{'Brigada' if at == 0 else 'Norte'}" for at, line in enumerate(lines)]
    (tmp_path / "mixed.csv").write_text("\n".join(lines), encoding="utf-8")
    released = ROOT / "tests" / "fixtures" / "records" / "format-1.json"
    record = json.loads(released.read_text(encoding="utf-8"))
    (tmp_path / "old.json").write_text(json.dumps(record), encoding="utf-8")
    altered = json.dumps(record).replace('"unacceptable"', '"acceptable"')
    (tmp_path / "altered.json").write_text(altered, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    return tmp_path


# What each command needs before one of its options can be tried.
NEEDS = {
    "assess": "slopes.csv",
    "explain": "slopes.csv --id T-01",
    "compare": "slopes.csv --from V1 --to V1",
    "mitigate": "slopes.csv --id T-01",
    "sweep": "slopes.csv --id T-01 --vary rainfall_mm --range 100 700",
    "report": "slopes.csv --id none -o r.html",
    "template": "irtv",
    "norms": "irtv",
    "check": "--norm irtv",
    "diff": "irtv V1 V1",
    "new": "layer irtv own",
    "publish": "irtv-matrix",
    "verify": "old.json",
    "reliability": "limit-state.yaml",
    "serve": "--no-browser --port {taken}",
}
FORMATS = "text json csv xlsx parquet markdown yaml pdf html png svg"
CHOICES = {"--lang": "en es", "--engine": "numpy rete", "--method": "form sorm monte-carlo subset"}
CHOICES |= {"--format": FORMATS, "--output": FORMATS}


def option_facts(words, flags, values):
    """Given two bad values, a repeatable option refuses the first, and any other the last."""
    flag = flags[-1]
    facts = [*flags[:-1], f"takes {values}"]
    if values:
        refused = cli(*words, flag, *["zz1"] * values, flag, *["zz2"] * values).err
        facts += ["repeatable"] if "zz1" in refused else ["last wins"] * ("zz2" in refused)
        named = re.findall(r"[\w-]+", refused)
        facts += [f"choice {word}" for word in CHOICES.get(flag, "").split() if word in named]
    return facts


def commands(folder, api):
    found = {"dictamen": {"names": re.findall(r"(?m)^  ([a-z-]+)", cli("--help").out)}}
    for name, needs in NEEDS.items():
        words = [name, *needs.format(taken=api.base_url.port).split()]
        found[name], arguments = {}, 0
        listed = re.split(r"(?m)^\w+:$", cli(name, "--help").out, maxsplit=1)[1]
        for entry in re.split(r"\n  (?=\S)", listed)[1:]:
            head = re.split(r"  |\n", entry)[0].replace(",", "").split()
            optional = ["optional"] * ("[required]" not in entry)
            if flags := [word for word in head if word.startswith("-")]:
                facts = option_facts(words, flags, len(head) - len(flags))
                found[name][flags[-1]] = facts + optional
            else:
                arguments += 1
                choices = [f"choice {word}" for word in head[0].split("|") if "|" in head[0]]
                found[name][f"argument {arguments}"] = ["takes 1", *choices, *optional]
    return found


SWEEP = "sweep mixed.csv --vary passenger_speed_kmh --range 100 160"
RUNS = [
    *("", "--version", "--help", "nothing", "assess", "assess missing.yaml"),
    "assess slopes.csv",
    "assess overbridge.yaml --nothing",
    "assess overbridge.yaml --fail-on unacceptable",
    "assess mixed.csv --fail-on unacceptable",
    "assess slopes.csv -o slopes.csv",
    "explain slopes.csv",
    "report slopes.csv --id T-01 -o report.html",
    "template irtv",
    "new norm own own",
    "publish own",
    "check missing",
    "diff irtv V1 V1 --format md",
]
ANSWERS = [
    "assess mixed.csv --sensitivity --record record.json",
    "assess slopes.csv",
    "explain mixed.csv --id E-01a",
    "explain mixed.csv --id E-01",
    "explain mixed.csv --id bad",
    "compare mixed.csv --from ED1 --to ED1+M1",
    "mitigate mitigation.yaml",
    "mitigate mixed.csv --id bad",
    f"{SWEEP} --id E-01a",
    f"{SWEEP} --id bad",
    "norms",
    f"norms {NAP}",
    "check --norm irtv",
    "check broken",
    f"diff {NAP} ED1 ED1+M1",
    "verify old.json",
    "verify altered.json",
    "reliability limit-state.yaml",
    "reliability limit-state.yaml --method sorm",
    "reliability limit-state.yaml --method monte-carlo --samples 20000",
    "reliability limit-state.yaml --method subset --samples 20000",
]


def answers(folder, api):
    found = {f"dictamen {run}".strip(): {"exit": [cli(*run.split()).code]} for run in RUNS}
    cli("new", "norm", "broken", "broken")
    next(folder.glob("broken/rules/*/*/rules.yaml")).write_text("values: 1", encoding="utf-8")
    for run in ANSWERS:
        ran = cli(*run.split(), "--format", "json")
        by_id = () if run.startswith("assess") else BY_ID
        found[f"dictamen {run} --format json"] = {"exit": [ran.code]} | shape(ran.json, by_id=by_id)
    record = json.loads((folder / "record.json").read_bytes())
    return found | {"record.json": shape(record)}


def tables(folder, api):
    def columns(path):
        if path.suffix == ".parquet":
            return {"columns": [f"{n} {kind}" for n, kind in pl.read_parquet_schema(path).items()]}
        if path.suffix == ".csv":
            return {"columns": next(csv.reader(path.read_text(encoding="utf-8").splitlines()))}
        return sheets(path.read_bytes())

    runs = ["assess mixed.csv -o out.csv", "compare mixed.csv --from ED1 --to ED1 -o out.xlsx"]
    runs += [f"assess mixed.csv -o out.{form}" for form in ("parquet", "xlsx")]
    runs += [f"compare {NEEDS['compare']} -o out.{form}" for form in ("csv", "parquet")]
    runs += [
        "assess slopes.csv --sensitivity -o out.csv",
        "assess slopes.csv --lang es -o out.xlsx",
    ]
    runs += ["mitigate mitigation.yaml -o out.csv", f"{SWEEP} --id E-01a -o out.csv"]
    runs += ["template irtv -o en.xlsx", "template irtv --lang es -o es.xlsx"]
    return {
        f"dictamen {run}": {"exit": [cli(*run.split()).code]} | columns(folder / run.split()[-1])
        for run in runs
    }


def routes(folder, api):
    described = api.get("openapi.json").json()

    def facts(name, schema, required):
        kinds = schema.get("anyOf", [schema])
        listed = [f"{name} {kind['type']}" for kind in kinds]
        listed += [f"{name}={word}" for kind in kinds for word in kind.get("enum", ())]
        default = json.dumps(schema.get("default")).replace('"', "")
        return listed + [f"{name} defaults to {default}"] * (not required)

    found = {}
    for path, operations in described["paths"].items():
        for method, operation in operations.items():
            found[f"{method.upper()} {path}"] = route = defaultdict(list)
            route["answers"] = list(operation["responses"]["200"]["content"])
            for p in operation.get("parameters", ()):
                route[p["in"]] += facts(p["name"], p["schema"], p["required"])
            for media, body in operation.get("requestBody", {}).get("content", {}).items():
                model = body["schema"].get("$ref", "").rpartition("/")[2]
                schema = described["components"]["schemas"].get(model, {})
                route["body"].append(media)
                for name, field in schema.get("properties", {}).items():
                    route["body"] += facts(name, field, name in schema["required"])
    return found


def workbench(folder, api):
    pier = PIER | {"track_device": "turnout", "structure_id": "S"}
    job = {"norm": NAP, "cases": [pier | {"id": "a"}, pier | {"id": "b"}]}
    sent = {
        "job": {"json": job},
        "value": {"json": job | {"value": "pf_limit"}},
        "pair": {"json": job | {"other": "ED1"}},
        "rejected": {"json": job | {"cases": [PIER | {"tracks": 0}]}},
        "misshapen": {"json": {"nothing": 1}},
        "foreign": {"headers": {"Origin": "null"}},
        "large": {"content": iter([b" " * 2**20] * 3)},
    }
    for name in ("mixed.csv", "slopes.csv", "old.json", "altered.json"):
        sent[name] = {"content": (folder / name).read_bytes(), "params": {"name": name}}
        sent[name]["headers"] = {"Content-Type": "application/octet-stream"}
    requests = [
        *("GET norms", "GET norms/irtv/V1", "GET norms/irtv/V1/examples"),
        *("GET norms/irtv/V1/template", f"GET norms/{NAP}/ED1/diff?other=ED1%2BM1"),
        *(f"POST case/{route} job" for route in ("assess", "figures", "margins", "mitigate")),
        *("POST case/explain value", "POST case/compare pair"),
        *(f"POST case/export/{form} job" for form in ("yaml", "record")),
        *("POST case/open mixed.csv", "POST inventory/assess mixed.csv"),
        *(f"POST inventory/export/{form} slopes.csv" for form in ("xlsx", "pdf")),
        *("POST record/verify old.json", "POST record/verify altered.json"),
        *(f"POST case/assess {name}" for name in ("rejected", "misshapen", "foreign", "large")),
        *("POST record/verify slopes.csv", "GET case/assess", "GET nothing", "GET ../"),
    ]
    found, every = {}, []
    for request in requests:
        method, path, *name = request.split()
        answer = api.request(method, path, **(sent[name[0]] if name else {}))
        media = answer.headers["content-type"].partition(";")[0]
        found[request] = {"answer": [answer.status_code, media]}
        if media == "application/json":
            every.append(answer.json())
            forms = ("cases[]",) if path.endswith(("open", "examples")) else ()
            paths = shape(every[-1], by_id=(*BY_ID, *forms))
            found[request] |= {at: keys for at, keys in paths.items() if at not in PROSE}
        elif media.endswith("sheet"):
            found[request] |= sheets(answer.content)
    return found | {"prose": {name: shape(*every)[name] for name in PROSE}}


def signature(function):
    facts, needed = [], []
    for position, p in enumerate(inspect.signature(function).parameters.values()):
        facts.append(f"{p.name} " + ("by name" if p.kind is p.KEYWORD_ONLY else f"at {position}"))
        if p.default is p.empty:
            needed.append(p.name)
        else:
            facts.append(f"{p.name}={p.default!r}")
    return [*facts, f"needs {' '.join(needed)}"]


def python(folder, api):
    found = {"dictamen": {"__all__": list(dictamen.__all__), "load": signature(dictamen.load)}}
    for name in dictamen.__all__:
        if not inspect.isclass(kind := getattr(dictamen, name)):
            continue
        inherited = {*dir(Exception), "count", "index"}
        public = [
            n for n in dir(kind) if n[0] != "_" or n in ("__len__", "__iter__", "__getitem__")
        ]
        found[name] = {"is a": [base.__name__ for base in kind.__mro__[1:] if base is not object]}
        for member in (n for n in public if n not in inherited):
            value = getattr(kind, member)
            found[name][member] = signature(value) if callable(value) else ["attribute"]
    found["Note"]["()"] = signature(dictamen.Note)
    edition = dictamen.load(NAP)
    results = edition.assess_many([PIER | {"structure_id": "S"}, PIER | {"tracks": 0}])
    with pytest.raises(dictamen.InputError) as raised:
        edition.assess({})
    return found | {
        "an error": {"attributes": list(vars(raised.value))},
        "Result.errors": shape(results[1].errors),
        "Results.columns()": {"keys": list(results.columns())},
        "Results.structures": shape(results.structures),
        "Results.to_dict()": shape(results.to_dict()),
    }


# The release could give either for a structure, as it does for a case. Revision 1's few rules for
# structures happened to give only the first, and revision 2's give the second. Revision 1 also
# happened to work out no choice for a case's trace.
WITH_REVISION_2 = {
    "formula string": "formula null|string",
    "figures[] boolean": "figures[] boolean|number|string",
    "figures[] boolean|null|number": "figures[] boolean|null|number|string",
    "governs null": "governs string",
    "value_label null": "value_label string",
    "value null": "value null|number",
}
PARTS = [commands, answers, tables, routes, workbench, python]


@pytest.mark.parametrize("part", PARTS, ids=lambda part: part.__name__)
def test_nothing_released_is_gone(part, folder, api):
    released = yaml.safe_load((FIXTURES / f"{part.__name__}.yaml").read_text(encoding="utf-8"))
    today = part(folder, api)
    gone = [
        f"{subject}: {place}: {fact} is not in {now}"
        for subject, places in released.items()
        for place, facts in places.items()
        for fact in facts
        if fact not in (now := today.get(subject, {}).get(place, ()))
        and not ((".structure" in place or ".trace" in place) and WITH_REVISION_2.get(fact) in now)
    ]
    assert released
    assert not gone, "\n".join(gone)
