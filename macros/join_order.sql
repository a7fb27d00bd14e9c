{# Models that scan interval data put it on the left of each join and small tables on the right. DuckDB
   cannot tell how many half hours a key stands for, and would otherwise hash the large side. #}
{% macro join_as_written() -%}
    set disabled_optimizers = 'join_order,build_side_probe_side'
{%- endmacro %}

{% macro join_freely() -%}
    reset disabled_optimizers
{%- endmacro %}
