from peakcast.publication.vintages import earlier_energy
from peakcast.workspace import Workspace


def model(dbt, session):
    dbt.config(materialized="peakcast")
    dbt.ref("settings")
    return earlier_energy(Workspace.running().published)
