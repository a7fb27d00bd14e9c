-- The bottom-up forecast is validated if it ends within the tolerance of the top-down one.
with settings as (
    select * from {{ ref('settings') }}
),

points as (
    select
        *,
        unreconciled_mw * diversity_factor as mw
    from {{ ref('int_published_forecast') }}
    where scenario = 'medium' and poe = 50 and counts_in_system
    qualify bool_or(is_submitted) over (partition by region, season)
),

sums as (
    select
        region,
        season,
        year,
        max(target_mw) + {{ exact_sum('added_mw * diversity_factor') }} as top_down_mw,
        {{ exact_sum('if(is_submitted and not is_direct_customer, mw, 0)') }} as distributors_mw,
        {{ exact_sum('if(is_submitted and is_direct_customer, mw, 0)') }} as direct_customers_mw,
        {{ exact_sum('if(is_submitted, 0, mw)') }} as other_points_mw,
        {{ exact_sum('mw') }} as bottom_up_mw,
        {{ exact_sum('coincident_mw') }} as trimmed_mw
    from points
    group by all
),

gaps as (
    select
        *,
        bottom_up_mw / nullif(top_down_mw, 0) - 1 as gap,
        arg_max(gap, year) over (partition by region, season) as last_year_gap
    from sums
)

select
    sums.region,
    sums.season,
    sums.year,
    sums.distributors_mw,
    sums.direct_customers_mw,
    sums.other_points_mw,
    sums.bottom_up_mw,
    sums.top_down_mw,
    sums.gap,
    sums.trimmed_mw,
    case
        when sums.last_year_gap is null then 'unchecked'
        when abs(sums.last_year_gap) <= settings.system_validation_tolerance then 'validated'
        else 'flagged'
    end as status
from gaps as sums
cross join settings
