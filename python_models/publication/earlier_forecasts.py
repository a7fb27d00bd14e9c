from peakcast.publication.vintages import earlier_forecasts
from peakcast.workspace import Workspace


def model(dbt, session):
    dbt.config(materialized="peakcast")
    (last_year,) = dbt.ref("int_origins").max("origin_year").fetchall()[0]
    return earlier_forecasts(Workspace.running().published, last_year)
