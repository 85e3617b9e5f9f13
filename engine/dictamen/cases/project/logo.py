"""A firm's logo, made into the one kind of image that every format of report can hold."""

import io
import warnings

from dictamen.base.errors import InputError, Place, Problem
from dictamen.base.limits import MIB
from dictamen.base.text import Text
from dictamen.cases import limits

# No other of Pillow's readers is tried, since some of them start a program.
_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP")
# In pixels: over 400 to the inch at the size of the cover.
_LONGEST_SIDE = 1000
_NO_IMAGE = Text(
    "This is not an image that can be read, or it is damaged. Save the logo as PNG or JPEG.",
    "No es una imagen que se pueda leer, o está dañada. Guarde el logotipo como PNG o JPEG.",
)
_SIZE = limits.LOGO_BYTES // MIB, limits.LOGO_PIXELS // 1_000_000
TOO_LARGE = Text(
    "The logo is past the limit of {} MiB or {} million pixels. Save a smaller copy.".format(
        *_SIZE
    ),
    "El logotipo supera el límite de {} MiB o {} millones de píxeles. Guarde una copia más "
    "pequeña.".format(*_SIZE),
)


def logo_png(data: bytes, place: Place) -> bytes:
    """Upright, small and without the camera's or the designer's metadata."""
    from PIL import Image, ImageOps

    too_large = InputError(Problem(TOO_LARGE, place, "logo"))
    if len(data) > limits.LOGO_BYTES:
        raise too_large
    try:
        with warnings.catch_warnings(action="ignore"):
            opened = Image.open(io.BytesIO(data), formats=_FORMATS)
            if opened.width * opened.height > limits.LOGO_PIXELS:
                raise too_large
            image = ImageOps.exif_transpose(opened)
            if image.mode.startswith("I;16"):
                image = image.point(lambda level: level / 257)
            image = image.convert("RGBA")
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError, EOFError):
        raise InputError(Problem(_NO_IMAGE, place, "logo")) from None
    image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    image.info.clear()
    image.save(stream := io.BytesIO(), "PNG")
    return stream.getvalue()
