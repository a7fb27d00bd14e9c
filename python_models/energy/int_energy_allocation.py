from peakcast.energy.allocation import ALLOCATION_COLUMNS, allocate_energy
from peakcast.settings import read_settings
from peakcast.tables import typed_table


def model(dbt, session):
    dbt.config(materialized="peakcast")
    rules = read_settings(dbt.ref("settings")).energy
    points, totals = dbt.ref("int_energy_bases").df(), dbt.ref("int_energy_totals").df()
    history = (
        dbt.ref("int_annual_energy").filter("is_complete").select("series_id, year, adjusted_gwh as gwh")
    )
    shares = allocate_energy(points, totals, history.df(), dbt.ref("int_energy_growth").df(), rules)
    return typed_table(shares, ALLOCATION_COLUMNS)
