"""A user's `variables:` block, read into distributions."""

import keyword
import math
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import cast

from dictamen.base.document import place_of
from dictamen.base.errors import InputError
from dictamen.base.text import Text
from dictamen.expressions.parse import RESERVED
from dictamen.reliability import limits
from dictamen.reliability.distributions import (
    NEGATIVE_DEVIATION,
    Distribution,
    Family,
    exponential,
    of_shape,
    uniform,
)
from dictamen.reliability.reading import Problems, Spellings, read_keys, read_number, read_word

FAMILIES: Spellings = {
    "normal": ("N", "gauss", "gaussian", "gaussiana"),
    "lognormal": ("LN", "log-normal", "log normal"),
    "gumbel": (),
    "uniform": ("uniforme", "rectangular"),
    "exponential": ("exponencial",),
    "weibull": (),
    "gamma": (),
    "truncated_normal": ("truncated normal", "truncated-normal", "truncnorm", "normal truncada"),
    "constant": ("constante", "deterministic", "determinista"),
}
ROLES: Spellings = {
    "permanent": ("permanente",),
    "variable": (),
    "resistance": ("resistencia",),
    "other": ("otro", "otra"),
}
NUMBERS: Spellings = {
    "mean": ("media",),
    "sd": ("std", "desviación", "desviación típica"),
    "cov": ("cv",),
    "nominal": (),
    "bias": ("sesgo",),
    "lower": ("min", "inferior"),
    "upper": ("max", "superior"),
    "shape": ("forma",),
    "scale": ("escala",),
    "rate": ("tasa",),
    "value": ("valor",),
}
KEYS: Spellings = {
    "distribution": ("distribución",),
    **NUMBERS,
    "role": ("función",),
    "action": ("acción",),
}

_EXAMPLE = "R: {distribution: normal, mean: 120, sd: 12}"
_NOT_A_BLOCK = Text(
    f"Give each variable on its own line, as in `{_EXAMPLE}`.",
    f"Indique cada variable en su propia línea, como `{_EXAMPLE}`.",
)
_TOO_MANY = Text(
    f"There are more variables than the limit of {limits.VARIABLES}. Combine some.",
    f"Hay más variables que el límite de {limits.VARIABLES}. Agrupe algunas.",
)
_BAD_NAME = Text(
    "An expression cannot use this name. Use letters, digits and _, start with a letter, and "
    "avoid words such as lambda, in or true.",
    "Una expresión no puede usar este nombre. Use letras, cifras y _, empiece por una letra y "
    "evite palabras como lambda, in o true.",
)
_NO_FAMILY = Text(
    f"Add `distribution:` with one of: {', '.join(FAMILIES)}.",
    f"Añada `distribution:` con una de estas: {', '.join(FAMILIES)}.",
)
_ONE_MEAN = Text(
    "Give the mean in one way: `mean`, or `nominal` with `bias` (mean / nominal).",
    "Indique la media de una sola forma: `mean`, o `nominal` con `bias` (media / nominal).",
)
_ONE_SPREAD = Text(
    "Give the scatter in one way: `sd`, or `cov` (sd / mean).",
    "Indique la dispersión de una sola forma: `sd`, o `cov` (desviación / media).",
)
_COV_OF_ZERO = Text(
    "A `cov` says nothing when the mean is 0. Give `sd` instead.",
    "Un `cov` no dice nada si la media es 0. Indique `sd` en su lugar.",
)
_BAD_BIAS = Text(
    "`bias` is mean / nominal, and must be above 0. For no bias, give 1.",
    "`bias` es media / nominal, y debe ser mayor que 0. Si no hay sesgo, indique 1.",
)
_ENDS = Text(
    "To cut a normal, use truncated_normal, with `lower`, `upper` or both. A uniform variable "
    "takes both and no `mean`, `sd` or `cov`. An exponential may have `lower` instead of `sd`.",
    "Para acotar una normal, use truncated_normal con `lower`, `upper` o ambos. Una uniforme lleva "
    "ambos, sin `mean`, `sd` ni `cov`. Una exponencial admite `lower` en lugar de `sd`.",
)
_OWN_PARAMETERS = Text(
    "Instead of a mean and a scatter, a Weibull or gamma variable may have `shape` and `scale` "
    "(1 / rate), and an exponential one a `rate` above 0. Give one set or the other.",
    "En lugar de media y dispersión, una variable Weibull o gamma admite `shape` y `scale` "
    "(1 / tasa), y una exponencial, un `rate` mayor que 0. Indique unos datos u otros.",
)
_ONE_VALUE = Text(
    "A constant takes one `value` and no scatter; other variables take `mean`, not `value`.",
    "Una constante lleva un solo `value` y no tiene dispersión; las demás variables llevan "
    "`mean`, no `value`.",
)


