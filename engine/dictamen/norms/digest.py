"""SHA-256 over canonical JSON (RFC 8785)."""

import hashlib

from dictamen.norms.canonical import canonical
from dictamen.norms.layers import DISPUTED, KINDS, Content

# The keys of an edition's entry that say which revision it is, and not what it holds.
UNSEALED = ("revision", "why", "corrections")


def digest_of(data: object) -> str:
    return "sha256:" + hashlib.sha256(canonical(data)).hexdigest()


def edition_digest(content: Content) -> str:
    """Blind to comments, layout, the file an item stands in, and which revision it is."""
    items = {k: sorted(content[k], key=lambda item: item["id"]) for k in KINDS if k in content}
    edition = {key: value for key, value in content["edition"].items() if key not in UNSEALED}
    sealed = {key: value for key, value in content.items() if key != DISPUTED}
    changes = sorted(content["changes"], key=digest_of)
    return digest_of({**sealed, **items, "edition": edition, "changes": changes})
