{# Stop the build with plain words, where a Python model could only print a traceback. #}
{% macro stop_if_any(heading, lines) -%}
    {% if lines %}
        {{ exceptions.raise_compiler_error(heading ~ '\n' ~ lines | join('\n')) }}
    {% endif %}
{%- endmacro %}

{# dbt lets anyone run some models and not others. So before the gate and the release, everything upstream
   must be what the study, the code and its own parents would make now. #}
{% macro stop_if_stale() -%}
    {% if execute and not flags.EMPTY %}
        {% set upstream = {} %}
        {% do peakcast.gather_upstream(model, upstream) %}
        {% set builds = {} %}
        {% for row in run_query("select node, key, code, array_to_string(parents, ' ') from " ~ peakcast.ledger()) %}
            {% do builds.update({row[0]: row}) %}
        {% endfor %}
        {% set stale, keyed_by_rows = [], [] %}
        {% for name, node in upstream.items() %}
            {% if node.config.materialized not in ('peakcast', 'seed') %}
                {% do peakcast.stop_if_any(
                    'A model that feeds a release must be in the ledger.',
                    ['Set `materialized="peakcast"` in ' ~ node.original_file_path ~ '.']
                ) %}
            {% elif name not in builds or builds[name]['code'] != peakcast.node_code(node) %}
                {% do stale.append(node.name) %}
            {% else %}
                {% for parent in builds[name][3].split() %}
                    {% set parent_name, key = parent.split('=') %}
                    {% if parent_name not in builds or builds[parent_name]['key'] != key %}
                        {% do stale.append(node.name) %}
                    {% endif %}
                {% endfor %}
                {% if peakcast.is_keyed_by_rows(node) %}
                    {% do keyed_by_rows.append(
                        "select '" ~ node.name ~ "' where " ~ peakcast.rows_key(node) ~ " != '" ~ builds[name]['key'] ~ "'"
                    ) %}
                {% endif %}
            {% endif %}
        {% endfor %}
        {% if not stale %}
            {% do stale.extend(run_query(keyed_by_rows | join(' union all ')).columns[0].values()) %}
        {% endif %}
        {% set names = stale | unique | sort %}
        {% do peakcast.stop_if_any(
            'Nothing was published, and the current release is untouched. Run `dbt build` or `peakcast build`.',
            ['These are out of date with the study, the code or their parents: ' ~ names[:8] | join(', ')
            ~ (' and ' ~ (names | length - 8) ~ ' more' if names | length > 8 else '') ~ '.'] if names
        ) %}
    {% endif %}
{%- endmacro %}

{% macro gather_upstream(node, found) -%}
    {% for name in peakcast.own_parents(node) if name in graph.nodes and name not in found %}
        {% do found.update({name: graph.nodes[name]}) %}
        {% do peakcast.gather_upstream(graph.nodes[name], found) %}
    {% endfor %}
{%- endmacro %}

{% macro stop_if_refused(checks) -%}
    {% if execute and not flags.EMPTY %}
        {% do peakcast.stop_if_any(
            'The gate refused this forecast, so nothing was published.',
            run_query(
                "select concat(check_name, ': ', description, ' ', offending_points, ' ', examples) from "
                ~ checks ~ " where severity = 'blocking' and not passed order by check_name"
            ).columns[0].values()
        ) %}
    {% endif %}
{%- endmacro %}
