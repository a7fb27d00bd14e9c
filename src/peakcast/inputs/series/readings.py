"""What a layout hands over: runs of stamped values, each belonging to one series."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from peakcast.inputs.cells.units import MW, Unit

NamedBy = Literal["point", "region", "heading", "file"]
Marks = Literal["start", "end", "period"]


@dataclass(frozen=True)
class Series:
    """A series as its file names and describes it; registers are applied later."""

    name: str = ""
    named_by: NamedBy = "file"
    channel: str = ""
    # As the setting `clock` is written.
    clock: str = "local"
    # With `period`, a stamp is its day's midnight plus the period's number.
    marks: Marks = "start"
    unit: Unit = MW
    # The unit of `Readings.other`: reactive or apparent power.
    other_unit: Unit | None = None
    # None when the stamps must show it.
    minutes: int | None = None
    # Between files that overlap, a higher rank wins.
    rank: int = 0
    is_pv: bool = False
    # What to report, where the layout has already converted from it.
    stated_unit: str = ""
    stated_marks: str = ""
    # When each day was last updated, where the file says; see `day_versions`.
    versions: str = ""


@dataclass(frozen=True)
class Readings:
    """In the file's order. A blank value is NaN, and its stamp still helps to show the interval."""

    series: Series
    stamps: np.ndarray
    values: np.ndarray
    other: np.ndarray | None = None
