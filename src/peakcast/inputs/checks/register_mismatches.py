"""Points that the meters have and the register lacks, and the reverse."""

from collections.abc import Iterator

from peakcast.inputs.network import Names, Network
from peakcast.inputs.network.assignment import Assigned
from peakcast.inputs.registers.reading import Table
from peakcast.problems import Problem
from peakcast.text.names import listed, name_key, quoted

TOTALS = ("total", "grand total", "sum", "system", "system total", "all")


def register_mismatches(
    sources: list[Assigned], tables: dict[str, Table], network: Network
) -> Iterator[Problem]:
    metered = {
        one.connection_point: one.place for one in sources if one.role == "meter" and one.connection_point
    }
    if not metered:
        return
    strangers = sorted(name for name in metered if not network.rows[name]["is_registered"])
    for name in strangers:
        if len(metered) > 1 and name_key(name) in (*TOTALS, name_key(network.rows[name]["region"])):
            message = f"{quoted(name)} is read as a connection point, but looks like the total of the others."
            yield Problem(
                metered[name], message, f"If it is, set `meter.system_series: {name}`.", severity="warning"
            )
    register = tables["connection_points"].rows
    planned = {
        row["connection_point"] for name in ("block_loads", "customer_forecasts") for row in tables[name].rows
    }
    planned |= {row["to_point"] for row in tables["transfers"].rows}
    unlisted = Names(strangers)
    for name, row in network.rows.items():
        if name not in metered and name not in planned and not (row["retired_on"] or row["is_summed"]):
            remedy = unlisted.hint(name, "If meter/ has it under another name, add that to `aliases`.")
            message = f"{quoted(name)} has no meter data, block load or transfer, so it gets no forecast."
            yield Problem(row["source_file"], message, remedy, row["source_line"], "warning")
    if register and strangers:
        message = (
            f"Metered but not listed, so put in region {quoted(network.default_region)}: {listed(strangers)}."
        )
        yield Problem(
            register[0]["source_file"], message, "Add them, as rows or as aliases.", severity="warning"
        )
