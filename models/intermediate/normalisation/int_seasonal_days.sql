-- The daily peaks that normalisation may use. A day that it may not use stays, with no peak.
{{ config(meta={'stored_as': 'view'}) }}

with daily as (
    select * from {{ ref('int_daily_demand') }}
)

select
    series_id,
    date,
    season,
    year,
    case when is_usable then adjusted_peak_mw end as peak_mw
from daily
where season != 'shoulder'
