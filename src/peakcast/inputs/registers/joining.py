"""Resolve the names in user tables, then check each table's rows against its rules and one another."""

from collections.abc import Iterator
from itertools import combinations

from peakcast.inputs.grouping import grouped
from peakcast.inputs.network import Names, Network
from peakcast.inputs.registers.plans import settle_area, settle_submission
from peakcast.inputs.registers.ratings import rating_problems
from peakcast.inputs.registers.reading import Table
from peakcast.inputs.registers.rules import QUESTIONS, Row
from peakcast.problems import Problem, Severity
from peakcast.text.names import listed, name_key, quoted

BOOKKEEPING = ("source_file", "source_line", "has_bad_cell", "is_year_span", "is_registered")


def join_table(table: Table, network: Network) -> list[Problem]:
    """Rewrites the table's rows into their final form."""
    spec = table.spec
    problems = [problem for row in table.rows for problem in _resolve(row, table, network)]
    problems += [_at(row, *breach) for row in table.rows for rule in spec.rules for breach in rule(row)]
    if spec.name == "customer_forecasts":
        problems += [problem for row in table.rows for problem in settle_submission(row, network)]
    problems += _doubt_year_spans(table, network)
    if spec.has_open_columns:
        problems += _lengthen_drivers(table, network)
    problems += _settle_repeats(table)
    if spec.name == "ratings":
        problems += rating_problems(table.rows, network)
    if spec.name == "overrides":
        problems += _contradictions(table.rows)
        problems += _close_exclusions(table.rows)
    if spec.name == "profiles" and not (problems or any(row["has_bad_cell"] for row in table.rows)):
        problems += _spread_profiles(table)
    if spec.name == "customer_forecasts":
        customers = Names()
        for row in table.rows:
            row["customer"] = customers.add(row["customer"] or row["connection_point"] or row["area"] or "")
    return problems


def _at(row: Row, message: str, remedy: str, severity: Severity = "error") -> Problem:
    return Problem(row["source_file"], message, remedy, row["source_line"], severity)


def _resolve(row: Row, table: Table, network: Network) -> Iterator[Problem]:
    place = row["source_file"], row["source_line"]
    for column in table.spec.columns:
        given = row[column.name]
        if not column.refers_to or given is None:
            continue
        if column.name == "parent" and network.is_system_series(given):
            row["parent"] = None
            continue
        if column.refers_to == "point":
            found, known = network.points.find(given), network.rows
            if not found and known:
                yield network.unknown_point(given, *place)
        elif column.refers_to == "region":
            found = network.find_region(given)
            if not found and network.regions.all:
                yield network.unknown_region(given, *place)
        else:
            found = network.find_station(given)
            if not found and network.stations.all:
                remedy = network.stations.hint(given, f"The stations are {listed(network.stations.all, 12)}.")
                yield _at(row, f"{quoted(given)} is an unknown weather station.", remedy)
        row[column.name] = found or given
    if table.spec.name == "adjustments" and row["area"] and not row["connection_point"]:
        yield from settle_area(row, network)
    elif any(column.refers_to == "region" for column in table.spec.columns):
        yield from _settle_owner(row, network)


def _settle_owner(row: Row, network: Network) -> Iterator[Problem]:
    """A row belongs to a point or to a region, never to both."""
    if point := row.get("connection_point"):
        own = network.rows.get(point, {}).get("region")
        if own and row["region"] in network.regions.all and row["region"] != own:
            message = f"{quoted(point)} is in region {quoted(own)}, not {quoted(row['region'])}."
            yield _at(row, message, "Correct the region, or leave it blank.")
        row.update({name: None for name in ("region", "area") if name in row})
    elif row["region"] is None:
        row["region"] = network.only_region
        if row["region"] is None and network.regions.all:
            owner = "`connection_point` or `region`" if "connection_point" in row else "`region`"
            yield _at(
                row, f"The row has no {owner}.", f"The study's regions are {listed(network.regions.all)}."
            )
        elif row.get("has_point_column") and row["region"]:
            message = f"The row names no point or region, so it is taken for all of {quoted(row['region'])}."
            yield _at(row, message, "Name the one that it is for.", "warning")


