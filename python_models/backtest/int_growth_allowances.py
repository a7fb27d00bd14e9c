import pandas as pd

from peakcast.backtest import ALLOWANCE_COLUMNS, growth_allowances
from peakcast.settings import read_settings
from peakcast.tables import typed_table


def model(dbt, session):
    dbt.config(materialized="peakcast")
    settings = read_settings(dbt.ref("settings"))
    regions = dbt.ref("int_series").select("region").distinct().df()
    origins, errors = dbt.ref("int_origins").df(), dbt.ref("int_range_errors").df()
    horizons = pd.DataFrame({"horizon": range(settings.horizon_years + 1)})
    wanted = regions.merge(origins, how="cross").merge(horizons, how="cross")
    allowances = growth_allowances(wanted, errors, settings.backtest)
    return typed_table(allowances, {**ALLOWANCE_COLUMNS, "horizon": "integer"})
