"""Settings of weather normalisation, trend selection and the backtest."""

from typing import Annotated, Literal

from pydantic import Field, field_validator

from peakcast.settings.section import Section


class NormalisationSettings(Section):
    model: Literal["calibrated", "aemo", "powerlink"] = "calibrated"
    """How history is brought to standard weather."""
    weather_years: int = Field(40, ge=5, le=150)
    """How many years of weather, counted back from the origin, a fitted model is run through."""
    min_season_coverage: float = Field(0.6, gt=0, le=1)
    """The share of a season's days that must be usable for the season to count."""
    min_weather_coverage: float = Field(0.8, gt=0, le=1)
    """The share of a season's days that a year of weather must have to be simulated."""
    extreme_days: int = Field(5, ge=1)
    """How many of a season's hottest or coldest days count as its extremes."""
    min_extreme_days: int = Field(2, ge=0)
    """How many of those must have usable demand for the season to count."""
    variables: Literal["best", "maximum", "mean", "both", "constant"] = "best"
    """The temperatures that demand is fitted on; `best` chooses for each series by fit."""
    second_variable_gain: float = Field(0.003, ge=0)
    """The R squared that `both` must add to be chosen over one temperature."""
    imputed_penalty: float = Field(0.05, ge=0)
    """The R squared that a station forfeits in the contest if all its weather years are imputed."""
    pooling: Literal["single", "centred", "trailing", "all"] | None = None
    """Which years are fitted together. Default: `trailing` for the calibrated model, else `centred`."""
    pooled_years: int = Field(3, ge=1)
    """How many years `centred` and `trailing` pooling span."""
    significance: float = Field(0.05, gt=0, lt=1)
    """Temperature must be significant at this level, or a constant is fitted."""
    solver: Literal["exact", "monte_carlo"] = "exact"
    """Whether the season's maximum is solved for or sampled."""
    draws: int = Field(3000, ge=100, le=100_000)
    """How many seasons `monte_carlo` simulates."""
    seed: int = Field(0, ge=0)
    """The seed of `monte_carlo`."""
    mild_share: float = Field(0.4, ge=0, le=0.6)
    """`aemo`: the share of each year's working days, the mildest, that is left out of the fit."""
    outlier_spreads: float = Field(3.0, ge=1.5)
    """`aemo`: a day this many standard errors from the first fit is left out of the second."""
    warming: bool = True
    """`calibrated`: move old weather years along the warming trend of the season's extreme days."""
    min_warming_years: int = Field(20, ge=3)
    """`calibrated`: with fewer complete years of weather, no warming trend is taken."""
    bends: tuple[Annotated[float, Field(gt=0, lt=1)], ...] = Field((0.25, 0.6, 0.9), min_length=1)
    """`calibrated`: the response bends at these shares of the days, ranked from mild to extreme."""
    extreme_bend_penalty: float = Field(10.0, gt=0)
    """`calibrated`: the ridge penalty on the last bend, which few days inform, in degrees squared."""
    maximum_weight: float = Field(0.6, ge=0, le=1)
    """`calibrated`: the maximum's weight against the minimum's when both are used."""
    robust_spreads: float = Field(1.5, gt=0)
    """`calibrated`: errors beyond this many standard errors count for less (Huber's weights)."""
    level_days: int = Field(21, ge=7, le=181)
    """`calibrated`: the width of the running median that follows switching within a season."""
    sensitivity_change: float = Field(0.15, gt=0)
    """`calibrated`: how far a year's response is expected to differ from its pool's, as a share."""
    error_share: float = Field(0.4, ge=0.2, le=1)
    """`calibrated`: the share of days, those with the highest fitted peaks, whose errors are simulated."""
    error_bandwidth: float = Field(0.3, ge=0.05, le=1)
    """`calibrated`: how much those errors are blurred, in standard errors."""
    peak_correction: bool = True
    """`calibrated`: correct each year by how far the other years' peaks lay from the model's."""
    peak_correction_prior: float = Field(2.0, gt=0)
    """`calibrated`: that correction is shrunk as if this many more years had shown no miss."""

    @field_validator("bends")
    @classmethod
    def _rising(cls, shares: tuple[float, ...]) -> tuple[float, ...]:
        return tuple(sorted(set(shares)))


