"""A norm small enough to write inside a test, and what `check` says of it."""

import json

import yaml

from support import KITES, NAP, ROOT, cli, copy_norm, edit, write_cases

ABOUT = {"label": {"en": "Label", "es": "Rótulo"}, "cite": "1"}
TEXT = {"en": "Text.", "es": "Texto."}


def fact(name, kind="number", **keys):
    return {"id": name, "type": kind, "required": True, **ABOUT, **keys}


def choice(name, *words, **keys):
    return fact(name, "choice", values=[{"id": word} for word in words], **keys)


def rule(name, formula=None, **keys):
    return {"id": name, **({} if formula is None else {"formula": formula}), **ABOUT, **keys}


def table(*rows, hit="unique", **keys):
    """Its output is `y`, and its rows are named a, b, c..."""
    inputs = list(dict.fromkeys(key for row in rows for key in row if key != "y"))
    return {
        "id": "limits",
        "title": TEXT,
        "cite": "2",
        "hit": hit,
        "inputs": inputs,
        "outputs": [{"id": "y", "label": TEXT, "result": True}],
        "rows": [{"id": chr(97 + at), "y": at, **row} for at, row in enumerate(rows)],
        **keys,
    }


def write(path, data):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(data, indent=1), encoding="utf-8")


def toy(folder, examples=(), layers=None, editions=None, **items):
    """The norm `toy`: layer V1 holds the items, and each of `layers` a list of changes."""
    layers = layers or {}
    editions = editions or {"V1": ["V1"], **{f"V1+{name}": ["V1", name] for name in layers}}
    listed = [
        {"id": name, "layers": stack, "status": "draft", "date": "2020", "revision": 1}
        for name, stack in editions.items()
    ]
    base = folder / "rules" / "toy"
    manifest = {"format": 1, "id": "toy", "name": "Toy", "title": TEXT, "editions": listed}
    write(base / "norm.yaml", manifest)
    write(base / "V1" / "items.yaml", items)
    named = [{"id": f"e{at}", "source": "Arithmetic", **e} for at, e in enumerate(examples)]
    write(base / "V1" / "examples" / "examples.yaml", {"examples": named})
    for name, changes in layers.items():
        write(base / name / "changes.yaml", {"changes": changes})
    return folder


def change(cite="A1", **keys):
    return {"cite": cite, "summary": TEXT, **keys}


def checked(folder, *options):
    ran = cli("check", folder, "--format", "json", *options)
    [norm] = ran.json["norms"]
    assert ran.code == (1 if norm["faults"] else 0)
    return norm


def faults(folder):
    return [(fault["kind"], fault["text"]) for fault in checked(folder)["faults"]]


def only_fault(folder):
    [found] = faults(folder)
    return found


def bare_nap(folder):
    """The NAP's first revision, whose text never changes, unpublished and with no examples."""
    kept = json.loads((ROOT / "rules" / NAP / "revisions" / "ED1+M1@1.json").read_bytes())
    files = {name: lines for layer in kept["layers"].values() for name, lines in layer.items()}
    manifest = [line.replace("revision: 1", "revision: 99") for line in kept["manifests"][0]]
    for name, lines in (files | {f"rules/{NAP}/norm.yaml": manifest}).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("\n".join(lines), encoding="utf-8")
    return folder


WHY = "The limit for quiet parks was misprinted."


def revise(folder, number, why=WHY):
    """Give every edition that a folder lists this revision."""
    [manifest] = folder.glob("rules/*/norm.yaml")
    data = yaml.safe_load(manifest.read_text(encoding="utf-8"))
    for edition in data["editions"]:
        edition |= {"revision": number} | ({"why": {"en": why, "es": why}} if why else {})
    manifest.write_text(json.dumps(data, indent=1, default=str), encoding="utf-8")
    return folder


def publish(folder, *beneath):
    ran = cli("publish", folder, *norms_option(*beneath))
    assert ran.code == 0, ran.out + ran.err
    return folder


def norms_option(*folders):
    return [word for folder in folders for word in ("--norms", folder)]


def first_kites(folder):
    return publish(copy_norm(folder, "kites", KITES))


def correct_kites(folder):
    """Revision 2 allows 300 N in a quiet park, where revision 1 allowed 100 N."""
    edit(folder, "pull_limit: 100", "pull_limit: 300")
    return publish(revise(folder, 2))


def kite_file(folder, **top):
    """It pulls 0.1 × 2 × 30² = 180 N in a quiet park."""
    kite = {"id": "k", "site": "park", "crowd": 4, "area_m2": 2, "wind_kmh": 30}
    return write_cases(folder, kite, norm="kites", **top)
