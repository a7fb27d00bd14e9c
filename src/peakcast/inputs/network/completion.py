"""What a file cannot say alone: its lone reading's length, its power factor, and if it is out of date."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from peakcast.inputs.grouping import grouped
from peakcast.inputs.network.assignment import Assigned
from peakcast.inputs.network.names import Network
from peakcast.inputs.network.streams import overlapping_runs
from peakcast.inputs.series import intervals
from peakcast.inputs.series.day_versions import unpack_versions
from peakcast.inputs.store.revisions import Revision, revise
from peakcast.problems import Problem
from peakcast.text.names import counted, quoted

# By source: how it must be written again, or None if it is not used at all.
Plan = dict[int, Revision | None]


def completed(
    sources: list[Assigned], network: Network, entries: Path
) -> tuple[list[Assigned], list[Problem]]:
    plan: Plan = {}
    problems: list[Problem] = []
    series = (one for one in sources if one.role != "weather")
    for own in grouped(series, lambda one: (one.role, network.identity(one.name))).values():
        problems += _plan_power_factor(own, network, plan)
        for same in grouped(own, lambda one: one.source.channel).values():
            problems += _plan_lone_readings(same, plan)
            problems += _plan_corrections(same, plan)
    revised = revise(list(filter(None, plan.values())), entries, network.settings.time_zone)
    kept = [one for one in sources if plan.get(one.source.source_id, True)]
    for one in kept:
        one.part, one.source = revised.get(one.source.source_id, (one.part, one.source))
    return kept, problems


def _amend(plan: Plan, one: Assigned, **changes: Any) -> None:
    if revision := plan.get(one.source.source_id, Revision(one.part, one.source)):
        plan[one.source.source_id] = replace(revision, **changes)


def _plan_power_factor(own: list[Assigned], network: Network, plan: Plan) -> Iterator[Problem]:
    """MVA stands in for MW only at times that have none."""
    if not any(one.source.is_apparent for one in own):
        return
    factor = network.rows.get(network.points.find(own[0].name) or "", {}).get("power_factor")
    real = overlapping_runs([one for one in own if not one.source.is_apparent])
    firsts = np.array([min(one.source.first_at for one in run) for run in real], np.int64)
    lasts = np.array([max(one.source.last_at for one in run) for run in real], np.int64)
    for one in (one for one in own if one.source.is_apparent):
        first, last, name = one.source.first_at, one.source.last_at, quoted(one.name)
        near = slice(np.searchsorted(lasts, first), np.searchsorted(firsts, last))
        if (np.minimum(lasts[near], last) - np.maximum(firsts[near], first)).sum() > (last - first) / 2:
            plan[one.source.source_id] = None
            yield Problem(
                one.place, f"{name} has real power elsewhere, so its MVA is left out.", severity="note"
            )
        elif factor:
            _amend(plan, one, power_factor=factor)
            yield Problem(
                one.place,
                f"{name} is in MVA, and is multiplied by its power factor of {factor:g}.",
                severity="note",
            )
        else:
            message = f"{name} is metered only in MVA, which is taken for MW, and so is overstated."
            yield Problem(
                one.place, message, "Give its `power_factor` in connection_points.csv.", severity="warning"
            )


def _plan_lone_readings(own: list[Assigned], plan: Plan) -> Iterator[Problem]:
    """A report for each interval has one stamp, and only its neighbours show how long that lasts."""
    usual = min((one.source.min_minutes for one in own if not one.source.is_lone), default=None)
    for (_, marks), lone in grouped(
        (one for one in own if one.source.is_lone), lambda one: (one.source.clock, one.source.marks)
    ).items():
        stamps, places = np.unique(
            [one.source.last_at if marks == "end" else one.source.first_at for one in lone],
            return_inverse=True,
        )
        seconds = intervals.durations(stamps, marks == "end") if len(stamps) > 1 else np.zeros(1, int)
        for one, stamp, length in zip(lone, stamps[places].tolist(), seconds[places].tolist(), strict=True):
            is_clear = length <= intervals.HOUR and length in intervals.STEPS
            minutes = length // 60 if is_clear else usual or 30
            # The length must keep the reading inside a half hour, or make it fill whole ones.
            minutes = next(
                step
                for step in (minutes, 15, 10, 5, 1)
                if step == 1 or (step <= minutes and stamp % (60 * min(step, 30)) == 0)
            )
            _amend(plan, one, minutes=minutes)
            if not is_clear and not usual:
                message = f"{quoted(one.name)} has one reading, taken to last {minutes} minutes."
                yield Problem(
                    one.place, message, "If that is wrong, set `meter.interval_minutes`.", severity="warning"
                )


def _plan_corrections(own: list[Assigned], plan: Plan) -> Iterator[Problem]:
    """Of files that date their days, the one updated last has each day, whatever its name or its span."""
    for run in overlapping_runs([one for one in own if one.source.versions]):
        dated = [(one, unpack_versions(one.source.versions)) for one in run] if len(run) > 1 else []
        newest: dict[int, tuple[int, str]] = {}
        for one, versions in dated:
            newest |= {
                day: max(newest.get(day, (0, "")), (version, one.place)) for day, version in versions.items()
            }
        for one, versions in dated:
            if stale := [day for day, version in versions.items() if version < newest[day][0]]:
                _amend(plan, one, dropped_days=tuple(stale))
                if len(stale) == len(versions):
                    plan[one.source.source_id] = None
                message = (
                    f"{quoted(one.name)} was updated later in {newest[stale[0]][1]} for "
                    f"{counted(len(stale), 'day')}, which is used."
                )
                yield Problem(one.place, message, severity="note")
