-- Each point's working days all year round. Halfway between the peak and the mean is steadier than the peak.
-- Registered loads are taken out, so that a later entry in a register cannot change an earlier day.
{{ config(meta={'stored_as': 'view'}) }}

with days as (
    select * from {{ ref('int_calendar') }}
    where day_type = 'working' and not is_break and date <= (select ends_on from {{ ref('int_study_end') }})
),

registered as (
    select
        changes.series_id,
        days.date,
        {{ exact_sum('changes.expected_mw') }} as mw
    from {{ ref('int_network_changes') }} as changes
    inner join days on {{ is_in_place('days.date', 'days.season') }}
    where changes.is_in_history and days.date >= (select first_reading_date from {{ ref('int_date_range') }})
    group by all
)

select
    daily.series_id,
    daily.date,
    (daily.underlying_peak_mw + daily.underlying_mean_mw) / 2 - coalesce(registered.mw, 0) as mw
from {{ ref('int_daily_demand') }} as daily
semi join days on daily.date = days.date
left join registered on daily.series_id = registered.series_id and daily.date = registered.date
where daily.is_usable and starts_with(daily.series_id, 'point:')
