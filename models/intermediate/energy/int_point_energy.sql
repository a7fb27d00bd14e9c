-- A point's delivered energy is its allocation plus named loads and adjustments, less generation. New PV and
-- adjustments yield what they do in the point's weather years. A block load or transfer counts for the part
-- of the year that it is in place, beyond the part that the base year already holds, at its stated energy or
-- else at the point's load factor. `timing_gwh` is what counting it by whole seasons, as peaks do, would add.
with settings as (
    select * from {{ ref('settings') }}
),

bases as (
    select * from {{ ref('int_energy_bases') }}
),

allocated as (
    select
        allocation.*,
        bases.* exclude (connection_point, region),
        last_day(make_date(allocation.year, settings.energy_year_end_month, 1)) as ends_on,
        ends_on - 182 as middle_on
    from {{ ref('int_energy_allocation') }} as allocation
    inner join bases on allocation.connection_point = bases.connection_point
    cross join settings
),

season_shares as (
    select
        season,
        median(days) / 365 as share
    from {{ ref('int_season_years') }}
    group by season
),

-- A closure takes energy away, whichever sign its `gwh` was given.
stated_energy as (
    select
        source_file,
        source_line,
        max(if(mw < 0, -abs(gwh), gwh)) as gwh
    from {{ ref('stg_block_loads') }}
    group by all
),

-- Both ends of a transfer use the giving point's load factor, so that it keeps the total.
changes as (
    select
        changes.*,
        changes.weight * coalesce(
            stated_energy.gwh,
            changes.mw * 8.76 * coalesce(season_shares.share, 1)
            * coalesce(giver.load_factor, settings.energy_new_load_factor)
        ) as full_year_gwh
    from {{ ref('int_network_changes') }} as changes
    left join stated_energy using (source_file, source_line)
    left join season_shares using (season)
    left join bases as giver
        on giver.connection_point = case
            when changes.kind = 'transfer' and changes.mw > 0 then changes.other_point
            else changes.connection_point
        end
    cross join settings
),

middles as (
    select
        cast(year(seasons.middle_on) as integer)
        + cast(month(seasons.middle_on) > settings.energy_year_end_month as integer) as year,
        max(seasons.middle_on) filter (where seasons.season = 'summer') as summer_on,
        max(seasons.middle_on) filter (where seasons.season = 'winter') as winter_on
    from {{ ref('int_season_years') }} as seasons
    cross join settings
    group by all
),

named_loads as (
    select
        allocated.series_id,
        allocated.year,
        allocated.scenario,
        changes.kind,
        cast(coalesce(changes.scenario, allocated.scenario) = allocated.scenario as integer) as applies,
        changes.full_year_gwh * applies * (
            (
                cast({{ is_in_place('middles.summer_on', "'summer'") }} as integer)
                + cast({{ is_in_place('middles.winter_on', "'winter'") }} as integer)
            ) / if(changes.season is null, 2, 1) - {{ share_of_year('allocated.ends_on') }}
        ) as timing_gwh,
        changes.full_year_gwh * (
            {{ share_of_year('allocated.ends_on') }} * applies
            -- A part year has been scaled up to a whole one, so only its metered days count.
            - case
                when changes.is_in_history and allocated.base_year is not null
                    then
                        greatest(
                            least(changes.end_date, allocated.base_last_on)
                            - greatest(changes.start_date, allocated.base_first_on) + 1,
                            0
                        ) / (allocated.base_last_on - allocated.base_first_on + 1)
                else 0
            end
        ) as gwh
    from allocated
    inner join changes on allocated.series_id = changes.series_id
    left join middles on allocated.year = middles.year
),

named_sums as (
    select
        series_id,
        year,
        scenario,
        {{ exact_sum("case when kind = 'block_load' then gwh else 0 end") }} as block_loads_gwh,
        {{ exact_sum("case when kind = 'transfer' then gwh else 0 end") }} as transfers_gwh,
        {{ exact_sum('timing_gwh') }} as timing_gwh
    from named_loads
    group by all
),

{% set adjustments = {
    'vehicles_gwh': "size like '%vehicles_mw'",
    'heat_pumps_gwh': "size = 'heat_pumps_mw'",
    'batteries_gwh': "size = 'batteries_mw'",
    'other_adjustments_gwh': "size in ('efficiency_mw', 'demand_management_mw', 'other_mw')",
    'new_generation_gwh': "size = 'new_generation_mw'",
} %}
adjusted as (
    select
        series_id,
        year,
        {% for name, condition in adjustments.items() %}
            {{ exact_sum('if(' ~ condition ~ ', gwh, 0)') }} as {{ name }},
        {% endfor %}
        scenario
    from {{ ref('int_adjustment_effects') }}
    where purpose = 'energy'
    group by all
),

pv_yields as (
    select
        series_id,
        -2 * {{ exact_avg('gwh_per_mw') }} as gwh_per_mw
    from {{ ref('int_component_yields') }}
    where size = 'pv_capacity_mw'
    group by series_id
),

steps as (
    select
        allocated.* exclude (pv_gwh, embedded_gwh),
        coalesce(named_sums.block_loads_gwh, 0) as block_loads_gwh,
        coalesce(named_sums.transfers_gwh, 0) as transfers_gwh,
        coalesce(named_sums.timing_gwh, 0) as timing_gwh,
        {% for name in adjustments if name != 'new_generation_gwh' %}
            coalesce(adjusted.{{ name }}, 0) as {{ name }},
        {% endfor %}
        allocated.embedded_gwh - coalesce(adjusted.new_generation_gwh, 0) as embedded_gwh,
        {{ projected_capacity_on('lines', 'allocated.middle_on') }}
        - coalesce(allocated.pv_capacity_mw, 0) as new_pv_mw,
        coalesce(new_pv_mw * pv_yields.gwh_per_mw, 0) - coalesce(adjusted.new_generation_gwh, 0)
        -- An allocation of delivered energy is already net of the base year's generation.
        + if(regions.is_by_sector, 0, allocated.pv_gwh + allocated.embedded_gwh) as generation_gwh,
        coalesce(allocated.retired_on <= allocated.middle_on, false) as is_retired
    from allocated
    inner join {{ ref('int_energy_regions') }} as regions on allocated.region = regions.region
    left join named_sums
        on
            allocated.series_id = named_sums.series_id
            and allocated.year = named_sums.year
            and allocated.scenario = named_sums.scenario
    left join adjusted
        on
            allocated.series_id = adjusted.series_id
            and allocated.year = adjusted.year
            and allocated.scenario = adjusted.scenario
    left join {{ ref('int_pv_seen') }} as seen on allocated.series_id = seen.series_id
    left join pv_yields on allocated.series_id = pv_yields.series_id
    asof left join {{ ref('int_pv_capacity_lines') }} as lines
        on allocated.series_id = lines.owner_id and allocated.middle_on >= lines.from_date
),

totals as (
    select
        * exclude (delivered_gwh),
        -- Named loads and savings can empty a point, but only generation can make it an exporter.
        greatest(
            allocated_gwh + block_loads_gwh + transfers_gwh + other_adjustments_gwh, least(allocated_gwh, 0)
        ) + vehicles_gwh + heat_pumps_gwh + batteries_gwh - generation_gwh as in_service_gwh
    from steps
)

select
    * exclude (in_service_gwh),
    case when is_retired then 0 else in_service_gwh end as delivered_gwh,
    case when is_retired then 0 else in_service_gwh + embedded_gwh end as native_gwh
from totals
