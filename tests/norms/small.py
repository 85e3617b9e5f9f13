"""Small norms as data, compiled in memory or written to a folder."""

import dictamen
from authoring.scratch import TEXT, rule, toy
from dictamen.cases import from_python
from dictamen.evaluation.run import run
from dictamen.norms.compile import compile_edition


def compiled(**items):
    """With no files and no schema, which is quick enough for a property test."""
    norm = {"id": "toy", "name": "Toy", "title": TEXT}
    edition = {"id": "V1", "layers": ["V1"], "status": "draft", "revision": 1}
    return compile_edition(
        {"norm": norm, "edition": edition, "sources": [], "changes": [], **items}
    )


def outcome(edition, *cases):
    return run(edition, from_python(cases, edition.fields))


def value(edition, name="y", **case):
    """The value or, for a rejected case, why."""
    found = outcome(edition, case)
    errors = found.errors_at(0)
    return errors[0].text.en if errors else found.values_at(0)[name]


def result(formula, name="y", **keys):
    return rule(name, formula, result=True, **keys)


def verdict(condition, **keys):
    values = [{"id": "ok", "tone": "good"}, {"id": "bad", "tone": "bad"}]
    return rule("safety", f"'ok' if {condition} else 'bad'", verdict=True, values=values, **keys)


def loaded(folder, edition="V1", lang="en", **items):
    return dictamen.load("toy", edition, norms=toy(folder, **items), lang=lang)
