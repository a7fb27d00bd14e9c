-- The settings that shape the futures, as `read_settings` takes them. Any other leaves their batches alone.
select
    cast(json_object(
        'time_zone', time_zone,
        {% for section in ['cleaning', 'pv', 'minimum', 'futures'] %}
            '{{ section }}', json_extract(settings_json, '{{ section }}'),
        {% endfor %}
        'normalisation', json_object('min_season_coverage', normalisation_min_season_coverage),
        'reconciliation', json_object('diversity_follows_peak', reconciliation_diversity_follows_peak)
    ) as varchar) as settings_json
-- Rendered, so that even a dry run (--empty) has settings to give the Python models.
from {{ ref('settings').render() }}
