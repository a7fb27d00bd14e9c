-- Each case's paths, one row a method and year.
select unnest(paths, recursive := true) from {{ ref('int_trend_choices') }}
