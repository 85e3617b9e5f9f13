"""Drafting the mapping for a file."""

from pathlib import Path

from dictamen.api.answer import File, output_format
from dictamen.api.library import Library
from dictamen.api.request import Request
from dictamen.base.files import refuse_filled_in, write_whole
from dictamen.cases import Source, open_file
from dictamen.cases.draft import Draft, draft_mapping, with_list_drafts
from dictamen.cases.lists.finding import split_lists


def drafted(source: Source, request: Request, library: Library) -> Draft:
    edition, mapping = library.edition_for(source, request), request.file_mapping
    source, lists = split_lists(source, library.list_titles(edition), request.lists, mapping)
    draft = draft_mapping(source, edition.norm, edition.fields, mapping)
    return with_list_drafts(draft, lists, edition.lists)


class MappingDraft:
    """As text, it is the YAML to check and answer. `questions` counts what is open in it."""

    def __init__(self, file: Path, request: Request) -> None:
        source = open_file(file, request.sheet)
        draft = drafted(source, request.over(source), Library(request.norms))
        self.questions, self._text = draft.questions, draft.to_yaml(request.lang)

    def write(self, path: File) -> None:
        """It never replaces a file, which may hold answers."""
        output_format(None, Path(path), ("yaml",))
        refuse_filled_in(Path(path))
        write_whole(Path(path), self._text)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<MappingDraft: {self.questions} questions>"
