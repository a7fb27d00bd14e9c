"""Readers of weather, in the order that they are tried."""

from peakcast.inputs.layouts.weather.by_element import BY_ELEMENT, GHCN
from peakcast.inputs.layouts.weather.by_station import BY_STATION
from peakcast.inputs.layouts.weather.daily import ACORN_SAT, DAILY
from peakcast.inputs.layouts.weather.sub_daily import DAY_ROWS, LONG, WIDE

PUBLISHED_WEATHER = (ACORN_SAT, GHCN)
WEATHER_LAYOUTS = (*PUBLISHED_WEATHER, DAY_ROWS, BY_ELEMENT, LONG, DAILY, WIDE, BY_STATION)
