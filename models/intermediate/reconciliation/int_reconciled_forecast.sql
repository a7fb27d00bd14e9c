-- A repair changes the point's own forecast, so that non-coincident = unreconciled x `applied_factor` on
-- every row. That is the region's scaling factor, except on load that is not scaled.
with scaled as (
    select * from {{ ref('int_scaled_forecast') }}
),

forecast as (
    select * from {{ ref('int_adjusted_forecast') }}
    where is_applied
),

factored as (
    select
        forecast.* exclude (unreconciled_mw),
        forecast.unreconciled_mw as before_repair_mw,
        scaled.non_coincident_mw,
        scaled.scaling_factor,
        scaled.system_added_mw,
        -- Added load counts in full at a parent's peak, as it does in the parent's own forecast.
        case
            when forecast.counts_in_system or scaled.non_coincident_mw = 0 then inputs.diversity_factor
            else
                least(greatest(
                    inputs.diversity_factor
                    + (1 - inputs.diversity_factor) * forecast.added_mw / scaled.non_coincident_mw,
                    0
                ), 1)
        end as diversity_factor,
        scaled.target_mw,
        inputs.is_direct_customer,
        case
            when scaled.is_held then 'held_in_order'
            when scaled.is_regrown then 'given_poe50_growth'
        end as repair,
        if(inputs.is_direct_customer, 1, scaled.scaling_factor) as own_factor,
        own_factor + (1 - own_factor) * forecast.added_mw / nullif(forecast.unreconciled_mw, 0) as blend,
        -- A closure can take away all that scaling has left.
        case when blend > 0 then blend when blend <= 0 and repair is null then 0 else own_factor end
            as applied_factor
    from forecast
    inner join scaled using (connection_point, season, origin_year, year, scenario, poe)
    inner join {{ ref('int_reconciliation_inputs') }} as inputs
        using (connection_point, season, origin_year, year, scenario, poe)
),

repaired as (
    select
        * exclude (own_factor, blend),
        if(repair is null, before_repair_mw, non_coincident_mw / applied_factor) as unreconciled_mw
    from factored
)

select
    * exclude (before_repair_mw),
    unreconciled_mw - before_repair_mw as repair_mw,
    non_coincident_mw * diversity_factor as coincident_mw,
    target_mw is not null as is_reconciled,
    case when is_retired then 0 else 0 - embedded_step_mw end as embedded_generation_mw,
    -- Generation beyond the point's own load is exported, and is not part of its native demand.
    greatest(embedded_generation_mw - greatest(zero_limit_mw, 0), 0) as embedded_used_mw
from repaired
