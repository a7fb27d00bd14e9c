-- Every batch needs the systems' weather years, for points that have none of their own.
select * from {{ ref('int_half_years') }}
where series_id like 'system:%' and len(weather_years) > 0
