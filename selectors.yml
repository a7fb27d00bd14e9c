selectors:
  - name: inputs
    description: Read the study, and no more.
    definition: tag:peakcast_inputs
  - name: history
    description: Cleaned and weather-normalised history, with no forecast.
    definition: +int_normalised_history
  - name: unpublished
    description: Every table, checked by the gate, with no release made.
    definition: +fct_quality_checks
  - name: report
    description: All that the report reads.
    definition: +exposure:report
