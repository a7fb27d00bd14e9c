-- depends_on: {{ ref('settings') }}
select
    levels.poe,
    'POE' || levels.poe as label,
    levels.meaning,
    levels.poe = 50 as is_default
from (
    values
    (10, 'Weather brings a higher peak one year in ten'),
    (50, 'Weather brings a higher peak one year in two'),
    (90, 'Weather brings a higher peak nine years in ten')
) as levels (poe, meaning)
