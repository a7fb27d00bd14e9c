select
    station,
    date,
    tmax_c,
    tmin_c,
    solar_mj_m2,
    humidity,
    wind_speed
from {{ source('raw', 'weather') }}
