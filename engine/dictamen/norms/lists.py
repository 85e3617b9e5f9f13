"""A list that cases draw on, as readers and evaluation see it."""

from collections.abc import Mapping
from dataclasses import dataclass

from dictamen.base.text import Text
from dictamen.norms.citation import Citation
from dictamen.norms.fields import Fact


@dataclass(frozen=True)
class RowList:
    """`fields` are read as an edition's are. The common ones are an id and a name.

    A row belongs to the cases that agree with it on `keys`, and whose `case_span` meets its
    `row_span`. Each span names a point, or two ends in either order.
    """

    id: str
    label: Text
    help: Text
    aliases: tuple[str, ...]
    citation: Citation
    fields: tuple[Fact, ...]
    keys: tuple[str, ...]
    case_span: tuple[str, ...]
    row_span: tuple[str, ...]
    # The case's fields with which a mitigation option speaks for the whole list, each with the
    # value that it takes if the option sets only the others.
    replaced_by: Mapping[str, str]

    @property
    def own_fields(self) -> tuple[Fact, ...]:
        return tuple(fact for fact in self.fields if fact.citation)

    def node_of(self, field: str) -> str:
        return f"{self.id}.{field}"
