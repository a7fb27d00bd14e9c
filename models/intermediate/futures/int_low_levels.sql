-- A series' low level is the demand that a tenth of its days fall under. At each origin it starts from
-- the last half-year's, on the origin's network. A point's own growth is mostly unrecorded transfers, so
-- `yearly_growth` is the median of its region's points', each the median slope between any two of its years.
with history as (
    select
        half_years.series_id,
        origins.season,
        origins.origin_year,
        half_years.year,
        half_years.minimum_mw,
        half_years.usual_peak_mw,
        half_years.low_mw * greatest(
            1
            + (coalesce(network.in_place_mw, 0) - half_years.in_place_mw)
            / greatest(half_years.knee_mw, 1e-9),
            0
        ) as low_mw
    from {{ ref('int_half_years') }} as half_years
    inner join {{ ref('int_origins') }} as origins
        on half_years.season = origins.season and half_years.year <= origins.origin_year
    left join {{ ref('int_network_at_origins') }} as network
        on
            half_years.series_id = network.series_id
            and origins.season = network.season
            and origins.origin_year = network.origin_year
    where half_years.is_complete and half_years.usual_peak_mw > 1e-6
),

own_growth as (
    select
        later.series_id,
        later.season,
        later.origin_year,
        median(ln(later.low_mw / earlier.low_mw) / (later.year - earlier.year)) as growth
    from history as later
    inner join history as earlier using (series_id, season, origin_year)
    where
        earlier.year between later.origin_year - 11 and later.year - 1
        and least(later.low_mw, earlier.low_mw) > 0
    group by all
    having count(*) >= 3
),

latest as (
    select * from history
    qualify year = max(year) over (partition by series_id, season, origin_year)
)

select
    latest.series_id,
    latest.season,
    latest.origin_year,
    latest.low_mw,
    latest.minimum_mw as last_actual_mw,
    latest.usual_peak_mw,
    median(if(series.counts_in_system, coalesce(own_growth.growth, 0), null))
        over (partition by series.region, latest.season, latest.origin_year) as yearly_growth
from latest
inner join {{ ref('int_series') }} as series using (series_id)
left join own_growth using (series_id, season, origin_year)
