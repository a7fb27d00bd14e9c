{# PV capacity on a day, from the row of int_pv_capacity_lines that an as-of join found. #}
{% macro capacity_on(line, day) -%}
    greatest({{ line }}.anchor_mw + {{ line }}.mw_per_day * ({{ day }} - {{ line }}.anchor_date), 0)
{%- endmacro %}

{# The same for a future day, given the point's row of int_pv_seen, aliased `seen`, if it has one. #}
{% macro projected_capacity_on(line, day) -%}
    (
        {{ capacity_on(line, day) }}
        - coalesce((1 - seen.growth_share) * greatest({{ capacity_on(line, day) }} - seen.stated_mw, 0), 0)
    )
{%- endmacro %}
