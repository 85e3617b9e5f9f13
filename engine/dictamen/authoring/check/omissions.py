"""What a norm leaves out: citations, translations, and files that no edition reads."""

from collections.abc import Iterator

from dictamen.authoring.check.subjects import Subject
from dictamen.authoring.examples import FOLDER
from dictamen.base.document import place_of
from dictamen.base.errors import Place, Problem
from dictamen.base.text import LANGUAGES, Text
from dictamen.norms.citation import Citation
from dictamen.norms.folders import MANIFEST, TREES
from dictamen.norms.items.parsing import Items
from dictamen.norms.lock import LOCK
from dictamen.norms.prose_files import PROSE
from dictamen.norms.vocabulary import VOCABULARY

_NO_CITATION = Text(
    'It has no citation. Add the clause that it comes from, as in `cite: "4.2"`, or '
    "`basis: assumption` if it comes from none.",
    'No tiene cita. Añada el apartado del que procede, como en `cite: "4.2"`, o '
    "`basis: assumption` si no procede de ninguno.",
)
_LACKING = {
    "en": Text(
        "The English text is missing. Add `en:` beside `es:`.",
        "Falta el texto en inglés. Añada `en:` junto a `es:`.",
    ),
    "es": Text(
        "The Spanish text is missing. Add `es:` beside `en:`.",
        "Falta el texto en español. Añada `es:` junto a `en:`.",
    ),
}


def missing_citations(items: Items) -> Iterator[Problem]:
    for item in items:
        if not _cited(item.citation):
            yield Problem(_NO_CITATION, item.place(), item.id)
            continue
        for part in (part for part in item.parts if not _cited(part.citation)):
            yield Problem(_NO_CITATION, part.place(), f"{item.id}.{part.id}")


def _cited(citation: Citation) -> bool:
    return bool(citation.clause.strip()) or citation.basis == "assumption"


def missing_translations(node: object, place: Place, key: str | None = None) -> Iterator[Problem]:
    if isinstance(node, list):
        for part in node:
            yield from missing_translations(part, place_of(part), key)
    elif isinstance(node, dict) and node and set(node) <= set(LANGUAGES):
        for lang in (lang for lang in LANGUAGES if not str(node.get(lang, "")).strip()):
            yield Problem(_LACKING[lang], place, key)
    elif isinstance(node, dict):
        for name, part in node.items():
            yield from missing_translations(part, place_of(node, name), name)


def unread_files(subject: Subject) -> Iterator[Problem]:
    """YAML that no edition reads, where a change would be lost without a word."""
    read = {(layer, *inside) for layer in subject.norm.layers for inside in ((), (FOLDER,))}
    for tree in TREES:
        folder = subject.root / tree / subject.norm.id
        for path in sorted(folder.rglob("*")):
            *inside, name = parts = path.relative_to(folder).parts
            is_yaml = path.suffix.lower() in (".yaml", ".yml")
            known = tuple(inside) in read or (tree, *parts) in (
                ("rules", MANIFEST),
                ("rules", LOCK),
                ("rules", VOCABULARY),
                ("rules", PROSE),
            )
            if is_yaml and not known and not any(part.startswith((".", "~")) for part in parts):
                text = Text(
                    f"No edition reads {name}. Move it into a layer's folder, or list its layer "
                    f"under an edition in {MANIFEST}.",
                    f"Ninguna edición lee {name}. Muévalo a la carpeta de una capa, o incluya su "
                    f"capa en una edición de {MANIFEST}.",
                )
                yield Problem(text, Place(str(path)))
