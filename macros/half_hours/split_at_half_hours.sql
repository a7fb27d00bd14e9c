{# One row for each half hour that a reading touches, with how many of its minutes fall inside. #}
{% macro split_at_half_hours(readings) -%}
    select
        * exclude (first_minute, half_hour_number),
        make_timestamp(half_hour_number * 1800000000) as half_hour_at,
        least(first_minute + minutes, half_hour_number * 30 + 30)
        - greatest(first_minute, half_hour_number * 30) as minutes_inside
    from (
        select
            *,
            epoch_ms(starts_at) // 60000 as first_minute,
            unnest(generate_series(first_minute // 30, (first_minute + minutes - 1) // 30)) as half_hour_number
        from {{ readings }}
    ) as touched
{%- endmacro %}
