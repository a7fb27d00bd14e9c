-- New block loads by stage and year. Closures are left out, so that they hide no request.
select
    region,
    season,
    scenario,
    stage,
    year,
    sum(requested_mw order by source_file, source_line) as requested_mw,
    sum(counted_mw order by source_file, source_line) as counted_mw,
    sum(added_mw order by source_file, source_line) as added_mw
from fct_load_pipeline
where requested_mw > 0
group by all
order by all
