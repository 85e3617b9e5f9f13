"""The intervals of one field over which each verdict holds, and the margins that follow."""

from dictamen.studies.sweep.margins import Margin, MarginLimit, margins
from dictamen.studies.sweep.model import Curve, Extent, Interval, Plateau, Sweep
from dictamen.studies.sweep.request import field_named, typed_range
from dictamen.studies.sweep.sweeping import sweep, sweep_structure

__all__ = [
    "Curve",
    "Extent",
    "Interval",
    "Margin",
    "MarginLimit",
    "Plateau",
    "Sweep",
    "field_named",
    "margins",
    "sweep",
    "sweep_structure",
    "typed_range",
]
