{# A day's values as a list of 48, null where there is none, from two lists gathered in step. #}
{% macro day_list(values, half_hours) -%}
    case
        when {{ half_hours }} = cast(range(48) as tinyint[]) then {{ values }}
        when {{ half_hours }} is not null
            then list_transform(range(48), lambda slot: {{ values }}[list_position({{ half_hours }}, slot)])
    end
{%- endmacro %}
