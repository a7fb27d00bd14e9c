from peakcast.gate import run_gate
from peakcast.settings import read_settings
from peakcast.sql import sql_name
from peakcast.workspace import Workspace


def model(dbt, session):
    dbt.config(materialized="peakcast")
    # The suites read these by name.
    dbt.ref("audit_futures")
    dbt.ref("audit_max_demand")
    dbt.ref("audit_point_coverage")
    dbt.ref("audit_system_sums")
    dbt.ref("audit_waterfall")
    marts = [name for (name,) in dbt.ref("audit_tables").select("table_name").fetchall()]
    settings = read_settings(dbt.ref("settings"))
    with session.cursor() as cursor:
        cursor.execute(f"use {sql_name(dbt.this.schema)}")
        checks = run_gate(cursor, marts, settings, Workspace.running())
    return checks
