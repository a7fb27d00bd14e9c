-- The POE levels of history, by whichever normalisation the study uses.
{{ config(meta={'stored_as': 'view'}) }}

with settings as (
    select * from {{ ref('settings') }}
),

levels as (
    {% for model, is_powerlink in [('int_normalised_history', false), ('int_corrected_peaks', true)] %}
        select
            series_id,
            season,
            origin_year,
            year,
            poe10_mw,
            poe50_mw,
            poe90_mw,
            left_out_reason,
            {{ 'true' if is_powerlink else 'false' }} as is_powerlink
        from {{ ref(model) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select levels.* exclude (is_powerlink)
from levels
inner join settings on levels.is_powerlink = (settings.normalisation_model = 'powerlink')
