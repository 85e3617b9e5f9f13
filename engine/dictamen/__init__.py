"""Engineering safety norms as versioned YAML, with verdicts that cite the exact clause.

The public API is what `__all__` lists. Every submodule is private and may change.
"""

from typing import TYPE_CHECKING

from dictamen.base.errors import DictamenError, InputError, NormError, UsageError
from dictamen.base.version import __version__

if TYPE_CHECKING:
    from dictamen.api.editions import Edition, Note, Result, Results, load

__all__ = [
    "DictamenError",
    "Edition",
    "InputError",
    "NormError",
    "Note",
    "Result",
    "Results",
    "UsageError",
    "__version__",
    "load",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """The API is imported on first use, so that importing a submodule does not load it all."""
        if name not in __all__:
            raise AttributeError(f"module 'dictamen' has no attribute {name!r}")
        from dictamen.api import editions as api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return __all__
