from peakcast.reconciliation.points import reconcile_points
from peakcast.settings import read_settings


def model(dbt, session):
    dbt.config(materialized="peakcast")
    min_gap = read_settings(dbt.ref("settings")).reconciliation.min_poe_gap
    return reconcile_points(dbt.ref("int_reconciliation_inputs").df(), min_gap)
