"""List what nobody recorded, with its date, size and evidence."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from peakcast.events.brief import Spell, find_spells
from peakcast.events.cleaned import cleaned_events
from peakcast.events.copies import find_copies
from peakcast.events.correction import Corrected, correct
from peakcast.events.findings import FRAME_TYPES, Event, duration, event_frame
from peakcast.events.panel import Panel, Surroundings
from peakcast.events.recurring import without_habits
from peakcast.events.shifts import Shift, find_quiet_shifts, find_shifts, size_mw
from peakcast.events.transfers import pair_transfers
from peakcast.execution import Runner
from peakcast.settings.method import EventSettings

MIN_DAYS = 120


@dataclass(frozen=True)
class PointTask:
    name: str
    region: str
    station: str | None
    peaks: np.ndarray
    means: np.ndarray


def detect_events(
    daily: pd.DataFrame,
    points: pd.DataFrame,
    calendar: pd.DataFrame,
    weather: pd.DataFrame,
    settings: EventSettings,
    runner: Runner,
) -> pd.DataFrame:
    """Spikes, outages, switching, steps, transfers and copies.

    `daily` has series_id, date, metered_peak_mw, cleaned_peak_mw, is_outage, and the restated peak_mw
    and mean_mw, which are null on unusable days.
    """
    if daily.empty or points.empty:
        return event_frame([])
    panel = Panel.of(daily, points)
    places = panel.points[["connection_point", "region", "station"]].to_numpy(object, na_value=None)
    tasks = [
        PointTask(name, region, station, peaks, means)
        for (name, region, station), peaks, means in zip(places, panel.peaks, panel.means, strict=True)
    ]
    found = runner.fit(
        find_point_events, tasks, Surroundings.of(panel, calendar, weather, settings), settings
    )
    others = event_frame([*cleaned_events(panel, settings), *find_copies(panel, settings)])
    events = pd.concat([found.reindex(columns=list(FRAME_TYPES)).astype(FRAME_TYPES), others])
    events = without_habits(events.drop_duplicates(["connection_point", "kind", "start_date"]))
    events = events.merge(panel.points[["connection_point", "region", "area"]], on="connection_point")
    return pair_transfers(events, settings).sort_values(["connection_point", "start_date", "kind"])


def find_point_events(task: PointTask, surroundings: Surroundings, settings: EventSettings) -> pd.DataFrame:
    """The events that show in one point's weather-corrected daily peaks and means."""
    peaks = np.where(np.isfinite(task.means), task.peaks, np.nan)
    if np.isfinite(peaks).sum() < MIN_DAYS:
        return event_frame([])
    corrected = correct(peaks, task.station, task.region, surroundings, settings.extreme_share)
    dates = surroundings.dates[corrected.days]
    shifts = find_shifts(corrected, settings)
    means = np.where(np.isfinite(peaks), task.means, np.nan)
    corrected_means = correct(means, task.station, task.region, surroundings, settings.extreme_share)
    shifts += find_quiet_shifts(corrected, corrected_means, shifts, settings)
    # A running median lags a jump, so the days beside one look odd for no reason of their own.
    is_explained = np.zeros(len(dates), bool)
    for shift in shifts:
        is_explained[max(0, shift.start - 2) : (shift.stop or shift.start) + 2] = True
    spells = find_spells(corrected, task.means[corrected.days], settings)
    return event_frame(
        [_describe_shift(task.name, corrected, dates, shift, settings) for shift in shifts]
        + [
            _describe_spell(task.name, corrected, dates, spell, settings)
            for spell in spells
            if not is_explained[spell.start : spell.stop].all()
        ]
    )


def _describe_shift(
    name: str, corrected: Corrected, dates: np.ndarray, shift: Shift, settings: EventSettings
) -> Event:
    nearby, at_peak = size_mw(corrected, shift)
    share, first, last = corrected.share(shift.size), dates[shift.start], None
    kind, evidence = (
        "step",
        f"its weather-corrected peak {'rose' if share > 0 else 'fell'} by {abs(share):.0%}",
    )
    if shift.mean_share:
        evidence += f" and its daily mean by {abs(shift.mean_share):.0%}"
    if shift.stop:
        last = dates[shift.stop - 1]
        kind = "outage" if share <= -settings.outage_share else "switching"
        evidence += f" for {duration(first, last)}"
    elif (dates[-1] - first).astype(int) < settings.lasting_days:
        evidence += f" only {duration(first, dates[-1])} before the data end, so it may yet return"
    else:
        evidence += " and stayed there"
    is_large = max(abs(share), abs(shift.mean_share or 0)) >= settings.min_step_share
    return Event(name, kind, first, last, at_peak, evidence, share, shift.score, nearby, is_large)


def _describe_spell(
    name: str, corrected: Corrected, dates: np.ndarray, spell: Spell, settings: EventSettings
) -> Event:
    share, first, last = corrected.share(spell.size), dates[spell.start], dates[spell.stop - 1]
    evidence = (
        f"its peak was up to {abs(share):.0%} {'above' if share > 0 else 'below'} what weather explains"
    )
    if spell.is_spike:
        kind, evidence = "spike", f"{evidence}, and the day's mean was not"
    else:
        kind = "outage" if share <= -settings.outage_share else "switching"
        evidence += f" for {duration(first, last)}"
    return Event(name, kind, first, last, spell.mw, evidence, share, spell.score, spell.mw)