class TrendSettings(Section):
    rule: Literal["calibrated", "aemo", "allen", "line"] = "calibrated"
    """How each point's trend is chosen."""
    significance: float = Field(0.05, gt=0, lt=1)
    """The level at which a test rejects the line. Frontier suggests also trying 0.1."""
    min_history_years: int = Field(5, ge=5)
    """With fewer normalised seasons the tests are not run, and the reports' rules give zero growth."""
    min_departure: float = Field(0.01, ge=0, lt=1)
    """A rejected line is kept if the cubic and the last year are both within this share of it."""
    flat_load_classes: tuple[str, ...] = ("rail", "mining", "industrial")
    """Classes of load that get zero growth off the last point, under every rule."""
    cubic_horizon_years: int = Field(25, ge=2, le=200)
    """How many years after the origin the cubic's horizon value is placed."""
    cubic_limit: float = Field(0.5, ge=0)
    """How far a cubic may pass its history's maximum or minimum, as a share of that value."""
    population_trend: Literal["population", "population_regression"] = "population"
    """`allen`: what replaces a rejected line: population's growth rate, or a regression on population."""
    population_years: int = Field(5, ge=1)
    """Population beyond its last value grows at the mean rate of this many years."""
    stale_years: int = Field(3, ge=1)
    """A point with no normalised season among this many starts from its latest actual peak."""
    min_fallback_days: int = Field(14, ge=1)
    """The usable days that the season of that actual peak must have."""
    fallback_poe_gap: float = Field(0.05, gt=0, lt=1)
    """Such a point's gap from POE50 to POE10 and POE90, where no other point in its region has one."""
    growth_years: int = Field(10, ge=2)
    """`calibrated`: how many yearly changes growth is measured over."""
    min_own_growth_years: int = Field(6, ge=3)
    """`calibrated`: with fewer normalised seasons, a point's own growth is not used."""
    step_spreads: float = Field(3.0, ge=1)
    """`calibrated`: a yearly change this many standard deviations from the usual is a step, not growth."""
    typical_scatter: float = Field(0.01, gt=0)
    """`calibrated`: the scatter that any normalised history is assumed to have, as a share of it."""
    clear_growth_ratio: float = Field(10.0, gt=0)
    """`calibrated`: own growth gets half the weight when it adds up to this many times its scatter."""
    damping: float = Field(0.95, ge=0, le=1)
    """`calibrated`: in the sceptical forecast, the share of a clear own trend that carries over each year."""
    unclear_damping: float = Field(0.85, ge=0, le=1)
    """`calibrated`: the share of growth that carries over each year where no trend is clear."""
    recent_weight: float = Field(0.65, ge=0, le=1)
    """`calibrated`: how far the start moves from the last point to the level of the latest months."""
    regional_trust: float | None = Field(None, ge=0, le=1)
    """`calibrated`: the weight of the trusting forecast against the sceptical. Default: by their errors."""
    evidence_years: int = Field(5, ge=1)
    """`calibrated`: those errors are counted up to this many years ahead."""
    evidence_seasons: float = Field(4.0, gt=0)
    """`calibrated`: the evidence of this many scored seasons is believed by half."""
    switching_share: float = Field(0.1, ge=0)
    """`calibrated`: temporary switching that lifted the last POE50 by this share is taken off the start."""


class EventSettings(Section):
    min_step_share: float = Field(0.07, gt=0)
    """The smallest step or spell of switching that is published, as a share of the daily peak."""
    min_paired_share: float = Field(0.04, gt=0)
    """The smallest that is published as one side of a transfer."""
    min_score: float = Field(4.5, gt=0)
    """A jump must be this many standard deviations of the difference between neighbouring stretches."""
    lasting_days: int = Field(180, ge=30)
    """A level that returns within this many days was switching, not a step."""
    min_brief_share: float = Field(0.25, gt=0)
    """The smallest departure of a few days or less that is published."""
    min_brief_score: float = Field(8.0, gt=0)
    """Such a departure must be this many standard deviations of the daily error."""
    extreme_share: float = Field(0.05, ge=0, lt=0.5)
    """On this share of the hottest days, and of the coldest, a rise must be twice as large to count."""
    outage_share: float = Field(0.4, gt=0, le=1)
    """A temporary fall of this share or more is called an outage."""
    min_points_for_common: int = Field(5, ge=3)
    """In a region with this many points, movement common to most of them is not an event."""
    transfer_days: int = Field(3, ge=0, le=60)
    """How many days apart the two sides of a transfer may be."""
    transfer_balance: float = Field(0.6, gt=0, le=1)
    """The smaller side of a transfer must be this share of the larger."""
    copy_tolerance: float = Field(0.001, gt=0, lt=1)
    """How far the ratio of two points' daily peaks may vary for one to be a copy of the other."""


class BacktestSettings(Section):
    min_history_years: int = Field(3, ge=1)
    """Seasons of history that the study must have by an origin for it to be backtested."""
    range_coverage: float = Field(0.8, ge=0.8, lt=1)
    """The share of actual peaks that the planning range should hold. It is never inside the POE band."""
    start_error_years: float = Field(0.5, ge=0)
    """The range allows for error in the starting point as for this many more years of growth."""
    fallback_allowance: float = Field(0.03, ge=0)
    """The range's allowance for growth error before any is known, as a share of POE50 a year."""
    fallback_errors: int = Field(30, ge=1)
    """The fallback keeps the weight of this many known errors."""


PRESETS: dict[str, dict[str, dict[str, object]]] = {
    "calibrated": {},
    "aemo": {
        "normalisation": {"model": "aemo"},
        "trend": {"rule": "aemo"},
        "futures": {"peak_effects": "peak_day"},
        "energy": {"point_shares": "pro_rata"},
    },
    "powerlink": {
        "normalisation": {"model": "powerlink"},
        "trend": {"rule": "line"},
        "futures": {"peak_effects": "peak_day"},
        "energy": {"point_shares": "pro_rata"},
        "reconciliation": {"diversity_years": 10},
    },
}
"""What each `method` changes from the defaults. A setting in `study.yml` beats its preset."""
