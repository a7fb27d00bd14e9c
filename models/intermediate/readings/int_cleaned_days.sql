-- Each metered day is judged against its own season and those before it, never against later
-- seasons. Readings above `limit_mw` are removed; so are zeros on a day that `has_dropouts`.
-- A day with a `fault` is not fitted.
{% set lasting_days = 45 %}
{% set unit_error_ratio = 100 %}
{{ config(meta={'stored_as': 'batches'}) }}

with settings as (
    select * from {{ ref('int_interval_settings') }}
),

calendar as (
    select * from {{ ref('int_calendar') }}
),

metered_days as (
    select * from {{ ref('int_metered_days') }}
),

doubled_days as (
    select * from {{ ref('int_doubled_days') }}
),

days as (
    select
        metered_days.*,
        calendar.season_ends_on,
        greatest(abs(metered_days.peak_mw), abs(metered_days.minimum_mw)) as size_mw,
        metered_days.peak_mw - metered_days.third_highest_mw
        > (settings.cleaning_spike_ratio - 1) * abs(metered_days.third_highest_mw) as is_burst,
        median(metered_days.peak_mw) over (
            partition by metered_days.stream_key order by metered_days.date
            rows between 14 preceding and 1 preceding
        ) as usual_peak_mw
    from metered_days
    inner join calendar on metered_days.date = calendar.date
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
),

-- A lasting rise is load, unless it has the size of a wrong unit. So are bursts that come in most weeks.
seasons as (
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
),

judged as (
    select
        days.*,
        least(seasons.typical_mw, seasons.scale_mw) as typical_mw,
        coalesce(days.zeros > 0 and seasons.typical_zeros = 0, false) as has_dropouts,
        case
            when days.size_mw <= 0.02 * coalesce(least(seasons.typical_mw, seasons.earlier_high_mw), 0)
                then 'no_load'
            when days.third_highest_mw > settings.cleaning_scale_ratio * seasons.scale_mw
                then 'out_of_scale'
            when doubled_days.date is not null then 'doubled_day'
            when copied_days.date is not null then 'copied_day'
            when
                days.half_hours - if(has_dropouts, days.zeros, 0) < 48 * settings.cleaning_min_day_coverage
                then 'gap'
            when days.peak_mw = days.minimum_mw and seasons.typical_range_mw > 0 then 'stuck_meter'
        end as fault,
        settings.cleaning_implausible_ratio * seasons.high_mw as plausible_mw,
        days.peak_mw - greatest(days.third_highest_mw, days.usual_peak_mw, seasons.usual_burst_mw)
        > (settings.cleaning_spike_ratio - 1)
        * greatest(abs(days.third_highest_mw), seasons.typical_mw, seasons.usual_burst_mw)
        -- Under daylight saving, a doubled local day begins an hour before midnight.
        or (next_doubled.date is not null and hour(days.peak_at) = 23) as is_spike
    from days
    left join {{ ref('int_copied_days') }} as copied_days
        on days.stream_key = copied_days.stream_key and days.date = copied_days.date
    left join doubled_days on days.stream_key = doubled_days.stream_key and days.date = doubled_days.date
    left join doubled_days as next_doubled
        on
            days.stream_key = next_doubled.stream_key
            and days.date + 1 = next_doubled.date
            and days.date < days.season_ends_on
    left join seasons on days.stream_key = seasons.stream_key and days.season_ends_on = seasons.season_ends_on
    cross join settings
)

select
    stream_key,
    date,
    half_hours,
    peak_mw,
    peak_at,
    minimum_mw,
    typical_mw,
    fault,
    has_dropouts,
    case
        when fault != 'gap' then null
        when third_highest_mw > plausible_mw then 'implausible'
        when is_spike or peak_mw > plausible_mw then 'spike'
    end as removal,
    case removal when 'implausible' then plausible_mw when 'spike' then third_highest_mw end as limit_mw
from judged
