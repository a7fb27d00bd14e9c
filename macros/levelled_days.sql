{# Growth that levels off: after this many days, it has added as much as so many days at its first rate. #}
{% macro levelled_days(days) -%}
    (365 * settings.pv_levelling_years * (1 - exp(-({{ days }}) / (365 * settings.pv_levelling_years))))
{%- endmacro %}
