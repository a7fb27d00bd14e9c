"""Layouts of weather, in the order that they are tried."""

from peakcast.inputs.layouts.weather.by_element import BY_ELEMENT, GHCN
from peakcast.inputs.layouts.weather.by_station import BY_STATION
from peakcast.inputs.layouts.weather.daily import ACORN_SAT, APSIM, BUREAU, DAILY, SILO
from peakcast.inputs.layouts.weather.sub_daily import DAY_ROWS, GEFCOM, LONG, WIDE

PUBLISHED_WEATHER = (BUREAU, ACORN_SAT, SILO, APSIM, GHCN)
WEATHER_LAYOUTS = (*PUBLISHED_WEATHER, GEFCOM, DAY_ROWS, BY_ELEMENT, LONG, DAILY, WIDE, BY_STATION)
