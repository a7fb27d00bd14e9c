{# Every model is built by this, and only when its code or a parent has changed since its last build.
   `meta.stored_as: view` makes a view. `meta.uses_output_folder` marks a model that must always run. #}
{% materialization peakcast, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set is_view = model.config.meta.get('stored_as') == 'view' %}
    {% set target = this.incorporate(type='view' if is_view else 'table') %}
    {% set existing = load_cached_relation(this) %}

    {% set state = peakcast.build_state(model) %}
    {% if not state.are_sources_loaded %}
        {# dbt runs Python only from a materialization, so the first model of a run loads the sources. #}
        {% call statement('sources', language='python') %}{{ peakcast.source_loader() }}{% endcall %}
        {% set state = peakcast.build_state(model) %}
    {% endif %}
    {% do peakcast.stop_if_any('The study cannot be read.', state.errors) %}

    {% if existing is not none and peakcast.is_up_to_date(model, state) %}
        {% call noop_statement('main', 'UNCHANGED') %}{{ compiled_code }}{% endcall %}
        {{ return({'relations': [existing]}) }}
    {% endif %}

    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {% if existing is not none %}
        {% do run_query(peakcast.forget_build(model) ~ '; drop ' ~ existing.type ~ ' if exists ' ~ existing) %}
    {% endif %}
    {{ run_hooks(pre_hooks, inside_transaction=true) }}
    {% if flags.EMPTY and model.config.meta.get('uses_output_folder') and model.columns %}
        {% call statement('main') %}create table {{ target }} as {{ get_empty_schema_sql(model.columns) }}{% endcall %}
    {% else %}
        {% call statement('main', language=model.language) -%}
            {{- create_view_as(target, compiled_code) if is_view
                else create_table_as(false, target, compiled_code, model.language) }}
        {%- endcall %}
    {% endif %}
    {{ run_hooks(post_hooks, inside_transaction=true) }}
    {% call statement('record') %}{{ peakcast.record_build(model, state.parents) }}{% endcall %}
    {% do persist_docs(target, model) %}
    {{ adapter.commit() }}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
    {{ return({'relations': [target]}) }}
{% endmaterialization %}


{# In the shape of a Python model, with nothing of its own to store. #}
{% macro source_loader() -%}
from peakcast.pipeline.sources import load_sources

def dbtObj(load):
    return None

def model(dbt, session):
    load_sources(session, {{ peakcast.raw_schema() | tojson }}, {{ invocation_id | tojson }})

def materialize(result, session):
    pass
{% endmacro %}
