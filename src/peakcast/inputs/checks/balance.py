"""Checks that a study's series are of a size, a sign and a time to be combined."""

import math
from collections.abc import Iterator

from peakcast.inputs.cells.dates import DAY, EPOCH
from peakcast.inputs.cells.stamps import show_stamp
from peakcast.inputs.grouping import grouped
from peakcast.inputs.network import Network
from peakcast.inputs.network.assignment import Assigned
from peakcast.inputs.registers.rules import Row
from peakcast.problems import Problem, Severity
from peakcast.text.names import name_key, quoted

# PV of this many times the points' highest demand cannot all be behind them.
IMPOSSIBLE_PV_RATIO = 3
MOSTLY, WEEK_MINUTES = 0.95, 7 * 1440
EARLY_END = 31 * DAY
EARLY_ENDS = {
    "pv": ("PV trace", "Add the rest of it, or give its capacity in pv_capacity.csv."),
    "embedded": ("embedded generation", "Add the rest of it, unless the plant has closed."),
    "system": ("system demand", "Add the rest of it."),
}
WHOLE_CHANNELS = ("total", "net", "sum", "all")


def balance_problems(sources: list[Assigned], capacity: list[Row], network: Network) -> Iterator[Problem]:
    points = grouped((one for one in sources if one.role == "meter"), lambda one: one.owner)
    for point, own in points.items():
        yield from _doubt_point(point, own)
    yield from _doubt_generation([one for one in sources if one.role in ("embedded", "pv")])
    regions = grouped(sources, lambda one: one.region or "")
    for region in sorted(regions) if "max_demand" in network.settings.outputs else ():
        roles = grouped(regions[region], lambda one: one.role)
        if meters := roles.get("meter"):
            yield from _doubt_system(region, meters, roles.get("system", []))
            yield from _doubt_ends(
                meters, [one for one in regions[region] if one.role != "meter"], capacity, network
            )
            yield from _doubt_pv(region, meters, roles.get("pv", []), capacity)


def _doubt_point(point: str, own: list[Assigned]) -> Iterator[Problem]:
    if all(one.source.peak_mw <= 0 for one in own) and any(one.source.mean_size_mw for one in own):
        yield _negative(own[0], f"{quoted(point)} is never above zero.")
    elif len({one.source.channel for one in own}) == 1:
        # A site that exports by day is well above zero by night.
        below = [one for one in own if one.source.mean_mw < -MOSTLY * one.source.mean_size_mw]
        if below and sum(one.source.minutes_covered for one in below) >= WEEK_MINUTES * (
            len(below) < len(own)
        ):
            yield _negative(below[0], f"{quoted(point)} is nearly always below zero here.")
    for same_file in grouped(own, lambda one: one.place).values():
        whole = next((one for one in same_file if name_key(one.source.channel) in WHOLE_CHANNELS), None)
        if whole and any(one.source.channel != whole.source.channel for one in same_file):
            message = f"Channel {quoted(whole.source.channel)} of {quoted(point)} is added to its others."
            yield Problem(
                whole.place, message, "If it is their total, remove it or them.", severity="warning"
            )


def _negative(one: Assigned, message: str) -> Problem:
    remedy = "If it is a generator, move it to embedded_generation/; if a load, reverse its sign."
    return Problem(
        one.place,
        message,
        f"{remedy} {one.options.mend(scale=-(one.options.scale or 1))}",
        severity="warning",
    )


def _doubt_ends(
    meters: list[Assigned], others: list[Assigned], capacity: list[Row], network: Network
) -> Iterator[Problem]:
    """After its last reading a trace counts for nothing, which looks like a fall in underlying demand."""
    end = network.settings.history_end
    limit = ((end - EPOCH).days + 1) * DAY if end else math.inf
    lasts = {
        point: max(one.source.last_at for one in own)
        for point, own in grouped(meters, lambda one: one.owner).items()
    }
    stood_in = {row["connection_point"] or row["region"] for row in capacity}
    for (role, owner), own in grouped(others, lambda one: (one.role, one.owner)).items():
        latest = max(own, key=lambda one: one.source.last_at)
        needed = min(limit, lasts.get(owner, 0) if latest.connection_point else max(lasts.values()))
        is_apart = role == "system" and latest.source.last_at <= min(one.source.first_at for one in meters)
        if (
            needed - latest.source.last_at > EARLY_END
            and not is_apart
            and not (role == "pv" and owner in stood_in)
        ):
            what, remedy = EARLY_ENDS[role]
            days = (show_stamp(int(at) - 1)[:10] for at in (latest.source.last_at, needed))
            message = "The {} of {} ends on {}, but demand runs to {}.".format(what, quoted(owner), *days)
            yield Problem(latest.place, message, remedy, severity="warning")


def _doubt_generation(sources: list[Assigned]) -> Iterator[Problem]:
    """Whether a generator delivers or receives its output depends on whose meter it is."""
    producing = {(one.role, one.owner) for one in sources if one.source.peak_mw > 0}
    for one in sources:
        if one.source.mean_size_mw and (one.role, one.owner) not in producing:
            message = f"The generation of {quoted(one.owner)} is never above zero."
            remedy = "Give output as positive numbers, and if its channel has a direction, as `export`."
            yield Problem(one.place, message, remedy, severity="warning")


def _doubt_system(region: str, meters: list[Assigned], systems: list[Assigned]) -> Iterator[Problem]:
    first, last = min(one.source.first_at for one in meters), max(one.source.last_at for one in meters)
    if systems and not any(one.source.first_at < last and first < one.source.last_at for one in systems):
        message = f"The system demand of {quoted(region)} has no time in common with its points' readings."
        remedy = "Add it for the same years, or remove it to use the sum of the points."
        yield Problem(systems[-1].place, message, remedy, severity="warning")


def _doubt_pv(
    region: str, meters: list[Assigned], traces: list[Assigned], capacity: list[Row]
) -> Iterator[Problem]:
    """A region's PV is shared among the study's points, even when they are a small part of the region."""
    points = {one.owner for one in meters}
    with_capacity = points & {row["connection_point"] for row in capacity}
    if not points - with_capacity - {one.connection_point for one in traces}:
        return
    last_day = max(one.source.last_at for one in meters) // DAY
    stated = [row for row in capacity if row["region"] == region and not row["has_bad_cell"]]
    amounts = [(row["mw"], row["source_file"]) for row in stated if (row["date"] - EPOCH).days <= last_day]
    if not stated and not with_capacity:
        amounts = [(one.source.peak_mw, one.place) for one in traces if not one.connection_point]
    highest = dict.fromkeys(((one.owner, one.source.channel) for one in meters), 0.0)
    for one in meters:
        stream = one.owner, one.source.channel
        highest[stream] = max(highest[stream], one.source.peak_mw)
    demand, (pv, place) = sum(highest.values()), max(amounts, default=(0, ""))
    if pv > demand:
        severity: Severity = "error" if pv > IMPOSSIBLE_PV_RATIO * demand else "warning"
        message = (
            f"The {pv:,.0f} MW of PV in {quoted(region)} would all be shared among its points, whose highest "
            f"readings add up to {demand:,.0f} MW."
        )
        remedy = (
            "If they are only part of the region, give each point's own capacity in pv_capacity.csv, "
            "beside the region's; if not, check the unit."
        )
        yield Problem(place, message, remedy, severity=severity)
