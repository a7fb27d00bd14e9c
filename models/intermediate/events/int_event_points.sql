-- Each point is corrected for weather by the station that it was given most recently.
{{ config(meta={'stored_as': 'view'}) }}

with stations as (
    select
        series_id,
        arg_max(station, (origin_year, season)) as station
    from {{ ref('int_station_contest') }}
    where is_chosen
    group by series_id
)

select
    series.series_id,
    series.name as connection_point,
    series.region,
    series.area,
    stations.station
from {{ ref('int_series') }} as series
left join stations using (series_id)
where series.series_kind = 'point'
