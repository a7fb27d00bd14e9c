{# Every model is built by this, and only when its code or a parent has changed since its last build.
   `meta.stored_as` is `view`, or `batches` for a model that runs apart on each batch of points.
   `meta.uses_output_folder` marks a model that must always run. #}
{% materialization peakcast, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set stored_as = model.config.meta.get('stored_as', 'table') %}
    {% set target = this.incorporate(type='table' if stored_as == 'table' else 'view') %}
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
    {% elif stored_as == 'batches' %}
        {% call statement('main', language='python') %}{{ peakcast.batch_builder(state.keys_by_node) }}{% endcall %}
    {% else %}
        {% call statement('main', language=model.language) -%}
            {{- create_view_as(target, compiled_code) if stored_as == 'view'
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


{# A statement in the shape of a Python model, with nothing of its own to store. #}
{% macro python_call(imports, statement) -%}
{{ imports }}

def dbtObj(load):
    return None

def model(dbt, session):
    {{ statement }}

def materialize(result, session):
    pass
{% endmacro %}

{% macro source_loader() -%}
    {% set run = {
        'id': invocation_id,
        'source': peakcast.source_name(),
        'host_folder': invocation_args_dict.get('project_dir', '.') | string if peakcast.is_package() else none,
        'study': var('peakcast_study', none),
        'out': var('peakcast_out', none),
        'inputs': peakcast.mapped_inputs(),
    } %}
    {{- peakcast.python_call(
        'import json\nfrom peakcast.pipeline.sources import Run, load_sources',
        'load_sources(session, ' ~ peakcast.raw_schema() | tojson ~ ', Run(**json.loads(' ~ tojson(tojson(run)) ~ ')))'
    ) }}
{%- endmacro %}

{% macro batch_builder(keys) -%}
    {% set parents = [] %}
    {% for name in peakcast.parent_nodes(model) if name != 'library' %}
        {% set node = graph.nodes.get(name) or graph.sources[name] %}
        {% do parents.append([
            node.database, node.schema, node.get('alias') or node.identifier,
            node.config.meta.get('stored_as', 'table'), keys[name]
        ]) %}
    {% endfor %}
    {% set own = [this.database, this.schema, this.identifier, 'batches', invocation_id if should_full_refresh() else keys['library']] %}
    {{- peakcast.python_call(
        'from peakcast.pipeline.batches import Code, Relation, build_in_batches',
        'build_in_batches(session, Code(*' ~ [model.language | string, compiled_code] | tojson ~ '), Relation(*' ~ own ~ '), [Relation(*each) for each in ' ~ parents ~ '])'
    ) }}
{%- endmacro %}
