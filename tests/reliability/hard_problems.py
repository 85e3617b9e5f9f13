"""Limit states that mislead FORM or a simulation, each with its exact Pf."""

import math

from scipy import integrate, special, stats

from reliability.limit_states import STANDARD, variable

TAIL, DENSITY = stats.norm.sf, stats.norm.pdf


def integral(function, low=-12, high=12):
    return integrate.quad(function, low, high, epsabs=0, epsrel=1e-6, limit=200)[0]


def many(count, entry=STANDARD):
    return {f"x{i}": entry for i in range(count)}


def each(count, between, pattern="x{}"):
    return between.join(pattern.format(i) for i in range(count))


def any_of(*probabilities):
    return -math.expm1(sum(math.log1p(-p) for p in probabilities))


def series(count, beta):
    """Members that share half of their margin's variance."""
    exact = integral(lambda s: DENSITY(s) * any_of(*[min(TAIL(beta * 2**0.5 - s), 0.999)] * count))
    expression = f"min({each(count, ', ')}) + {beta * 2**0.5} - s"
    return expression, many(count) | {"s": STANDARD}, exact


def parallel(count, level):
    return f"max({each(count, ', ')}) + {level}", many(count), TAIL(level) ** count


def paraboloid(count, offset, bend):
    exact = integral(
        lambda q: stats.chi2.pdf(q, count) * TAIL(offset - bend * q), 0, 60 + 3 * count
    )
    squares = each(count, " + ", "x{}**2")
    return f"{offset} - s - {bend} * ({squares})", many(count) | {"s": STANDARD}, exact


def gamma_sum(count, shape, level):
    entry = {"distribution": "gamma", "shape": shape, "scale": 1}
    return (
        f"{level} - ({each(count, ' + ')})",
        many(count, entry),
        stats.gamma.sf(level, count * shape),
    )


XY = {"x": STANDARD, "y": STANDARD}
ALTERNATING = each(36, " + ", "(-1)**{0} * x{0}")
HARD = {
    "25 members in series": series(25, 4.5),
    "12 members in series at 1e-14": series(12, 8),
    "8 members in parallel": parallel(8, 1),
    "concave in 30 variables": paraboloid(30, 7, 0.1),
    "convex in 20 variables": paraboloid(20, 2, -0.15),
    "outside a sphere": (f"60 - ({each(12, ' + ', 'x{}**2')})", many(12), stats.chi2.sf(60, 12)),
    "inside a ball": ("(x - 4)**2 + y**2 - 0.04", XY, stats.ncx2.cdf(0.04, 2, 16)),
    "four design points": (
        "20 - abs(x * y)",
        XY,
        2 / math.pi * integral(special.k0, 20, 60),
    ),
    "a step": ("1 if x < 5 else -1", XY, TAIL(5)),
    "a staircase": ("5.5 - floor(x + y)", XY, TAIL(6 / 2**0.5)),
    "a narrow band": (
        "min(4.2 - x, 1000 * (abs(y - 3) - 0.005))",
        XY,
        any_of(TAIL(4.2), TAIL(2.995) - TAIL(3.005)),
    ),
    "a mode that the values do not lead to": (
        f"min(4.5 - ({each(36, ' + ')}) / 6, 1e6 * (4 - ({ALTERNATING}) / 6))",
        many(36),
        any_of(TAIL(4.5), TAIL(4)),
    ),
    "linear at 1e-51": ("15 - 0.6 * x - 0.8 * y", XY, TAIL(15)),
    "two sides at 1e-23": ("10 - abs(x)", XY, 2 * TAIL(10)),
    "skewed sum": gamma_sum(15, 0.5, 30),
    "weakest of 10 Weibull links": (
        f"min({each(10, ', ')}) - 20",
        many(10, {"distribution": "weibull", "shape": 8, "scale": 100}),
        -math.expm1(-10 * 0.2**8),
    ),
    "a corner of uniforms": (
        f"{each(5, ' + ')} - 0.2",
        many(5, variable("uniform", 0.5, 12**-0.5)),
        0.2**5 / 120,
    ),
    "likelier than not": ("abs(x) - 1.5", XY, 1 - 2 * TAIL(1.5)),
}
