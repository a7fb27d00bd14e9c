-- Each pair's errors. The pinball loss is the mean over the three POE levels, each read as a quantile.
{{ config(meta={'stored_as': 'view'}) }}

with backtest as (
    select * from {{ ref('fct_backtest') }}
)

select
    *,
    poe50_mw - metered_actual_mw as error_mw,
    abs(poe50_mw - metered_actual_mw) / nullif(abs(metered_actual_mw), 0) as error_share,
    abs(last_metered_mw - metered_actual_mw) as yardstick_error_mw,
    -- The yardstick repeats the last peak of the kind that it is scored against.
    if(method = 'last_actual', last_cleaned_mw, poe50_mw) - cleaned_actual_mw as cleaned_error_mw,
    abs(last_cleaned_mw - cleaned_actual_mw) as cleaned_yardstick_error_mw,
    case
        when poe10_mw is not null
            then (
                greatest(0.9 * (metered_actual_mw - poe10_mw), 0.1 * (poe10_mw - metered_actual_mw))
                + 0.5 * abs(metered_actual_mw - poe50_mw)
                + greatest(0.1 * (metered_actual_mw - poe90_mw), 0.9 * (poe90_mw - metered_actual_mw))
            ) / 3
    end as pinball_mw
from backtest
