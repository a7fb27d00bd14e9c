-- What is ordinary for each meter in each season, and how high it has shown that it can go, from that season
-- and those before it.
{% set lasting_days = 45 %}
{% set unit_error_ratio = 100 %}
{{ config(meta={'stored_as': 'view'}) }}

with settings as (
    select * from {{ ref('int_interval_settings') }}
),

days as (
    select
        metered.*,
        calendar.season_ends_on,
        greatest(abs(metered.peak_mw), abs(metered.minimum_mw)) as size_mw,
        metered.peak_mw - metered.third_highest_mw
        > (settings.cleaning_spike_ratio - 1) * abs(metered.third_highest_mw) as is_burst
    from {{ ref('int_metered_days') }} as metered
    inner join {{ ref('int_calendar') }} as calendar on metered.date = calendar.date
    cross join settings
),

season_sizes as (
    select
        stream_key,
        season_ends_on,
        quantile_disc(size_mw, 0.95) as high_mw,
        median(size_mw) as typical_mw,
        median(peak_mw - minimum_mw) as typical_range_mw,
        median(zeros) as typical_zeros,
        count(*) / 7 as weeks,
        count(distinct week(date)) filter (where is_burst) as burst_weeks,
        median(peak_mw) filter (where is_burst) as burst_mw,
        min(date) as first_date
    from days
    where size_mw > 0
    group by all
),

closing_days as (
    select
        stream_key,
        season_ends_on,
        season_ends_on - cast(unnest(range({{ 2 * lasting_days }})) as integer) as date
    from season_sizes
),

-- The level that a point had held for weeks when a season ended, and still held then.
lasting_levels as (
    select
        closing_days.stream_key,
        closing_days.season_ends_on,
        least(
            coalesce(max(days.size_mw, {{ lasting_days }})[{{ lasting_days }}], 0),
            coalesce(max(days.size_mw) filter (where days.date > closing_days.season_ends_on - 7), 0)
        ) as lasting_mw
    from closing_days
    inner join days on closing_days.stream_key = days.stream_key and closing_days.date = days.date
    group by all
),

records as (
    select
        season_sizes.*,
        count(*) over so_far as seasons_known,
        max(season_sizes.high_mw) over so_far as highest_mw,
        max(lasting_levels.lasting_mw) over so_far as lasting_mw
    from season_sizes
    left join lasting_levels using (stream_key, season_ends_on)
    window so_far as (partition by season_sizes.stream_key order by season_sizes.season_ends_on)
),

-- Only a point with a year and a half behind it has a scale to be out of; a new one is still ramping up.
-- Seasons that have only just ended do not count, or a fault that began in one would vouch for itself.
scales as (
    select
        records.*,
        case when records.seasons_known > 6 then earlier.highest_mw end as earlier_high_mw
    from records
    asof left join records as earlier
        on
            records.stream_key = earlier.stream_key
            and records.first_date - {{ lasting_days }} >= earlier.season_ends_on
)

-- A lasting rise is load, unless it has the size of a wrong unit. So are bursts that come in most weeks.
select
    scales.*,
    if(
        scales.lasting_mw < {{ unit_error_ratio }} * scales.earlier_high_mw,
        greatest(scales.lasting_mw, scales.earlier_high_mw),
        scales.earlier_high_mw
    ) as scale_mw,
    case
        when scales.burst_mw > settings.cleaning_scale_ratio * scale_mw then null
        when scales.burst_weeks >= greatest(0.75 * scales.weeks, 4) then scales.burst_mw
    end as usual_burst_mw
from scales
cross join settings
