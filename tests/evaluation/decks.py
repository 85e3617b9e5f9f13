"""A toy norm whose structures add up their cases, and fail above a sum of 10."""

from norms.scratch import write_toy

ITEMS = """
constants: [{id: most, value: 10, label: {en: Most}}]
exclusions: [{id: far, when: "x < 0", text: {en: Too far.}}]
rules:
  - {id: load, label: {en: Load}, formula: x, result: true, rank: true}
  - id: safety
    label: {en: Safety}
    verdict: true
    rank: true
    values: [{id: fine, tone: good}, {id: unsafe, tone: bad}]
    governs: {value: load, limits: [most]}
    formula: "'unsafe' if load > most else 'fine'"
  - {id: total, key: load, per: structure, label: {en: Total}, result: true,
     formula: "sum(load, over=cases)"}
  - id: whole_safety
    key: safety
    label: {en: Safety}
    per: structure
    verdict: true
    like: safety
    governs: {value: total, limits: [most]}
    formula: "'unsafe' if total > most else 'fine'"
figures:
  - id: all
    kind: chart
    title: {en: Loads}
    show: [inventory]
    x: {label: {en: Load}}
    y: {label: {en: Share}}
    series: [{x: load, y: load / most}]
readings:
  - id: strictness
    question: {en: How strict}
    why: {en: Unsaid}
    choices:
      - {id: usual, text: {en: Ten}}
      - id: strict
        text: {en: Eight}
        changes: [{update: {constants: [{id: most, value: 8}]}}]
"""
CHANGES = """
changes: [{cite: A1, summary: {en: Twenty.}, update: {constants: [{id: most, value: 20}]}}]
"""
# Each of `pair` is fine alone. `near` is fine, but not under the strict reading.
CASES = [
    {"id": "small", "x": 1},
    {"id": "left", "structure_id": "pair", "x": 6},
    {"id": "big", "x": 11},
    {"id": "right", "structure_id": "pair", "x": 7},
    {"id": "one", "structure_id": "near", "x": 4},
    {"id": "two", "structure_id": "near", "x": 5},
    {"id": "away", "x": -1},
]


def write_decks(folder):
    return write_toy(folder, ITEMS, CHANGES)
