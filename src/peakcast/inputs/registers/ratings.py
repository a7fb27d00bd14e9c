"""Check each point's ratings against one another, as they stand after each row takes effect."""

from collections.abc import Iterator
from datetime import date
from itertools import groupby

from peakcast.inputs.grouping import grouped
from peakcast.inputs.network import Network
from peakcast.inputs.registers.rules import RATINGS, Row
from peakcast.problems import Problem
from peakcast.text.names import quoted


def rating_problems(rows: list[Row], network: Network) -> list[Problem]:
    points = grouped((row for row in rows if not row["has_bad_cell"]), lambda row: row["connection_point"])
    found = (
        problem
        for point, own in points.items()
        for season in ("summer", "winter")
        for problem in _in_season(own, season, network.rows.get(point, {}).get("rating_mva"))
    )
    return list(dict.fromkeys(found))


def _in_season(rows: list[Row], season: str, registered_mva: float | None) -> Iterator[Problem]:
    """A blank keeps the earlier figure, and on one date a season's own row beats a row for both."""
    applying = sorted(
        (row for row in rows if row["season"] in (None, season)),
        key=lambda row: (row["start_date"] or date.min, row["season"] is not None),
    )
    standing = dict.fromkeys(RATINGS) | {"normal_mva": registered_mva}
    for _, same_date in groupby(applying, lambda row: row["start_date"]):
        for row in same_date:
            standing |= {name: row[name] for name in RATINGS if row[name] is not None}
        point, normal, firm = quoted(row["connection_point"]), standing["normal_mva"], standing["firm_mva"]
        if normal is not None and firm is not None and firm > normal:
            message = f"The firm limit of {point}, {firm:g} MVA, is above its normal limit of {normal:g} MVA."
            remedy = "`firm_mva` is with the largest item out. Correct it, or give `normal_mva` too."
            yield Problem(row["source_file"], message, remedy, row["source_line"])
        if standing["transfer_mva"] and firm is None:
            message = f"{point} has a `transfer_mva`, which adds to the firm limit, but no firm limit."
            remedy = "Give `firm_mva` too. It is 0 where there is one transformer."
            yield Problem(row["source_file"], message, remedy, row["source_line"])
