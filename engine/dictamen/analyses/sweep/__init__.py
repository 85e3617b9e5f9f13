"""The intervals of one field over which each verdict holds, and the margins that follow."""

from dictamen.analyses.sweep.data import margins_data, sweep_data
from dictamen.analyses.sweep.margins import Margin, MarginLimit, margins
from dictamen.analyses.sweep.model import Curve, Interval, Sweep
from dictamen.analyses.sweep.request import field_named, typed_range
from dictamen.analyses.sweep.sweeping import sweep

__all__ = [
    "Curve",
    "Interval",
    "Margin",
    "MarginLimit",
    "Sweep",
    "field_named",
    "margins",
    "margins_data",
    "sweep",
    "sweep_data",
    "typed_range",
]
