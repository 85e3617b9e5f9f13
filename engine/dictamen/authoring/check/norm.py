"""One norm's check, from its files to its examples. Each part runs whatever the others find."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from dictamen.authoring.check.constants import ChangedConstants
from dictamen.authoring.check.coverage import Coverage
from dictamen.authoring.check.findings import Checked, Level, Log
from dictamen.authoring.check.omissions import missing_citations, missing_translations, unread_files
from dictamen.authoring.check.revisions import (
    altered_base,
    kept_problems,
    moving_problems,
    stray_corrections,
    unexplained,
)
from dictamen.authoring.check.separators import DoubtfulNumber, doubtful_numbers
from dictamen.authoring.check.subjects import Subject, find_subjects
from dictamen.authoring.check.tables import table_findings
from dictamen.authoring.examples import Worked, mismatches, read_examples, rejections, work_examples
from dictamen.base.document import place_of
from dictamen.base.errors import InputError, MissingExtra, Problem, UsageError
from dictamen.base.schema import schema_problems
from dictamen.base.text import Text
from dictamen.evaluation.figures import figure_problems
from dictamen.evaluation.inputs import Cases
from dictamen.norms import lock
from dictamen.norms.dating import impossible_dates, undated_rivals
from dictamen.norms.disputes import dispute_problems
from dictamen.norms.items.examples import ExampleItem
from dictamen.norms.items.manifest import EditionItem
from dictamen.norms.items.parsing import Items
from dictamen.norms.loading import compile_files, with_readings, worded_fields
from dictamen.norms.model import CompiledEdition
from dictamen.norms.prose_files import prose_problems
from dictamen.norms.renaming import alias_problems, unlinked_fields
from dictamen.norms.revisions import files_for
from dictamen.norms.vocabulary import vocabulary_problems

_Readings = tuple[tuple[str, str], ...]
_NOT_RUN = Text("Its examples were not run. ", "No se han ejecutado sus ejemplos. ")


@dataclass(frozen=True)
class FurtherChecks:
    """Checks that other packages own, by the kind of fault that each finds.

    Each runs on every edition, under every reading; `of_examples` also get its examples' cases.
    """

    of_edition: Mapping[str, Callable[[CompiledEdition], Iterable[Problem]]]
    of_examples: Mapping[str, Callable[[CompiledEdition, Cases], Iterable[Problem]]]


def check_folders(
    folder: Path | None, beneath: Sequence[Path], name: str | None, further: FurtherChecks
) -> list[Checked]:
    """Check the norms in `folder`, as `find_subjects` chooses them. A broken norm is a finding."""
    log = Log()
    with log.catching("format"):
        subjects = find_subjects(folder, beneath, name)
        return [_Checker(subject, further).run() for subject in subjects]
    return [Checked(None, log.findings())]


@dataclass
class _Checker:
    subject: Subject
    further: FurtherChecks
    log: Log = field(default_factory=Log)
    coverage: Coverage = field(default_factory=Coverage)
    constants: ChangedConstants = field(default_factory=ChangedConstants)
    doubtful: list[DoubtfulNumber] = field(default_factory=list)
    examples: list[ExampleItem] = field(default_factory=list)
    revisions: list[lock.Revision] = field(default_factory=list)
    not_run: list[Problem] = field(default_factory=list)
    editions: list[CompiledEdition] = field(default_factory=list)

    def run(self) -> Checked:
        unpublished: list[lock.Revision] = []
        with self.log.catching("format"):
            self._files()
            with self.log.catching("lock"):
                lock.published(self.subject.norm)
            # The locks say which base a layer stands on, so no edition is built without them.
            for entry in () if self.log.has_faults("lock") else self.subject.editions:
                with self.log.catching("format", entry.id):
                    self._edition(entry)
            if not self.log.has_faults("format"):
                subject = self.subject
                self.log.add("format", prose_problems(subject.norm, subject.root, self.editions))
            # Examples that could not run would make this list long and untrue.
            if not self.not_run and not self.log.has_faults("format", "example", "lock"):
                own = (p for p in self.coverage.unreached() if self.subject.owns(p.place))
                self.log.add("coverage", own, level="unreached")
                self.log.add("constant", self.constants.untried(), level="warning")
            with self.log.catching("lock"):
                unpublished = self._lock()
        # A published revision passed its examples then. A new one must not go out without them.
        self.log.add("example", self.not_run, level="fault" if unpublished else "warning")
        for number in self.doubtful:
            level: Level = "fault" if unpublished and number.is_likely else "warning"
            self.log.add("number", [number.problem], level=level)
        findings, count = self.log.findings(), len(self.examples)
        return Checked(self.subject, findings, tuple(self.revisions), tuple(unpublished), count)

    def _files(self) -> None:
        norm = self.subject.norm
        self.log.add("file", unread_files(self.subject), level="warning")
        self.log.add("file", norm.example_problems(self.subject.root), level="warning")
        with self.log.catching("format"):
            self.log.add(
                "format", vocabulary_problems(norm, self.subject.root, worded_fields(norm))
            )
        documents = [norm.manifest_in(self.subject.root)]
        self.log.add("date", impossible_dates(documents[0]))
        self.log.add("date", undated_rivals(norm.manifest.editions))
        for layer in self.subject.layers:
            with self.log.catching("format"):
                documents += norm.read_layer(layer)
            examples, problems = read_examples(norm, layer)
            self.examples += examples
            self.log.add("format", problems)
        for position, document in enumerate(documents):
            self.log.add("format", schema_problems(document, "layer") if position else ())
            self.log.add("translation", missing_translations(document, place_of(document)))
            if position and self.subject.owns(place_of(document)):
                self.doubtful += doubtful_numbers(document)

    def _edition(self, entry: EditionItem) -> None:
        name = entry.id
        files = files_for(self.subject.norm, name)
        content = files.content
        self.revisions.append(lock.Revision(name, entry.revision, files.digest))
        self.log.add("citation", missing_citations(Items(content, {})), name)
        adopted = compile_files(self.subject.norm, files)
        self.editions.append(adopted)
        self.log.add("unpublished", stray_corrections(adopted), name, level="warning")
        self.constants.expect(self.subject, adopted)
        alternatives = (((r.id, c.id),) for r in adopted.readings for c in r.choices[1:])
        runs: dict[_Readings, list[ExampleItem]] = {chosen: [] for chosen in ((), *alternatives)}
        examples = self.examples
        if not files.is_current:
            # The base's examples are those of its newest revision.
            examples = [each for each in examples if self.subject.owns(each.place())]
        if adopted.provenance.newer_base:
            self.log.add(
                "base", moving_problems(self.subject, adopted, examples), name, level="warning"
            )
        for example in examples:
            if example.layer in entry.layers or name in example.editions:
                runs.setdefault(_readings_in(adopted, example), []).append(example)
        for chosen, examples in runs.items():
            label = " ".join(f"{reading}={choice}" for reading, choice in chosen)
            with self.log.catching("format", name, label):
                if edition := self._under(adopted, chosen, examples):
                    self._analyse(edition, label)
                    self._work(edition, label, examples)

    def _under(
        self, adopted: CompiledEdition, chosen: _Readings, examples: list[ExampleItem]
    ) -> CompiledEdition | None:
        try:
            return with_readings(adopted, dict(chosen)) if chosen else adopted
        except UsageError as error:
            faults = (e.problem(p.text, "readings") for e in examples for p in error.problems)
            self.log.add("example", faults, adopted.id)
            return None

    def _analyse(self, edition: CompiledEdition, label: str) -> None:
        self.coverage.expect(edition)
        self.log.add("citation", missing_citations(edition.items), edition.id, label)
        if units := edition.conversion:
            self.log.add("unit", units.faults, edition.id, label)
            self.log.add("unit", units.warnings, edition.id, label, "warning")
        self.log.add("order", dispute_problems(edition.content), edition.id, label)
        self.log.add("order", alias_problems(edition), edition.id, label)
        self.log.add("rename", unlinked_fields(edition), edition.id, label, "warning")
        self.log.add("figure", figure_problems(edition), edition.id, label)
        for kind, problems in self.further.of_edition.items():
            self.log.add(kind, problems(edition), edition.id, label)
        for found in table_findings(edition):
            self.log.add(found.kind, [found.problem], edition.id, label, found.level)

    def _work(self, edition: CompiledEdition, label: str, examples: list[ExampleItem]) -> None:
        try:
            worked = work_examples(edition, examples) if examples else []
        except InputError as error:
            self.log.add("example", error.problems, edition.id, label)
            return
        except MissingExtra as error:
            place = self.subject.norm.editions[edition.id].place()
            self.not_run += [Problem(_NOT_RUN + p.text, place, edition.id) for p in error.problems]
            return
        for one in worked:
            self.log.add("example", rejections(one), edition.id, label, self._level(one))
            if edition.id in one.example.editions:
                self.log.add("example", mismatches(one), edition.id, label)
                self.coverage.note(one)
        self.constants.note(edition, [each for each in examples if edition.id in each.editions])
        cases = worked[0].outcome.cases if worked else Cases(0, {})
        for kind, problems in self.further.of_examples.items():
            self.log.add(kind, problems(edition, cases), edition.id, label)

    def _level(self, worked: Worked) -> Level:
        """A layer may ask for more input than the examples of the norm it extends can give."""
        fields = {fact.id for fact in worked.outcome.edition.fields}
        for_input = all(error.field in fields for error in worked.errors)
        theirs = not self.subject.owns(worked.example.place())
        return "warning" if for_input and theirs else "fault"

    def _lock(self) -> list[lock.Revision]:
        norm, root = self.subject.norm, self.subject.root
        digests = {revision.edition: revision.digest for revision in self.revisions}
        self.log.add("lock", lock.lock_problems(norm, root, digests))
        self.log.add("lock", kept_problems(self.subject))
        published = lock.published(norm)
        new = [r for r in self.revisions if r.number > max(published.get(r.edition, [0]))]
        self.log.add("unpublished", _unpublished(new, norm.editions), level="warning")
        for entry in (norm.editions[revision.edition] for revision in new):
            self.log.add("unpublished", unexplained(entry), level="warning")
            self.log.add("base", altered_base(self.subject, entry))
        return new


def _readings_in(edition: CompiledEdition, example: ExampleItem) -> _Readings:
    """An example's alternatives. Where it does not bind, the edition may have settled some."""
    offered = {(r.id, choice.id) for r in edition.readings for choice in r.choices}
    binds = edition.id in example.editions
    chosen = (pair for pair in example.readings.items() if binds or pair in offered)
    return tuple(sorted(pair for pair in chosen if pair not in edition.chosen.items()))


def _unpublished(
    new: list[lock.Revision], editions: Mapping[str, EditionItem]
) -> Iterator[Problem]:
    for revision in new:
        text = Text(
            f"Revision {revision.number} is not published, so nothing guards it against changes. "
            "When it is final, run `dictamen publish`.",
            f"La revisión {revision.number} no está publicada, y nada la protege de cambios. "
            "Cuando sea definitiva, ejecute `dictamen publish`.",
        )
        yield Problem(text, editions[revision.edition].place("revision"), revision.edition)
