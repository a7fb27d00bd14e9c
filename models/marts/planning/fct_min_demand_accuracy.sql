-- Errors are measured against the usual daily peak as well, since a minimum can be zero or negative.
select
    season,
    horizon,
    cast(count(*) as integer) as pairs,
    {{ exact_avg('abs(poe50_mw - actual_mw)') }} as mae_mw,
    {{ exact_avg('poe50_mw - actual_mw') }} as bias_mw,
    {{ exact_avg('abs(last_actual_mw - actual_mw)') }} as last_actual_mae_mw,
    {{ exact_sum('abs(poe50_mw - actual_mw)') }} / {{ exact_sum('usual_peak_mw') }} as error_to_usual_peak
from {{ ref('int_minimum_errors') }}
group by all
