-- The published forecast is the latest origin's.
{{ config(meta={'stored_as': 'view'}) }}

select * from {{ ref('int_reconciled_forecast') }}
where is_published
