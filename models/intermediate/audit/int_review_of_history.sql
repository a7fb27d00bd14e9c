-- The reviewer's questions about normalisation: do half of the actual peaks fall under POE50 and nine in
-- ten under POE10, at each point and overall, and is POE50 close to the actuals on average?
{{ config(meta={'stored_as': 'view'}) }}

with thresholds as (
    select * from {{ ref('int_review_thresholds') }}
),

history as (
    select * from {{ ref('fct_normalised_demand') }}
    where normalised_mw is not null and adjusted_actual_mw > 0 and poe in (10, 50)
),

shares as (
    select
        connection_point,
        season,
        poe,
        1 - poe / 100 as ideal,
        count(*) filter (where adjusted_actual_mw <= normalised_mw) / count(*) as share,
        -- Points share their weather, so a year counts once however many points there are.
        count(distinct year) as years,
        sqrt(ideal * (1 - ideal) / years) as standard_error
    from history
    group by season, poe, rollup(connection_point)
),

counts as (
    select
        shares.*,
        case
            when shares.connection_point is null
                then greatest(thresholds.limits['overall_share_range'], shares.standard_error)
            -- Half a year's allowance, since a count is whole.
            else thresholds.limits['count_standard_errors'] * shares.standard_error + 0.5 / shares.years
        end as allowed
    from shares
    cross join thresholds
),

ratios as (
    select
        season,
        unnest(['poe50_to_actual_by_count', 'poe50_to_actual_by_load']) as check_name,
        unnest([
            {{ exact_avg('normalised_mw / adjusted_actual_mw') }},
            {{ exact_sum('normalised_mw') }} / {{ exact_sum('adjusted_actual_mw') }}
        ]) as ratio
    from history
    where poe = 50
    group by season
)

select
    'actuals_under_poe' || poe || if(connection_point is null, '_overall', '_by_point') as check_name,
    coalesce(connection_point, 'All points') as subject,
    season,
    cast(null as integer) as year,
    share as value,
    greatest(ideal - allowed, 0) as low_limit,
    least(ideal + allowed, 1) as high_limit
from counts
union all
select
    ratios.check_name,
    'All points' as subject,
    ratios.season,
    null as year,
    ratios.ratio as value,
    1 - thresholds.limits['poe50_to_actual_range'] as low_limit,
    1 + thresholds.limits['poe50_to_actual_range'] as high_limit
from ratios
cross join thresholds
