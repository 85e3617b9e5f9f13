"""Why a file as a whole gives no cases."""

from dictamen.base.errors import InputError, Place, Problem, UsageError
from dictamen.base.text import Text

# The sheets that the template has beside its inventory, which are never missed.
HELP_SHEETS = (Text("Help", "Ayuda"), Text("Lists", "Listas"))
# The sheet of mitigation options that an inventory may have beside its cases.
OPTIONS_SHEET = Text("Options", "Actuaciones")


class NoCases(InputError):
    """A file or a sheet has nothing under its header."""


class Unmapped(InputError, UsageError):
    """A table's headings are not known, which a mapping can put right."""


def no_cases(place: Place) -> InputError:
    text = Text(
        "There are no cases here. Add one; `dictamen template` writes a file to start from.",
        "No contiene ningún caso. Añada uno; `dictamen template` crea un archivo de partida.",
    )
    return NoCases(Problem(text, place))
