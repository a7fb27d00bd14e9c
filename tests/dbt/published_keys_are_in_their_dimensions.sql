-- The relationships of every published table, found by their columns' names so that none can be left out.
-- depends_on: {{ ref('audit_tables') }}
{{ config(severity='warn') }}
{% set keys = {
    'dim_connection_point': ['connection_point'],
    'dim_poe': ['poe'],
    'dim_scenario': ['scenario'],
    'dim_season_year': ['season', 'year'],
} %}
{% set marts = graph.nodes['model.peakcast.audit_tables'].depends_on.nodes if execute else [] %}
select
    '' as table_name,
    '' as unknown_key
where false
{% for dimension, key in keys.items() %}
    {% for mart in marts if dimension not in mart and set(key).issubset(graph.nodes[mart].columns) %}
        union all
        select distinct
            '{{ mart }}' as table_name,
            concat_ws(' ', {{ key | join(', ') }}) as unknown_key
        from {{ graph.nodes[mart].relation_name }}
        anti join {{ graph.nodes['model.peakcast.' ~ dimension].relation_name }}
            using ({{ key | join(', ') }})
        where
            {{ key | join(' is not null and ') }} is not null
            {{ "and season != 'annual'" if 'season' in key }}
    {% endfor %}
{% endfor %}
