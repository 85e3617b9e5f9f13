"""The fields of a form for one case, each under its group's heading."""

from dataclasses import replace

from dictamen.base.text import Text
from dictamen.norms.fields import COMMON_TEXTS, Fact
from dictamen.norms.model import CompiledEdition


def form_facts(edition: CompiledEdition) -> list[Fact]:
    """Other editions' fields are offered too: a comparison, or a loaded file, may need them."""
    own, others = edition.own_facts, Text("Used by other editions", "Datos de otras ediciones")
    identity = Text("Identification", "Identificación")
    return [
        *(replace(fact, group=identity) for fact in COMMON_TEXTS.values()),
        *(replace(fact, group=fact.group or Text("Inputs", "Datos")) for fact in own),
        *(
            replace(fact, group=others, required=False, default=None)
            for fact in edition.facts.values()
            if fact not in own
        ),
    ]
