"""The New Zealand Electricity Authority's grid export and import files."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.cells.distinct import as_text
from peakcast.inputs.layouts.columns import refuse_unnamed
from peakcast.inputs.layouts.demand.names_and_units import row_unit, settle_unit
from peakcast.inputs.layouts.demand.row_a_day import day_columns
from peakcast.inputs.layouts.recognition import Layout
from peakcast.inputs.layouts.time_columns import TimeColumns
from peakcast.inputs.options import Options
from peakcast.inputs.series.readings import Readings, Series
from peakcast.inputs.sheets.sheet import Header, Sheet
from peakcast.text.names import counted, quoted

SERIES = ["poc", "flowdirection", "unitmeasure"]
PARTIES = ["nwkcode", "generationtype", "trader"]
# X is out of the grid, I into it.
FLOWS = {"X": ("offtake", 1), "I": ("injection", -1)}


def recognises(header: Header, options: Options) -> bool:
    return header.has(*SERIES, "tradingdate", "tp1", "tp48")


def read(sheet: Sheet, header: Header) -> Iterator[Readings]:
    """A point's rows for one day belong to different networks and traders, and add up."""
    day = day_columns(sheet, header)
    keys = SERIES + [key for key in PARTIES if key in header.keys]
    periods = list(day.places)
    frames = [
        pd.DataFrame(timed.values.T, columns=periods).assign(
            day=timed.stamps // DAY * DAY,
            line=timed.block.lines,
            **{
                key: as_text(timed.block.columns[header.keys.index(key)]).to_pandas().str.strip()
                for key in keys
            },
        )
        for timed in TimeColumns((header.keys.index("tradingdate"),)).read(sheet, header, day.columns)
    ]
    if not frames:
        return
    rows = pd.concat(frames, ignore_index=True).drop_duplicates([*keys, "day", *periods], keep="last")
    if (is_revised := rows.duplicated([*keys, "day"], keep="last")).any():
        message = f"{counted(int(is_revised.sum()), 'row')}, from here on, come again with other values."
        sheet.say("warning", f"{message} The later is used.", "", rows["line"][is_revised].iloc[0])
        rows = rows[~is_revised]
    lines = rows.groupby(SERIES)["line"].min()
    totals = rows.groupby([*SERIES, "day"])[periods].sum(min_count=1)
    values, days = totals.to_numpy(), totals.index.get_level_values("day").to_numpy()
    for (point, flow, unit_text), places in totals.groupby(level=SERIES).indices.items():
        line = lines[point, flow, unit_text]
        if not point:
            refuse_unnamed(sheet, header, header.keys.index("poc"), np.array([line]), values[places])
        if flow.upper() not in FLOWS:
            sheet.refuse(f"The flow direction is {quoted(flow)}.", "It should be X or I.", line)
        channel, sign = FLOWS[flow.upper()]
        unit = row_unit(sheet, unit_text, line)
        if unit and unit.quantity != "active":
            sheet.say("note", f"Rows in {unit.symbol} are not real power, and are left out.")
            continue
        unit = unit or settle_unit(sheet, header, None)
        series = Series(point, "point", channel, "local", "period", unit, minutes=day.minutes)
        flows = values[places].ravel() * (1 if sheet.options.is_generation else sign)
        yield Readings(series, (days[places, None] + np.array(periods)).ravel(), flows)


GRID_EXPORT = Layout("NZ grid export", recognises, read)
