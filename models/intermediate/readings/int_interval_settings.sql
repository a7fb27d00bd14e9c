-- The settings that models of batches may read. Changing any other leaves every batch as it is.
select
    columns('^(cleaning|pv)_'),
    normalisation_min_season_coverage
from {{ ref('settings') }}
