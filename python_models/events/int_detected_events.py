from peakcast.events import EVENT_COLUMNS, detect_events
from peakcast.settings import read_settings
from peakcast.tables import typed_table
from peakcast.workspace import build_runner


def model(dbt, session):
    dbt.config(materialized="peakcast")
    settings = read_settings(dbt.ref("settings"))
    daily = dbt.ref("int_event_days").to_arrow_table()
    events = detect_events(
        daily.to_pandas(date_as_object=False),
        dbt.ref("int_event_points").df(),
        dbt.ref("int_calendar").df(),
        dbt.ref("int_weather").df(),
        settings.events,
        build_runner(settings),
    )
    return typed_table(events, EVENT_COLUMNS)
