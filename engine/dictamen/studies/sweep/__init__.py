"""The intervals of one field over which each verdict holds, and the margins that follow."""

from dictamen.studies.sweep.margins import Margin, MarginLimit, margins
from dictamen.studies.sweep.model import Curve, Interval, Sweep
from dictamen.studies.sweep.request import field_named, typed_range
from dictamen.studies.sweep.sweeping import sweep

__all__ = [
    "Curve",
    "Interval",
    "Margin",
    "MarginLimit",
    "Sweep",
    "field_named",
    "margins",
    "sweep",
    "typed_range",
]
