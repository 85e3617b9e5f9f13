"""`dictamen new`."""

from pathlib import Path
from typing import Annotated, Literal

from dictamen.api.scaffolding import new_layer, new_norm
from dictamen.base.errors import Problem, UsageError
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.options import argument, option
from dictamen.cli.output import show

HELP = Text(
    "Start an own layer on a norm, or a new norm.",
    "Crea una capa propia sobre una norma, o una norma nueva.",
)
_WHAT = argument("layer|norm", "What to start.", "Qué se crea.")
_FOLDER = argument(
    "DIR", "The folder to write in, for --norms.", "La carpeta de destino, para --norms."
)
_LAYER = option(
    "--layer NAME", "The layer's name; by default, OWN.", "El nombre de la capa; por defecto, OWN."
)
_BASE = option(
    "--edition ED",
    "The edition that the layer amends; by default, the newest in force.",
    "La edición que la capa modifica; por defecto, la última en vigor.",
)


def new(
    what: Annotated[Literal["layer", "norm"], _WHAT],
    norm: options.NormArgument,
    folder: Annotated[Path, _FOLDER],
    layer: Annotated[str | None, _LAYER] = None,
    edition: Annotated[str | None, _BASE] = None,
    norms: options.NormsOption = None,
    lang: options.LangOption = None,
) -> None:
    lang = language(lang)
    if what == "layer":
        made = new_layer(norm, folder, layer=layer, edition=edition, norms=norms or (), lang=lang)
    elif layer or edition:
        text = Text(
            "These options are for `dictamen new layer`. Leave them out.",
            "Estas opciones son de `dictamen new layer`. Omítalas.",
        )
        raise UsageError(Problem(text, field="--layer, --edition"))
    else:
        made = new_norm(norm, folder, norms=norms or (), lang=lang)
    show(made)
