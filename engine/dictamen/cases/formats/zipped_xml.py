"""The parts of a zipped workbook. XML is streamed, so that it is never whole in memory."""

import io
import posixpath
import re
from collections.abc import Callable
from xml.parsers import expat
from zipfile import ZipFile

from dictamen.base.errors import Place
from dictamen.base.limits import MIB
from dictamen.base.text import Text
from dictamen.cases import limits

Attributes = dict[str, str]
_DEEPEST = 100
_CHUNK = MIB
_ROW = re.compile(rb"(<row\b[^<>]*+(?<!/)>)")


class _LocalNames(dict[str, str]):
    """Programs differ in the prefixes that they give to the same tags."""

    def __missing__(self, tag: str) -> str:
        self[tag] = tag.rpartition(":")[2]
        return self[tag]


class Archive:
    def __init__(self, data: bytes, name: str) -> None:
        self._zip = ZipFile(io.BytesIO(data))
        # No more is ever read from a part than the size that it declares.
        self._room = limits.WORKBOOK_EXPANDED_BYTES
        self._name = name
        self._parts = {p.filename.replace("\\", "/").lower(): p for p in self._zip.infolist()}

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._parts

    def read(self, part: str) -> bytes:
        """A binary part, whole."""
        entry = self._parts[part.lower()]
        self._spend(entry.file_size)
        with self._zip.open(entry) as stream:
            return stream.read(entry.file_size)

    def elements(self, part: str, *tags: str) -> list[tuple[str, Attributes]]:
        found: list[tuple[str, Attributes]] = []
        self.walk(part, lambda tag, values: found.append((tag, values)) if tag in tags else None)
        return found

    def links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that this one refers to, in an Excel workbook."""
        folder, name = posixpath.split(part)
        found = self.elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
        return {
            link["Id"]: (
                posixpath.basename(link["Type"]),
                posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
            )
            for _, link in found
        }

    def walk(
        self,
        part: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str, str], None] = lambda tag, text: None,
        before: Callable[[str], object] | None = None,
        skim: Callable[[str], str] | None = None,
    ) -> None:
        """Call `start` and `end` on each element, `end` with the text since the last tag.

        `before` gets the text that comes just before an opening tag. `skim` is offered what
        follows the opening tag of a `row`. It takes whole elements off the front, and returns the
        rest for the parser.
        """
        self._spend(self._parts[part.lower()].file_size)
        local = _LocalNames()
        pieces: list[str] = []
        depth, last_row = 0, -1

        def opened(tag: str, attributes: Attributes) -> None:
            nonlocal depth, last_row
            depth += 1
            if tag == "row":
                last_row = parser.CurrentByteIndex
            if depth > _DEEPEST:
                raise ValueError("the XML is nested too deeply")
            if pieces:
                if before:
                    before("".join(pieces))
                pieces.clear()
            start(local[tag], attributes)

        def closed(tag: str) -> None:
            nonlocal depth
            depth -= 1
            end(local[tag], "".join(pieces))
            pieces.clear()

        def declared(version: str, encoding: str | None, standalone: int) -> None:
            nonlocal skim
            if encoding and encoding.lower() != "utf-8":
                skim = None

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = opened, closed
        parser.CharacterDataHandler = pieces.append
        parser.StartDoctypeDeclHandler = _refuse_doctype
        parser.XmlDeclHandler = declared
        parsed = 0
        with self._zip.open(self._parts[part.lower()]) as stream:
            while chunk := stream.read(_CHUNK):
                rest, *rows = _ROW.split(chunk) if skim else [chunk]
                for tag, content in zip(rows[::2], rows[1::2], strict=True):
                    parser.Parse(rest + tag)
                    # What looks like a row may stand in a comment. The parser knows.
                    is_row = last_row == parsed + len(rest)
                    parsed += len(rest) + len(tag)
                    rest = _skimmed(content, skim) if skim and is_row else content
                parser.Parse(rest)
                parsed += len(rest)
        parser.Parse(b"", True)

    def _spend(self, size: int) -> None:
        self._room -= size
        if self._room < 0:
            what = Text("MiB in the workbook once unzipped", "MiB en el libro descomprimido")
            raise limits.past_limit(limits.WORKBOOK_EXPANDED_BYTES // MIB, what, Place(self._name))


def _skimmed(content: bytes, skim: Callable[[str], str]) -> bytes:
    """A chunk may end in the middle of a letter."""
    return skim(content.decode(errors="surrogateescape")).encode(errors="surrogateescape")


def _refuse_doctype(*declaration: object) -> None:
    """No spreadsheet program writes one, and its entities could expand or name other files."""
    raise ValueError("the XML has a document type")
