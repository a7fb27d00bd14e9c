"""One typed description of each table that a study may have."""

from dataclasses import dataclass, replace
from typing import Any, Literal

from peakcast.inputs.registers import fields as field
from peakcast.inputs.registers import rules
from peakcast.inputs.registers.fields import Field, choice, number, ratio
from peakcast.inputs.registers.rules import Rule


@dataclass(frozen=True)
class Column:
    name: str
    field: Field
    is_required: bool = False
    default: Any = None
    # Other headings, written with spaces between them.
    also: str = ""
    refers_to: Literal["point", "region", "station"] | None = None
    # A column that can stand in for this required one.
    unless: str | None = None


@dataclass(frozen=True)
class TableSpec:
    name: str
    columns: tuple[Column, ...]
    # No two rows may share these and differ elsewhere.
    key: tuple[str, ...] = ()
    rules: tuple[Rule, ...] = ()
    # Every other column is a series of numbers, named by its heading.
    has_open_columns: bool = False


POINT_HEADINGS = (
    "point connection_point_name connection_point_id substation substation_name zone_substation site"
)
POINT = Column("connection_point", field.NAME, True, also=POINT_HEADINGS, refers_to="point")
ANY_POINT = Column("connection_point", field.NAME, also=POINT_HEADINGS, refers_to="point")
REGION = Column("region", field.NAME, refers_to="region")
YEAR = Column("year", field.YEAR, True, also="financial_year fy")
MW = Column("mw", field.NUMBER, True, also="load demand size capacity")
POSITIVE_MW = Column("mw", field.SIZE, True, also="load demand size capacity installed_capacity")
START = Column("start_date", field.DATE, True, also="start starts from_date commissioning_date date")
END = Column("end_date", field.END_DATE, also="end ends to_date finish finish_date until")
SEASON = Column("season", field.SEASON)
ONE_SEASON = Column("season", field.ONE_SEASON, True)
SCENARIO = Column("scenario", field.SCENARIO)
ONE_SCENARIO = Column("scenario", field.ONE_SCENARIO, default="medium")
POE = Column("poe", field.POE, default=50, also="poe_level probability_of_exceedance")
DESCRIPTION = Column("description", field.TEXT)
SHAPED_KINDS = {
    "electric_vehicles": "electric_vehicle ev evs vehicles cars unmanaged_vehicles",
    "managed_vehicles": "managed_electric_vehicles electric_vehicles_managed managed_ev managed_evs",
    "heat_pumps": "heat_pump",
    "batteries": "battery storage",
    "embedded_generation": "embedded_generator generation generator",
}
STAGES = {
    "enquiry": "inquiry",
    "applied": "application",
    "contracted": "contract committed",
    "building": "construction under_construction",
}
# A customer's row is for a point or an area; `region` tells apart areas of one name.
SUBMITTED_FOR = (ANY_POINT, Column("area", field.OPTIONAL_NAME), Column("region", field.OPTIONAL_NAME))

