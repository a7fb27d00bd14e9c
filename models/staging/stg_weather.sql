select
    station,
    date,
    tmax_c,
    tmin_c,
    solar_mj_m2
from {{ source('raw', 'weather') }}
