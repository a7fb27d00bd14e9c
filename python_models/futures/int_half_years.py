from peakcast.futures.history import half_years
from peakcast.settings import read_settings


def model(dbt, session):
    dbt.config(materialized="peakcast", meta={"stored_as": "batches"})
    clear_sky = dbt.ref("int_clear_sky").order("site_id, day_of_year").limit(366)
    return half_years(
        dbt.ref("int_replayed_half_hours").to_arrow_table(2048),
        dbt.ref("int_replayed_series").order("series_id").to_arrow_table(),
        dbt.ref("int_half_year_calendar").order("date").to_arrow_table(),
        dbt.ref("int_weather")
        .select("station, date, (tmax_c + tmin_c) / 2 as mean_c")
        .filter("mean_c is not null")
        .df(),
        clear_sky.to_arrow_table(),
        read_settings(dbt.ref("int_future_settings")),
    )
