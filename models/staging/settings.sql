-- Rendered, since the Python models need their settings even in a dry run (--empty).
select * from {{ source('raw', 'settings').render() }}
