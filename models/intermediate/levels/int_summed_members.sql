-- The points that add up to each parent with no meter: the nearest below it that have a forecast of their
-- own. Parents are summed in turns of about 200 members.
{{ config(meta={'stored_as': 'view'}) }}

with members as (
    select
        unnest(summed_in) as parent,
        'point:' || connection_point as series_id
    from {{ ref('stg_connection_points') }}
)

select
    *,
    (rank() over (order by parent) - 1) // 200 as turn
from members
