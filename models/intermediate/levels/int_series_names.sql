-- The series that tables can name: those with a history, and parents that are the sum of their children.
{{ config(meta={'stored_as': 'view'}) }}

select
    series_id,
    series_kind,
    region,
    name,
    meter_key,
    counts_in_system
from {{ ref('int_series') }}
union all by name
select
    'point:' || connection_point as series_id,
    'point' as series_kind,
    region,
    connection_point as name
from {{ ref('stg_network_levels') }}
where is_summed
