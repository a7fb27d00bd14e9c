-- depends_on: {{ ref('settings') }}
select
    scenarios.scenario,
    scenarios.label,
    scenarios.sort_order,
    scenarios.scenario = 'medium' as is_default
from (
    values ('low', 'Low', 1), ('medium', 'Medium', 2), ('high', 'High', 3)
) as scenarios (scenario, label, sort_order)
