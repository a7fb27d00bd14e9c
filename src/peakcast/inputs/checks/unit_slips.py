"""Levels that look like one unit read as another."""

from collections.abc import Iterator

from peakcast.inputs.network import Network
from peakcast.inputs.network.assignment import Assigned
from peakcast.problems import Problem
from peakcast.settings.inputs import MeterSettings
from peakcast.text.names import quoted

# More than any network draws, so too much whatever unit is stated.
LARGEST_GRID_MW = 250_000


def unit_slips(sources: list[Assigned], network: Network) -> Iterator[Problem]:
    settings = network.settings.meter
    remedy = (
        "Check the unit: set `meter.unit`, or `meter.files` for these files alone, or correct the heading."
    )
    is_strict = settings.largest_plausible_mw != MeterSettings().largest_plausible_mw
    streams: dict[tuple[str, str, str], list[Assigned]] = {}
    for one in sources:
        if one.role in ("meter", "system") and one.source.mean_size_mw > 0:
            streams.setdefault((one.role, one.owner, one.source.channel), []).append(one)
    levels: dict[tuple[str, str | None], float] = {}
    for (role, owner, _), own in streams.items():
        top = max(own, key=lambda one: one.source.mean_size_mw)
        level, rating = top.source.mean_size_mw, network.rows.get(owner, {}).get("rating_mva")
        # A file that is nearly all zeros, from before commissioning, has a low mean but a usual peak.
        lows = [one for one in own if 0 < one.source.peak_mw * settings.unit_slip_ratio < level]
        lows = [one for one in lows if settings.unit_slip_ratio < level / one.source.mean_size_mw < 3000]
        levels[role, top.region] = levels.get((role, top.region), 0) + level
        claim = f"{quoted(owner)} averages {level:,.6g} MW"
        if lows:
            message = (
                f"{claim} here but {lows[0].source.mean_size_mw:.3g} MW in {lows[0].place}: one may "
                "be kW read as MW."
            )
        elif role == "meter" and rating and level > rating * settings.unit_slip_ratio:
            message = f"{claim} on a rating of {rating:g} MVA, which looks like kW read as MW."
        elif role == "meter" and level > (
            settings.largest_plausible_mw if is_strict or top.source.is_unit_assumed else LARGEST_GRID_MW
        ):
            message = f"{claim}, which looks like kW read as MW."
        else:
            continue
        yield Problem(top.place, message, remedy, severity="warning")
    sizes = {
        owner: max(one.source.mean_size_mw for one in own)
        for (role, owner, _), own in streams.items()
        if role == "meter"
    }
    if len(ranked := sorted(sizes.values())) > 2 and ranked[-1] > max(
        settings.largest_plausible_mw, settings.unit_slip_ratio * ranked[-2]
    ):
        owner = max(sizes, key=sizes.__getitem__)
        message = (
            f"{quoted(owner)} averages {ranked[-1]:,.6g} MW and no other point over "
            f"{ranked[-2]:,.3g}: it may be kW read as MW."
        )
        yield Problem("meter/", message, remedy, severity="warning")
    for (role, region), points in levels.items():
        if role == "meter" and (system := levels.get(("system", region))) and points > 10 * system:
            message = (
                f"The points of {quoted(region)} average {points:,.0f} MW together, and its system "
                f"{system:,.3g} MW."
            )
            yield Problem("meter/", message, remedy, severity="warning")