CONNECTION_POINTS = TableSpec(
    "connection_points",
    (
        Column("connection_point", field.NAME, True, also=f"{POINT_HEADINGS} name"),
        Column("region", field.NAME),
        Column("area", field.OPTIONAL_NAME),
        Column("load_class", field.LABEL, also="class"),
        Column("latitude", field.degrees(90), also="lat"),
        Column("longitude", field.degrees(180), also="lon long lng"),
        Column("weather_station", field.OPTIONAL_NAME, also="station", refers_to="station"),
        Column("aliases", field.OPTIONAL_NAME, also="alias"),
        Column("customers", field.SIZE),
        Column("residential_customers", field.SIZE),
        Column("rating_mva", field.SIZE, also="rating"),
        Column("power_factor", ratio(0.1, 1, "0.95 or 95%"), also="pf"),
        Column("retired_on", field.END_DATE, also="retired retirement_date"),
        Column("is_direct_customer", field.FLAG, default=False, also="direct_customer"),
        Column("parent", field.OPTIONAL_NAME, also="parent_point supplied_from fed_from", refers_to="point"),
    ),
    key=("connection_point",),
    rules=(rules.households_among_customers, rules.whole_coordinates),
)
SPECS = (
    CONNECTION_POINTS,
    TableSpec(
        "ratings",
        (
            *(POINT, SEASON, replace(START, is_required=False)),
            Column("normal_mva", field.SIZE, also="normal rating rating_mva normal_rating total_capacity"),
            Column("firm_mva", field.SIZE, also="firm firm_rating firm_capacity"),
            Column("transfer_mva", field.SIZE, also="transfer transfer_capacity"),
            Column("reverse_mva", field.SIZE, also="reverse reverse_rating export_limit"),
        ),
        key=("connection_point", "season", "start_date"),
        rules=(rules.some_rating,),
    ),
    TableSpec(
        "pv_capacity",
        (ANY_POINT, REGION, Column("date", field.DATE, True), POSITIVE_MW),
        key=("connection_point", "region", "date"),
    ),
    TableSpec(
        "block_loads",
        (
            *(POINT, START, END, MW, SEASON),
            Column("probability", field.PROBABILITY, also="likelihood prob"),
            *(SCENARIO, DESCRIPTION),
            Column("gwh", field.NUMBER, also="energy"),
            Column("in_system_forecast", field.FLAG),
            Column("stage", choice(**STAGES)),
            Column("utilisation", ratio(0, 1, "0.6 or 60%"), also="utilization"),
            Column(
                "ramp_years", number(0, 30, "Write how many years it takes to reach its size."), also="ramp"
            ),
        ),
        rules=(rules.in_order("start_date", "end_date"),),
    ),
    TableSpec(
        "transfers",
        (
            Column("from_point", field.NAME, True, also="from from_connection_point", refers_to="point"),
            Column("to_point", field.NAME, True, also="to to_connection_point", refers_to="point"),
            *(START, END),
            Column(
                "mw", number(0, remedy="Write its size; to reverse it, swap the points."), True, also="load"
            ),
            *(SEASON, DESCRIPTION),
        ),
        rules=(
            rules.in_order("start_date", "end_date"),
            rules.between_two_points("from_point", "to_point", "The transfer is from {} to itself."),
        ),
    ),
    TableSpec(
        "adjustments",
        (
            *(ANY_POINT, Column("area", field.OPTIONAL_NAME), REGION),
            Column(
                "kind",
                choice(
                    energy_efficiency="efficiency ee",
                    appliance_efficiency="appliances",
                    demand_management="demand_response dsm dm",
                    **SHAPED_KINDS,
                    other="",
                ),
                True,
                also="type",
            ),
            *(YEAR, replace(MW, unless="count"), SEASON, SCENARIO),
            Column("count", field.SIZE, also="number stock"),
        ),
        key=("connection_point", "area", "region", "kind", "year", "season", "scenario"),
        rules=(rules.adjustment_is_a_size, rules.mw_or_count),
    ),
    TableSpec(
        "profiles",
        (
            Column("kind", choice(**SHAPED_KINDS), True, also="type"),
            Column("time", field.TIME, True),
            Column("share", ratio(-1, 1, "0.4 or 40%"), True),
            *(SEASON, ANY_POINT),
        ),
        key=("kind", "season", "connection_point", "time"),
        rules=(rules.only_generators_have_own_profiles,),
    ),
    TableSpec(
        "overrides",
        (
            *(POINT, SEASON),
            Column(
                "trend",
                choice(
                    line="linear",
                    cubic="",
                    zero="flat zero_growth",
                    damped="",
                    population="",
                    population_regression="",
                    system="",
                ),
            ),
            Column("growth_rate", field.GROWTH_RATE, also="growth"),
            Column("growth_from", field.OPTIONAL_NAME, refers_to="point"),
            Column("start", choice(line="off_the_line", point="off_the_point")),
            Column("start_mw", field.NUMBER),
            Column("station", field.OPTIONAL_NAME, also="weather_station", refers_to="station"),
            Column("variables", choice(maximum="max", mean="average", both="", constant="")),
            Column("exclude_from", field.DATE),
            Column("exclude_to", field.LAST_DATE),
            Column("reason", field.TEXT, True),
        ),
        rules=(
            rules.one_decision_each,
            rules.in_order("exclude_from", "exclude_to"),
            rules.between_two_points("connection_point", "growth_from", "{} takes its growth from itself."),
        ),
    ),
    TableSpec(
        "system_forecast",
        (REGION, ONE_SEASON, YEAR, ONE_SCENARIO, POE, POSITIVE_MW),
        key=("region", "season", "year", "scenario", "poe"),
    ),
    TableSpec(
        "customer_forecasts",
        (
            *(*SUBMITTED_FOR, ONE_SEASON, YEAR, ONE_SCENARIO, POE, MW),
            Column("customer", field.NAME),
            Column("submission", field.YEAR, also="submission_year"),
            Column(
                "customer_type", choice(distributor="dnsp", direct="direct_customer"), default="distributor"
            ),
            Column(
                "basis",
                choice(
                    own_peak="non_coincident",
                    system_peak="coincident",
                    area_peak="",
                    distributor_peak="dnsp_peak customer_peak",
                ),
                default="own_peak",
            ),
        ),
        key=(
            "connection_point",
            "area",
            "region",
            "customer",
            "submission",
            "season",
            "year",
            "scenario",
            "poe",
        ),
    ),
    TableSpec(
        "customer_energy",
        (POINT, YEAR, ONE_SCENARIO, Column("gwh", field.SIZE, True, also="energy")),
        key=("connection_point", "year", "scenario"),
    ),
    TableSpec(
        "past_outlooks",
        (
            Column("forecaster", field.NAME, default="supplied"),
            Column("vintage", field.YEAR, True),
            REGION,
            YEAR,
        ),
        key=("forecaster", "vintage", "region", "year", "driver"),
        has_open_columns=True,
    ),
    TableSpec(
        "past_forecasts",
        (
            Column("forecaster", field.NAME, default="supplied"),
            Column("vintage", field.YEAR, True),
            *(ANY_POINT, REGION, ONE_SEASON, YEAR, POE, MW),
        ),
        key=("forecaster", "vintage", "connection_point", "region", "season", "year", "poe"),
    ),
    TableSpec(
        "drivers",
        (REGION, Column("area", field.OPTIONAL_NAME), YEAR, Column("scenario", field.DRIVER_SCENARIO)),
        key=("region", "area", "year", "scenario", "driver"),
        has_open_columns=True,
    ),
    TableSpec(
        "sector_energy",
        (REGION, YEAR, Column("sector", field.LABEL, True), Column("gwh", field.NUMBER, True, also="energy")),
        key=("region", "year", "sector"),
    ),
)
