select
    check_name,
    severity,
    passed,
    table_name,
    description,
    offending_rows,
    offending_points,
    examples,
    status
from {{ ref('gate') }}
