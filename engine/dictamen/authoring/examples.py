"""Worked examples: reading them, assessing them, and holding results against what they expect."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

from dictamen.base.document import Typed, place_of
from dictamen.base.errors import NormError, Problem
from dictamen.base.schema import schema_problems
from dictamen.base.text import Text, suggestion
from dictamen.cases import read_cases
from dictamen.cases.cells.dates import read_date
from dictamen.cases.documents import Document
from dictamen.cases.lists.finding import split_lists
from dictamen.cases.lists.reading import with_lists
from dictamen.cases.lists.titles import ListTitles
from dictamen.evaluation.inputs import Cases
from dictamen.evaluation.outcome import Findings, Outcome, Value
from dictamen.evaluation.run import run
from dictamen.evaluation.trace import Trace, nodes_named, trace_case, trace_structure
from dictamen.expressions import tree
from dictamen.expressions.functions.rounding import compare
from dictamen.norms.folders import Norm, repeated_ids
from dictamen.norms.items.examples import ExampleItem, parse_example
from dictamen.norms.items.item import RawItem, Scalar
from dictamen.norms.model import CompiledEdition, Node
from dictamen.norms.quantities import UNDETERMINED
from dictamen.norms.vocabulary import with_terms

FOLDER = "examples"


def read_examples(norm: Norm, layer: str) -> tuple[list[ExampleItem], list[Problem]]:
    """A layer's usable examples, and what is wrong with the others."""
    try:
        documents = norm.read_layer(layer, FOLDER)
    except NormError as error:
        return [], list(error.problems)
    problems: list[Problem] = []
    items: list[RawItem] = []
    for document in documents:
        problems += (faults := schema_problems(document, "examples"))
        items += [] if faults else document["examples"]
    default = _nearest_editions(norm, layer)
    examples = [parse_example(item, layer, default) for item in items]
    problems += repeated_ids(items)
    problems += [problem for example in examples for problem in _malformed(example, norm)]
    return examples, problems


def _nearest_editions(norm: Norm, layer: str) -> list[str]:
    """The editions that end in a layer or, if none does, those that add least to it."""
    above = {
        name: edition.layers[::-1].index(layer)
        for name, edition in norm.editions.items()
        if layer in edition.layers
    }
    return [name for name, count in above.items() if count == min(above.values())]


def _malformed(example: ExampleItem, norm: Norm) -> Iterator[Problem]:
    for name in (name for name in example.editions if name not in norm.editions):
        lead = Text(f"There is no edition '{name}'. ", f"No existe la edición «{name}». ")
        yield example.problem(lead + suggestion(name, norm.editions), "editions")
    named = example.tolerance if isinstance(example.tolerance, Mapping) else ()
    for name in (name for name in named if name not in example.expect):
        lead = Text(f"'{name}' is not under `expect`. ", f"«{name}» no figura en `expect`. ")
        yield example.problem(lead + suggestion(name, example.expect), "tolerance")
    if bool(example.expect or example.notes) == bool(example.error):
        text = Text(
            "An example needs either what to `expect` (or `notes`), or the field in `error`. "
            "Give one of the two.",
            "Un ejemplo necesita los resultados en `expect` (o `notes`), o bien el campo en "
            "`error`. Indique una de las dos cosas.",
        )
        yield example.problem(text)


def example_cases(edition: CompiledEdition, examples: Sequence[ExampleItem]) -> Cases:
    """The cases of all these examples, read as those of a YAML file are."""
    records = [record for example in examples for record in example.records]
    name = examples[0].place().file if examples else None
    # Without the vocabulary, since an example may well stand where no real case does.
    lists = {k: replace(x, fields=with_terms(x.fields, {})) for k, x in edition.lists.items()}
    document = Document(name=name or FOLDER, records=records)
    source, found = split_lists(document, ListTitles(dict.fromkeys(lists, ())), {})
    cases = read_cases(source, with_terms(edition.fields, {}))
    return with_lists(cases, found, lists, edition.label)


@dataclass(frozen=True)
class Worked:
    """An example, assessed. `rows` are its cases in the outcome."""

    example: ExampleItem
    outcome: Outcome
    rows: range

    @property
    def errors(self) -> list[Problem]:
        return [error for row in self.rows for error in self.outcome.errors_at(row)]

    @cached_property
    def subject(self) -> tuple[Findings, int, Trace]:
        """What the expectations are about: the one case, or the structure of several."""
        structures, first = self.outcome.structures, self.rows[0]
        if self.example.is_structure and structures:
            row = int(structures.group[first])
            return structures, row, trace_structure(structures, row)
        return self.outcome, first, trace_case(self.outcome, first)

    @cached_property
    def names(self) -> dict[str, Node]:
        """What it may expect, by the name that results give it or by its id."""
        edition = self.outcome.edition
        return {
            name: edition.nodes[nodes[0]]
            for name, nodes in nodes_named(edition, self.example.is_structure).items()
            if name in (edition.nodes[nodes[0]].name, edition.nodes[nodes[0]].key)
        }

    def node_named(self, name: str) -> Node | None:
        """A part of a breakdown, `value.part`, gives the breakdown's node."""
        whole = self.names.get(name.rpartition(".")[0])
        return self.names.get(name, whole if whole and whole.quantity.type == "breakdown" else None)


