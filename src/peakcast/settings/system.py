"""Settings of weather correction, the top-down system forecast and the energy model."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from peakcast.formula import Formula
from peakcast.settings.section import Section


class Specification(Section):
    """A model: one row of a catalogue in `seeds/`, or one entry of `models` in `study.yml`."""

    name: str = Field(min_length=1)
    """A model with the name of one in the catalogue replaces it."""
    formula: str
    """Such as `log(demand) ~ log(gdp) + log(price)`."""
    tier: int = Field(1, ge=1)
    """A model can win only if no model of a lower tier passes."""
    optional_drivers: str = ""
    """Drivers, split by spaces, whose terms are dropped when the study lacks them."""
    description: str = ""

    @field_validator("formula")
    @classmethod
    def _parses(cls, text: str) -> str:
        return str(Formula.parse(text))


class PeakSpecification(Specification):
    history: Literal["corrected", "actual"] = "corrected"
    """Whether the model is fitted to POE50 demand or to each season's actual peak."""


class EnergySpecification(Specification):
    sector: str = "commercial_industrial"
    """The sector that the model competes for; `metered` is a region with no sector data."""


class CorrectionSettings(Section):
    curve: Literal["best", "linear", "s_curve"] = "best"
    """The summer response to temperature; `best` chooses by fit for each series. Winter is linear."""
    s_curve_areas: tuple[str, ...] = ()
    """Areas or points that take the S-curve in summer whatever `curve` says."""
    s_curve_low_c: float = 20
    """The daily mean temperature below which the S-curve is flat."""
    s_curve_high_c: float = 34
    """The daily mean temperature above which the S-curve is flat."""
    top_days: int = Field(16, ge=1)
    """A day is corrected if it is among this many highest demands and this many most extreme days."""
    mild_share: float = Field(0.33, ge=0, le=0.8)
    """The mildest share of a season's working days, which linear fits leave out."""
    mild_summer_c: float | None = None
    """A daily mean temperature below which summer days are mild, in place of `mild_share`."""
    min_days: int = Field(15, ge=5)
    """The fewest working days, mild ones aside, that a season's fit needs."""
    min_t: float = Field(2, ge=0)
    """A sensitivity with a smaller t statistic, or the wrong sign, is taken as zero."""
    min_weather_years: int = Field(3, ge=1)
    """The fewest seasons of weather that give POE temperatures."""
    coincidence_years: int = Field(10, ge=1)
    """How many seasons the coincidence factors that combine areas are averaged over."""
    max_groups: int = Field(20, ge=1)
    """A system with more areas and points outside any area than this is corrected as one series."""
    min_group_share: float = Field(0.5, gt=0, le=1)
    """So is a system whose corrected areas carry less than this share of its peak."""

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.s_curve_low_c >= self.s_curve_high_c:
            raise ValueError("put s_curve_low_c below s_curve_high_c")
        return self


class DriverSettings(Section):
    extension_years: int = Field(10, ge=1)
    """A driver that stops short continues at its mean growth over this many of its last years."""
    held_flat: tuple[str, ...] = ("price",)
    """Drivers that instead stay at their last value."""
    lowers_demand: tuple[str, ...] = ("price",)
    """Drivers that are lower in the high scenario, when scenarios come from past variation."""
    scenario_probability: float = Field(0.1, gt=0, lt=0.5)
    """The chance of an outcome above the high scenario, and of one below the low."""
    max_stale_years: int = Field(3, ge=0)
    """A driver whose history ends more than this many years before demand's is not used."""


class ContestSettings(Section):
    """The rules that peak and energy models share."""

    backcast_years: int = Field(5, ge=1)
    """Models are refitted without each of up to this many last years, and at most a third of history."""
    spare_years: int = Field(2, ge=1)
    """How many more years than coefficients every fit needs, backcasts included."""
    first_year: int | None = None
    """Earlier years are not fitted. Default: all years are."""
    max_variance_inflation: float = Field(100, gt=1)
    """Terms with a larger variance inflation factor are collinear."""
    max_growth_departure: float = Field(0.05, gt=0)
    """How far a forecast's mean yearly growth may lie beyond the range from zero to history's."""
    max_yearly_change: float = Field(0.2, gt=0)
    """The largest step between two years of a forecast."""
    min_t: float = Field(2, ge=0)
    """The least t statistic of a term that carries growth, after allowing for autocorrelation."""
    max_instability: float = Field(0.01, gt=0)
    """How far yearly growth may move when a model is fitted without the first or last third of its years."""
    elasticity_limits: dict[str, tuple[float, float]] = {}

    @field_validator("elasticity_limits")
    @classmethod
    def _over_defaults(cls, given: dict[str, tuple[float, float]]) -> dict[str, tuple[float, float]]:
        if any(lowest > highest for lowest, highest in given.values()):
            raise ValueError("write each driver's limits as [lowest, highest]")
        own = {name.lower(): limits for name, limits in given.items()}
        return {**cls.model_fields["elasticity_limits"].default, **own}


