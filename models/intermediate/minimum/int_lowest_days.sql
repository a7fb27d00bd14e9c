-- Only a season's lowest days, and those lowest per unit of sun, can set a later minimum.
-- Each carries the registered load that was in place on it.
{{ config(meta={'stored_as': 'batches'}) }}

with days as (
    select * from {{ ref('int_minimum_days') }}
),

lowest as (
    select
        series_id,
        season,
        year,
        arg_min(date, (delivered_minimum_mw, date), 3)
        || coalesce(
            arg_min(date, (sunlit_minimum_mw, date), 6) filter (where sunlit_minimum_mw is not null), []
        )
        || coalesce(
            arg_min(date, (sunlit_minimum_mw / sunlit_pv_per_mw, date), 6)
            filter (where sunlit_minimum_mw is not null),
            []
        ) as dates
    from days
    group by all
),

chosen as (
    select days.*
    from days
    inner join lowest using (series_id, season, year)
    where list_contains(lowest.dates, days.date)
)

select
    chosen.*,
    coalesce({{ exact_sum('changes.expected_mw') }}, 0) as in_place_mw
from chosen
left join {{ ref('int_network_changes') }} as changes
    on
        chosen.series_id = changes.series_id
        and changes.is_in_history
        and {{ is_in_place('chosen.date', 'chosen.season') }}
group by all
