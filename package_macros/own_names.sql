{# As a package, peakcast must neither take a host's names nor be given them. dbt applies these macros to this
   package's models alone. They are loaded only in a host, since overriding `ref` slows dbt's parser. #}

{# dbt looks in the host first, which may well have a `stg_weather` or a `raw` source of its own. #}
{% macro ref() -%}
    {{ return(builtins.ref(*(['peakcast', varargs[-1]] if peakcast.is_package() else varargs), **kwargs)) }}
{%- endmacro %}

{% macro source(name, table) -%}
    {{ return(builtins.source(peakcast.source_name() if name == 'raw' else name, table)) }}
{%- endmacro %}

{# A Python model finds its parents by the names that those two gave dbt. #}
{% macro build_ref_function(model) -%}
{{ dbt.build_ref_function(model) }}
{% if peakcast.is_package() -%}
any_ref = ref
ref = lambda *names, **options: any_ref("peakcast", names[-1], **options)
{% endif %}
{% endmacro %}

{% macro generate_schema_name(custom, node) -%}
    {{ dbt.default__generate_schema_name('peakcast' if project_name != 'peakcast' else custom, node) }}
{%- endmacro %}

{% macro generate_alias_name(custom, node) -%}
    {{ dbt.default__generate_alias_name(custom, node) }}
{%- endmacro %}

{% macro generate_database_name(custom, node) -%}
    {{ target.database if project_name != 'peakcast' else dbt.default__generate_database_name(custom, node) }}
{%- endmacro %}
