"""Decide whose each series is: which point's or region's, and in what role."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from peakcast.inputs.grouping import grouped
from peakcast.inputs.network.names import AEMO_REGIONS, Network
from peakcast.inputs.options import Options
from peakcast.inputs.store.sources import Source
from peakcast.problems import Problem
from peakcast.settings.loading import STUDY_FILE
from peakcast.text.names import name_key, quoted

NAMESAKES = (
    "If they are different series of one name, set `{}.name_pattern` to tell them apart by their paths."
)


@dataclass
class Assigned:
    source: Source
    part: Path
    role: str
    name: str
    options: Options
    connection_point: str | None = None
    region: str | None = None
    precedence: int = 0

    @property
    def owner(self) -> str:
        return self.connection_point or self.region or self.name

    @property
    def place(self) -> str:
        return f"{self.source.file} [{self.source.tab}]" if self.source.tab else self.source.file


def assign_meters(sources: list[Assigned], network: Network) -> None:
    """An unregistered point takes the spelling that most of its readings have."""
    meters = [one for one in sources if one.role == "meter"]
    weights: Counter[str] = Counter()
    for one in meters:
        weights[one.name] += one.source.readings
    for name in sorted(weights, key=lambda name: (-weights[name], name)):
        if not network.is_system_series(name):
            network.add_metered(name)
    for one in meters:
        if not network.is_system_series(one.name):
            one.connection_point = network.add_metered(one.name)
            one.region = network.rows[one.connection_point]["region"]


def assign_others(sources: list[Assigned], network: Network) -> list[Problem]:
    """Series that are no point's meter. One that stays without a region is not used."""
    problems = list(_assign_system_series(sources, network))
    for role in ("system", "pv", "embedded"):
        own = [one for one in sources if one.role == role and one.region is None]
        for one in own:
            point = None if role == "system" else network.points.find(one.name)
            region = network.find_region(one.name)
            if point and not (region and one.source.named_by == "region"):
                one.connection_point, one.region = point, network.rows[point]["region"]
            elif one.source.named_by != "point" or role != "embedded":
                one.region = region
        problems += _assign_strays(role, own, network)
    return list(dict.fromkeys(problems))


def _assign_system_series(sources: list[Assigned], network: Network) -> Iterator[Problem]:
    wanted = network.settings.meter.system_series
    own = [one for one in sources if one.role == "meter" and one.connection_point is None]
    if wanted is None:
        return
    region = (
        network.regions.find(network.system_region or "")
        or network.find_region(wanted)
        or network.only_region
        or network.regions.find(network.default_region)
    )
    if not own and network.rows:
        message = f"`meter.system_series` is {quoted(wanted)}, but meter/ has no such series."
        yield Problem(STUDY_FILE, message, network.points.hint(wanted, "Correct it, or remove it."))
    elif region is None and network.rows:
        message = f"The study has several regions, and {quoted(wanted)} could be the system of any."
        yield Problem(
            STUDY_FILE, message, "Set `region` to its region, or give it a row in connection_points.csv."
        )
    for one in own:
        one.role, one.region = "system", region


def _assign_strays(role: str, own: list[Assigned], network: Network) -> Iterator[Problem]:
    strays = [one for one in own if one.region is None]
    if not strays or not network.regions.all:
        return
    names = {name_key(one.name) for one in strays if one.source.named_by != "file"}
    is_all = len(strays) == len(own)
    is_market = names and names <= AEMO_REGIONS.keys()
    home = _home_market_region(network) if is_market else None
    if (
        network.only_region
        and role != "embedded"
        and not any(one.region and not one.connection_point for one in own)
    ):
        simultaneous = _simultaneous(strays)
        for one in strays:
            # A misspelt point's trace must not become the whole region's.
            is_point = role == "pv" and (
                not is_all or one.source.source_id in simultaneous or network.points.hint(one.name)
            )
            is_alone = len(names) <= 1 and not is_point and not (home and home not in names)
            if name_key(one.name) == home or is_alone:
                one.region = network.only_region
            if one.region and role == "pv" and one.source.named_by == "point":
                message = (
                    f"{quoted(one.name)} is no connection point, so it is taken for the whole region's PV."
                )
                yield Problem(one.place, message, "If it is one point's, use that name.", severity="warning")
    is_any_used = any(one.region for one in own)
    for one in strays:
        if one.region:
            continue
        if name_key(one.name) in AEMO_REGIONS and is_any_used:
            yield Problem(one.place, "Market regions that are not the study's are left out.", severity="note")
        elif role == "system" and one.source.named_by == "heading" and not is_any_used:
            remedy = (
                "Head the region's column with its name, or choose it in `meter.files`, as `columns.value`."
            )
            yield replace(network.unknown_region(one.name, one.place), remedy=remedy)
        elif role == "system" or one.source.named_by == "region":
            yield network.unknown_region(one.name, one.place)
        else:
            yield network.unknown_point(one.name, one.place)


def _simultaneous(strays: list[Assigned]) -> set[int]:
    """Files of different names that cover the same time are different traces, not one in instalments."""

    def covering_middles(own: list[Assigned]) -> np.ndarray:
        firsts, lasts = np.array([(one.source.first_at, one.source.last_at) for one in own]).T
        started, ended = (
            np.searchsorted(np.sort(at), (firsts + lasts) // 2, "right") for at in (firsts, lasts)
        )
        return started - ended

    by_any = dict(zip((one.source.source_id for one in strays), covering_middles(strays), strict=True))
    return {
        one.source.source_id
        for own in grouped(strays, lambda one: name_key(one.name)).values()
        for one, by_namesakes in zip(own, covering_middles(own), strict=True)
        if by_any[one.source.source_id] > by_namesakes
    }


def _home_market_region(network: Network) -> str | None:
    """AEMO's region for the state whose holidays the study keeps."""
    states = [calendar.lower().removeprefix("au-") for calendar in network.settings.holiday_calendars]
    return next((f"{state}1" for state in states if f"{state}1" in AEMO_REGIONS), None)
