"""Engineering safety norms as versioned YAML, with verdicts that cite the exact clause.

The public API is what `__all__` lists. Every submodule is private and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from dictamen.base.errors import DictamenError, InputError, NormError, UsageError
from dictamen.base.version import __version__

if TYPE_CHECKING:
    from dictamen.api.answer import Answer
    from dictamen.api.catalogue import Catalogue, Reference, list_norms
    from dictamen.api.checking import Check, Publication, check, publish
    from dictamen.api.comparison import Comparison
    from dictamen.api.differences import Diff, diff
    from dictamen.api.drafting import MappingDraft
    from dictamen.api.editions import Edition, assess_file, load
    from dictamen.api.explanation import Explanation
    from dictamen.api.limit_states import Reliability, solve_limit_state
    from dictamen.api.mitigations import Mitigations
    from dictamen.api.plans import Plan
    from dictamen.api.project import Project
    from dictamen.api.results import Note, Result, Results
    from dictamen.api.scaffolding import new_layer, new_norm
    from dictamen.api.stretches import StretchSweep
    from dictamen.api.sweeps import Sweeps
    from dictamen.api.tables import TablesExport, TablesImport, export_tables, import_tables
    from dictamen.api.verification import Verification, verify

__all__ = [
    "Answer",
    "Catalogue",
    "Check",
    "Comparison",
    "DictamenError",
    "Diff",
    "Edition",
    "Explanation",
    "InputError",
    "MappingDraft",
    "Mitigations",
    "NormError",
    "Note",
    "Plan",
    "Project",
    "Publication",
    "Reference",
    "Reliability",
    "Result",
    "Results",
    "StretchSweep",
    "Sweeps",
    "TablesExport",
    "TablesImport",
    "UsageError",
    "Verification",
    "__version__",
    "assess_file",
    "check",
    "diff",
    "export_tables",
    "import_tables",
    "list_norms",
    "load",
    "new_layer",
    "new_norm",
    "publish",
    "solve_limit_state",
    "verify",
]
_MODULES = {
    "answer": "Answer",
    "catalogue": "Catalogue Reference list_norms",
    "checking": "Check Publication check publish",
    "comparison": "Comparison",
    "differences": "Diff diff",
    "drafting": "MappingDraft",
    "editions": "Edition assess_file load",
    "explanation": "Explanation",
    "limit_states": "Reliability solve_limit_state",
    "mitigations": "Mitigations",
    "project": "Project",
    "plans": "Plan",
    "results": "Note Result Results",
    "scaffolding": "new_layer new_norm",
    "stretches": "StretchSweep",
    "sweeps": "Sweeps",
    "tables": "TablesExport TablesImport export_tables import_tables",
    "verification": "Verification verify",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Each use case is imported when it is first asked for, which keeps start-up short."""
        for module, names in _MODULES.items():
            if name in names.split():
                return getattr(import_module(f"dictamen.api.{module}"), name)
        raise AttributeError(f"module 'dictamen' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
