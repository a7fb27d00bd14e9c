{# 0 for the half hour after midnight, up to 47. #}
{% macro half_hour(moment) -%}
    cast(epoch_us({{ moment }}) // 1800000000 % 48 as integer)
{%- endmacro %}

{% macro half_hour_start(date, half_hour) -%}
    ({{ date }} + to_minutes(30 * cast({{ half_hour }} as bigint)))
{%- endmacro %}

{# A value to rank half hours by, so that the earliest wins a tie whatever order the rows arrive in. #}
{% macro earliest_first(mw, half_hour) -%}
    ({{ mw }} - {{ half_hour }} * 1e-10)
{%- endmacro %}
