"""Plain data as JSON text."""

import json
from collections.abc import Iterator, Mapping
from itertools import chain, islice

from dictamen.base.progress import task
from dictamen.base.text import Text

# A longer list of results has one entry to a line, which is several times faster to write.
_INDENTED = 100


def _indented(value: object, depth: int) -> str:
    text = json.dumps(value, indent=2, ensure_ascii=False, allow_nan=False)
    return text.replace("\n", "\n" + "  " * depth)


def _line(value: object) -> str:
    """For results, whose numbers are finite: orjson would write any other as null."""
    import orjson

    try:
        return orjson.dumps(value).decode()
    except TypeError:
        # orjson takes no subclass of float.
        return json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def json_pieces(data: Mapping[str, object]) -> Iterator[str]:
    """A top-level value may be an iterator. Its entries are written as they come."""

    if not any(isinstance(x, Iterator) for x in data.values()):
        yield _indented(data, 0) + "\n"
        return
    for position, (key, value) in enumerate(data.items()):
        yield f"{',' if position else '{'}\n  {_indented(key, 0)}: "
        if not isinstance(value, Iterator):
            yield _indented(value, 1)
            continue
        first = list(islice(value, _INDENTED + 1))
        written = _line if len(first) > _INDENTED else lambda entry: _indented(entry, 2)
        yield "["
        with task(Text("Writing", "Escribiendo")) as advance:
            for count, entry in enumerate(chain(first, value)):
                yield f"{',' if count else ''}\n    {written(entry)}"
                advance(1)
        yield "\n  ]"
    yield "\n}\n"
