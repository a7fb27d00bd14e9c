-- Each date has a season, named by the year in which it ends, and a type of day.
{% set periods = {'summer': 'in_summer', 'winter': 'in_winter', 'holiday_break': 'is_break'} %}

with settings as (
    select * from {{ ref('settings') }}
),

holidays as (
    select * from {{ ref('int_holidays') }}
),

dates as (
    select cast(unnest(generate_series(first_date, last_date, interval 1 day)) as date) as date
    from {{ ref('int_date_range') }}
),

month_days as (
    select
        date,
        strftime(date, '%m-%d') as month_day
    from dates
),

placed as (
    select
        month_days.*,
        {% for period, flag in periods.items() %}
            case
                when settings.seasons_{{ period }}[1] <= settings.seasons_{{ period }}[2]
                    then
                        month_days.month_day >= settings.seasons_{{ period }}[1]
                        and month_days.month_day <= settings.seasons_{{ period }}[2]
                else
                    month_days.month_day >= settings.seasons_{{ period }}[1]
                    or month_days.month_day <= settings.seasons_{{ period }}[2]
            end as {{ flag }},
        {% endfor %}
        settings.seasons_summer[2] as summer_ends,
        settings.seasons_winter[2] as winter_ends
    from month_days
    cross join settings
),

seasons as (
    select
        placed.date,
        case when placed.in_summer then 'summer' when placed.in_winter then 'winter' else 'shoulder' end
            as season,
        cast(year(placed.date) as integer) + case
            when placed.in_summer and placed.month_day > placed.summer_ends then 1
            when placed.in_winter and placed.month_day > placed.winter_ends then 1
            else 0
        end as year,
        coalesce(holidays.day_type, 'working') as day_type,
        placed.is_break
    from placed
    left join holidays on placed.date = holidays.date
)

select
    *,
    -- The shoulder has two stretches a year, with a season between them.
    max(date) over (partition by season, year, if(season = 'shoulder', month(date), 0)) as season_ends_on
from seasons
