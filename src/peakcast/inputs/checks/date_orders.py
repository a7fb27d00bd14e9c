"""A short file may not show its order of day and month, where its neighbours do."""

from collections.abc import Iterator
from pathlib import PurePosixPath

from peakcast.inputs.grouping import grouped
from peakcast.inputs.network.assignment import Assigned
from peakcast.problems import Problem


def date_order_slips(sources: list[Assigned]) -> Iterator[Problem]:
    for own in grouped(
        sources, lambda one: (PurePosixPath(one.options.file).parent, one.source.layout)
    ).values():
        orders = grouped(own, lambda one: one.source.date_order)
        for guessed, proved in (("day_first", "month_first"), ("month_first", "day_first")):
            for one in orders.get(f"{guessed}?", []) if proved in orders and guessed not in orders else []:
                message = (
                    f"Dates were read {guessed.replace('_', ' ')}, but those "
                    f"in {orders[proved][0].place} are not."
                )
                remedy = f"If all are alike, set `{one.options.section}.date_order: {proved}`."
                yield Problem(one.place, message, remedy, severity="warning")
