"""PV capacity between, before and after its stated dates, for a study whose history ends in 2023."""

import numpy as np
import pandas as pd
import pytest
from sql_models import Warehouse


def capacity(stated, owner, *dates):
    """Feeder and Other are under Zone."""
    house = Warehouse().settings()
    rows = [
        {"owner_id": f"point:{name}", "date": pd.Timestamp(day).date(), "mw": float(mw)}
        for name, day, mw in stated
    ]
    house.table("int_pv_capacity_stated", rows).connection.execute("""
        create table int_study_end as select date '2023-12-31' as ends_on;
        create table stg_connection_points as select *, len(suppliers) = 0 as counts_in_system
            from (values ('Zone', []), ('Feeder', ['Zone']), ('Other', ['Zone']))
            as points (connection_point, suppliers)""")
    house.run("int_own_pv_lines", "int_pv_capacity_lines")
    return house.query(f"""
        select greatest(anchor_mw + mw_per_day * (day - anchor_date), 0) as mw
        from (select unnest({list(dates)}::date[]) as day, 'point:{owner}' as owner_id) as wanted
        asof join int_pv_capacity_lines as lines on wanted.owner_id = lines.owner_id and day >= from_date
        order by day""")["mw"].tolist()


GROWING = [("Feeder", "2021-01-01", 2), ("Feeder", "2022-01-01", 4), ("Feeder", "2023-01-01", 6)]


def test_growth_runs_back_to_zero_and_levels_off_at_five_years_worth():
    dates = ("2019-01-01", "2020-07-02", "2022-07-02", "2028-01-01", "2070-01-01")
    expected = [0, 1, 5, 6 + 10 * (1 - np.exp(-1)), 16]
    assert capacity(GROWING, "Feeder", *dates) == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("before", [[], [("Other", "2026-01-01", 0)]])
def test_a_planned_solar_farm_is_not_in_history_and_does_not_go_on_growing(before):
    stated = [*before, ("Other", "2027-01-01", 20)]
    assert capacity(stated, "Other", "2023-06-01", "2027-01-01", "2034-01-01") == [0, 20, 20]


def test_a_metered_parent_has_the_sum_of_its_childrens_unless_it_states_its_own():
    stated = [*GROWING, ("Other", "2027-01-01", 20)]
    dates = ("2015-01-01", "2020-07-02", "2022-03-01", "2026-12-31", "2027-01-01", "2031-05-05")
    sums = np.add(capacity(stated, "Feeder", *dates), capacity(stated, "Other", *dates))
    assert capacity(stated, "Zone", *dates) == pytest.approx(sums, abs=0.01)
    assert capacity([*stated, ("Zone", "2023-01-01", 9)], "Zone", "2030-01-01") == [9]