GROWTH_LIMITS = {"gdp": (0.0, 1.5), "population": (0.0, 2.5), "households": (0.0, 2.5)}


class SystemSettings(ContestSettings):
    models: tuple[PeakSpecification, ...] = ()
    """Peak models to add to `seeds/peak_models.csv`, each with the seed's columns as keys."""
    use_model: str | None = None
    """The name of a model to use whatever its backcast and plausibility, if it can be fitted."""
    elasticity_limits: dict[str, tuple[float, float]] = {**GROWTH_LIMITS, "price": (-0.14, 0.0)}
    """The lowest and highest plausible elasticity of peak demand, by driver. ACIL Tasman expects a price
    elasticity of about -0.14 or weaker: half of the -0.29 that it quotes for energy."""
    large_load_classes: tuple[str, ...] = ("industrial", "mining")
    """Load classes that, like direct customers, are taken out before fitting and added back after."""
    max_large_load_share: float = Field(0.8, ge=0, lt=1)
    """Where large loads are more of the peak than this, too little would be left, so they stay in."""
    margin_years: int = Field(3, ge=1)
    """How many recent seasons give the ratios of POE10 and POE90 to POE50."""
    sensitivity_growth: Literal["with_demand", "trend", "none"] = "with_demand"
    """Whether the MW between POE levels grow with demand, follow their own line, or stay as they are."""
    validation_tolerance: float = Field(0.02, ge=0)
    """How far customers' forecasts may be from the top-down forecast in the last year."""
    submission_change: float = Field(0.1, gt=0)
    """A customer's forecast is flagged when it moves this far from the previous submission."""
    transmission_losses: float = Field(0.03, ge=0, lt=1)
    """Losses at the peak, as a share of delivered demand, for the as-generated basis."""
    auxiliaries: float = Field(0.05, ge=0, lt=1)
    """Power stations' own use, as a share of what they send out, for the as-generated basis."""
    extra_poe_levels: tuple[Annotated[int, Field(ge=1, le=99)], ...] = ()
    """POE levels besides 10, 50 and 90, such as 5 for one year in twenty, to add to `fct_demand_by_basis`."""
    correction: CorrectionSettings = CorrectionSettings()
    drivers: DriverSettings = DriverSettings()


class EnergySettings(ContestSettings):
    models: tuple[EnergySpecification, ...] = ()
    """Energy models to add to `seeds/energy_models.csv`, each with the seed's columns as keys."""
    use_models: dict[str, str] = {}
    """By sector, the name of a model to use whatever its backcast and plausibility, if it can be fitted."""
    elasticity_limits: dict[str, tuple[float, float]] = {**GROWTH_LIMITS, "price": (-0.7, 0.0)}
    """The lowest and highest plausible elasticity of energy, by driver."""
    line_losses: float = Field(0.0575, ge=0, lt=1)
    """Distribution losses added to consumption, as a share of it."""
    embedded_share: float = Field(0.04, ge=0, lt=1)
    """The share of consumption and losses that embedded generators supply."""
    outside_share: float | None = Field(None, gt=-1, lt=1)
    """The share of a region's energy that its points do not meter. Default: as in the base year."""
    draws: int = Field(1000, ge=100, le=20_000)
    """How many Monte Carlo runs give the limits."""
    seed: int = Field(2006, ge=0)
    """The seed of those runs."""
    confidence: float = Field(0.9, gt=0, lt=1)
    """The share of runs between the limits."""
    smoothing_years: int = Field(5, ge=3)
    """The moving average about which each historical input's variation is measured."""
    include_model_error: bool = True
    """Add yearly shocks the size of the model's own past errors to each run."""
    trend_weighting: Literal["exponential", "linear", "fixed"] = "exponential"
    """How the weight on an area's own trend changes with the years ahead."""
    trend_fade: float = Field(0.8, ge=0, le=1)
    """Exponential weights are 1, this, its square and so on."""
    trend_linear_years: int = Field(5, ge=1)
    """Linear weights fall from 1 to nothing after this many years."""
    trend_fixed_weight: float = Field(0.5, ge=0, le=1)
    """The weight in every year of the fixed scheme."""
    trend_years: int = Field(10, ge=3)
    """How many recent years an area's own trend is fitted on."""
    year_end_month: int = Field(12, ge=1, le=12)
    """The last month of a year of metered energy; a year is named by the year in which it ends."""
    balance_c: float = 18
    """The daily mean temperature from which cooling and heating degree days are counted."""
    min_year_coverage: float = Field(0.9, gt=0, le=1)
    """The share of a year that must be metered for it to count as complete."""
    min_base_days: int = Field(28, ge=1)
    """A point with no complete year is forecast from a part year of at least this many days."""
    point_shares: Literal["peak_growth", "pro_rata"] = "peak_growth"
    """Whether a point's share of its area's energy follows its own peak, or stays as in the base year."""
    new_load_factor: float = Field(0.6, gt=0, le=1)
    """The load factor of a block load or transfer with no `gwh`, at a point with none of its own."""