def _doubt_year_spans(table: Table, network: Network) -> Iterator[Problem]:
    for row in table.rows:
        bounds = getattr(network.settings.seasons, row.get("season") or "", None)
        if row["is_year_span"] and row["year"] and bounds and bounds[0] < bounds[1]:
            message = (
                f"A {row['season']} lies within one year, but is labelled with two; "
                f"{row['year'] - 1}/{row['year'] % 100:02} is read as {row['season']} {row['year']}."
            )
            yield _at(row, message, "If the earlier year is meant, write it alone.", "warning")
            return


def _lengthen_drivers(table: Table, network: Network) -> list[Problem]:
    areas, problems = Names(row["area"] for row in network.rows.values() if row["area"]), []
    for row in filter(lambda row: row.get("area"), table.rows):
        if not areas.find(row["area"]):
            message = f"No connection point is in area {quoted(row['area'])}, so its drivers reach none."
            problems.append(_at(row, message, areas.hint(row["area"], "Check the spelling."), "warning"))
        row["area"] = areas.add(row["area"])
    table.rows = [
        {name: cell for name, cell in row.items() if not name.startswith("driver ")}
        | {"driver": name.removeprefix("driver "), "value": value}
        for row in table.rows
        for name, value in row.items()
        if name.startswith("driver ") and value is not None
    ]
    return problems


def _settle_repeats(table: Table) -> list[Problem]:
    """With a key, a repeat is dropped and a contradiction is an error. Without one, rows add up."""
    seen: dict[tuple[object, ...], Row] = {}
    kept, problems = [], []
    for row in table.rows:
        content = {name: value for name, value in row.items() if name not in BOOKKEEPING}
        key = tuple(content[name] for name in table.spec.key or content)
        first = row if row["has_bad_cell"] else seen.setdefault(tuple(map(_comparable, key)), row)
        if first is row:
            kept.append(row)
        elif any(first[name] != value for name, value in content.items()):
            shared = ", ".join(f"`{name}`" for name in table.spec.key if row[name] is not None)
            message = f"Line {first['source_line']} has the same {shared}, with other values."
            problems.append(_at(row, message, "Keep one row, adding the two up if both are real."))
        elif table.spec.key or table.spec.name == "overrides":
            problems.append(
                _at(row, f"The row repeats line {first['source_line']}, and is used once.", "", "note")
            )
        else:
            message = f"The row repeats line {first['source_line']}, and both are counted."
            problems.append(_at(row, message, "Remove it, or describe it differently.", "warning"))
            kept.append(row)
    table.rows = kept
    return list(dict.fromkeys(problems))


def _comparable(value: object) -> object:
    return name_key(value) if isinstance(value, str) else value


def _contradictions(rows: list[Row]) -> Iterator[Problem]:
    by_point: dict[str, list[Row]] = {}
    for row in rows:
        by_point.setdefault(row["connection_point"], []).append(row)
    for point, own in by_point.items():
        for first, second in combinations(own if point else [], 2):
            if None not in (first["season"], second["season"]) and first["season"] != second["season"]:
                continue
            for question, columns in QUESTIONS.items():
                answers = [[row[column] for column in columns] for row in (first, second)]
                if answers[0] != answers[1] and all(set(answer) != {None} for answer in answers):
                    message = f"Line {first['source_line']} sets another {question} for {quoted(point)}."
                    yield _at(second, message, "Keep one, or give each its own season.")


def _close_exclusions(rows: list[Row]) -> Iterator[Problem]:
    for row in rows:
        if row["exclude_from"] and not row["exclude_to"] and not row["has_bad_cell"]:
            row["exclude_to"] = row["exclude_from"]
            message = f"There is no `exclude_to`, so only {row['exclude_from']} is excluded."
            yield _at(row, message, "For more than one day, give the last.", "note")


def _spread_profiles(table: Table) -> list[Problem]:
    """One row for each half hour. Times are starts, unless the day runs to 24:00."""
    rows, problems = [], []
    profiles = grouped(table.rows, lambda row: (row["kind"], row["season"], row["connection_point"]))
    for (kind, *_), unordered in profiles.items():
        own = sorted(unordered, key=lambda row: row["time"])
        times = [row["time"] for row in own]
        step = 30 if any(time % 60 for time in times) else 60
        first = step if times[-1] == 1440 else 0
        if times != list(range(first, first + 1440, step)):
            message = f"The profile for {kind} has {len(times)} times, which do not make a whole day."
            problems.append(_at(own[0], message, "Give every half hour, or every hour, from 00:00."))
        else:
            rows += [{**own[half_hour * 30 // step], "half_hour": half_hour} for half_hour in range(48)]
    table.rows = rows
    return problems
