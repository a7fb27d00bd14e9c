"""Check block loads and customers' forecasts against the network and its meters."""

from collections.abc import Iterator, Mapping
from datetime import date, timedelta

from peakcast.inputs.cells.dates import DAY, EPOCH
from peakcast.inputs.network import Names, Network
from peakcast.inputs.registers.rules import Row
from peakcast.problems import Problem, Severity
from peakcast.text.names import listed, quoted


def overdue_loads(rows: list[Row], last_reading_at: int, history_end: date | None) -> Iterator[Problem]:
    """Ask about each doubtful load whose date the meters have passed. The build takes it to have slipped."""
    last_day = min(EPOCH + timedelta((last_reading_at - 1) // DAY), history_end or date.max)
    for row in rows:
        probability, stage = row["probability"], row["stage"]
        is_doubtful = stage not in (None, "building") if probability is None else 0 < probability < 1
        if row["has_bad_cell"] or not is_doubtful or row["start_date"] > last_day:
            continue
        doubt = f"is at the stage `{stage}`" if probability is None else f"has probability {probability:g}"
        message = (
            f"The {row['mw']:g} MW load at {quoted(row['connection_point'])} was due on {row['start_date']}, "
            f"but still {doubt}. Was it built, or has it slipped? It is taken to have slipped."
        )
        remedy = "If it was built, set `probability` to 1. If it has slipped, give its new `start_date`."
        yield _at(row, message, remedy, "warning")


def settle_submission(row: Row, network: Network) -> Iterator[Problem]:
    """A customer's row is for a point, or else for an area, which is given its proper name and its region."""
    point, basis = row["connection_point"], row.get("basis")
    if point:
        row["area"] = row["region"] = None
        if basis == "area_peak" and point in network.rows and not network.rows[point]["area"]:
            message = f"The figure is for its area's peak, but {quoted(point)} is in no area."
            yield _at(row, message, "Give the point an `area` in connection_points.csv, or change `basis`.")
    elif not row["area"]:
        if not row["has_bad_cell"]:
            yield _at(row, "The row has no `connection_point` or `area`.", "Fill in one of them.")
    elif row["customer_type"] == "direct":
        yield _at(row, "A direct customer's forecast is for an area.", "Name its `connection_point`.")
    else:
        yield from settle_area(row, network)
    if basis == "distributor_peak" and not row["customer"]:
        message = "The figure is for the distributor's peak, but the row names no `customer`."
        yield _at(row, message, "Name the distributor on each of its rows.")


def settle_area(row: Row, network: Network) -> Iterator[Problem]:
    areas = Names(point["area"] for point in network.rows.values() if point["area"])
    area = areas.find(row["area"])
    if not area:
        remedy = areas.hint(row["area"], "Areas come from the `area` column of connection_points.csv.")
        yield _at(row, f"{quoted(row['area'])} is an unknown area.", remedy)
        return
    regions = _regions_of(area, network.rows)
    region = (
        network.find_region(row["region"]) if row["region"] else regions[0] if len(regions) == 1 else None
    )
    if region not in regions:
        yield _at(row, f"The area {quoted(area)} is in {listed(regions)}.", "Say which in `region`.")
    row["area"], row["region"] = area, region


def _regions_of(area: str, points: Mapping[str, Row]) -> list[str]:
    return sorted({point["region"] for point in points.values() if point["area"] == area})


def _at(row: Row, message: str, remedy: str, severity: Severity = "error") -> Problem:
    return Problem(row["source_file"], message, remedy, row["source_line"], severity)
