"""The fields of a made-up norm about footways, and short ways to read files against them."""

from dictamen.base.text import Text
from dictamen.cases import NO_MAPPING, open_bytes, read_cases
from dictamen.norms.fields import COMMON_FIELDS, Choice, Fact

DECKS = (
    Choice("steel_truss", Text("Steel truss", "Celosía metálica"), ("celosía",)),
    Choice("slab", Text("Slab", "Losa"), ("1668",)),
    Choice("none", Text("None", "Ninguno")),
)
FIELDS = (
    *COMMON_FIELDS,
    Fact("deck", "choice", Text("Deck type", "Tipo de tablero"), choices=DECKS, required=True),
    Fact("span_m", "number", Text("Span", "Luz máxima"), unit="m", above=0, required=True),
    Fact("lanes", "integer", Text("Number of lanes", "Número de vías"), minimum=1),
    Fact("imd", "number", Text("Daily traffic", "IMD"), unit="1/day", minimum=0),
    Fact("speed_kmh", "number", Text("Design speed", "Velocidad de proyecto"), unit="km/h"),
    Fact("area_m2", "number", Text("Deck area", "Área del tablero"), unit="m^2"),
    Fact("cost_eur", "number", Text("Cost", "Coste"), unit="EUR"),
    Fact("share", "number", Text("Heavy share", "Proporción pesados"), minimum=0, maximum=1),
    Fact("lighting", "boolean", Text("Lighting", "Iluminación")),
    Fact("variables", "data", Text("Variables", "Variables")),
)


def mapped(pairs):
    return NO_MAPPING.with_options(pairs, {})


def read(content, name="cases.csv", mapping=None, sheet=None):
    data = content.encode() if isinstance(content, str) else content
    return read_cases(open_bytes(data, name, sheet), FIELDS, mapped(mapping or {}))


def column(cases, field):
    return [cases.value(field, row) for row in range(cases.size)]


def table(cases):
    assert errors(cases) == {}
    return {field: column(cases, field) for field in cases.fields}


def errors(cases):
    """Each refusal's English text, by row and field. The Spanish must be there too."""
    found = {}
    for rejection in cases.rejections:
        assert rejection.mask.dtype == bool
        for row in rejection.mask.nonzero()[0].tolist():
            text = rejection.text(row)
            assert text.es != text.en
            found[row, rejection.field] = text.en
    return found


def warnings(cases):
    return "\n".join(problem("en") for problem in cases.warnings)
