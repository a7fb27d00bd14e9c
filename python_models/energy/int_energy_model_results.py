from peakcast.econometrics.records import RECORD_COLUMNS
from peakcast.energy.sectors import forecast_energy
from peakcast.settings import read_settings
from peakcast.tables import typed_table
from peakcast.workspace import build_runner


def model(dbt, session):
    dbt.config(materialized="peakcast")
    settings = read_settings(dbt.ref("settings"))
    history, drivers = dbt.ref("int_energy_model_history").df(), dbt.ref("stg_drivers").df()
    results = forecast_energy(
        history, drivers, dbt.ref("energy_models").df(), settings, build_runner(settings)
    )
    return typed_table(results, RECORD_COLUMNS)
