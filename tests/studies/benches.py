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
    return _written(folder, "dial", layer)


def deck(folder, demand="x * weight", bad_when="total > limit", **more):
    """Each case makes a `demand`, which may be 10 at most. So may their total in a structure."""
    about = {"cite": "1", "label": text("X")}
    levels = [{"id": "good", "tone": "good"}, {"id": "bad", "tone": "bad"}]
    whole = {"per": "structure", "cite": "4", "label": text("Deck")}
    layer = {
        "facts": [
            {"id": "x", "type": "number", "required": True, "minimum": 0, **about},
            {"id": "weight", "type": "number", "default": 1, **about, "label": text("W")},
        ],
        "constants": [{"id": "limit", "value": 10, **about}],
        "exclusions": [{"id": "light", "when": "weight == 0", "cite": "2", "text": text("Light.")}],
        "rules": [
            {"id": "demand", "formula": demand, "cite": "3", "label": text("Demand")},
            {
                "id": "state",
                "verdict": True,
                "values": levels,
                "governs": {"value": "demand", "limits": ["limit"]},
                "formula": "'bad' if demand > limit else 'good'",
                **about,
            },
            {"id": "total", "formula": "sum(demand, over=cases)", **whole},
            {
                "id": "deck_state",
                "key": "state",
                "verdict": True,
                "like": "state",
                "governs": {"value": "total", "limits": ["limit"]},
                "formula": f"'bad' if {bad_when} else 'good'",
                **whole,
            },
        ],
        "mitigation": [
            {"id": "x", "kind": "margin", "field": "x", "seeks": "highest", "range": [0, 20]}
            | about
        ],
    }
    for kind, items in more.items():
        layer[kind] = [*layer.get(kind, []), *(about | item for item in items)]
    return _written(folder, "deck", layer)


def _written(folder, norm, layer):
    first = {"id": "V1", "layers": ["V1"], "status": "in_force", "date": "2020-01", "revision": 1}
    manifest = {"format": 1, "id": norm, "name": norm.title(), "title": text("D")}
    home = folder / "rules" / norm
    (home / "V1").mkdir(parents=True)
    (home / "norm.yaml").write_text(json.dumps(manifest | {"editions": [first]}), encoding="utf-8")
    (home / "V1" / f"{norm}.yaml").write_text(json.dumps(layer), encoding="utf-8")
    return edition_of("V1", norm, folder)


def written(extents):
    """Intervals as `good [0, 3)`, and plateaus as `[0, 3)`."""
    return [
        f"{x.outcome.id + ' ' if hasattr(x, 'outcome') else ''}{'[' if x.low_closed else '('}"
        f"{x.low:.11g}, {x.high:.11g}{']' if x.high_closed else ')'}"
        for x in extents
    ]
