"""The future of a point that has no meter: the sum of its children's half hours."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
import pyarrow as pa

from peakcast.futures.columns import Columns, runs, stacked, to_columns
from peakcast.futures.readings import AIMS, SCHEMA, Future, read
from peakcast.futures.traces import Tracer


def read_sums(parents: pa.Table, members: pa.Table, tracer: Tracer) -> pa.Table:
    """`members` has the members' traced cases, in order of `parent` and then as a tracer needs them."""
    by_parent = {own["parent"][0]: own for own in runs(to_columns(members), "parent")}
    found = [
        read(future) | dict.fromkeys(AIMS, np.full(len(future.cases["poe"]), np.nan))
        for cases in runs(to_columns(parents), "series_id")
        if cases["connection_point"][0] in by_parent
        for future in summed_futures(
            cases, runs(by_parent[cases["connection_point"][0]], "series_id"), tracer
        )
    ]
    return stacked(found, SCHEMA)


def summed_futures(cases: Columns, members: Iterable[Columns], tracer: Tracer) -> Iterator[Future]:
    """`cases` are the parent's. Each member has the same ones in the seasons that it is forecast for."""
    sums: dict[tuple[str, int], Future] = {}
    for member in members:
        for trace in tracer.traces(member):
            future, key = Future.of(trace), (trace.cases["season"][0], trace.cases["year"][0])
            sums[key] = _added(sums[key], future) if key in sums else future
    for own in runs(cases, "season", "year"):
        if total := sums.get((own["season"][0], own["year"][0])):
            yield replace(total, cases=own)


def _added(total: Future, future: Future) -> Future:
    parts = {
        case: {name: np.add(mw, future.parts[case][name]) for name, mw in own.items()}
        for case, own in total.parts.items()
    }
    return replace(total, delivered_mw=total.delivered_mw + future.delivered_mw, parts=parts)
