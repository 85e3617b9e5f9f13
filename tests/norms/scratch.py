"""A throwaway norm with numeric inputs x and y, and whatever items a test adds."""

import textwrap

import dictamen

MANIFEST = """
format: 1
id: toy
name: Toy
title: {en: Toy, es: Juguete}
editions:
  - {id: BASE, layers: [BASE], status: in_force, date: 2020-01, revision: 1}
  - {id: NEXT, layers: [BASE, NEXT], status: draft, date: 2021-01, revision: 1}
"""
FACTS = """
facts:
  - {id: x, type: number, label: {en: X}}
  - {id: y, type: number, label: {en: Y}}
  - {id: colour, type: choice, label: {en: Colour}, values: [{id: red}, {id: blue}]}
"""


def write_toy(folder, items, changes="changes: []"):
    files = {
        "norm.yaml": MANIFEST,
        "BASE/facts.yaml": FACTS,
        "BASE/items.yaml": items,
        "NEXT/changes.yaml": changes,
    }
    for name, text in files.items():
        path = folder / "rules" / "toy" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
    return folder


def toy(folder, items, changes="changes: []", edition="BASE", **options):
    return dictamen.load("toy", edition, norms=write_toy(folder, items, changes), **options)


def formula(folder, source, kind="number"):
    """A function from inputs to the value of one formula."""
    rule = f'rules: [{{id: z, label: {{en: Z}}, type: {kind}, result: true, formula: "{source}"}}]'
    edition = toy(folder, rule)
    return lambda **inputs: edition.assess(inputs).values["z"]
