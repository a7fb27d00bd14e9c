"""Leave out what a point does all the time: a mine's bursts, or an irrigator's yearly pause."""

import numpy as np
import pandas as pd

from peakcast.events.panel import DAYS_A_YEAR

# More spikes than this within half a year either side are how the point runs.
MAX_SPIKES_A_YEAR = 24
MIN_SPELL_DAYS = 28
# A spell is yearly when it starts and ends this near the same dates, in this many other years close by.
TOLERANCE_DAYS, OTHER_YEARS, NEARBY_YEARS = 30, 2, 3


def without_habits(events: pd.DataFrame) -> pd.DataFrame:
    """A planner who excluded these would lose real load. What cleaning cut stays listed."""
    events = events.reset_index(drop=True)
    start, end = (events[name].to_numpy().astype("datetime64[D]") for name in ("start_date", "end_date"))
    is_burst = ((events["kind"] == "spike") & events["score"].notna()).to_numpy()
    is_spell = events["kind"].isin(["outage", "switching"]).to_numpy() & (
        end - start >= np.timedelta64(MIN_SPELL_DAYS, "D")
    )
    is_habit = np.zeros(len(events), bool)
    for rows in events.groupby(["connection_point", events["mw"] > 0]).indices.values():
        bursts, spells = rows[is_burst[rows]], rows[is_spell[rows]]
        is_habit[bursts] = (_days_apart(start[bursts]) <= DAYS_A_YEAR / 2).sum(axis=1) > MAX_SPIKES_A_YEAR
        is_habit[spells] = _is_yearly(start[spells], end[spells])
    return events[~is_habit]


def _days_apart(dates: np.ndarray) -> np.ndarray:
    return np.abs(dates[:, None] - dates).astype(int)


def _is_yearly(start: np.ndarray, end: np.ndarray) -> np.ndarray:
    years = np.round(_days_apart(start) / DAYS_A_YEAR)
    is_repeat = (years >= 1) & (years <= NEARBY_YEARS)
    for dates in (start, end):
        is_repeat &= np.abs(_days_apart(dates) - years * DAYS_A_YEAR) <= TOLERANCE_DAYS
    return is_repeat.sum(axis=1) >= OTHER_YEARS
