-- Each series' planned changes in total. `added_mw` is the part that the system forecast does not hold.
-- Where transfers within a region take more than the rest of a donor's load, they carry its added load along.
with changes as (
    select * from {{ ref('int_planned_changes') }}
),

totals as (
    select
        changes.series_id,
        changes.season,
        changes.origin_year,
        changes.year,
        changes.scenario,
        {{ exact_sum("if(changes.kind = 'block_load', changes.change_mw, 0)") }} as block_loads_mw,
        {{ exact_sum("if(changes.kind = 'transfer', changes.change_mw, 0)") }} as transfers_mw,
        {{ exact_sum('coalesce(loads.added_mw, 0)') }} as added_mw
    from changes
    left join {{ ref('int_added_loads') }} as loads using (source_file, source_line, season, year, scenario)
    group by all
),

baselines as (
    select * from {{ ref('int_baseline') }}
    where is_applied and poe = 90
),

donors as (
    select
        totals.*,
        least(
            totals.added_mw - coalesce(baselines.baseline_mw, 0)
            - totals.block_loads_mw - totals.transfers_mw,
            totals.added_mw
        ) as carried_mw
    from totals
    left join baselines using (series_id, season, origin_year, year)
    where carried_mw > 0
),

ends as (
    select
        changes.*,
        series.region
    from changes
    inner join {{ ref('int_series') }} as series using (series_id)
    where changes.kind = 'transfer' and series.counts_in_system
),

carriers as (
    select
        unnest([giver.series_id, taker.series_id]) as series_id,
        season,
        year,
        scenario,
        unnest([-1, 1]) * taker.change_mw * least(
            donors.carried_mw / sum(cast(taker.change_mw as decimal(38, 12)))
                over (partition by giver.series_id, season, year, scenario),
            1
        ) as mw
    from donors
    inner join ends as giver using (series_id, season, year, scenario)
    inner join ends as taker using (source_file, source_line, region, season, year, scenario)
    where giver.change_mw < 0 and taker.change_mw > 0
),

carried as (
    select
        * exclude (mw),
        {{ exact_sum('mw') }} as mw
    from carriers
    group by all
)

select
    totals.* exclude (added_mw),
    totals.added_mw + coalesce(carried.mw, 0) as added_mw
from totals
left join carried using (series_id, season, year, scenario)
