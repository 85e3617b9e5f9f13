"""Plain data as JSON text."""

import json
from collections.abc import Iterator, Mapping
from itertools import chain, islice

from dictamen.base.progress import task
from dictamen.base.text import Text

# A longer list of results has one entry to a line, which is several times faster to write.
_INDENTED = 100


def json_pieces(data: Mapping[str, object]) -> Iterator[str]:
    """A top-level value may be an iterator. Its entries are written as they come."""

    def dumped(value: object, depth: int, indent: int | None = 2) -> str:
        text = json.dumps(value, indent=indent, ensure_ascii=False, allow_nan=False)
        return text.replace("\n", "\n" + "  " * depth)

    if not any(isinstance(x, Iterator) for x in data.values()):
        yield dumped(data, 0) + "\n"
        return
    for position, (key, value) in enumerate(data.items()):
        yield f"{',' if position else '{'}\n  {dumped(key, 0)}: "
        if not isinstance(value, Iterator):
            yield dumped(value, 1)
            continue
        first = list(islice(value, _INDENTED + 1))
        indent = 2 if len(first) <= _INDENTED else None
        yield "["
        with task(Text("Writing", "Escribiendo")) as advance:
            for count, entry in enumerate(chain(first, value)):
                yield f"{',' if count else ''}\n    {dumped(entry, 2, indent)}"
                advance(1)
        yield "\n  ]"
    yield "\n}\n"
