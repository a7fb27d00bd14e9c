"""Forecast the demo again under other registers, in a second and without dbt."""

import duckdb
import pandas as pd
from sql_models import Warehouse

from peakcast.workspace import SCHEMA

CHAIN = """
    int_block_load_steps int_network_changes int_large_load_points int_customer_submissions int_customer_paths
    int_scenarios int_system_basis int_planned_changes int_added_loads int_future_network int_new_points
    int_forecast_steps int_trend_forecast int_own_system_forecast int_system_forecast int_submitted_forecast
    int_bottom_up int_customer_baseline int_adjusted_forecast int_reconciliation_inputs int_scaled_forecast
    int_reconciled_forecast int_published_forecast fct_max_demand fct_system_demand fct_waterfall
    fct_customer_forecasts fct_load_pipeline
""".split()  # noqa: SIM905
KEY = ["season", "year", "scenario", "poe"]


class Replanned(Warehouse):
    """The demo's warehouse without its backtest. Tables that a test makes hide those of the build."""

    def __init__(self, demo):
        super().__init__(duckdb.connect(config={"threads": 1}))
        path = str(demo.out / "work" / "warehouse.duckdb").replace("'", "''")
        self.connection.execute(f"attach '{path}' as warehouse (read_only)")
        self.connection.execute(f"set search_path = 'memory.main,warehouse.{SCHEMA}'")
        for name in ("int_origins", "int_forecast_years"):
            self.connection.execute(
                f"create table {name} as from warehouse.{SCHEMA}.{name} where is_published"
            )
        for name in ("block_loads", "transfers", "customer_forecasts", "system_forecast"):
            self.connection.execute(f"create table stg_{name} as from warehouse.{SCHEMA}.stg_{name}")

    def add(self, register, rows):
        """Append to a register, from line 1000 on."""
        first = 1000 + len(self.query(f"from stg_{register}"))
        lines = range(first, first + len(rows))
        self.table("new_rows", pd.DataFrame(rows).assign(source_file=f"{register}.csv", source_line=lines))
        return self.change(f"insert into stg_{register} by name from new_rows")

    def change(self, sql):
        self.connection.execute(sql)
        return self

    def forecast(self):
        """The points' forecasts and the systems', indexed for comparison."""
        self.run(*CHAIN)
        points = self.query("from fct_max_demand").set_index(["connection_point", *KEY]).sort_index()
        return points, self.query("from fct_system_demand").set_index(["region", *KEY]).sort_index()
