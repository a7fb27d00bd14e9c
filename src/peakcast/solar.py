"""Clear-sky output of a fleet of rooftop panels, for points with no measured PV trace."""

import numpy as np
import pandas as pd
import pyarrow as pa

from peakcast.geography import standard_offset
from peakcast.settings import Settings

COLUMNS = pa.schema(
    {
        "site_id": pa.int32(),
        "day_of_year": pa.int32(),
        "output_per_mw": pa.list_(pa.float64()),
        "day_exposure_mj_m2": pa.float64(),
    }
)
LEAP_YEAR = 2020
HALF_HOURS = 366 * 48
# Most roofs face the equator; the rest face east or west. Degrees from the equator: share of capacity.
ROOF_MIX = {0: 0.6, -90: 0.2, 90: 0.2}
LINKE_TURBIDITY = 3.0
FULL_SUN_W_M2 = 1000


def clear_sky_traces(sites: pd.DataFrame, settings: Settings) -> pa.Table:
    """For each site and day of the year, output per MW installed in its 48 half hours of standard time."""
    traces = [
        _trace(site.latitude, site.longitude, settings).assign(site_id=site.site_id)
        for site in sites.itertuples()
    ]
    return (
        pa.Table.from_pandas(pd.concat(traces), COLUMNS, preserve_index=False)
        if traces
        else COLUMNS.empty_table()
    )


def _trace(latitude: float, longitude: float, settings: Settings) -> pd.DataFrame:
    from pvlib import atmosphere, clearsky, irradiance, solarposition

    middles = pd.date_range(f"{LEAP_YEAR}-01-01 00:15", periods=HALF_HOURS, freq="30min")
    moments = (middles - standard_offset(settings.time_zone)).tz_localize("UTC")
    sun = solarposition.ephemeris(moments, latitude, longitude)
    zenith, azimuth = sun["apparent_zenith"], sun["azimuth"]
    airmass, above_atmosphere = (
        atmosphere.get_relative_airmass(zenith),
        irradiance.get_extra_radiation(moments),
    )
    sky = clearsky.ineichen(zenith, airmass, LINKE_TURBIDITY, dni_extra=above_atmosphere).fillna(0)
    equator = 0 if latitude < 0 else 180
    on_panels = sum(
        share
        * irradiance.get_total_irradiance(
            settings.pv.tilt_degrees, (equator + turn) % 360, zenith, azimuth, sky.dni, sky.ghi, sky.dhi
        )["poa_global"].to_numpy()
        for turn, share in ROOF_MIX.items()
    )
    exposure_mj_m2 = sky.ghi.to_numpy().reshape(-1, 48).sum(axis=1) * 1800 / 1e6
    output = np.nan_to_num(on_panels) / FULL_SUN_W_M2 * settings.pv.performance_ratio
    return pd.DataFrame(
        {
            "day_of_year": middles.day_of_year[::48],
            "output_per_mw": list(output.reshape(-1, 48)),
            "day_exposure_mj_m2": exposure_mj_m2,
        }
    )
