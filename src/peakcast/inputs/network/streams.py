"""All of one point's sources as one series, as the models will settle and add them."""

import math
from collections.abc import Iterator

import numpy as np

from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.grouping import grouped
from peakcast.inputs.network.assignment import Assigned
from peakcast.inputs.series.finishing import Finished
from peakcast.inputs.series.intervals import HALF_HOUR, half_hour_means
from peakcast.inputs.store.parquet import PartReader

Joined = tuple[np.ndarray, np.ndarray, np.ndarray]


def overlapping_runs(sources: list[Assigned]) -> list[list[Assigned]]:
    """The sources in runs that share no time with one another, each with its strongest first."""
    # Spans on different clocks can be up to a day apart.
    slack = DAY if len({one.source.clock for one in sources}) > 1 else 0
    runs: list[list[Assigned]] = []
    reached = -math.inf
    for one in sorted(sources, key=lambda one: one.source.first_at):
        if one.source.first_at >= reached + slack:
            runs.append([])
        runs[-1].append(one)
        reached = max(reached, one.source.last_at)
    return [sorted(run, key=lambda one: -one.precedence) for run in runs]


def settled(
    own: list[Assigned], reader: PartReader, time_zone: str, window: tuple[int, int] | None = None
) -> Joined:
    """Starts in standard time, seconds and MW. Channels of different intervals are added by the half hour."""
    channels = []
    for same in grouped(own, lambda one: one.source.channel).values():
        pieces = [
            piece for run in overlapping_runs(same) for piece in _winners(run, reader, time_zone, window)
        ]
        channels.append([np.concatenate(column) for column in zip(*pieces, strict=True)])
    if len(channels) > 1 and len(np.unique(np.concatenate([seconds for _, seconds, _ in channels]))) > 1:
        means = [half_hour_means(*channel) for channel in channels]
        channels = [[starts, np.full(len(starts), HALF_HOUR), mw] for starts, (mw,) in means]
    starts, seconds, mw = (np.concatenate(column) for column in zip(*channels, strict=True))
    starts, first, places = np.unique(starts, return_index=True, return_inverse=True)
    return starts, seconds[first], np.bincount(places, mw)


def _winners(
    run: list[Assigned], reader: PartReader, time_zone: str, window: tuple[int, int] | None
) -> Iterator[Joined]:
    taken: set[int] = set()
    for one in run:
        done = reader.readings(one.part, one.source)
        if window:
            near = (done.starts >= window[0] - DAY) & (done.starts < window[1] + DAY)
            near[0] = True
            done = Finished(
                done.clock,
                done.starts[near],
                done.is_second_pass[near],
                done.minutes[near],
                done.mw[near],
                None,
            )
        starts, seconds = done.standard_starts(time_zone), done.minutes.astype(np.int64) * 60
        kept = np.full(len(starts), True)
        if len(run) > 1:
            kept = np.array([start not in taken for start in (starts // HALF_HOUR * HALF_HOUR).tolist()])
            taken.update(half_hour_means(starts, seconds)[0].tolist())
        yield starts[kept], seconds[kept], done.mw[kept]


def highest_reading(own: list[Assigned], reader: PartReader, time_zone: str) -> tuple[float, int]:
    """Its MW, and its start in standard time. Only sources that share some time need be opened."""
    peaks = []
    for run in overlapping_runs(own):
        if len(run) == 1:
            peaks.append((run[0].source.peak_mw, run[0].source.peak_at))
        elif len((joined := settled(run, reader, time_zone))[2]):
            peaks.append((float(joined[2].max()), int(joined[0][joined[2].argmax()])))
    return max(
        peaks, key=lambda peak: (peak[0], -peak[1]), default=(own[0].source.peak_mw, own[0].source.peak_at)
    )
