groups:
  - name: peakcast_inputs
    description: One view for each input.
    owner: {name: peakcast}
  - name: peakcast_method
    description: The steps from readings to forecasts. They may change in any version.
    owner: {name: peakcast}
  - name: peakcast_publication
    description: The published tables, the gate and the release.
    owner: {name: peakcast}
