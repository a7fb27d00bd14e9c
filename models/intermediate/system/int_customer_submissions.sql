-- Customers' figures as each point's or area's own peak, numbered from each customer's latest submission
-- backward. A figure for the time of another peak is divided by the share of its own peak drawn then.
with origins as (
    select * from {{ ref('int_origins') }}
    where is_published
),

submitted as (
    select
        submitted.*,
        origins.origin_year,
        case submitted.basis
            when 'own_peak' then 1
            when 'system_peak' then diversity.diversity_factor
            -- A point with no history has no share of its own, and takes its diversity factor.
            else coalesce(shares.share, diversity.diversity_factor)
        end as share
    from {{ ref('stg_customer_forecasts') }} as submitted
    inner join origins using (season)
    inner join {{ ref('int_diversity_factors') }} as diversity using (series_id, season, origin_year)
    left join {{ ref('int_group_peak_shares') }} as shares using (series_id, customer, basis, season)
)

select
    series_id,
    connection_point,
    customer,
    season,
    origin_year,
    submission,
    dense_rank() over (partition by series_id, customer, season order by submission desc nulls first)
        as recency,
    year,
    scenario,
    poe,
    mw as submitted_mw,
    if(share > 0, mw / share, mw) as own_peak_mw
from submitted