@dataclass(frozen=True)
class Variable:
    """`nominal`, `role` and `action` serve a check by partial factors, and are optional."""

    distribution: Distribution
    nominal: float | None = None
    role: str | None = None
    action: str | None = None


def read_variables(block: object) -> dict[str, Variable]:
    if not isinstance(block, Mapping) or not block:
        raise InputError(_NOT_A_BLOCK)
    if len(block) > limits.VARIABLES:
        raise InputError(_TOO_MANY)
    problems, variables = Problems(), {}
    for name, entry in block.items():
        with problems.at(str(name), place_of(block, name)):
            if not _is_usable(name):
                raise InputError(_BAD_NAME)
            variables[name] = _variable(entry)
    problems.raise_any()
    return variables


def _is_usable(name: object) -> bool:
    # Python's parser reads a name in its NFKC form, so `x²` could never be found.
    return (
        isinstance(name, str)
        and name.isidentifier()
        and unicodedata.is_normalized("NFKC", name)
        and not (keyword.iskeyword(name) or name in RESERVED)
    )


def _variable(entry: object) -> Variable:
    if entry is None or isinstance(entry, list):
        raise InputError(_NOT_A_BLOCK)
    if not isinstance(entry, Mapping):
        entry = {"distribution": "constant", "value": read_number(entry)}
    problems = Problems()
    numbers: dict[str, float] = {}
    words: dict[str, str] = {}
    for name, key in read_keys(entry, KEYS, problems).items():
        with problems.at(name, place_of(entry, key)):
            if name in NUMBERS:
                numbers[name] = read_number(entry[key], percent=name == "cov")
            elif name == "action":
                words[name] = str(entry[key]).strip()
            else:
                words[name] = read_word(entry[key], ROLES if name == "role" else FAMILIES)
    problems.raise_any()
    if "distribution" not in words:
        raise InputError(_NO_FAMILY)
    distribution = _distribution(cast(Family, words["distribution"]), numbers)
    nominal = numbers.get("nominal", None if distribution.is_random else distribution.mean)
    return Variable(distribution, nominal, words.get("role"), words.get("action"))


def _distribution(family: Family, numbers: Mapping[str, float]) -> Distribution:
    given = numbers.keys() - {"nominal"}
    if given & {"shape", "scale", "rate"}:
        if family in ("weibull", "gamma") and given == {"shape", "scale"}:
            return of_shape(family, numbers["shape"], numbers["scale"])
        if family == "exponential" and given == {"rate"} and numbers["rate"] > 0:
            return exponential(1 / numbers["rate"])
        raise InputError(_OWN_PARAMETERS)
    if family == "exponential" and given <= {"mean", "bias", "lower"}:
        return exponential(_mean(numbers), numbers.get("lower", 0.0))
    if family == "truncated_normal":
        if not given & {"lower", "upper"}:
            raise InputError(_ENDS)
    elif given & {"lower", "upper"}:
        if family != "uniform" or given != {"lower", "upper"}:
            raise InputError(_ENDS)
        return uniform(numbers["lower"], numbers["upper"])
    if family == "constant":
        if given == {"value"} or (numbers and not given):
            return Distribution(family, numbers["value" if given else "nominal"])
        if given not in ({"mean"}, {"bias"}):
            raise InputError(_ONE_VALUE)
        return Distribution(family, _mean(numbers))
    if "value" in given:
        raise InputError(_ONE_VALUE)
    mean = _mean(numbers)
    if len(given & {"sd", "cov"}) != 1:
        raise InputError(_ONE_SPREAD)
    if numbers.get("cov", 0) < 0:
        raise InputError(NEGATIVE_DEVIATION)
    if "cov" in given and mean == 0 and family != "lognormal":
        raise InputError(_COV_OF_ZERO)
    sd = numbers.get("sd", numbers.get("cov", 0) * abs(mean))
    ends = numbers.get("lower", -math.inf), numbers.get("upper", math.inf)
    return Distribution(family, mean, sd, *ends)


def _mean(numbers: Mapping[str, float]) -> float:
    if "mean" in numbers and "bias" not in numbers:
        return numbers["mean"]
    if "mean" in numbers or not {"nominal", "bias"} <= numbers.keys():
        raise InputError(_ONE_MEAN)
    if numbers["bias"] <= 0:
        raise InputError(_BAD_BIAS)
    return numbers["nominal"] * numbers["bias"]
