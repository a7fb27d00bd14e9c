-- A year's energy is its metered mean times its length. Once a point has been energised, a reading of
-- zero counts as zero even where cleaning sets it aside; a missing one counts as the year's mean.
{% set bases = ['delivered', 'native', 'underlying', 'adjusted'] %}

with settings as (
    select * from {{ ref('settings') }}
    where list_contains(outputs, 'energy')
),

series as (
    select * from {{ ref('int_series') }}
),

spans as (
    select * from {{ ref('int_service_spans') }}
),

loaded_days as (
    select
        series_id,
        date,
        half_hours,
        delivered_peak_mw,
        delivered_mean_mw,
        native_mean_mw,
        underlying_mean_mw,
        -- A change is stated at the peak, and is taken to have the shape of the day that it joins.
        underlying_mean_mw + restatement_mw * case
            when underlying_peak_mw > 0 then greatest(underlying_mean_mw / underlying_peak_mw, 0) else 1
        end as adjusted_mean_mw,
        pv_capacity_mw
    from {{ ref('int_daily_demand') }}
    where half_hours > 0
),

idle_hours as (
    select
        'point:' || spans.connection_point as series_id,
        cleaned.date,
        case when cleaned.fault = 'no_load' then cleaned.half_hours else metered.zeros end
            as half_hours
    from {{ ref('int_cleaned_days') }} as cleaned
    inner join spans on cleaned.stream_key = spans.stream_key
    inner join {{ ref('int_metered_days') }} as metered
        on cleaned.stream_key = metered.stream_key and cleaned.date = metered.date
    where (cleaned.fault = 'no_load' or cleaned.has_dropouts) and cleaned.date >= spans.first_load_on
),

days as (
    select * from loaded_days
    union all by name
    select * from idle_hours
),

years as (
    select
        days.series_id,
        cast(year(days.date) as integer)
        + cast(month(days.date) > settings.energy_year_end_month as integer) as year,
        settings.energy_year_end_month as end_month,
        settings.energy_min_year_coverage as min_coverage,
        sum(days.half_hours) / 2 as metered_hours,
        min(days.date) as first_on,
        max(days.date) as last_on,
        {% for basis in bases %}
            coalesce({{ interval_sum('days.' ~ basis ~ '_mean_mw * days.half_hours') }}, 0)
            / sum(days.half_hours) as {{ basis }}_mean_mw,
        {% endfor %}
        max(days.delivered_peak_mw) as peak_mw,
        {{ interval_sum('days.pv_capacity_mw') }} / count(days.pv_capacity_mw) as pv_capacity_mw
    from days
    cross join settings
    group by all
    -- Moving to standard time can leave a stray hour in the year before.
    having count(days.delivered_peak_mw) > 0 and metered_hours >= 24
),

sized as (
    select
        *,
        last_day(make_date(year, end_month, 1)) as ends_on,
        24 * (ends_on - last_day(make_date(year - 1, end_month, 1))) as hours,
        metered_hours / hours as coverage,
        coverage >= min_coverage as is_complete,
        case when is_complete then hours else 24 * (last_on - first_on + 1) end as served_hours
    from years
),

-- A group's summed half hours stand in for idle points, which suits its peak but overstates its energy.
point_sums as (
    select
        owners.series_id,
        {% for basis in bases %}
            {{ exact_sum('sized.' ~ basis ~ '_mean_mw * sized.served_hours') }} as {{ basis }}_mwh,
        {% endfor %}
        sized.year
    from sized
    inner join series as points on sized.series_id = points.series_id and points.counts_in_system
    inner join series as owners
        on
            points.region = owners.region
            and owners.series_kind != 'point'
            and owners.meter_key is null
            and (owners.series_kind = 'system' or points.area = owners.area)
    group by all
)

select
    sized.series_id,
    sized.year,
    sized.first_on,
    sized.last_on,
    sized.hours,
    sized.served_hours,
    sized.metered_hours / 24 as metered_days,
    sized.coverage,
    sized.is_complete,
    {% for basis in bases %}
        coalesce(point_sums.{{ basis }}_mwh, sized.{{ basis }}_mean_mw * sized.hours) / 1000
            as {{ basis }}_gwh,
    {% endfor %}
    sized.peak_mw,
    sized.pv_capacity_mw
from sized
left join point_sums
    on sized.series_id = point_sums.series_id and sized.year = point_sums.year and sized.is_complete
