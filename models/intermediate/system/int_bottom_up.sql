-- A region's distributors are aligned together with the corrected starting point. Direct customers and new
-- points are not. Growth is trimmed later, and once, by reconciliation.
{{ config(meta={'stored_as': 'view'}) }}

with submitted as (
    select
        submitted.*,
        own.connection_point,
        own.region,
        own.unreconciled_mw as own_forecast_mw,
        not submitted.is_direct_customer
        and own.counts_in_system
        and own.trend_method != 'new_point'
        and submitted.corrected_start_mw > 0
        and submitted.submitted_start_mw > 0 as is_aligned
    from {{ ref('int_submitted_forecast') }} as submitted
    inner join {{ ref('int_trend_forecast') }} as own using (series_id, season, origin_year, year)
    where own.is_applied and own.scenario = 'medium' and own.poe = 50
),

last_years as (
    select * from submitted
    where is_aligned
    qualify year = max(year) over (partition by series_id, season)
),

alignments as (
    select
        region,
        season,
        {{ exact_sum('corrected_start_mw * diversity_factor') }}
        / nullif({{ exact_sum('submitted_start_mw * diversity_factor') }}, 0) as factor
    from last_years
    group by all
)

select
    submitted.* exclude (is_aligned),
    if(submitted.is_aligned, coalesce(alignments.factor, 1), 1) as alignment_factor,
    submitted.submitted_mw * alignment_factor as aligned_mw
from submitted
left join alignments using (region, season)
