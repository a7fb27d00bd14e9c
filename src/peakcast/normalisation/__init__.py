"""Bring each season's peak to standard weather: its POE10, POE50 and POE90."""

from peakcast.normalisation.contest import CONTEST_COLUMNS, hold_contests
from peakcast.normalisation.demand import arrange_demand
from peakcast.normalisation.history import HISTORY_COLUMNS, normalise
from peakcast.normalisation.months import MONTH_COLUMNS, monthly_levels

__all__ = [
    "CONTEST_COLUMNS",
    "HISTORY_COLUMNS",
    "MONTH_COLUMNS",
    "arrange_demand",
    "hold_contests",
    "monthly_levels",
    "normalise",
]
