"""Earlier releases' forecasts, to compare with this build and with the actuals since."""

from contextlib import suppress
from pathlib import Path

import pandas as pd
import pyarrow as pa

from peakcast.publication.releases import current_release, list_releases
from peakcast.tables import typed_table

FORECAST = {
    "connection_point": "text",
    "season": "text",
    "origin_year": "integer",
    "year": "integer",
    "scenario": "text",
    "poe": "integer",
    "non_coincident_mw": "double",
}
ENERGY = {
    **dict.fromkeys(["release_id", "kind", "region", "name"], "text"),
    "year": "integer",
    "scenario": "text",
    "gwh": "double",
}


def earlier_forecasts(published: Path, last_year: int | None) -> pa.Table:
    """All of the current release, and from the others only the years that may now have an actual."""
    current, frames = current_release(published), []
    for release in list_releases(published):
        filters = (
            None if release == current else [("year", "<=", last_year or 0), ("scenario", "=", "medium")]
        )
        try:
            frame = release.read("fct_max_demand", columns=list(FORECAST), filters=filters).to_pandas()
        except (OSError, ValueError):
            # A damaged old release must not stop a new one; `peakcast verify` reports it.
            continue
        frames.append(frame.assign(release_id=release.id, is_previous=release == current))
    columns = {"release_id": "text", "is_previous": "boolean", **FORECAST}
    return typed_table(pd.concat(frames) if frames else pd.DataFrame(), columns)


def earlier_energy(published: Path) -> pa.Table:
    """The current release's forecasts of energy, by series and by sector."""
    release, frames = current_release(published), []
    if release:
        # As above, a damaged release must not stop a new one.
        with suppress(OSError, ValueError):
            series = release.read("fct_annual_energy").to_pandas().dropna(subset="scenario")
            sectors = release.read("fct_sector_energy").to_pandas().assign(kind="sector")
            frames = [
                series.rename(columns={"series_kind": "kind", "delivered_gwh": "gwh"}).assign(
                    release_id=release.id
                ),
                sectors.rename(columns={"sector": "name"}).assign(release_id=release.id),
            ]
    frames = [frame[list(ENERGY)] for frame in frames if len(frame)]
    return typed_table(pd.concat(frames) if frames else pd.DataFrame(), ENERGY)
