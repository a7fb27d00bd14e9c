models:
  - name: fct_trend_choices
    description: >-
      Each test's result, the trend that it implied, the trend applied and why. One row a live point and
      season.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season]}}
    columns:
      - name: connection_point
        data_type: varchar
        description: The connection point.
      - name: region
        data_type: varchar
        description: The point's region.
      - name: season
        data_type: varchar
        description: "`summer` or `winter`."
      - name: origin_year
        data_type: integer
        description: The last season of history that the forecast used.
      - name: years_of_history
        data_type: integer
        description: How many normalised seasons the trend rests on.
      - name: j_test_p_value
        data_type: double
        description: The J-test of POE50's line against the cubic. Null for a short history.
      - name: quadratic_p_value
        data_type: double
        description: The test of a quadratic term, which Allen's rule uses in its place.
      - name: last_year_p_value
        data_type: double
        description: The test of whether the last year is off the line.
      - name: trend_implied
        data_type: varchar
        description: >-
          What the tests alone say: `line`, `cubic` (`population` under Allen's rule) or `too_short`.
      - name: trend_by_rule
        data_type: varchar
        description: The trend that the study's rule gives, before any override.
      - name: trend_applied
        data_type: varchar
        description: >-
          The trend used: `damped` (the calibrated trend), `line`, `cubic`, `zero`, `population`,
          `population_regression`, `growth_rate`, `growth_from` or `system`.
      - name: reason
        data_type: varchar
        description: Why that trend was applied.
      - name: override_reason
        data_type: varchar
        description: The planner's reason for overriding the trend or the start.
      - name: start_basis
        data_type: varchar
        description: >-
          `normalised`; `actual_peak` if no recent season could be; `override` if only `start_mw` gives it a
          start.
      - name: start_applied
        data_type: varchar
        description: >-
          Off the `line` (or curve), off the last `point`, off that point as moved by the latest `months`, or
          `given` by an override.
      - name: start_poe50_mw
        data_type: double
        description: Underlying POE50 at the origin.
      - name: line_slope_mw_per_year
        data_type: double
        description: The slope of POE50's line.
      - name: cubic_horizon_mw
        data_type: double
        description: The horizon value of POE50's cubic.
      - name: is_guarded
        data_type: boolean
        description: Whether POE50 was held at the cubic's limit, or at zero, in some year.
      - name: own_growth_rate
        data_type: double
        description: >-
          The point's yearly growth with its steps taken out, as a share of its last POE50; a decline, as a
          share of its mean POE50.
      - name: own_growth_weight
        data_type: double
        description: The weight, from 0 to 1, that the calibrated trend gives to that rate.
      - name: regional_growth_rate
        data_type: double
        description: The yearly growth of the region's median point.
      - name: regional_trust
        data_type: double
        description: The weight, from 0 to 1, that earlier errors give to the forecast with regional growth.
      - name: steps_ignored
        data_type: integer
        description: How many yearly changes were taken as steps, not growth.
      - name: switching_removed_mw
        data_type: double
        description: Temporary switching that the calibrated trend took off the last point.
      - name: no_forecast_reason
        data_type: varchar
        description: Why the point has no trend; null if it has one.
      - name: regional_growth_weight
        data_type: double
        description: The weight, from 0 to 1, that the calibrated trend gives to the region's growth.
      - name: monthly_growth_rate
        data_type: double
        description: The median change of the point's monthly level on a year before.
      - name: monthly_growth_weight
        data_type: double
        description: The weight, from 0 to 1, that the calibrated trend gives to that rate.
      - name: recent_months_mw
        data_type: double
        description: How far the latest months moved the start from the last point.
      - name: ramp_share
        data_type: double
        description: What a new point that is still being loaded is expected to gain at once, as a share.
