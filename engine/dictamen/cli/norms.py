"""`dictamen norms`."""

from typing import Annotated

from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language
from dictamen.cli.options import argument
from dictamen.cli.output import emit_json, emit_lines, output_format
from dictamen.norms.folders import find_norm, find_norms
from dictamen.norms.loading import load_edition
from dictamen.views.reference import norm_data, norms_text, reference_data, reference_text

HELP = Text(
    "List the norms, or one norm's fields, tables and readings.",
    "Lista las normas, o los campos, tablas e interpretaciones de una.",
)
_NORM = argument(None, "The norm's id.", "El id de la norma.")


def norms(
    norm: Annotated[str | None, _NORM] = None,
    edition: options.EditionOption = None,
    reading: options.ReadingOption = None,
    folders: options.NormsOption = None,
    form: options.FormatOption = None,
    output: options.OutputOption = None,
    lang: options.LangOption = None,
) -> None:
    lang = language(lang)
    as_json = output_format(form, output, ("text", "json")) == "json"
    if norm is None:
        found = find_norms(folders or ()).values()
        if as_json:
            return emit_json({"norms": [norm_data(each, lang) for each in found]}, output)
        return emit_lines(norms_text(found, lang), output)
    one = find_norm(norm, folders or ())
    loaded = load_edition(one, edition, options.pairs("--reading", reading))
    if as_json:
        editions = norm_data(one, lang)["editions"]
        return emit_json(reference_data(loaded, lang) | {"editions": editions}, output)
    return emit_lines([*norms_text([one], lang), *reference_text(loaded, lang)], output)
