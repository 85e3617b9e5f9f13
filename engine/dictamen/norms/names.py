"""What a name means at one place in a norm: for which member, and per case or per structure."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from dictamen.base import limits
from dictamen.base.errors import NormError, Place, Problem
from dictamen.base.text import Text, suggestion
from dictamen.expressions import tree
from dictamen.expressions.bind import ASSESSED, BOOLEAN, NUMBER, Type, bind_as
from dictamen.expressions.functions import FORMULAS, Formula
from dictamen.expressions.parse import ExpressionError
from dictamen.expressions.tree import Expr
from dictamen.norms.converting import Conversion
from dictamen.norms.corrections import Correction
from dictamen.norms.declarations import Declarations
from dictamen.norms.fields import COMMON_TEXTS
from dictamen.norms.items.definitions import Dimension
from dictamen.norms.model import CompiledEdition
from dictamen.norms.quantities import Member, Quantity
from dictamen.norms.table_cells import expression_of
from dictamen.reliability.formulas import FORMULAS as RELIABILITY_FORMULAS

_FORMULAS = FORMULAS | {formula.name: formula for formula in RELIABILITY_FORMULAS}
_NO_CASES_HERE = Text(
    "A structure's cases cannot be read here. Use a rule with `per: structure`, or "
    f"over={ASSESSED} in one with `per: case_in_structure`.",
    "Aquí no se pueden leer los casos de una estructura. Use una regla con `per: structure`, u "
    f"over={ASSESSED} en una con `per: case_in_structure`.",
)
_HELD_IN_TWO = Text(
    "held() takes a table in one dimension. Give this one `hold` at its ends.",
    "held() recibe una tabla de una dimensión. Indique `hold` en los extremos de esta.",
)


def too_large(place: Place) -> NormError:
    text = Text(
        f"The edition is past the limit of {limits.EDITION_VALUES} values or "
        f"{limits.EDITION_TERMS} terms. Use fewer members or nested aggregates.",
        f"La edición supera el límite de {limits.EDITION_VALUES} valores o "
        f"{limits.EDITION_TERMS} términos. Use menos miembros o agregados anidados.",
    )
    return NormError(Problem(text, place))


@dataclass
class Budget:
    """Nested aggregates multiply, so terms are counted before they are written out."""

    terms: int = 0
    size: int = 0
    place: Place = field(default_factory=Place)

    def spend(self, copies: int) -> None:
        self.terms += copies * self.size
        if self.terms > limits.EDITION_TERMS:
            raise too_large(self.place)


@dataclass(frozen=True)
class NameContext:
    """`members` are those that names stand for here. `ranged` are the dimensions among them that
    an `each` or an `over` names, unlike those that only a tie brought in."""

    declared: Declarations
    budget: Budget = field(default_factory=Budget)
    members: Mapping[str, Member] = field(default_factory=dict)
    per_structure: bool = False
    in_structure: bool = False
    # The list one of whose rows is in view, and whether its names stand for the case's.
    rows: str = ""
    is_shared: bool = False
    ranged: frozenset[str] = frozenset()
    uncorrected: frozenset[Correction] = frozenset()
    # For a formula that is bound after its edition is compiled.
    conversion: Conversion | None = None

    @property
    def formulas(self) -> Mapping[str, Formula]:
        return _FORMULAS

    def report(self, text: Text, place: Place, name: str | None = None) -> None:
        self.declared.problems.append(Problem(text, place, name))

    def compile(self, written: object, wanted: Type, place: Place, name: str | None = None) -> Expr:
        """Bind a formula as YAML gives it. A fault is reported, and the rest goes on."""
        return self.attempt(lambda: expression_of(written, wanted), wanted, place, name)

    def attempt(
        self, read: Callable[[], Expr], wanted: Type, place: Place, name: str | None = None
    ) -> Expr:
        try:
            parsed = read()
            self.budget.size, self.budget.place = sum(1 for _ in tree.walk(parsed)), place
            self.budget.spend(1)
            bound = bind_as(parsed, self, wanted)
            return self.conversion.of_formula(bound) if self.conversion else bound
        except ExpressionError as error:
            self.report(error.problems[0].text, place, name)
            return tree.UNDETERMINED

    def each(
        self, dimension: str | None, place: Place
    ) -> list[tuple[Member | None, "NameContext"]]:
        """The places at which an item with `each: dimension` is worked out."""
        if dimension is None:
            return [(None, self)]
        try:
            found = self._dimension(dimension)
            return [(member, self._inside(found, member)) for member in found.members]
        except ExpressionError as error:
            self.report(error.problems[0].text, place)
            return []

    def over(self, dimension: str) -> Sequence[tuple[str, "NameContext"]]:
        found = self._dimension(dimension)
        self.budget.spend(len(found.members))
        members = (member for member in found.members if self._belongs(dimension, member))
        return [(member.id, self._inside(found, member)) for member in members]

    def _ties(self, member: Member, passed: frozenset[str]) -> Iterator[tuple[str, object]]:
        """The member that it names in each other dimension, and those that they name in turn."""
        for name, value in member.attributes.items():
            if name not in passed and (tied := self.declared.dimensions.get(name)):
                for other in (other for other in tied.members if other.id == value):
                    yield name, value
                    yield from self._ties(other, passed | {name})

    def _belongs(self, dimension: str, member: Member) -> bool:
        if Correction.TIED_DIMENSIONS in self.uncorrected:
            return True
        ties = self._ties(member, frozenset((dimension,)))
        return all(self.members[name].id == value for name, value in ties if name in self.ranged)

    def cases(self, assessed: bool) -> tuple["NameContext", bool]:
        if not self.per_structure and not (self.in_structure and assessed):
            raise ExpressionError(_NO_CASES_HERE)
        return replace(self, per_structure=False, in_structure=assessed), self.in_structure

    def rows_of(self, name: str) -> "NameContext | None":
        if not ((found := self.declared.quantities.get(name)) and found.is_list):
            return None
        self._value(name)
        return replace(self, rows=name, is_shared=False)

    def held(self, name: str) -> Expr:
        if (table := self.declared.interpolations.get(name)) is None:
            lead = Text(
                f"'{name}' is not an interpolation. ", f"«{name}» no es una interpolación. "
            )
            raise ExpressionError(lead + suggestion(name, self.declared.interpolations))
        if table.row_input:
            raise ExpressionError(_HELD_IN_TWO)
        member = tree.names(self._value(name)[0])[0].rpartition(".")[2] if table.each else ""
        row = next((row for row in table.rows if row.id == member), table.rows[0])
        filled = {x: y for x, y in zip(table.points, row.values, strict=False) if y is not None}
        points = (tree.Points(tuple(map(float, x))) for x in (filled, filled.values()))
        arguments = (bind_as(tree.Name(table.input), self, NUMBER), *points)
        return tree.Call("interpolate", arguments, None, FORMULAS["interpolate"])

    def is_dimension(self, name: str) -> bool:
        return name in self.declared.dimensions

    def is_field(self, name: str) -> bool:
        found = self.declared.quantities.get(name)
        of_row = bool(found and found.rows and found.item[0] == "lists")
        return of_row or name in self.declared.facts or name in COMMON_TEXTS

    def resolve(self, name: str) -> tuple[Expr, Type]:
        for dimension, member in self.members.items():
            siblings = self.declared.dimensions[dimension].members
            if name == dimension:
                return tree.Word(member.id), Type("choice", tuple(m.id for m in siblings))
            if name in member.attributes and name not in self.members:
                return _attribute(member, name, siblings)
            if name in member.names:
                return self._value(member.names[name])
        return self._value(name)

    def _value(self, name: str) -> tuple[Expr, Type]:
        if name in COMMON_TEXTS and not self.per_structure:
            return tree.Name(name), Type("text")
        base, _, member = name.partition(".")
        quantities = self.declared.quantities
        if self.is_shared and f"{self.rows}.{base}" in quantities:
            base = f"{self.rows}.{base}"
        if (quantity := quantities.get(base)) is None:
            raise self._unknown(base)
        if quantity.is_list and member:
            base, member, quantity = name, "", self._of_row(base, member)
        if quantity.rows and quantity.rows != self.rows:
            written = "{}[{}]".format(*base.split(".")) if "." in base else base
            form, per = f"max({written}, over={quantity.rows})", f"`per: {quantity.rows}`"
            raise ExpressionError(
                Text(
                    f"'{written}' has one value for each row of a list. Read it as in {form}, or "
                    f"in a rule with {per}.",
                    f"«{written}» tiene un valor por cada fila de una lista. Léalo como en {form}, "
                    f"o en una regla con {per}.",
                )
            )
        if quantity.per_structure != self.per_structure and quantity.item[0] != "constants":
            raise ExpressionError(
                Text(
                    f"'{base}' belongs to another level. A structure reads its cases through an "
                    f"aggregate, as in sum({base}, over=cases); a case cannot read its structure.",
                    f"«{base}» es de otro nivel. Una estructura lee sus casos con un agregado, "
                    f"como sum({base}, over=cases); un caso no puede leer su estructura.",
                )
            )
        if quantity.in_structure and not self.in_structure:
            raise ExpressionError(
                Text(
                    f"'{base}' depends on the structure's other cases. Read it in a rule with "
                    f"`per: case_in_structure`, or as in sum({base}, over={ASSESSED}).",
                    f"«{base}» depende de los demás casos de la estructura. Léalo en una regla "
                    f"con `per: case_in_structure`, o como en sum({base}, over={ASSESSED}).",
                )
            )
        # In arithmetic, a random variable stands for its samples.
        found = NUMBER if quantity.type == "distribution" else quantity.in_formulas
        if quantity.each is None and not member:
            return tree.Name(base), found
        return tree.Name(f"{base}.{self._member(quantity, member)}"), found

    def _of_row(self, rows: str, name: str) -> Quantity:
        if found := self.declared.quantities.get(f"{rows}.{name}"):
            return found
        own = (x.partition(".") for x in self.declared.quantities)
        lead = Text(
            f"The list '{rows}' has no '{name}'. ", f"La lista «{rows}» no tiene «{name}». "
        )
        raise ExpressionError(lead + suggestion(name, [c for a, _, c in own if a == rows and c]))

    def _member(self, quantity: Quantity, written: str) -> str:
        name, each = quantity.id, quantity.each
        options = [member.id for member in self._dimension(each).members] if each else []
        if written in options:
            return written
        if written:
            lead = Text(f"'{name}' has no member '{written}'. ", f"«{name}» no tiene «{written}». ")
            raise ExpressionError(lead + suggestion(written, options))
        if each and each in self.members:
            return self.members[each].id
        forms = f"`each: {each}`, {name}[{options[0]}], sum({name}, over={each})"
        raise ExpressionError(
            Text(
                f"'{name}' has one value for each {each}. Say which, with one of: {forms}.",
                f"«{name}» tiene un valor por cada {each}. Indique cuál con uno de: {forms}.",
            )
        )

    def _unknown(self, name: str) -> ExpressionError:
        local = [n for member in self.members.values() for n in (*member.attributes, *member.names)]
        lead = Text(f"Nothing is named '{name}'. ", f"No hay nada llamado «{name}». ")
        if any(c.id == name for q in self.declared.quantities.values() for c in q.choices):
            quoted = f"'{name}'"
            return ExpressionError(
                lead
                + Text(f"Put a value in quotes: {quoted}.", f"Entrecomille el valor: {quoted}.")
            )
        if f"{self.rows}.{name}" in self.declared.quantities:
            form = f"{self.rows}[{name}]"
            return ExpressionError(lead + Text(f"Write {form}.", f"Escriba {form}."))
        known = (known for known in self.declared.quantities if "." not in known)
        return ExpressionError(lead + suggestion(name, [*known, *local]))

    def _dimension(self, name: str) -> Dimension:
        if name not in self.declared.dimensions:
            lead = Text(f"There is no dimension '{name}' here. ", f"No hay dimensión «{name}». ")
            lists = (q.id for q in self.declared.quantities.values() if q.is_list)
            raise ExpressionError(lead + suggestion(name, [*self.declared.dimensions, *lists]))
        return self.declared.dimensions[name]

    def _inside(self, dimension: Dimension, member: Member) -> "NameContext":
        members = {**self.members, dimension.id: member}
        for name, value in member.attributes.items():
            if tied := self.declared.dimensions.get(name):
                options = {other.id: other for other in tied.members}
                if value not in options:
                    lead = Text(
                        f"'{member.id}' names the unknown {name} '{value}'. ",
                        f"«{member.id}» nombra en {name} un valor desconocido, «{value}». ",
                    )
                    raise ExpressionError(lead + suggestion(str(value), options))
                members[name] = options[value]
        return replace(self, members=members, ranged=self.ranged | {dimension.id})


def names_in(edition: CompiledEdition, problems: list[Problem]) -> NameContext:
    """For formulas that are bound after the edition is compiled. Faults go to `problems`."""
    curves = {item.id: item for item in edition.items.interpolations}
    return NameContext(
        Declarations(edition.facts, edition.dimensions, edition.quantities, curves, problems),
        uncorrected=edition.uncorrected,
        conversion=edition.conversion,
    )


def _attribute(member: Member, name: str, siblings: Sequence[Member]) -> tuple[Expr, Type]:
    value = member.attributes[name]
    if isinstance(value, str):
        words = (str(other.attributes[name]) for other in siblings if name in other.attributes)
        return tree.Word(value), Type("choice", tuple(dict.fromkeys(words)))
    return expression_of(value), BOOLEAN if isinstance(value, bool) else NUMBER
