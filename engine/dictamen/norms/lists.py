"""A list that cases draw on, as readers and evaluation see it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from dictamen.base.text import Text, fold
from dictamen.norms.citation import Citation
from dictamen.norms.fields import Fact

# Between a letter and what follows it, or a digit and a letter. `1.1` is not `11`.
_SEPARATOR = re.compile(r"(?<=[^\W\d])[ ._-]+(?=\w)|(?<=\d)[ ._-]+(?=[^\W\d])")
_LEADING_ZEROS = re.compile(r"^(\D*)0+(?=\d)")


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

    def plain_key(self, key: object) -> object:
        """The same for each way of writing one name, such as `L-01`, `l1` and `Line L1`."""
        if not isinstance(key, str):
            return key
        first, _, rest = (text := fold(key)).partition(" ")
        text = rest if rest and first in self._key_labels else text
        return _LEADING_ZEROS.sub(r"\1", _SEPARATOR.sub("", text))

    @cached_property
    def _key_labels(self) -> set[str]:
        labels = (fact.label for fact in self.fields if fact.id in self.keys)
        return {fold(word) for label in labels for word in (label.en, label.es)}

    def node_of(self, field: str) -> str:
        return f"{self.id}.{field}"
