{# The readings of some of int_reading_sources, on the study's standard time and cut at history_end.
   A macro, not a view, because the choice of sources must reach the scan for other files to be skipped.
   Readings stamped in the hour that daylight saving skips never happened, and drop out. #}
{% macro on_standard_time(sources) -%}
    select * exclude (history_ends_at)
    from (
        select
            chosen.*,
            make_timestamp(epoch_us(readings.starts_at) + cast(60000000 as bigint) * (
                case
                    when shifts.changes_at is null or readings.starts_at < shifts.changes_at
                        then shifts.shift_minutes
                    when readings.starts_at >= shifts.change_over_at or readings.is_second_pass
                        then shifts.shift_minutes - shifts.change_minutes
                    when shifts.change_minutes < 0 then shifts.shift_minutes
                end
            )) as starts_at,
            readings.minutes,
            readings.mw,
            readings.mvar,
            shifts.history_ends_at
        from {{ ref('stg_readings') }} as readings
        inner join (select *, {{ clock_day('clock', 0) }} as first_clock_day from {{ sources }}) as chosen
            on readings.source_id = chosen.source_id
        inner join {{ ref('int_clock_shifts') }} as shifts
            on chosen.first_clock_day + epoch_us(readings.starts_at) // 86400000000 = shifts.clock_day
    ) as shifted
    where starts_at < history_ends_at
{%- endmacro %}

{# A clock and a day since 1970 as one whole number, which joins much faster than a word and a date. #}
{% macro clock_day(clock, day_number) -%}
    cast(100000 * list_position(['local', 'standard', 'utc'], {{ clock }}) + ({{ day_number }}) as bigint)
{%- endmacro %}
