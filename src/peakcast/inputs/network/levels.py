"""Which point supplies which."""

from collections.abc import Iterator, Mapping

from peakcast.inputs.network.assignment import Assigned
from peakcast.inputs.network.names import Network
from peakcast.inputs.registers.rules import Row
from peakcast.problems import Problem
from peakcast.text.names import quoted

# A parent with no meter is the sum of its children, so these can say nothing of it.
OWN_LOAD_COLUMNS = {
    "block_loads": ("connection_point",),
    "transfers": ("from_point", "to_point"),
    "pv_capacity": ("connection_point",),
    "profiles": ("connection_point",),
    "overrides": ("connection_point", "growth_from"),
    "customer_forecasts": ("connection_point",),
    "customer_energy": ("connection_point",),
}


def settle_levels(
    network: Network, sources: list[Assigned], tables: Mapping[str, list[Row]]
) -> list[Problem]:
    """Give each point its `ancestors`, nearest first.

    Those with a meter are its `suppliers`, and it is `summed_in` those below the first supplier.
    """
    metered = {one.connection_point for one in sources if one.role == "meter"}
    parents = {row["parent"] for row in network.rows.values()}
    problems: list[Problem] = []
    for name, row in network.rows.items():
        ancestors = _ancestors(name, network.rows)
        problems += _misplaced(row, ancestors, network.rows)
        row["ancestors"], row["suppliers"] = ancestors, [each for each in ancestors if each in metered]
        row["summed_in"] = (
            ancestors[: ancestors.index(row["suppliers"][0])] if row["suppliers"] else ancestors
        )
        row["is_summed"] = name in parents and name not in metered
    places = [
        *(
            (row[column], row["source_file"], row["source_line"])
            for table, columns in OWN_LOAD_COLUMNS.items()
            for row in tables[table]
            for column in columns
        ),
        *((one.connection_point, one.place, None) for one in sources if one.role in ("pv", "embedded")),
    ]
    for point, file, line in dict.fromkeys(places):
        if network.rows.get(point, {}).get("is_summed"):
            message = f"{quoted(point)} has no meter, so it is only the sum of the points under it."
            remedy = f"Name one of those, or a new point whose `parent` is {quoted(point)}."
            problems.append(Problem(file, message, remedy, line))
    return problems


def _ancestors(name: str, rows: Mapping[str, Row]) -> list[str]:
    """In a circle, the list ends once it has been round."""
    found: list[str] = []
    while (parent := rows[found[-1] if found else name]["parent"]) in rows and parent not in found:
        found.append(parent)
    return found


def _misplaced(row: Row, ancestors: list[str], rows: Mapping[str, Row]) -> Iterator[Problem]:
    name = row["connection_point"]
    if name in ancestors:
        if name == min(ancestors):
            circle = " → ".join(map(quoted, [name, *ancestors]))
            message = f"The parents go round in a circle: {circle}."
            yield Problem(
                row["source_file"],
                message,
                "Leave `parent` blank at the highest of them.",
                row["source_line"],
            )
    elif ancestors and (above := rows[ancestors[0]]["region"]) != row["region"]:
        message = (
            f"{quoted(name)} is in region {quoted(row['region'])}, "
            f"but its parent {quoted(ancestors[0])} is in {quoted(above)}."
        )
        yield Problem(row["source_file"], message, "Put them in one region.", row["source_line"])
