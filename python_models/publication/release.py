from peakcast.publication.publishing import publish
from peakcast.settings import read_settings
from peakcast.sql import sql_name
from peakcast.workspace import Workspace


def model(dbt, session):
    dbt.config(materialized="peakcast")
    dbt.ref("fct_quality_checks")
    marts = [name for (name,) in dbt.ref("audit_tables").select("table_name").fetchall()]
    # Traces are made from these.
    dbt.ref("int_half_year_calendar")
    dbt.ref("int_half_years")
    dbt.ref("int_summed_members")
    dbt.ref("int_technologies")
    dbt.ref("int_traced_cases")
    settings = read_settings(dbt.ref("settings"))
    with session.cursor() as cursor:
        cursor.execute(f"use {sql_name(dbt.this.schema)}")
        released = publish(cursor, [*marts, "fct_quality_checks"], settings, Workspace.running())
    return released
