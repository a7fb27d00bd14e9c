-- Each metered day is judged against its own season and those before it, never against later
-- seasons. Readings above `limit_mw` are removed; so are zeros on a day that `has_dropouts`.
-- A day with a `fault` is not fitted.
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
        median(metered_days.peak_mw) over (
            partition by metered_days.stream_key order by metered_days.date
            rows between 14 preceding and 1 preceding
        ) as usual_peak_mw
    from metered_days
    inner join calendar on metered_days.date = calendar.date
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
    left join {{ ref('int_season_scales') }} as seasons
        on days.stream_key = seasons.stream_key and days.season_ends_on = seasons.season_ends_on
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
