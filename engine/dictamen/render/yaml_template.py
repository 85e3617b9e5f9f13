"""A blank case in YAML, with a comment on each field."""

from dictamen.base.plain_text import wrapped
from dictamen.base.text import Lang, Text
from dictamen.norms.model import CompiledEdition
from dictamen.views.fields import field_line, grouped_facts


def yaml_template(edition: CompiledEdition, lang: Lang) -> str:
    """A case with its required fields left blank, and the others commented out."""
    how = Text(
        "Fill in the blank fields, take the # off any others that you know, and run "
        "`dictamen assess` on this file.",
        "Rellene los campos en blanco, quite el # de los demás que conozca y ejecute "
        "`dictamen assess` con este archivo.",
    )
    lines = [
        *wrapped(f"{edition.name}: {edition.title(lang)}", "# ", "# "),
        *wrapped(how(lang), "# ", "# "),
    ]
    lines += [f"norm: {edition.norm}", f'edition: "{edition.label}"', ""]
    lines += ["id:", "# name:", "# structure_id:", "# justification:"]
    for group, facts in grouped_facts(edition).items():
        lines += ["", *wrapped(group(lang).upper(), "## ", "## ")]
        for fact in facts:
            lines += ["", *wrapped(field_line(edition, fact)(lang), "# ", "# ")]
            lines.append(f"{fact.id}:" if fact.required else f"# {fact.id}:")
    return "\n".join(lines) + "\n"
