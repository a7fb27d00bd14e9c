"""Layouts of interval data. Publishers' own come first, since the general ones would also fit them."""

from peakcast.inputs.layouts.demand.aemo_mms import AEMO_MMS
from peakcast.inputs.layouts.demand.column_a_series import WIDE
from peakcast.inputs.layouts.demand.grid_export import GRID_EXPORT
from peakcast.inputs.layouts.demand.nem12 import NEM12
from peakcast.inputs.layouts.demand.publishers import AUSGRID, ENERGEX, ERCOT, GEFCOM, PRICE_AND_DEMAND
from peakcast.inputs.layouts.demand.row_a_day import DAY_ROWS
from peakcast.inputs.layouts.demand.row_a_reading import LONG

PUBLISHED_LAYOUTS = (NEM12, AEMO_MMS, PRICE_AND_DEMAND, GRID_EXPORT, AUSGRID, ENERGEX, ERCOT, GEFCOM)
INTERVAL_LAYOUTS = (*PUBLISHED_LAYOUTS, DAY_ROWS, LONG, WIDE)
