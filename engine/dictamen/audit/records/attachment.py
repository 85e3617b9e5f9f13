"""The record that a PDF report carries.

A PDF is signed by appending to it, and its attachment can be replaced in the same way. So each
state that the file has been saved in is read, and all must hold the same record.
"""

import io
import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from dictamen.audit.records import sealing
from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.limits import MIB
from dictamen.base.text import Text

ATTACHMENT = "dictamen-record.json"
# Each signature adds one or two.
PDF_SAVES = 100
# A file that is laid out for the web has an early `startxref 0`, which ends no saved state.
_END = re.compile(rb"startxref\s+0*[1-9]\d*\s+%%EOF")

_EXTRACT = Text(
    " Or save the record from a PDF viewer's list of attachments, and verify that file.",
    " O guarde el registro desde los adjuntos de un visor de PDF y verifique ese archivo.",
)
_NONE = Text(
    "This PDF carries no audit record. Printing to PDF, or exporting from Word, leaves it out. "
    "Verify the PDF that `dictamen report` wrote, or the record's own file.",
    "Este PDF no lleva registro de auditoría. Se pierde al imprimir en PDF o exportar desde Word. "
    "Verifique el PDF que escribió `dictamen report`, o el archivo del registro.",
)
_DAMAGED = Text(
    "This PDF is damaged or cut short. Get another copy of it.",
    "Este PDF está dañado o incompleto. Consiga otra copia.",
)
_ENCRYPTED = Text(
    "This PDF is encrypted. Verify a copy with no password or restrictions.",
    "Este PDF está cifrado. Verifique una copia sin contraseña ni restricciones.",
)
_SEVERAL = Text(
    "This PDF carries several different records, and nothing says which its pages stand on. "
    "Save each from a PDF viewer's list of attachments, and verify it by itself.",
    "Este PDF lleva varios registros distintos, y nada indica en cuál se basan sus páginas. "
    "Guarde cada uno desde los adjuntos de un visor de PDF y verifíquelo por separado.",
)
_SAVED_OFTEN = Text(
    f"This PDF was added to more than {PDF_SAVES} times, which is the limit. Verify an "
    "earlier copy.",
    f"Este PDF se ha modificado más de {PDF_SAVES} veces, que es el límite. Verifique una copia "
    "anterior.",
)
_REPLACED = Text(
    "The record was replaced or added after the PDF was first saved, so a signature on the PDF "
    "may not cover it. Ask for the report as it was issued.",
    "El registro se sustituyó o se añadió después de guardarse el PDF por primera vez, y la firma "
    "del PDF podría no cubrirlo. Solicite el informe tal como se emitió.",
)


@dataclass(frozen=True)
class Attached:
    """`faults` are those of the way that it came to be in the PDF."""

    name: str
    data: bytes
    faults: list[Problem]


def is_pdf(data: bytes) -> bool:
    """Readers allow some bytes before the mark. A record may quote it, though."""
    before, mark, _ = data[:1024].partition(b"%PDF-")
    return bool(mark) and b"{" not in before


def attached_record(data: bytes, name: str) -> Attached:
    def refused(text: Text) -> InputError:
        return InputError(Problem(text, Place(name)))

    if len(data) > sealing.RECORD_BYTES:
        raise refused(pdf_too_large())
    ends = [found.end() for found in _END.finditer(data)]
    if len(ends) > PDF_SAVES:
        raise refused(_SAVED_OFTEN + _EXTRACT)
    if not ends or b" obj" in data[ends[-1] :]:
        raise refused(_DAMAGED)
    reader = _Reader()
    try:
        records = reader.records(data)
        if len(records) != 1:
            raise InputError(_SEVERAL if records else _NONE)
        earlier = [end for end in ends if data[end : end + 1024].strip(b"\0\t\n\r ")]
        is_original = all(reader.records(data[:end]).keys() == records.keys() for end in earlier)
    except InputError as error:
        raise refused(error.problems[0].text) from None
    [(record, attachment)] = records.items()
    return Attached(attachment, record, [] if is_original else [Problem(_REPLACED)])


class _Reader:
    """It unpacks a stream once however many saves hold it, and no more than the limit in all."""

    def __init__(self) -> None:
        self._unpacked: dict[bytes, bytes] = {}

    def records(self, data: bytes) -> dict[bytes, str]:
        """Each record with its attachment's name."""
        import pypdf

        # What it mends as it reads is no news to an auditor.
        logging.getLogger("pypdf").setLevel(logging.CRITICAL)
        try:
            reader = pypdf.PdfReader(io.BytesIO(data))
            if reader.is_encrypted:
                raise InputError(_ENCRYPTED + _EXTRACT)
            found = {self._content(stream): name for name, stream in _json_files(reader)}
        except InputError:
            raise
        except pypdf.errors.DependencyError:
            raise InputError(_ENCRYPTED + _EXTRACT) from None
        # A damaged file can make the library fail in any way.
        except Exception:
            raise InputError(_DAMAGED) from None
        if any(name == ATTACHMENT and not x.rstrip().endswith(b"}") for x, name in found.items()):
            raise InputError(_DAMAGED)
        kind = f'"{sealing.KIND}"'.encode()
        return {x: name for x, name in found.items() if name == ATTACHMENT or kind in x}

    def _content(self, stream: Any) -> bytes:
        import pypdf

        if (key := stream.hash_value()) not in self._unpacked:
            room = sealing.RECORD_BYTES - sum(map(len, self._unpacked.values()))
            try:
                with pypdf.apply_configuration(zlib_maximum_output_length=room + 1):
                    self._unpacked[key] = stream.get_data()
            except pypdf.errors.LimitReachedError:
                raise InputError(pdf_too_large()) from None
            if len(self._unpacked[key]) > room:
                raise InputError(pdf_too_large())
        return self._unpacked[key]


def pdf_too_large() -> Text:
    size = f"{sealing.RECORD_BYTES / MIB:g} MiB"
    return Text(
        f"This PDF, or what it carries, is larger than a record's limit of {size}. Verify the PDF "
        "as `dictamen report` wrote it, or the record's own file.",
        f"Este PDF, o lo que lleva adjunto, supera el límite de {size} de un registro. Verifique "
        "el PDF tal como lo escribió `dictamen report`, o el archivo del registro.",
    )


def _json_files(reader: Any) -> Iterator[tuple[str, Any]]:
    """All that a viewer would list: the document's files, and those pinned to a page."""
    files = [each.pdf_object for each in reader.attachment_list]
    notes = (note.get_object() for page in reader.pages for note in page.annotations or ())
    files += [note["/FS"] for note in notes if isinstance(note, dict) and "/FS" in note]
    for file in files:
        names = [str(file[key]) for key in ("/UF", "/F") if key in file]
        if "/EF" in file and any(name.lower().endswith(".json") for name in names):
            # A file may hold one stream for each system, and viewers differ in which they take.
            yield from ((names[0], stream.get_object()) for stream in file["/EF"].values())
