"""Forecast a study, and load PostgreSQL if FORECAST_DATABASE has its address.

From cron or Task Scheduler: `python scheduled_task.py STUDY`. In Airflow, Dagster or Prefect, call
`refresh_forecast` from a task.
"""

import os
import sys

import peakcast

TRY_AGAIN = 75


def refresh_forecast(study: str) -> str:
    """Returns the release's id. Nothing is loaded unless the gate passed."""
    release = peakcast.forecast(study)
    if address := os.environ.get("FORECAST_DATABASE"):
        release.to_postgres(address, schema="forecasts")
    return release.id


if __name__ == "__main__":
    try:
        print(refresh_forecast(sys.argv[1]))
    except (peakcast.InputError, peakcast.GateRefusedError) as error:
        # Someone must look at these, since another try would end the same way.
        sys.exit(str(error))
    except (peakcast.BuildError, peakcast.DatabaseError) as error:
        print(error, file=sys.stderr)
        sys.exit(TRY_AGAIN)
