from peakcast.backtest import ALLOWANCE_COLUMNS, growth_allowances
from peakcast.settings import read_settings
from peakcast.tables import typed_table


def model(dbt, session):
    dbt.config(materialized="peakcast")
    settings = read_settings(dbt.ref("settings"))
    regions = dbt.ref("int_series").select("region").distinct().df()
    origins, errors = dbt.ref("int_origins").df(), dbt.ref("int_range_errors").df()
    allowances = growth_allowances(regions.merge(origins, how="cross"), errors, settings.backtest)
    return typed_table(allowances, ALLOWANCE_COLUMNS)
