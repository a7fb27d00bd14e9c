"""Publishers whose files are a general layout, with the unit or the clock known though unstated."""

from collections.abc import Iterator
from dataclasses import replace

from peakcast.inputs.cells.units import MW, UNITS
from peakcast.inputs.layouts.demand import column_a_series, row_a_day
from peakcast.inputs.layouts.recognition import Layout
from peakcast.inputs.layouts.time_columns import TimeColumns
from peakcast.inputs.options import Options
from peakcast.inputs.series.readings import Readings, Series
from peakcast.inputs.sheets.sheet import Header, Sheet


def _is_ausgrid(header: Header, options: Options) -> bool:
    return header.has("zonesubstation", "date", "unit") and row_a_day.recognises(header, options)


def _is_gefcom(header: Header, options: Options) -> bool:
    return header.has("zoneid", "year", "month", "day", "h1", "h24") and row_a_day.recognises(header, options)


def _read_gefcom(sheet: Sheet, header: Header) -> Iterator[Readings]:
    if sheet.separator == "," and not sheet.options.decimal_mark:
        sheet.conventions.decimal.prove("point", "GEFCom's thousands separators")
    return row_a_day.read(sheet, header, usual=UNITS["kw"])


def _is_ercot(header: Header, options: Options) -> bool:
    is_shaped = header.keys[0] in ("hourend", "hourending") and header.has("coast", "ercot")
    return is_shaped and column_a_series.recognises(header, options)


def _read_ercot(sheet: Sheet, header: Header) -> Iterator[Readings]:
    for run in column_a_series.read(sheet, header, usual=MW):
        yield replace(run, series=replace(run.series, unit=MW))


def _is_energex(header: Header, options: Options) -> bool:
    """Other utilities use these four headings too, but not with these dates and twelve-hour times."""
    if header.keys != ["date", "time", "mw", "mva"]:
        return False
    dates, times = header.examples(0)[:1], header.examples(1)[:1]
    is_spelt_so = dates and times and dates[0][-6:-3].isalpha() and times[0].endswith((" AM", " PM"))
    return bool(is_spelt_so) or "_egx_" in header.file.lower()


def _read_energex(sheet: Sheet, header: Header) -> Iterator[Readings]:
    series = Series(clock="market", marks="start", other_unit=UNITS["mva"])
    for timed in TimeColumns((0,), 1).read(sheet, header, [2, 3]):
        yield Readings(series, timed.stamps, *timed.values)


def _is_price_and_demand(header: Header, options: Options) -> bool:
    return header.has("region", "settlementdate", "totaldemand")


def _read_price_and_demand(sheet: Sheet, header: Header) -> Iterator[Readings]:
    region, stamp, demand = map(header.keys.index, ("region", "settlementdate", "totaldemand"))
    for timed in TimeColumns((stamp,)).read(sheet, header, [demand]):
        clock = "utc" if timed.clock == "utc" != sheet.options.clock else "market"
        for (name,), rows in timed.named_groups(sheet, header, [region]):
            yield Readings(
                Series(name, "region", "", clock, "end"), timed.stamps[rows], timed.values[0][rows]
            )


AUSGRID = Layout("Ausgrid", _is_ausgrid, row_a_day.read)
GEFCOM = Layout("GEFCom load", _is_gefcom, _read_gefcom)
ERCOT = Layout("ERCOT", _is_ercot, _read_ercot)
ENERGEX = Layout("Energex", _is_energex, _read_energex)
PRICE_AND_DEMAND = Layout("AEMO price and demand", _is_price_and_demand, _read_price_and_demand)