def work_examples(edition: CompiledEdition, examples: Sequence[ExampleItem]) -> list[Worked]:
    """Assess the examples in one run."""
    outcome = run(edition, example_cases(edition, examples))
    worked, start = [], 0
    for example in examples:
        rows = range(start, start + len(example.records))
        worked.append(Worked(example, outcome, rows))
        start = rows.stop
    return worked


def rejections(worked: Worked) -> list[Problem]:
    """Why an example that expects no error was rejected."""
    lead = Text(
        f"The example '{worked.example.id}' is rejected. ",
        f"Se rechaza el ejemplo «{worked.example.id}». ",
    )
    errors = [] if worked.example.error else worked.errors
    cases = worked.example.records
    return [
        Problem(lead + error.text, place_of(cases[0], error.field), error.field)
        if len(cases) == 1
        else Problem(lead + error.text, worked.example.place("given"), error.field)
        for error in errors
    ]


def mismatches(worked: Worked) -> list[Problem]:
    """Where the results are not what the example expects."""
    example = worked.example
    if example.error:
        return list(_missing_error(worked))
    if worked.errors:
        return []
    expected = example.expect
    texts = ((name, _difference(worked, name, value)) for name, value in expected.items())
    problems = [Problem(text, place_of(expected, name), example.id) for name, text in texts if text]
    return problems + list(_missing_notes(worked))


def _missing_error(worked: Worked) -> Iterator[Problem]:
    wanted = worked.example.error
    fields = ", ".join(dict.fromkeys(str(error.field) for error in worked.errors))
    if all(error.field != wanted for error in worked.errors):
        instead = Text(f"is rejected for {fields}", f"se rechaza por {fields}")
        found = instead if fields else Text("is assessed", "se evalúa")
        text = Text(
            f"The case should be rejected for {wanted}, but {found.en}. ",
            f"El caso debería rechazarse por {wanted}, pero {found.es}. ",
        )
        yield worked.example.problem(text + _WHICH_IS_RIGHT, "error")


def _missing_notes(worked: Worked) -> Iterator[Problem]:
    findings, subject, _ = worked.subject
    remarks = [remark for row in worked.rows for remark in worked.outcome.notes_at(row)]
    raised = list(dict.fromkeys(remark.id for remark in (*findings.notes_at(subject), *remarks)))
    for name in (name for name in worked.example.notes if name not in raised):
        listed = ", ".join(raised) or "–"
        text = Text(
            f"The note '{name}' does not appear; these do: {listed}. ",
            f"No aparece la nota «{name}»; aparecen estas: {listed}. ",
        )
        yield worked.example.problem(text + _WHICH_IS_RIGHT, "notes")


_WHICH_IS_RIGHT = Text(
    "Look at the example's source, then correct the norm's files or the example.",
    "Consulte la fuente del ejemplo y corrija los archivos de la norma o el ejemplo.",
)


def _difference(worked: Worked, name: str, expected: Scalar | None) -> Text | None:
    if (node := worked.node_named(name)) is None:
        lead = Text(f"There is no value '{name}' to expect. ", f"No existe el valor «{name}». ")
        return lead + suggestion(name, worked.names)
    value = _value(worked, node)
    if name not in worked.names and isinstance(value, dict):
        if (part := name.rpartition(".")[2]) not in value:
            lead = Text(f"'{node.key}' has no '{part}'. ", f"«{node.key}» no tiene «{part}». ")
            return lead + suggestion(part, value)
        value = value[part]
    if expected is None and value == UNDETERMINED.id and not node.quantity.verdict:
        return None
    if _agree(value, _meant(expected, node), partial(worked.example.leeway, name)):
        return None
    if name in worked.names and isinstance(value, float) and isinstance(expected, int | float):
        # As the norm's own comparisons have it: what is left of 3.3 − 1.1 − 2.2 is zero.
        is_tied = tree.Compare("==", tree.Name(node.name), tree.Number(float(expected)))
        if not isinstance(expected, bool) and worked.subject[2].value_of(is_tied)[0]:
            return None
    text = Text(
        f"{name} comes out as {_written(value)}, but the example expects {_written(expected)}. ",
        f"{name} resulta {_written(value)}, pero el ejemplo espera {_written(expected)}. ",
    )
    return text + _WHICH_IS_RIGHT


def _meant(expected: Scalar | None, node: Node) -> Scalar | None:
    """A date may be expected as it may be given."""
    is_date = node.quantity.type == "date" and isinstance(expected, str)
    return date if is_date and isinstance(date := read_date(str(expected)), str) else expected


def _value(worked: Worked, node: Node) -> Value:
    """A verdict or a result is taken as the user gets it, and any other value from the trace."""
    findings, row, trace = worked.subject
    if node.quantity.verdict:
        return findings.verdicts_at(row).get(node.key)
    step = trace.step(node.name)
    if step.status == "undetermined":
        return UNDETERMINED.id
    return findings.value(node.name, row) if node.quantity.result else step.value


def _agree(value: object, expected: Scalar | None, leeway: Callable[[float], float]) -> bool:
    if isinstance(value, bool) or isinstance(expected, bool):
        return value is expected
    if isinstance(value, int | float) and isinstance(expected, int | float):
        room = leeway(expected)
        return bool(compare(">=", value, expected - room) & compare("<=", value, expected + room))
    return bool(value == (expected.raw if isinstance(expected, Typed) else expected))


def _written(value: object) -> str:
    """As it would be typed in the example."""
    if isinstance(value, Typed):
        return value.raw
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    return f"{value:.8g}" if isinstance(value, float) else str(value)[:200]
