-- The half hours of points, areas and systems alike. `embedded_mw` is null where no generator is running.
{{ config(meta={'stored_as': 'view'}) }}

with days as (
    select * from {{ ref('int_point_half_hours') }}
    union all by name
    select * exclude (batch) from {{ ref('int_group_half_hours') }}
)

select
    *,
    case
        when embedded_mw is null then before_pv_mw
        else list_transform(list_zip(before_pv_mw, embedded_mw), lambda mw: mw[1] + mw[2])
    end as underlying_mw
from days
