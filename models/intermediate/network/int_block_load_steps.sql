-- A block load counts as its MW times its probability and utilisation, reached in equal yearly steps. A
-- stage gives each scenario its own probability. A doubtful load whose date has passed is not history: it
-- is taken to have slipped to the day after history ends. `peakcast check` asks about it by the same rule.
{{ config(meta={'stored_as': 'view'}) }}

with stages as (
    select
        stage,
        unnest(['low', 'medium', 'high']) as scenario,
        unnest([low, medium, high]) as probability
    from {{ ref('load_stages') }}
),

loads as (
    select
        loads.* exclude (start_date, scenario, probability, utilisation, ramp_years),
        loads.start_date as stated_start_date,
        loads.scenario as stated_scenario,
        coalesce(loads.scenario, stages.scenario) as scenario,
        coalesce(loads.probability, stages.probability, 1) as probability,
        coalesce(loads.utilisation, 1) as utilisation,
        greatest(coalesce(loads.ramp_years, 1), 1) as ramp_years,
        loads.start_date <= study_end.ends_on
        and coalesce(loads.probability < 1, loads.stage != 'building', false) as has_slipped,
        if(has_slipped, study_end.ends_on + 1, loads.start_date) as first_date
    from {{ ref('stg_block_loads') }} as loads
    cross join {{ ref('int_study_end') }} as study_end
    left join stages
        on
            loads.probability is null
            and loads.stage = stages.stage
            and coalesce(loads.scenario, stages.scenario) = stages.scenario
            -- One that was being built, and is now due, is in place in every scenario.
            and not (loads.stage = 'building' and loads.start_date <= study_end.ends_on)
),

steps as (
    select
        *,
        unnest(range(cast(ceil(ramp_years) as integer))) as step
    from loads
)

select
    * exclude (first_date),
    cast(first_date + to_years(cast(step as integer)) as date) as start_date,
    probability * utilisation * least(ramp_years - step, 1) / ramp_years as weight
from steps
