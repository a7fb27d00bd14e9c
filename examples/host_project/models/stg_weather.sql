-- Invented weather, in place of your own table.
with days as (
    select
        cast(days.range as date) as date,
        24 + 6 * cos(2 * pi() * (dayofyear(days.range) - 20) / 365)
        + (hash(days.range) % 100 + hash(days.range, 1) % 100) / 14 - 7 as tmax_c
    from range(date '2000-01-01', date '2025-05-01', interval 1 day) as days
)

select
    'Airport' as station,
    date,
    round(tmax_c, 1) as tmax_c,
    round(tmax_c - 9, 1) as tmin_c
from days
