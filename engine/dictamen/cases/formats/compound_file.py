"""The container of an XLS workbook, as [MS-CFB] lays it out."""

import io
import struct

from olefile import OleFileIO

_SECTOR = 4096
_FREE, _END, _TABLE = -1, -2, -3


def workbook_stream(data: bytes) -> bytes:
    # Olefile follows a circular chain of sectors for as long as the file's counts say.
    if max(struct.unpack_from("<44xI16xI4xI", data)) * 512 > len(data):
        raise ValueError("the container claims more sectors than it has")
    with OleFileIO(io.BytesIO(data)) as container:
        name = "Workbook" if container.exists("Workbook") else "Book"
        size = container.get_size(name)
        if max(size, container.root.size if size < _SECTOR else 0) > len(data):
            raise ValueError("a stream claims to be larger than its container")
        return bytes(container.openstream(name).read())


def contained(stream: bytes) -> bytes:
    """A container with only this workbook: the stream, its directory, and the table of sectors."""
    count = len(stream) // _SECTOR + 1
    tables = range(count + 1, count + 2 + (count + 1) // (_SECTOR // 4 - 1))
    chain = [*range(1, count), _END, _END, *[_TABLE] * len(tables)]
    start = bytes.fromhex("d0cf11e0a1b11ae1"), 0x3E, 4, 0xFFFE, 12, 6
    places = 1, len(tables), count, 0, _SECTOR, _END, 0, _END, 0
    header = struct.pack("<8s16x5H6x9i", *start, *places) + _numbers(list(tables), 436)
    directory = (
        _entry("Root Entry", 5, 1, _END, 0)
        + _entry("Workbook", 2, _FREE, 0, count * _SECTOR)
        + struct.pack("<68x3i48x", _FREE, _FREE, _FREE) * (_SECTOR // 128 - 2)
    )
    body = header.ljust(_SECTOR, b"\0") + stream.ljust(count * _SECTOR, b"\0")
    return body + directory + _numbers(chain, len(tables) * _SECTOR)


def _numbers(sectors: list[int], size: int) -> bytes:
    return struct.pack(f"<{len(sectors)}i", *sectors).ljust(size, b"\xff")


def _entry(name: str, kind: int, child: int, start: int, size: int) -> bytes:
    title = name.encode("utf-16-le"), 2 * len(name) + 2
    return struct.pack("<64sHBB3i36xiQ", *title, kind, 1, _FREE, _FREE, child, start, size)
