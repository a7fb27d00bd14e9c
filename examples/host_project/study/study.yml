name: Example network
time_zone: Australia/Brisbane
