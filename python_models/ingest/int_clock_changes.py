from peakcast.calendars import clock_changes
from peakcast.settings import read_settings


def model(dbt, session):
    dbt.config(materialized="peakcast")
    first, last = dbt.ref("int_date_range").select("first_reading_date, last_date").fetchall()[0]
    settings = read_settings(dbt.ref("settings"))
    return clock_changes(first, last, settings.time_zone)
