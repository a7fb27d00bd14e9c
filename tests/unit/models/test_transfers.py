"""Whatever the register says, transfers move load and never make or lose any."""

from datetime import date, timedelta

import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st
from sql_models import Warehouse

transfers = st.lists(
    st.tuples(
        st.permutations("ABCD"),
        st.dates(date(2019, 1, 1), date(2027, 1, 1)),
        st.integers(0, 3000),
        st.floats(0.1, 50),
        st.sampled_from([None, "summer", "winter"]),
    ),
    max_size=5,
)
ALWAYS = [("ABCD", date(2020, 6, 1), 9000, 7.0, None), ("CDAB", date(2023, 6, 1), 9000, 2.0, None)]
SETTING = """
create table stg_transfers as select * replace (start_date::date as start_date, end_date::date as end_date,
    season::varchar as season) from register;
create table int_block_load_steps as select from_point as connection_point, * exclude (from_point, to_point),
    1.0 as probability, 1.0 as weight, '' as scenario from stg_transfers where false;
create table stg_connection_points as select *, 'R' as region, null::varchar as area,
    []::varchar[] as suppliers from unnest(['A', 'B', 'C', 'D']) as points (connection_point);
create table int_calendar as select range::date as date, 'summer' as season
    from range(date '2019-01-01', date '2022-04-01', interval 30 day);
create table int_date_range as select date '2019-01-01' as first_reading_date;
create table int_study_end as select date '2022-03-31' as ends_on;
create table int_origins as select 'summer' as season, 2022 as origin_year, ends_on, true as is_published
    from int_study_end;
create table int_forecast_years as select *, ends_on as origin_ends_on, range as year,
    range - 2022 as horizon, make_date(range, 1, 15) as middle_on from int_origins, range(2023, 2029);
create table int_baseline as select 'point:' || connection_point as series_id, season, origin_year
    from stg_connection_points, int_origins;
"""


@settings(derandomize=True, deadline=None, max_examples=15)
@given(transfers)
def test_transfers_keep_the_total_in_history_and_in_the_forecast(drawn):
    rows = [
        (*points[:2], start, start + timedelta(days), mw, season, "", "transfers.csv", line)
        for line, (points, start, days, mw, season) in enumerate([*ALWAYS, *drawn])
    ]
    names = ["from_point", "to_point", "start_date", "end_date", "mw", "season", "description"]
    warehouse = Warehouse().table(
        "register", pd.DataFrame(rows, columns=[*names, "source_file", "source_line"])
    )
    warehouse.connection.execute(SETTING)
    past = warehouse.run("int_network_changes", "int_restatements")
    future = warehouse.run("int_planned_changes")
    assert past["restatement_mw"].abs().max() > 0
    assert future["change_mw"].abs().max() > 0
    assert past.groupby("date")["restatement_mw"].sum().abs().max() < 1e-9
    assert future.groupby(["year", "scenario"])["change_mw"].sum().abs().max() < 1e-9
