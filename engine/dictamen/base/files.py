"""Reading users' files within a limit, and writing output whole or not at all."""

import codecs
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from dictamen.base.errors import InputError, Place, Problem, UsageError
from dictamen.base.limits import MIB
from dictamen.base.text import Text

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LEGACY = "legacy"
# What Excel saves as CSV on Windows, as "CSV (MS-DOS)" and as "CSV (Macintosh)".
_PAGES = ("cp1252", "cp850", "mac_roman")
_SPANISH = re.compile("[áéíóúñÁÉÍÓÚÑüº²]")
_STRAY = re.compile("[\udc80-\udcff]+")


def data_folder() -> Path:
    """The folder that holds the bundled `rules`, `tables` and `schemas`."""
    package = Path(__file__).resolve().parents[1]
    return package / "data" if (package / "data").is_dir() else package.parents[1]


def too_large(name: str, limit: int) -> InputError:
    size = f"{limit / MIB:g} MiB"
    text = Text(
        f"The file is larger than the limit of {size}. Split it into smaller files.",
        f"El archivo supera el límite de {size}. Divídalo en archivos más pequeños.",
    )
    return InputError(Problem(text, Place(name)))


def read_bytes(path: Path, limit: int, past_limit: Text | None = None) -> bytes:
    """`past_limit` is the message for a file that cannot be split."""
    refusal = too_large(str(path), limit)
    refusal = InputError(Problem(past_limit, Place(str(path)))) if past_limit else refusal
    try:
        if path.stat().st_size > limit:
            raise refusal
        with path.open("rb") as stream:
            # A pipe reports no size, so the limit holds for what is read as well.
            data = stream.read(limit + 1)
    except FileNotFoundError:
        text = Text(
            "There is no such file. Check its name and folder.",
            "El archivo no existe. Compruebe el nombre y la carpeta.",
        )
        raise InputError(Problem(text, Place(str(path)))) from None
    except OSError as error:
        text = Text(
            f"Cannot be read ({error.strerror}). Name a file that you have access to.",
            f"No se puede leer ({error.strerror}). Indique un archivo al que tenga acceso.",
        )
        raise InputError(Problem(text, Place(str(path)))) from None
    if len(data) > limit:
        raise refusal
    return data


def _encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    head = data[:4096]
    if head[1::2].count(0) > len(head) // 4:
        return ("utf-16-le",)
    if head[0::2].count(0) > len(head) // 4:
        return ("utf-16-be",)
    return ("utf-8", _LEGACY)


def _legacy(data: bytes) -> str:
    """Text that is not all UTF-8. Its code page is the one that gives most Spanish letters."""
    mixed = data.decode("utf-8", "surrogateescape")
    if _SPANISH.search(mixed):
        # Rows in Windows-1252 were pasted into a UTF-8 file.
        return _STRAY.sub(lambda m: m[0].encode("utf-8", "surrogateescape").decode("cp1252"), mixed)
    counts = {page: len(_SPANISH.findall(data[:MIB].decode(page, "replace"))) for page in _PAGES}
    return data.decode(max(_PAGES, key=counts.__getitem__))


def decode(data: bytes, name: str) -> str:
    """Text saved as UTF-8 or UTF-16, with or without a mark, or in a legacy code page."""
    for encoding in _encodings(data):
        try:
            decoded = _legacy(data) if encoding == _LEGACY else data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in decoded:
            return decoded.lstrip("\ufeff")
    text = Text(
        "This is not text in UTF-8, UTF-16 or Windows-1252. Check that it is the right file, and "
        "save it again as UTF-8.",
        "No es texto en UTF-8, UTF-16 ni Windows-1252. Compruebe que es el archivo correcto y "
        "guárdelo de nuevo como UTF-8.",
    )
    raise InputError(Problem(text, Place(name)))


def refuse_overwrite(target: Path, inputs: Iterable[Path]) -> None:
    for source in inputs:
        linked = target.exists() and source.exists() and target.samefile(source)
        if linked or target.resolve() == source.resolve():
            text = Text(
                "The output would overwrite a file that this command uses. Choose another name.",
                "La salida sobrescribiría un archivo que usa esta orden. Elija otro nombre.",
            )
            raise UsageError(Problem(text, Place(str(target))))


def refuse_filled_in(output: Path) -> None:
    """A template or a draft gets filled in, so a file of that name may hold days of work."""
    if output.is_file() and output.stat().st_size:
        text = Text(
            "This file exists, and may have been filled in. Choose another name, or delete it.",
            "Este archivo ya existe y puede estar relleno. Elija otro nombre o bórrelo.",
        )
        raise UsageError(Problem(text, Place(str(output))))


@contextmanager
def whole_file(target: Path, inputs: Iterable[Path] = ()) -> Iterator[Path]:
    """Yield a draft path that becomes `target` only if the block succeeds."""
    refuse_overwrite(target, inputs)
    draft = target.parent / f".{target.stem}.{os.urandom(4).hex()}{target.suffix}"
    try:
        if target.exists() and not target.is_file():
            raise OSError(0, "not a regular file")
        draft.touch(exist_ok=False)
        try:
            yield draft
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        text = Text(
            f"Cannot be written ({error.strerror}). Check the folder, and close the file if it "
            "is open.",
            f"No se puede escribir ({error.strerror}). Compruebe la carpeta y cierre el archivo "
            "si está abierto.",
        )
        raise UsageError(Problem(text, Place(str(target)))) from None


@contextmanager
def written_after(target: Path, content: bytes, inputs: Iterable[Path] = ()) -> Iterator[None]:
    """The file is made ready first, and appears only if the block succeeds."""
    hung_up = None
    with whole_file(target, inputs) as draft:
        draft.write_bytes(content)
        try:
            yield
        except BrokenPipeError as error:
            # A reader such as `head` has all it wants, which is no failure.
            hung_up = error
    if hung_up:
        raise hung_up


def write_whole(target: Path, content: str | bytes, inputs: Iterable[Path] = ()) -> None:
    with whole_file(target, inputs) as draft:
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
