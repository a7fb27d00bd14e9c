-- The history that a trend is fitted to: the study's normalisation, on the network as it stood at the
-- origin, so that the backtest knows nothing of later block loads and transfers. The published origin's
-- is also given today's vehicles, heat pumps and the like, so that their growth is not forecast twice.
with history as (
    select * from {{ ref('int_normalised_levels') }}
    where poe50_mw is not null and left_out_reason is null
),

network as (
    select * from {{ ref('int_network_at_origins') }}
),

stock as (
    select
        series_id,
        season,
        origin_year,
        year,
        {{ exact_sum('-peak_mw') }} as shift_mw
    from {{ ref('int_adjustment_effects') }}
    where purpose = 'peak' and year < origin_year
    group by all
),

shifted as (
    select
        history.*,
        coalesce(stock.shift_mw, 0) as stock_mw,
        coalesce(network.shift_mw, 0) + coalesce(stock.shift_mw, 0) as shift_mw
    from history
    left join network using (series_id, season, origin_year)
    left join stock using (series_id, season, origin_year, year)
)

select
    history.series_id,
    history.season,
    history.origin_year,
    history.year,
    history.poe10_mw + history.shift_mw as poe10_mw,
    history.poe50_mw + history.shift_mw as poe50_mw,
    history.poe90_mw + history.shift_mw as poe90_mw,
    peaks.adjusted_actual_mw + history.shift_mw as adjusted_actual_mw,
    history.stock_mw
from shifted as history
left join {{ ref('int_seasonal_peaks') }} as peaks using (series_id, season, year)
