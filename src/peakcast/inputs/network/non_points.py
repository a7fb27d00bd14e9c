"""Series in meter/ that are not points: totals, differences, residuals, and measures such as amps."""

from collections.abc import Iterator
from functools import reduce
from itertools import combinations

import numpy as np

from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.cells.quantities import other_measure
from peakcast.inputs.cells.units import MW, split_unit
from peakcast.inputs.grouping import grouped
from peakcast.inputs.network import sums
from peakcast.inputs.network.assignment import Assigned
from peakcast.inputs.network.names import Network
from peakcast.inputs.network.streams import settled
from peakcast.inputs.series.intervals import half_hour_means
from peakcast.inputs.store.parquet import PartReader
from peakcast.problems import Problem
from peakcast.text.names import listed, name_key, quoted, word_set, words

TOTAL_WORDS = word_set(
    "total totals totale totaal subtotal sum summe gesamt system rto overall aggregate all"
)
DERIVED_WORDS = word_set(
    "diff difference differenz residual residuallast residuel losses verluste mismatch imbalance unaccounted"
)
# Beside a residual, these are lines of a grid's balance. Elsewhere they may be a plant.
BALANCE_WORDS = word_set("pumpspeicher pumped pumping")
# Alone, `Swift Current` and `Ryde A` are places.
MEASURE_WORDS = word_set("amp amps ampere amperes volt volts voltage hz frequency factor")
# What a total may be as a share of its parts' sum, when its name says that it is one.
NAMED_TOTAL_SHARE = 0.85
WINDOW, FEWEST_HALF_HOURS, MOST_WINDOWS = 14 * DAY, 24, 4
COINCIDES = "equals the sum of"
Series = dict[str, list[Assigned]]


def without_non_points(sources: list[Assigned], network: Network) -> tuple[list[Assigned], list[Problem]]:
    """Whatever the register lists is a point, and whatever is named as the system is that."""
    series = grouped((one for one in sources if one.role == "meter"), lambda one: network.identity(one.name))
    systems = {key for key, own in series.items() if network.is_system_series(own[0].name)}
    free = {key for key, own in series.items() if key not in systems and not network.points.find(own[0].name)}
    reasons = dict(_by_name(series, free))
    if free - reasons.keys():
        for key, reason in _by_numbers(series, free, systems, set(reasons), network):
            reasons.setdefault(key, reason)
    problems = []
    for key in [key for key, reason in reasons.items() if reason.startswith(COINCIDES)]:
        message = (
            f"{quoted(series[key][0].name)} {reasons.pop(key)}, but is numbered as they are, and is kept."
        )
        problems.append(
            Problem(
                series[key][0].place,
                message,
                "If it is no point, put it under `meter.ignore`.",
                severity="warning",
            )
        )
    for key, reason in sorted(reasons.items()):
        first = series[key][0]
        remedy = "If it is a point, list it in connection_points.csv"
        if "the total of" in reason and not systems:
            remedy += f"; if it is the system, set `meter.system_series: {first.name}`"
        message = f"{quoted(first.name)} is not taken for a connection point: {reason}."
        problems.append(
            Problem(
                first.place,
                message,
                f"{remedy}. Under `meter.ignore`, it draws no warning.",
                severity="warning",
            )
        )
    left_out = {id(one) for key in reasons for one in series[key]}
    return [one for one in sources if id(one) not in left_out], problems


def _by_name(series: Series, free: set[str]) -> Iterator[tuple[str, str]]:
    metered = {words(split_unit(key)[0]) for key in series if (split_unit(key)[1] or MW).quantity == "active"}
    derived = DERIVED_WORDS | BALANCE_WORDS if any(map(_is_residual, series)) else DERIVED_WORDS
    for key in free:
        name = series[key][0].name
        said, stem = words(name), other_measure(name)
        if set(said) & derived and len(series) > 1:
            yield key, "by its name it is a difference, a residual or the like"
        elif (
            len(said) > 1
            and said[-1] in ("kv", "pf", "mva", "kva")
            and said[:-1] in metered
            and not said[-2].isdigit()
        ):
            yield key, "by its name it is not real power"
        elif (
            len(series) == 2
            and said
            and set(said) <= TOTAL_WORDS
            and _level(series[key]) >= max(map(_level, series.values()))
        ):
            yield key, "by its name and size it is a total"
        elif said and said[-1] in ("mvar", "kvar"):
            yield key, "by its name it is reactive power"
        elif stem is not None and (
            set(said[-2:]) & MEASURE_WORDS or ("current" in said and (not stem or name_key(stem) in series))
        ):
            yield key, "by its name it is not power"


def _by_numbers(
    series: Series, free: set[str], systems: set[str], derived: set[str], network: Network
) -> Iterator[tuple[str, str]]:
    levels = {key: _level(own) for key, own in series.items()}
    region = name_key(network.default_region)
    named = {key for key in free if set(words(key)) & TOTAL_WORDS or key == region}
    found = set[str]()
    for keys in _groups(series, levels, named | systems | derived):
        for columns, mw in _samples({key: series[key] for key in keys}, network.settings.time_zone):
            names = [series[key][0].name for key in columns]
            sets = (
                {at for at, key in enumerate(columns) if key in own}
                for own in (systems, derived | found, named)
            )
            for at, reason in _explain(mw, names, *sets):
                if columns[at] in free:
                    found.add(columns[at])
                    yield columns[at], reason


