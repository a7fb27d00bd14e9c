"""Days off and clock changes, as small tables that SQL joins."""

from calendar import FRIDAY, SATURDAY, SUNDAY, THURSDAY
from datetime import date, datetime, time, timedelta

import holidays
import pandas as pd
import pyarrow as pa

from peakcast.geography import standard_offset, zone, zone_country
from peakcast.settings import Settings
from peakcast.tables import typed_table

MINUTE = timedelta(minutes=1)


def public_holidays(first: date, last: date, settings: Settings) -> pa.Table:
    """Every holiday of the study's calendars between two dates, with its extra dates."""
    days = set(settings.extra_holidays)
    for calendar in settings.holiday_calendars:
        country, _, subdivision = calendar.partition("-")
        years = range(first.year, last.year + 1)
        days.update(holidays.country_holidays(country, subdiv=subdivision or None, years=years))
    return typed_table(pd.DataFrame({"date": sorted(days)}), {"date": "date"})


def days_off(first: date, last: date, settings: Settings) -> pa.Table:
    """Each date that is not a working day, by the weekend that the study's country kept at the time.

    The week's main day of rest counts as `sunday_or_holiday` and the other as `saturday`, whatever
    their names: where the weekend has no Sunday, Friday is the main one.
    """
    code = next(iter(settings.holiday_calendars), zone_country(settings.time_zone) or "")
    country, _, subdivision = code.partition("-")
    if country in holidays.list_supported_countries():
        calendar = holidays.country_holidays(country, subdiv=subdivision or None)
    else:
        calendar = holidays.HolidayBase()
    kinds = {}
    for day in pd.date_range(first, last).date:
        if day.weekday() < THURSDAY:
            continue
        week = (day + timedelta(weekday - day.weekday()) for weekday in (SUNDAY, FRIDAY))
        main = next((each for each in week if calendar.is_weekend(each)), None)
        # Where only Sunday is a weekend in law, Saturday's load is still not a weekday's.
        if calendar.is_weekend(day) or (day.weekday() == SATURDAY and main == day + timedelta(1)):
            kinds[day] = "sunday_or_holiday" if day == main else "saturday"
    kinds |= dict.fromkeys(public_holidays(first, last, settings)["date"].to_pylist(), "sunday_or_holiday")
    columns = {"date": "date", "day_type": "text"}
    return typed_table(pd.DataFrame(sorted(kinds.items()), columns=list(columns)), columns)


def clock_changes(first: date, last: date, time_zone: str) -> pa.Table:
    """For each local date: how far the clock is ahead of standard time at its start, and any change.

    `changes_at` is the first wall-clock time that the change skips or repeats.
    """
    rules, standard = zone(time_zone), standard_offset(time_zone)

    def minutes_ahead(moment: datetime, fold: int) -> int:
        return ((moment.replace(tzinfo=rules, fold=fold).utcoffset() or timedelta()) - standard) // MINUTE

    rows = []
    for day in pd.date_range(first, last).date:
        midnight = datetime.combine(day, time.min)
        ahead = minutes_ahead(midnight, 0)
        change = minutes_ahead(datetime.combine(day, time.max), 1) - ahead
        moments = (midnight + minute * MINUTE for minute in range(24 * 60 if change else 0))
        changes_at = next(
            (each for each in moments if minutes_ahead(each, 0) != minutes_ahead(each, 1)), None
        )
        rows.append((day, ahead, change, changes_at))
    columns = {
        "date": "date",
        "minutes_ahead": "integer",
        "change_minutes": "integer",
        "changes_at": "timestamp",
    }
    return typed_table(pd.DataFrame(rows, columns=list(columns)), columns)
