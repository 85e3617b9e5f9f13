"""What the tests share: the command line in-process, sample cases and scratch norms."""

import contextlib
import io
import json
import shutil
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import dictamen
from dictamen.cli import main

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "examples"
# A folder for --norms, with the fictional norm `kites`.
KITES = ROOT / "tests" / "fixtures" / "kites"
NAP = "nap-2-0-1.4"

PIER = {
    "structure": "road_bridge",
    "imd": 800,
    "gauge": "iberian",
    "clearance_m": 3.5,
    "tracks": 2,
    "track_device": "none",
    "damage_level": "N1",
    "passenger_speed_kmh": 160,
    "passenger_trains_per_day": 60,
}


@dataclass(frozen=True)
class Ran:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def cli(*words):
    """Run `dictamen` with these words."""
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            main([str(word) for word in words])
        except SystemExit as stop:
            return Ran(stop.code or 0, out.getvalue(), err.getvalue())
    raise AssertionError("the command line must end with an exit code")


@cache
def nap(edition="ED1", **readings):
    chosen = {name.replace("_", "-"): choice for name, choice in readings.items()}
    return dictamen.load(NAP, edition, readings=chosen)


def write_cases(folder, *cases, name="cases.json", **top):
    path = folder / name
    path.write_text(json.dumps({**top, "cases": list(cases)}), encoding="utf-8")
    return path


def copy_norm(folder, norm=NAP, source=ROOT):
    """A copy of a norm's files that a test may edit, and give to --norms."""
    for part in ("rules", "tables"):
        shutil.copytree(source / part / norm, folder / part / norm)
    if norm == NAP:
        (folder / "examples").mkdir(exist_ok=True)
        shutil.copy(EXAMPLES / "linea.xlsx", folder / "examples")
    return folder


def edit(folder, old, new):
    """Replace text that stands exactly once in a norm's files, examples aside."""
    paths = [p for p in folder.rglob("*.yaml") if p.parent.name != "examples"]
    [path] = [p for p in paths if old in p.read_text(encoding="utf-8")]
    text = path.read_text(encoding="utf-8")
    assert text.count(old) == 1, f"{old!r} stands {text.count(old)} times in {path}"
    path.write_text(text.replace(old, new), encoding="utf-8")
    return path
