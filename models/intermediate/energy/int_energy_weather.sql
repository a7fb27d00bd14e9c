-- What a year's energy would have gained in normal weather. Each year's daily energy is regressed on cooling
-- and heating degree days, within each kind of day. A slope of the wrong sign counts as none.
with settings as (
    select * from {{ ref('settings') }}
),

years as (
    select * from {{ ref('int_annual_energy') }}
    where is_complete
),

chosen as (
    select
        series_id,
        arg_min(contest.station, contest.season) as station
    from {{ ref('int_station_contest') }} as contest
    inner join {{ ref('int_origins') }} as origins using (season, origin_year)
    where contest.is_chosen and origins.is_published
    group by series_id
),

stations as (
    select
        series_id,
        coalesce(chosen.station, series.weather_station) as station
    from {{ ref('int_series') }} as series
    left join chosen using (series_id)
),

degree_days as (
    select
        weather.station,
        weather.date,
        year(weather.date) + cast(month(weather.date) > settings.energy_year_end_month as integer) as year,
        (weather.tmax_c + weather.tmin_c) / 2 - settings.energy_balance_c as above_c,
        greatest(above_c, 0) as cooling,
        greatest(-above_c, 0) as heating
    from {{ ref('int_weather') }} as weather
    cross join settings
    where above_c is not null
),

station_years as (
    select
        degree_days.station,
        degree_days.year,
        {{ exact_avg('degree_days.cooling') }} as cooling,
        {{ exact_avg('degree_days.heating') }} as heating
    from degree_days
    cross join settings
    group by degree_days.station, degree_days.year
    having count(*) >= 365 * max(settings.energy_min_year_coverage)
),

normals as (
    select
        station_years.station,
        {{ exact_avg('station_years.cooling') }} as cooling,
        {{ exact_avg('station_years.heating') }} as heating
    from station_years
    cross join settings
    group by station_years.station
    having count(*) >= max(settings.system_correction_min_weather_years)
),

{% set pairs = [
    ('cooling', 'cooling'), ('heating', 'heating'), ('cooling', 'heating'),
    ('cooling', 'mw'), ('heating', 'mw')
] %}
days as (
    select
        demand.series_id,
        degree_days.year,
        calendar.day_type,
        degree_days.cooling,
        degree_days.heating,
        demand.underlying_mean_mw as mw
    from {{ ref('int_daily_demand') }} as demand
    inner join stations on demand.series_id = stations.series_id
    inner join degree_days on stations.station = degree_days.station and demand.date = degree_days.date
    inner join {{ ref('int_calendar') }} as calendar on demand.date = calendar.date
    where demand.is_usable and demand.underlying_mean_mw is not null and not calendar.is_break
),

kinds_of_day as (
    select
        series_id,
        year,
        day_type,
        {% for one, other in pairs %}
            {{ interval_sum(one ~ ' * ' ~ other) }}
            - {{ interval_sum(one) }} * {{ interval_sum(other) }} / count(*) as {{ one }}_{{ other }},
        {% endfor %}
        count(*) as days
    from days
    group by all
),

-- One degree day squared keeps the slopes defined in a climate with no heating, or no cooling.
moments as (
    select
        series_id,
        year,
        {% for one, other in pairs %}
            {{ exact_sum(one ~ '_' ~ other) }} + {{ 1 if one == other else 0 }} as {{ one }}_{{ other }},
        {% endfor %}
        sum(days) as days
    from kinds_of_day
    group by all
),

slopes as (
    select
        series_id,
        year,
        cooling_cooling * heating_heating - cooling_heating * cooling_heating as determinant,
        greatest((cooling_mw * heating_heating - heating_mw * cooling_heating) / determinant, 0) as cooling,
        greatest((heating_mw * cooling_cooling - cooling_mw * cooling_heating) / determinant, 0) as heating
    from moments
    where days >= 365 / 2
)

select
    years.series_id,
    years.year,
    years.hours / 1000 * (
        slopes.cooling * (normals.cooling - station_years.cooling)
        + slopes.heating * (normals.heating - station_years.heating)
    ) as correction_gwh
from years
inner join slopes using (series_id, year)
inner join stations using (series_id)
inner join station_years using (station, year)
inner join normals using (station)
