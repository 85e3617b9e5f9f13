"""The reliability functions that a norm's expressions may call. See docs/reliability-functions.md.

Every command loads this list, so a function's module is imported only when it is called.
"""

from importlib import import_module

from dictamen.expressions.functions.formula import Formula, Kind, Parameter
from dictamen.reliability import ratios

_NUMBER: Kind = "number"
_DATA: Kind = "data"
_PARTS: Kind = "breakdown"


def _per_case(path: str, result: Kind, *parameters: Parameter, units: str = "") -> Formula:
    module, name = path.split(".")

    def call(*arguments: object) -> object:
        return getattr(import_module(f"dictamen.reliability.{module}"), name)(*arguments)

    checked = tuple(units.split()) or ("*",) * (len(parameters) + 1)
    return Formula(name, call, parameters, checked, result, per_case=True)


FORMULAS: tuple[Formula, ...] = (
    *(
        _per_case(f"distributions.{family}", "distribution", _NUMBER, _NUMBER, units="x x x")
        for family in ("normal", "lognormal", "gumbel", "uniform", "weibull", "gamma")
    ),
    _per_case("distributions.exponential", "distribution", _NUMBER, units="x x"),
    _per_case("distributions.truncated_normal", "distribution", *[_NUMBER] * 4, units="x x x x x"),
    _per_case("sampled.subset_simulation", _DATA, "random", _NUMBER, _NUMBER, _NUMBER),
    _per_case("sampled.monte_carlo", _DATA, "random", _NUMBER, _NUMBER),
    _per_case("sampled.probability", _NUMBER, _DATA),
    _per_case("sampled.probability_cov", _NUMBER, _DATA),
    _per_case("sampled.probability_lower", _NUMBER, _DATA),
    _per_case("sampled.probability_upper", _NUMBER, _DATA),
    _per_case("sampled.is_bound", "boolean", _DATA),
    _per_case("sampled.quantiles", _DATA, "random", _NUMBER, _NUMBER),
    _per_case("sampled.quantile", _NUMBER, _DATA, _NUMBER),
    _per_case("sampled.quantile_cov", _NUMBER, _DATA, _NUMBER),
    _per_case("margin.safety_margin", _DATA, "text", "text", _DATA),
    _per_case("margin.with_correlations", _DATA, _DATA, _DATA),
    _per_case("margin.with_variables", _DATA, _DATA, _DATA),
    _per_case("margin.form", _DATA, _DATA),
    _per_case("margin.checked_analysis", _DATA, _DATA, _NUMBER),
    _per_case("margin.is_conclusive", "boolean", _DATA),
    _per_case("margin.confirms_form", "boolean", _DATA),
    _per_case("margin.assured_index", _NUMBER, _DATA),
    _per_case("margin.has_design_point", "boolean", _DATA),
    _per_case("margin.form_analysis", _DATA, _DATA),
    _per_case("margin.reliability_index", _NUMBER, _DATA),
    _per_case("margin.influence_factors", _PARTS, _DATA),
    _per_case("margin.design_point", _PARTS, _DATA),
    _per_case("margin.has_one_region", "boolean", _DATA),
    _per_case("margin.calibrate", _DATA, _DATA, _NUMBER),
    _per_case("margin.calibrate_closely", _DATA, _DATA, _NUMBER),
    _per_case("margin.is_calibrated", "boolean", _DATA),
    _per_case("margin.resistance_scale", _NUMBER, _DATA),
    _per_case("margin.calibrated_analysis", _DATA, _DATA),
    _per_case("factors.nominal_values", _PARTS, _DATA),
    _per_case("factors.factors_by_role", _PARTS, _DATA, _NUMBER, _NUMBER),
    _per_case("factors.worst_factors", _PARTS, _DATA, _PARTS, _PARTS),
    _per_case("factors.factored_values", _PARTS, _DATA, _PARTS),
    _per_case("factors.factors_at", _PARTS, _DATA, _PARTS),
    _per_case("factors.each_at_least", _PARTS, _PARTS, _NUMBER),
    _per_case("factors.resistance_at", _NUMBER, _DATA, _PARTS),
    _per_case("factors.action_at", _NUMBER, _DATA, _PARTS),
    Formula("vulnerability", ratios.vulnerability, (_NUMBER, _NUMBER), ("x", "x", "1")),
    *(
        Formula(measure.__name__, measure, (_NUMBER, _NUMBER), ("x", "x", "1"), variadic=True)
        for measure in (ratios.probability_robustness, ratios.residual_ratio)
    ),
)
