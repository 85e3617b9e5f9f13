"""Which list a sheet's title, a key or the user names."""

from collections.abc import Iterable, Mapping

from dictamen.base.errors import Place, Problem, UsageError
from dictamen.base.text import Text, fold, suggestion
from dictamen.base.words import key_of


class ListTitles:
    """`names` has each list's labels and aliases, by its id."""

    def __init__(self, names: Mapping[str, Iterable[str]]) -> None:
        self.names = {name: tuple(others) for name, others in names.items()}
        keys = {key_of(text): name for name, others in self.names.items() for text in others}
        self._by_key = keys | {key_of(name): name for name in names}
        self._but: str | None = None

    def with_sheets(self, sheets: Mapping[str, str], but: str | None) -> "ListTitles":
        """Knowing the list that each of some sheets holds, and one sheet that holds none."""
        titles = ListTitles(self.names)
        titles._by_key |= {key_of(sheet): name for sheet, name in sheets.items()}
        titles._but = but
        return titles

    def find(self, text: str) -> str | None:
        if self._but and fold(text) == fold(self._but):
            return None
        return self._by_key.get(key_of(text[:200]) or "?")

    def named(self, text: str, place: Place) -> str:
        """For a name that has to be a list's."""
        if name := self._by_key.get(key_of(text)):
            return name
        lead = Text(f"The norm has no list '{text}'. ", f"La norma no tiene la lista «{text}». ")
        raise UsageError(Problem(lead + suggestion(text, self.names), place))
