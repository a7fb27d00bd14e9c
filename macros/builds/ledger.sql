{# The ledger has a row for each source, seed and model: a `key` that changes whenever its rows may, the
   `code` that made it, and its parents' keys at the time. #}
{% macro raw_schema() -%}
    {{ return(target.schema ~ '_peakcast_raw') }}
{%- endmacro %}

{% macro ledger() -%}
    {{ adapter.quote(peakcast.raw_schema()) }}.ledger
{%- endmacro %}

{% macro create_ledger() -%}
    create schema if not exists {{ adapter.quote(peakcast.raw_schema()) }};
    create table if not exists {{ peakcast.ledger() }} (
        node varchar primary key, key varchar, code varchar, parents varchar[]
    )
{%- endmacro %}

{% macro node_code(node) -%}
    {% set types = node.columns.values() | map(attribute='data_type') | select | list %}
    {{ return(local_md5([node.checksum.checksum, node.columns | list, types, node.config.meta] | tojson)) }}
{%- endmacro %}

{# A host's models reach ours only through the sources, whose keys are hashes of their rows. #}
{% macro own_parents(node) -%}
    {% set own = [] %}
    {% for name in node.depends_on.get('nodes', []) | sort if name.split('.')[1] == 'peakcast' %}
        {% do own.append(name) %}
    {% endfor %}
    {{ return(own) }}
{%- endmacro %}

{# A view shows its parents as they are now, so they count as parents of whatever reads it, and come
   before it. #}
{% macro parent_nodes(node) -%}
    {% set found = ['library'] %}
    {% for name in peakcast.own_parents(node) %}
        {% if name in graph.nodes and graph.nodes[name].config.meta.get('stored_as') == 'view' %}
            {% do found.extend(peakcast.parent_nodes(graph.nodes[name])) %}
        {% endif %}
        {% do found.append(name) %}
    {% endfor %}
    {{ return(found | unique | list) }}
{%- endmacro %}

{# These are keyed by their rows. So a published table that was edited by hand is known to be changed. #}
{% macro is_keyed_by_rows(node) -%}
    {{ return(
        node.resource_type == 'seed' or node.config.contract.enforced or node.config.meta.get('uses_output_folder')
    ) }}
{%- endmacro %}

{% macro rows_key(node) -%}
    (select concat(count(*), '/', sum(hash(each_row))) from {{ node.relation_name }} as each_row)
{%- endmacro %}

{% macro build_state(node) -%}
    {% set names = peakcast.parent_nodes(node) %}
    {% set wanted = names + [node.unique_id, 'run', 'errors'] %}
    {% set rows = {} %}
    {% for row in run_query(
        "select node, key, code, array_to_string(parents, ' ') as parents from " ~ peakcast.ledger()
        ~ " where node in ('" ~ wanted | join("', '") ~ "')"
    ) %}
        {% do rows.update({row['node']: row}) %}
    {% endfor %}
    {% set keys, parents = {}, [] %}
    {% for name in names %}
        {# A parent that the ledger does not know may have changed in any run. #}
        {% do keys.update({name: rows[name]['key'] if name in rows else invocation_id}) %}
        {% do parents.append(name ~ '=' ~ keys[name]) %}
    {% endfor %}
    {{ return({
        'are_sources_loaded': 'run' in rows and rows['run']['key'] == invocation_id,
        'errors': [rows['errors']['key']] if 'errors' in rows else [],
        'last_build': rows.get(node.unique_id),
        'keys_by_node': keys,
        'parents': parents,
    }) }}
{%- endmacro %}

{# A dry run (--empty) tries new and edited models, and leaves the rows of all others alone. #}
{% macro is_up_to_date(node, state) -%}
    {% set last = state.last_build %}
    {% if last is none or last['code'] != peakcast.node_code(node) %}
        {{ return(false) }}
    {% elif flags.EMPTY %}
        {{ return(true) }}
    {% elif should_full_refresh() or node.config.meta.get('uses_output_folder') %}
        {{ return(false) }}
    {% elif last['parents'] != state.parents | join(' ') %}
        {{ return(false) }}
    {% endif %}
    {{ return(
        not peakcast.is_keyed_by_rows(node) or run_query('select ' ~ peakcast.rows_key(node))[0][0] == last['key']
    ) }}
{%- endmacro %}

{% macro forget_build(node) -%}
    delete from {{ peakcast.ledger() }} where node = '{{ node.unique_id }}'
{%- endmacro %}

{% macro record_build(node, parents=[]) -%}
    {% set code = peakcast.node_code(node) %}
    {# No real run has this parent, so what a dry run built is never up to date. #}
    {% set parents = ['dry_run=' ~ invocation_id] if flags.EMPTY and node.resource_type == 'model' else parents %}
    insert or replace into {{ peakcast.ledger() }} values (
        '{{ node.unique_id }}',
        {% if peakcast.is_keyed_by_rows(node) -%}
            {{ peakcast.rows_key(node) }},
        {%- else -%}
            '{{ local_md5(code ~ parents) }}',
        {%- endif %}
        '{{ code }}',
        {{ parents }}
    )
{%- endmacro %}
