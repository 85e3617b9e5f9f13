"""What these tests share: loading editions, and a one-field norm with any condition."""

import json
from functools import cache

from dictamen.cases import from_python
from dictamen.evaluation.run import run
from dictamen.evaluation.wholes import wholes_of
from dictamen.norms.folders import find_norm
from dictamen.norms.loading import load_edition
from dictamen.studies.mitigation import mitigate
from support import NAP


@cache
def edition_of(name="ED1", norm=NAP, folder=None, **readings):
    chosen = {key.replace("_", "-"): choice for key, choice in readings.items()}
    return load_edition(find_norm(norm, [folder] if folder else []), name, chosen)


def cases_of(edition, *cases):
    return from_python(list(cases), edition.fields)


def mitigated(edition, *cases):
    """The first structure of these cases, weighed."""
    return mitigate(wholes_of(run(edition, cases_of(edition, *cases))), [0])[0]


def text(words):
    return {"en": words, "es": words}


def dial(folder, bad_when, **field):
    """A norm whose verdict is `bad` where a condition on `x` holds, and otherwise `good`."""
    about = {"cite": "1", "label": text("X")}
    layer = {
        "facts": [{"id": "x", "type": "number", "required": True, **about, **field}],
        "rules": [
            {
                "id": "state",
                "verdict": True,
                "values": [{"id": "good", "tone": "good"}, {"id": "bad", "tone": "bad"}],
                "formula": f"'bad' if {bad_when} else 'good'",
                **about,
            }
        ],
    }
    first = {"id": "V1", "layers": ["V1"], "status": "in_force", "date": "2020-01", "revision": 1}
    manifest = {"format": 1, "id": "dial", "name": "Dial", "title": text("D"), "editions": [first]}
    home = folder / "rules" / "dial"
    (home / "V1").mkdir(parents=True)
    (home / "norm.yaml").write_text(json.dumps(manifest), encoding="utf-8")
    (home / "V1" / "dial.yaml").write_text(json.dumps(layer), encoding="utf-8")
    return edition_of("V1", "dial", folder)
