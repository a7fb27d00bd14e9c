models:
  - name: int_annual_energy
    description: Each series' metered energy, scaled to a full year.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, year]}}

  - name: int_energy_regions
    description: Each metered region's base year.
    data_tests:
      - unique_key: {arguments: {columns: [region]}}

  - name: int_energy_model_history
    description: The annual series that the energy models are fitted to.
    data_tests:
      - unique_key: {arguments: {columns: [region, sector, year]}}

  - name: int_energy_bases
    description: The year and energy that each live point grows from.
    data_tests:
      - unique_key: {arguments: {columns: [series_id]}}

  - name: int_energy_totals
    description: What each region's points must sum to.
    data_tests:
      - unique_key: {arguments: {columns: [region, year, scenario]}}

  - name: int_energy_growth
    description: The growth that energy is shared out by.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, driver, year, scenario]}}

  - name: int_point_energy
    description: Each point's allocation, with named loads and generation.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, year, scenario]}}

  - name: int_energy_weather
    description: What each complete year's energy would have gained in normal weather.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, year]}}

  - name: int_customer_energy
    description: Each point's energy, with customers' forecasts in place of ours.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, year, scenario]}}
  - name: int_published_energy
    description: A year's energy, cut where its peaks could not carry it.
