-- The days searched for unrecorded events. Demand is already restated for the registers, and days that
-- a planner excluded are blank, so nothing that is recorded can be found again.
{{ config(meta={'stored_as': 'view'}) }}

with points as (
    select * from {{ ref('int_series') }}
    where series_kind = 'point'
),

excluded as (
    select * from {{ ref('stg_history_overrides') }}
    where exclude_from is not null
),

days_with_load as (
    select
        daily.series_id,
        daily.date,
        daily.metered_peak_mw,
        daily.delivered_peak_mw as cleaned_peak_mw,
        case
            when daily.is_usable then daily.underlying_peak_mw + daily.year_round_restatement_mw
        end as peak_mw,
        case
            when daily.is_usable then daily.underlying_mean_mw + daily.year_round_restatement_mw
        end as mean_mw,
        false as is_outage
    from {{ ref('int_daily_demand') }} as daily
    semi join points on daily.series_id = points.series_id
    where not daily.is_excluded
),

outage_days as (
    select
        points.series_id,
        cleaned.date,
        cleaned.peak_mw as metered_peak_mw,
        null as cleaned_peak_mw,
        null as peak_mw,
        null as mean_mw,
        true as is_outage
    from {{ ref('int_cleaned_days') }} as cleaned
    inner join points on cleaned.stream_key = points.meter_key
    inner join {{ ref('int_service_spans') }} as spans on points.name = spans.connection_point
    anti join excluded
        on
            points.name = excluded.connection_point
            and cleaned.date >= excluded.exclude_from
            and cleaned.date <= coalesce(excluded.exclude_to, excluded.exclude_from)
    where cleaned.fault = 'no_load' and cleaned.date between spans.first_load_on and spans.last_load_on
)

select * from days_with_load
union all
select * from outage_days
