-- Both seasons are forecast together. The published forecast knows all of history. An earlier one is made
-- as the later of its two seasons ends, so the backtest never knows more months than the forecast does.
with origins as (
    select * from {{ ref('int_origins') }}
),

later_seasons as (
    select * from {{ ref('int_season_years') }}
    where season = (select arg_max(origins.season, origins.ends_on) from origins)
),

dated as (
    select
        origins.*,
        if(origins.is_published, study_end.ends_on, least(later_seasons.ends_on, study_end.ends_on))
            as known_until
    from origins
    asof inner join later_seasons on origins.ends_on <= later_seasons.ends_on
    cross join {{ ref('int_study_end') }} as study_end
)

select
    dated.season,
    dated.origin_year,
    dated.known_until,
    -- The last whole month. History may end a week short of it.
    cast(date_trunc('month', dated.known_until + if(dated.is_published, 8, 1)) - interval 1 month as date)
        as last_month,
    cast(datediff('month', own.ends_on, last_month) as integer) as months_after,
    cast(datediff('month', own.starts_on, own.ends_on) + 1 as integer) as season_months
from dated
inner join {{ ref('int_season_years') }} as own on dated.season = own.season and dated.origin_year = own.year
