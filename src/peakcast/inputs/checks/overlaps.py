"""Report where two files give different readings for the same series and time."""

import hashlib
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from peakcast.execution import Runner
from peakcast.inputs.cells.stamps import show_stamp
from peakcast.inputs.grouping import grouped
from peakcast.inputs.network.assignment import NAMESAKES, Assigned
from peakcast.inputs.network.streams import overlapping_runs
from peakcast.inputs.series.intervals import HALF_HOUR
from peakcast.inputs.store.cache import read_json, write_json
from peakcast.inputs.store.parquet import PartReader
from peakcast.problems import Problem
from peakcast.text.names import counted, quoted

Pair = tuple[Assigned, Assigned]
# Differences smaller than these are rounding.
RELATIVE_TOLERANCE, TOLERANCE_MW = 1e-3, 1e-6
MANY_HALF_HOURS = 24


def overlap_problems(sources: list[Assigned], time_zone: str, cache: Path, runner: Runner) -> list[Problem]:
    """Each run of overlapping files is compared once, and the findings kept for as long as its files are."""
    runs = {_key(run): run for run in _comparable_runs(sources)}
    stored = read_json(cache / "overlaps.json") or {}
    pending = [key for key in runs if key not in stored]
    fresh = runner.map(_compare, [runs[key] for key in pending], time_zone, use_threads=True)
    findings = {key: stored[key] for key in runs if key in stored} | dict(zip(pending, fresh, strict=True))
    if findings != stored:
        write_json(cache / "overlaps.json", findings)
    return [
        problem
        for key, run in runs.items()
        for loser, winner, *counts in findings[key]
        for problem in _describe((run[loser], run[winner]), *counts)
    ]


def _comparable_runs(sources: list[Assigned]) -> Iterator[list[Assigned]]:
    streams = grouped(sources, lambda one: (one.role, one.connection_point, one.region, one.source.rank))
    for own in streams.values():
        for run in overlapping_runs(own):
            channels = {one.source.channel for one in run}
            if len(channels) < len(run) or ("" in channels and len(run) > 1):
                yield run


def _key(run: list[Assigned]) -> str:
    return hashlib.sha256(repr([one.source.source_id for one in run]).encode()).hexdigest()[:32]


def _compare(run: list[Assigned], time_zone: str) -> list[list[int]]:
    """Each file against those that beat it, and not every pair, which would be quadratic.

    A finding is the places in the run of loser and winner, the half hours that they share, how many
    differ, and the first that does, in standard time.
    """
    reader, findings = PartReader(), []
    first = min(one.source.first_at for one in run) // HALF_HOUR - 48
    count = max(one.source.last_at for one in run) // HALF_HOUR + 48 - first
    whole = np.full(count, -1), np.zeros(count)
    # The readings that have no channel come first, since every channel is compared with them.
    for channel, places in sorted(grouped(range(len(run)), lambda at: run[at].source.channel).items()):
        holders, held_mw = own = (np.full(count, -1), np.zeros(count)) if channel else whole
        for place in places:
            times, mw = reader.readings(run[place].part, run[place].source).half_hours(time_zone)
            slots = times // HALF_HOUR - first
            for rivals, rival_mw in (own, whole) if channel else (own,):
                differs = ~np.isclose(mw, rival_mw[slots], RELATIVE_TOLERANCE, TOLERANCE_MW)
                for rival, rows in pd.Series(slots).groupby(rivals[slots]).indices.items():
                    if rival >= 0:
                        pair, at = sorted([place, int(rival)], reverse=True), times[rows][differs[rows]]
                        findings.append([*pair, len(rows), len(at), int(at[0]) if len(at) else 0])
            is_free = holders[slots] < 0
            holders[slots[is_free]], held_mw[slots[is_free]] = place, mw[is_free]
    return findings


def _describe(pair: Pair, shared: int, differing: int, first: int) -> Iterator[Problem]:
    loser, winner = pair
    subject = f"{quoted(winner.owner)} is also in {loser.place} for {counted(shared, 'half hour')}"
    if shared and loser.source.channel != winner.source.channel:
        channel = quoted(loser.source.channel or winner.source.channel)
        message = f"{subject}, once whole and once as channel {channel}; adding them may count it twice."
        remedy = "Remove one of the two for that time, or if they do add up, give both a `channel` column."
        yield Problem(
            winner.place, message, remedy, severity="warning" if winner.role == "embedded" else "error"
        )
    elif differing:
        message = (
            f"{subject}, and {differing:,} differ, the first at {show_stamp(first)} standard time. "
            "This file's values are used."
        )
        remedy = (
            "The file that runs later wins, then the one whose name sorts later. Remove any that is wrong."
        )
        if differing >= max(MANY_HALF_HOURS, 0.9 * shared):
            remedy += f" {NAMESAKES.format('meter')}"
        yield Problem(winner.place, message, remedy, severity="warning")
    elif shared:
        yield Problem(
            winner.place, f"{subject}, with the same values, which are counted once.", severity="note"
        )
