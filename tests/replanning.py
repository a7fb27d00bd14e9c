"""Forecast a built study again under other registers, in a second or two and without dbt."""

import json

import duckdb
import pandas as pd
import pyarrow as pa
from sql_models import Warehouse

from peakcast.publication.releases import MANIFEST, Release, file_hashes
from peakcast.publication.traces import Request, store_sources
from peakcast.workspace import SCHEMA

CHAIN = """
    int_block_load_steps int_network_changes int_large_load_points int_customer_submissions int_customer_paths
    int_scenarios int_system_basis int_planned_changes int_added_loads int_future_network int_new_points
    int_future_cases int_peak_effects int_forecast_steps int_trend_forecast int_own_system_forecast
    int_system_forecast int_submitted_forecast int_bottom_up int_customer_baseline int_adjusted_forecast
    int_reconciliation_inputs int_scaled_forecast int_reconciled_forecast int_published_forecast
    int_every_level
    fct_max_demand fct_system_demand fct_waterfall fct_customer_forecasts fct_load_pipeline
""".split()  # noqa: SIM905
SIZES = """
    int_technologies int_adjustment_sizes int_adjustment_paths int_adjustments int_own_pv_lines
    int_pv_capacity_lines int_pv_seen int_pv_outlook int_component_yields int_adjustment_effects int_limits
""".split()  # noqa: SIM905
FUTURES = """
    int_energy_bases int_point_energy int_customer_energy int_published_cases int_futures int_traced_cases
    int_summed_members int_summed_cases int_summed_futures int_every_level int_point_futures
    int_published_energy
    fct_max_demand fct_waterfall fct_demand_by_basis fct_annual_energy fct_energy_allocation fct_min_demand
    fct_future_seasons fct_constraints
""".split()  # noqa: SIM905
REGISTERS = """
    stg_block_loads stg_transfers stg_customer_forecasts stg_system_forecast stg_adjustments stg_ratings
    stg_connection_points stg_network_levels int_pv_capacity_stated int_replayed_series
""".split()  # noqa: SIM905
KEY = ["season", "year", "scenario", "poe"]


class Replanned(Warehouse):
    """A build's warehouse without its backtest. Tables that a test makes hide those of the build."""

    def __init__(self, demo):
        super().__init__(duckdb.connect(config={"threads": 1}))
        path = str(demo.out / "work" / "warehouse.duckdb").replace("'", "''")
        self.connection.execute(f"attach '{path}' as warehouse (read_only)")
        self.connection.execute(f"set search_path = 'memory.main,warehouse.{SCHEMA}'")
        for name in ("int_origins", "int_forecast_years"):
            self.connection.execute(
                f"create table {name} as from warehouse.{SCHEMA}.{name} where is_published"
            )
        for name in REGISTERS:
            self.connection.execute(f"create table {name} as from warehouse.{SCHEMA}.{name}")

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
        """The systems' forecasts and those of the points that add up to them, indexed for comparison."""
        self.run(*CHAIN)
        points = self.query("from fct_max_demand where counts_in_system")
        systems = self.query("from fct_system_demand")
        return points.set_index(["connection_point", *KEY]).sort_index(), systems.set_index(
            ["region", *KEY]
        ).sort_index()

    def futures(self):
        """Go on to the half hours, with any new adjustments, PV and ratings."""
        self.run(*SIZES, *CHAIN, *FUTURES)
        return self

    def traces(self, folder, year, scenario="medium", poe=50):
        """As a release of these futures would give them."""
        store_sources(self.connection, folder)
        (folder / MANIFEST).write_text(json.dumps({"format_version": 1, "files": file_hashes(folder)}))
        return pa.concat_tables(Request.of(Release(folder), year, scenario, poe, []).tables())
