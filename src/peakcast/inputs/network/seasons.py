"""Settle which months are summer where the time zone does not say, and doubt seasons that look reversed."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from peakcast.geography import country_latitudes
from peakcast.problems import Problem
from peakcast.settings import Settings
from peakcast.settings.loading import STUDY_FILE
from peakcast.settings.study import NORTHERN_SEASONS, SOUTHERN_SEASONS

YEAR_DAYS = 365.25
# Temperatures turn about a month after the solstice.
LATE_JULY = 204
FEWEST_DAYS = 120
CLEAR_SWING_C = 3
REMEDY = "State them as `seasons: {summer: [MM-DD, MM-DD], winter: [MM-DD, MM-DD]}`."


def settle_seasons(
    settings: Settings, weather: pa.Table, latitudes: list[float]
) -> tuple[Settings, list[Problem]]:
    """The points' latitudes decide, then the weather, then the country of the holidays."""
    swing = _july_less_january(weather)
    by_weather = [swing] if swing is not None and abs(swing) >= CLEAR_SWING_C else []
    if settings.seasons.are_settled:
        first, last = settings.seasons.summer
        in_summer = [(first <= day) + (day <= last) + (first > last) == 2 for day in ("07-23", "01-22")]
        if not by_weather or (in_summer[0] - in_summer[1]) * by_weather[0] >= 0:
            return settings, []
        message = f"Summer is {first} to {last}, but the weather is {abs(by_weather[0]):.0f} C cooler then."
        return settings, [Problem(STUDY_FILE, message, REMEDY, severity="warning")]

    evidence = {
        "the points' latitudes": latitudes,
        "the weather": by_weather,
        "the country of the holidays": country_latitudes(settings.country),
    }
    unknown = f"The time zone {settings.time_zone} does not say which months are summer."
    for source, signs in evidence.items():
        if len({sign > 0 for sign in signs}) == 1:
            seasons = settings.seasons.model_copy(
                update=NORTHERN_SEASONS if signs[0] > 0 else SOUTHERN_SEASONS
            )
            message = f"{unknown} By {source}, summer is {' to '.join(seasons.summer)}."
            settled = settings.model_copy(update={"seasons": seasons})
            return settled, [Problem(STUDY_FILE, message, severity="note")]
    if swing is None:
        # With so little weather, no season is forecast.
        return settings, []
    message = f"{unknown} Nor does the weather, so it is taken as {' to '.join(settings.seasons.summer)}."
    return settings, [Problem(STUDY_FILE, message, REMEDY, severity="warning")]


def _july_less_january(weather: pa.Table) -> float | None:
    """From a yearly wave fitted to daily maximums, so that part of a year is enough."""
    observed = weather.filter(pc.is_valid(weather["tmax_c"]))
    days = observed["date"].cast(pa.int32()).to_numpy()
    if len(np.unique(days % YEAR_DAYS // 1)) < FEWEST_DAYS:
        return None
    wave = np.cos(2 * np.pi * (days - LATE_JULY) / YEAR_DAYS)
    return float(2 * np.polyfit(wave, observed["tmax_c"].to_numpy(), 1)[0])
