-- Invented readings that follow the weather, in place of your own table.
select
    points.name as connection_point,
    weather.date + to_minutes(30 * slots.range) as "timestamp",
    round(
        points.size_mw * (1 + 0.01 * (year(weather.date) - 2019))
        * (0.7 + 0.3 * sin(2 * pi() * (slots.range - 22) / 48))
        * (1 + 0.04 * greatest(weather.tmax_c - 26, 0) + 0.03 * greatest(20 - weather.tmax_c, 0))
        * (1 + hash(points.name, weather.date, slots.range) % 100 / 3000),
        3
    ) as mw
from {{ ref('stg_weather') }} as weather
cross join range(1, 49) as slots
cross join (values ('North', 30), ('West', 45)) as points (name, size_mw)
where weather.date >= date '2019-05-01'
