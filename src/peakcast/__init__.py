"""Ten-year maximum demand forecasts for electricity networks."""

from peakcast.api import BuildError, GateRefusedError, Release, forecast, open_release
from peakcast.postgres import DatabaseError
from peakcast.problems import InputError

__version__ = "0.2.0"
__all__ = [
    "BuildError",
    "DatabaseError",
    "GateRefusedError",
    "InputError",
    "Release",
    "forecast",
    "open_release",
]
