with measures as (
    select * from {{ ref('int_review_of_forecast') }}
    union all
    select * from {{ ref('int_review_of_history') }}
    union all
    select * from {{ ref('int_review_of_plausibility') }}
)

select
    check_name,
    subject,
    season,
    year,
    value,
    low_limit,
    high_limit,
    greatest(low_limit - value, value - high_limit, 0) as beyond_limit
from measures
