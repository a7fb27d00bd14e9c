"""What the report takes from a release: tables of the whole study, and tables split by point."""

from dataclasses import dataclass
from pathlib import Path

import duckdb
import pyarrow as pa
from pyarrow import parquet

from peakcast.sql import parquet_scan

QUERIES = Path(__file__).parent / "queries"

# The scripts know each table by its key here, or by the name of its file in queries/.
STUDY_TABLES = {
    "points": "dim_connection_point",
    "seasons": "dim_season_year",
    "constraints": "fct_constraint_outlook",
    "status": "fct_forecast_status",
    "system": "fct_system_demand",
    "models": "fct_model_comparison",
    "checks": "fct_quality_checks",
    "input_notes": "fct_input_notes",
    "accuracy": "fct_accuracy",
    "calibration": "fct_calibration",
    "minimum_accuracy": "fct_min_demand_accuracy",
    "events": "fct_detected_events",
    "overrides": "fct_overrides",
    "sector_energy": "fct_sector_energy",
}
POINT_TABLES = {
    "forecast": "fct_max_demand",
    "history": "fct_normalised_demand",
    "range": "fct_planning_range",
    "capacity": "fct_capacity",
    "waterfall": "fct_waterfall",
    "minimum": "fct_min_demand",
    "days": "fct_daily_demand",
    "response": "fct_temperature_response",
    "weather_fits": "fct_temperature_sensitivity",
    "trends": "fct_trend_choices",
    "trend_paths": "fct_trend_paths",
    "accuracy": "fct_point_accuracy",
    "extreme_days": "fct_extreme_days",
    "headroom": "fct_headroom",
    "pv": "fct_pv_effect",
    "network_changes": "fct_network_changes",
}
# Columns of the long tables that no page shows.
LEFT_OUT = {
    "fct_max_demand": {"region", "unreconciled_mw", "diversity_factor", "scaling_factor", "origin_year"},
    "fct_capacity": {"demand_mw", "demand_mvar", "utilisation"},
    "fct_min_demand": {"with_trend_error_mw"},
    "fct_daily_demand": {"metered_peak_mw"},
    "fct_trend_paths": {"poe10_mw", "poe90_mw"},
}
# The tables that the files in queries/ read.
QUERIED_TABLES = (
    "fct_annual_energy",
    "fct_constraints",
    "fct_corrected_demand",
    "fct_data_cleaning",
    "fct_first_overload",
    "fct_forecast_changes",
    "fct_forecaster_accuracy",
    "fct_future_seasons",
    "fct_load_duration",
    "fct_load_pipeline",
    "fct_max_demand",
    "fct_min_demand",
    "fct_model_backcasts",
    "fct_release_errors",
    "fct_review",
)


@dataclass(frozen=True)
class Extracts:
    study: dict[str, pa.Table]
    by_point: dict[str, pa.Table]
    """Each has a `connection_point` column."""


def extract(folder: Path) -> Extracts:
    def read(tables: dict[str, str]) -> dict[str, pa.Table]:
        return {key: _read(folder / f"{name}.parquet") for key, name in tables.items()}

    with duckdb.connect(config={"threads": 1}) as database:
        database.execute("set enable_progress_bar = false")
        for name in QUERIED_TABLES:
            database.execute(f"create view {name} as from {parquet_scan([folder / f'{name}.parquet'])}")
        study, by_point = _query(database, "study"), _query(database, "points")
    return Extracts(study | read(STUDY_TABLES), by_point | read(POINT_TABLES))


def _query(database: duckdb.DuckDBPyConnection, folder: str) -> dict[str, pa.Table]:
    paths = sorted((QUERIES / folder).glob("*.sql"))
    return {path.stem: database.sql(path.read_text(encoding="utf-8")).to_arrow_table() for path in paths}


def _read(path: Path) -> pa.Table:
    with path.open("rb") as file:
        fields = [
            field for field in parquet.read_schema(file) if field.name not in LEFT_OUT.get(path.stem, ())
        ]
        # As dictionaries, the names that every row repeats take a fraction of the memory.
        words = [field.name for field in fields if field.type == "string"]
        return parquet.ParquetFile(file, read_dictionary=words).read([field.name for field in fields])
