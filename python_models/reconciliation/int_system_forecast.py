from peakcast.reconciliation.system import system_forecast
from peakcast.settings import read_settings


def model(dbt, session):
    dbt.config(materialized="peakcast")
    min_gap = read_settings(dbt.ref("settings")).reconciliation.min_poe_gap
    return system_forecast(
        dbt.ref("int_own_system_forecast").df(), dbt.ref("stg_system_forecast").df(), min_gap
    )
