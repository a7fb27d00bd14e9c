"""Readers of interval data: the three shapes of table, and first the formats that need code of their own."""

from peakcast.inputs.layouts.demand.aemo_mms import AEMO_MMS
from peakcast.inputs.layouts.demand.column_a_series import WIDE
from peakcast.inputs.layouts.demand.grid_export import GRID_EXPORT
from peakcast.inputs.layouts.demand.nem12 import NEM12
from peakcast.inputs.layouts.demand.row_a_day import DAY_ROWS
from peakcast.inputs.layouts.demand.row_a_reading import LONG

PUBLISHED_LAYOUTS = (NEM12, AEMO_MMS, GRID_EXPORT)
INTERVAL_LAYOUTS = (*PUBLISHED_LAYOUTS, DAY_ROWS, LONG, WIDE)
