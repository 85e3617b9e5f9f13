"""The values that the user sets for the cases that do not give them."""

from dataclasses import replace

import numpy as np

from dictamen.base.errors import Problem, UsageError
from dictamen.cases.assemble import overlay
from dictamen.cases.cells.quantities import DOCUMENT
from dictamen.cases.layout.names import Names
from dictamen.cases.records import read_records
from dictamen.evaluation.inputs import Cases
from dictamen.norms.terms import Meaning


def with_presets(cases: Cases, names: Names) -> Cases:
    fields, values = dict(cases.fields), dict[str, Meaning]()
    # Last first, since a later one wins and fills every gap.
    for name, preset in reversed(list(names.mapping.presets.items())):
        one = read_records([{name: preset.value}], Names(list(names.facts.values())), DOCUMENT)
        if one.rejections:
            raise UsageError(*(Problem(each.text(0), preset.place) for each in one.rejections))
        for field, entries in one.fields.items():
            every = entries.take(np.zeros(cases.size, np.intp))
            own = fields.get(field)
            fields[field] = overlay(own, every, ~own.given) if own else every
            values.setdefault(field, entries.at(0))
    return replace(cases, fields=fields, presets=dict(reversed(values.items())))
