select
    severity,
    file,
    line,
    message,
    remedy
from {{ source('raw', 'problems') }}
