from peakcast.settings import read_settings
from peakcast.solar import clear_sky_traces


def model(dbt, session):
    dbt.config(materialized="peakcast")
    sites = dbt.ref("int_pv_sites").select("site_id, latitude, longitude").distinct().df()
    return clear_sky_traces(sites, read_settings(dbt.ref("settings")))
