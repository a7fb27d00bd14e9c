{# What peakcast needs to know of a project that has it as a package. #}
{% macro is_package() -%}
    {{ return(project_name != 'peakcast') }}
{%- endmacro %}

{% macro source_name() -%}
    {{ return('peakcast_raw' if peakcast.is_package() else 'raw') }}
{%- endmacro %}

{# Every model descends from staging, so the sources are loaded only after the host's models are built. #}
{% macro wait_for_inputs() -%}
    {% for name in var('peakcast_inputs', {}).values() %}{% do builtins.ref(project_name, name) %}{% endfor %}
{%- endmacro %}

{% macro mapped_inputs() -%}
    {% set mapped = {} %}
    {% for input, name in var('peakcast_inputs', {}).items() %}
        {% for node in graph.nodes.values() if (node.package_name, node.name) == (project_name, name) %}
            {% do peakcast.stop_if_any(
                name ~ ' is ephemeral, so peakcast cannot read it.', ['Make it a view or a table.'] if not node.relation_name
            ) %}
            {% do mapped.update({input: [name, node.relation_name]}) %}
        {% endfor %}
    {% endfor %}
    {{ return(mapped) }}
{%- endmacro %}

{% macro stop_if_set_up_wrongly() -%}
    {% if execute and peakcast.is_package() %}
        {% set ours = graph.nodes.values() | selectattr('package_name', 'eq', 'peakcast')
            | selectattr('resource_type', 'eq', 'model') | selectattr('unique_id', 'in', selected_resources) | list %}
        {% set lines = [] %}
        {% if ours and not (var('peakcast_study', none) or env_var('PEAKCAST_STUDY', '')) %}
            {% do lines.append('Set the var `peakcast_study` to the folder that holds study.yml.') %}
        {% endif %}
        {% if ours | rejectattr('config.materialized', 'eq', 'peakcast') | list %}
            {% do lines.append("A `+materialized` at the top of `models:` overrides peakcast's. Move it under your project's name.") %}
        {% endif %}
        {% do peakcast.stop_if_any('peakcast cannot run in this project yet.', lines) %}
    {% endif %}
{%- endmacro %}
