packages:
  - local: "{{ env_var('PEAKCAST_PACKAGE', '../..') }}"
