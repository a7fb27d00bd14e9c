from peakcast.calendars import days_off
from peakcast.settings import read_settings


def model(dbt, session):
    dbt.config(materialized="peakcast")
    first, last = dbt.ref("int_date_range").select("first_date, last_date").fetchall()[0]
    return days_off(first, last, read_settings(dbt.ref("settings")))
