-- For each clock and date, what to add to a stamp to reach the study's standard time.
with settings as (
    select * from {{ ref('settings') }}
),

clock_changes as (
    select * from {{ ref('int_clock_changes') }}
),

history_end as (
    select clock_changes.date - to_minutes(clock_changes.minutes_ahead) as ends_at
    from clock_changes
    inner join settings on clock_changes.date = settings.history_end + 1
),

shifts as (
    select
        'local' as clock,
        date,
        -minutes_ahead as shift_minutes,
        change_minutes,
        changes_at
    from clock_changes
    union all by name
    select
        'standard' as clock,
        date,
        0 as shift_minutes
    from clock_changes
    union all by name
    select
        'utc' as clock,
        clock_changes.date,
        settings.standard_offset_minutes as shift_minutes
    from clock_changes
    cross join settings
)

select
    shifts.*,
    {{ clock_day('shifts.clock', "shifts.date - date '1970-01-01'") }} as clock_day,
    shifts.changes_at + to_minutes(abs(shifts.change_minutes)) as change_over_at,
    coalesce(history_end.ends_at, settings.history_end + 1, timestamp 'infinity') as history_ends_at
from shifts
cross join settings
left join history_end on true