def _level(own: list[Assigned]) -> float:
    channels = grouped(own, lambda one: one.source.channel).values()
    return sum(
        np.average([one.source.mean_mw for one in same], weights=[one.source.minutes_covered for one in same])
        for same in channels
    )


def _groups(series: Series, levels: dict[str, float], suspects: set[str]) -> Iterator[list[str]]:
    """Series to compare. Of many, those that share a file, and all if one is the size of the rest."""
    if len(series) <= sums.MOST_SEARCHED:
        sizes = sorted(levels.values())
        # Where no series is the size of any two others, none need be opened.
        if len(series) > 2 and sizes[-1] >= NAMED_TOTAL_SHARE * (sizes[0] + sizes[1]):
            yield sorted(series)
        return
    by_file = grouped(series, lambda key: series[key][0].source.file)
    yield from (sorted(keys) for keys in by_file.values() if 2 < len(keys) <= sums.MOST_SEARCHED)
    ordinary = sorted(level for key, level in levels.items() if key not in suspects)
    if max(levels.values()) >= NAMED_TOTAL_SHARE / 2 * sum(ordinary[:-1]):
        yield sorted(series)


def _samples(series: Series, time_zone: str) -> Iterator[tuple[list[str], np.ndarray]]:
    """Half-hour means side by side, from a few fortnights that between them have nearly every series."""
    reader, unseen = PartReader(), set(series)
    spans = {
        key: (min(one.source.first_at for one in own), max(one.source.last_at for one in own))
        for key, own in series.items()
    }
    for _ in range(MOST_WINDOWS):
        if not unseen:
            return
        first, last = spans[chosen := max(sorted(unseen), key=lambda key: spans[key][1])]
        window = max(first, (first + last - WINDOW) // 2), min(last, (first + last + WINDOW) // 2)
        means = {}
        for key, own in series.items():
            if near := [
                one for one in own if one.source.first_at < window[1] and window[0] < one.source.last_at
            ]:
                starts, (mw,) = half_hour_means(*settled(near, reader, time_zone, window))
                means[key] = starts, mw
        fullest = max((len(starts) for starts, _ in means.values()), default=0)
        means = {
            key: own for key, own in means.items() if len(own[0]) >= max(FEWEST_HALF_HOURS, 0.7 * fullest)
        }
        unseen -= {chosen, *means}
        if (
            len(means) > 2
            and len(shared := reduce(np.intersect1d, (starts for starts, _ in means.values())))
            >= FEWEST_HALF_HOURS
        ):
            yield (
                list(means),
                np.column_stack([mw[np.searchsorted(starts, shared)] for starts, mw in means.values()]),
            )


def _explain(
    mw: np.ndarray, names: list[str], systems: set[int], derived: set[int], named: set[int]
) -> Iterator[tuple[int, str]]:
    totals, summed = set[int](), set[int]()
    for total, parts in sums.exact_sums(mw).items():
        shown = listed([names[part] for part in parts], 4)
        if not any(_is_residual(names[part]) for part in parts):
            # Publishers do not give a subtotal a number among those of its parts.
            if len(parts) < len(names) - 1 and all(names[at].isdigit() for at in (total, *parts)):
                yield total, f"{COINCIDES} {shown}"
            # Beside one other series, a difference only restates the total.
            elif len(set(parts) - derived - systems) > 1:
                totals.add(total)
                summed.update(parts)
                yield total, f"it is the total of {shown}"
        else:
            # Demand is the residual and the generation that was taken from it.
            derived = derived | set(parts)
            yield from ((part, f"with the residual it makes up {quoted(names[total])}") for part in parts)
    rest = sorted(set(range(len(names))) - totals - systems - derived, key=lambda at: -mw[:, at].mean())
    while len(rest) > 2:
        total, parts = (
            rest[0],
            [at for at in rest[1:] if at not in named or mw[:, at].mean() < mw[:, rest[0]].mean() / 2],
        )
        is_named_so = (
            total in named
            and len(parts) > 1
            and mw[:, total].mean() >= NAMED_TOTAL_SHARE * mw[:, parts].sum(axis=1).mean()
        )
        # Beside an exact total that it is no part of, another of the same size is a second measure of it.
        is_twin = total not in summed and any(sums.is_alike(mw[:, total], mw[:, at]) for at in totals)
        if not (is_named_so or is_twin or sums.is_sum_with_losses(mw, total, parts)):
            break
        totals.add(rest.pop(0))
        yield total, "it follows the total of the others"
    wholes = sorted(totals | systems, key=lambda at: -mw[:, at].mean())[:4]
    for at in set(rest) - summed:
        for whole, other in combinations(wholes, 2):
            if sums.is_difference(mw, at, mw[:, whole], mw[:, other]):
                yield at, f"it is the difference of {quoted(names[whole])} and {quoted(names[other])}"


def _is_residual(name: str) -> bool:
    return any(word.startswith("residu") for word in words(name))
