-- A variable is judged by how near its line comes to each season's peak, as well as by its fit to all days.
-- One that is missing in some years is set against mean temperature in its own years.
with fits as (
    select
        *,
        predicted_peak_mw / nullif(actual_peak_mw, 0) - 1 as peak_error,
        max(peak_error) filter (where variables = 'mean') over (partition by series_id, season, year)
            as mean_peak_error
    from {{ ref('int_temperature_variables') }}
),

all_years as (
    select
        series_id,
        season,
        variables,
        {{ exact_avg('abs(peak_error)') }} as peak_mape,
        {{ exact_avg('abs(mean_peak_error)') }} as mean_peak_mape
    from fits
    group by all
)

select
    series.series_kind,
    series.region,
    series.name,
    fits.season,
    fits.year,
    fits.variables,
    fits.station,
    fits.days,
    fits.sensitivity_mw_per_c,
    fits.r_squared,
    fits.actual_peak_mw,
    fits.predicted_peak_mw,
    fits.peak_error,
    all_years.peak_mape,
    all_years.mean_peak_mape
from fits
inner join all_years using (series_id, season, variables)
inner join {{ ref('int_series') }} as series using (series_id)
