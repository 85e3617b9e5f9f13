"""Making records, and altering them as someone would who knows how their digests are made."""

import hashlib
import json
from pathlib import Path

import rfc8785

import dictamen
from dictamen.api.assessing import open_job
from dictamen.api.request import Request
from dictamen.norms import lock
from dictamen.norms.digest import edition_digest
from dictamen.norms.folders import find_norm
from dictamen.norms.loading import resolve_edition
from support import KITES, copy_norm

# With a drag of 0.1 the total pull is 0.1 × area × wind². No case reaches the row `busy`.
FLIGHTS = """\
id;structure_id;site;area_m2;wind_kmh;crowd;tail;owner
calm;team;beach;2;30;;sí;Ana
strong;team;park;2,5;30;4;;
storm;;beach;1;95;;;
airport;;airport;1;10;;;
typo;;beach;big;10;;;
empty;;park;1;10;;;
"""


def record_of(path, *folders, **asked):
    job = open_job(Path(path), Request(norms=folders, **asked))
    return json.loads(job.record_bytes())


def flights(folder, norms=KITES, text=FLIGHTS, **asked):
    (folder / "flights.csv").write_text(text, encoding="utf-8")
    return record_of(folder / "flights.csv", norms, norm="kites", **asked)


def publish(folder):
    norm = find_norm("kites", [folder])
    content = resolve_edition(norm, "V1")
    revision = lock.Revision("V1", content["edition"]["revision"], edition_digest(content))
    lock.record(norm, folder, [revision])
    return folder


def published_kites(folder):
    return publish(copy_norm(folder, "kites", KITES))


def sha256(data):
    return "sha256:" + hashlib.sha256(rfc8785.dumps(data)).hexdigest()


def resealed(record):
    return record | {"digest": sha256({k: x for k, x in record.items() if k != "digest"})}


def wholly_resealed(record):
    """The inner digests too."""
    edition = record["edition"]
    edition["digest"] = edition_digest(edition["content"])
    for name in edition["item_digests"]:
        edition["item_digests"][name] = sha256(item(record, *name.split("/")))
    for case in record["cases"]:
        case["input_digest"] = sha256({key: case[key] for key in ("given", "inputs", "refused")})
    return resealed(record)


def item(record, kind, name):
    return next(found for found in record["edition"]["content"][kind] if found["id"] == name)


def verified(record, *folders, **options):
    return dictamen.verify(json.dumps(record).encode(), norms=folders, **options)._found


def named(problems):
    return {(problem.place.case, problem.field) for problem in problems}
