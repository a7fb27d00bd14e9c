-- The evidence behind the published peak and energy models. Earlier origins keep only their forecasts.
{{ config(meta={'stored_as': 'view'}) }}

select
    'peak' as quantity,
    *
from {{ ref('int_peak_model_results') }}
where record != 'forecast'
union all
select
    'energy' as quantity,
    *
from {{ ref('int_energy_model_results') }}
where record not in ('forecast', 'total')
