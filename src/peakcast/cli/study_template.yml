# A peakcast study. Put interval demand in meter/ and daily temperatures in weather/.
# Plain layouts:  meter/*.csv    connection_point,timestamp,mw
#                 weather/*.csv  station,date,tmax,tmin
# docs/inputs.md lists the optional tables, and docs/settings.md every setting.

name: My network
time_zone: Australia/Sydney   # change this to the network's IANA time zone
holidays: AU-NSW              # and this to its country or country-subdivision

# region: NSW                 # for points that name none
# method: calibrated          # or aemo, powerlink
# history_end: 2024-04-30     # no later reading is used
# horizon_years: 10
# outputs: [max_demand, energy]

# seasons:                    # these are swapped north of the equator
#   summer: [11-01, 03-31]
#   winter: [05-01, 09-30]

# meter:                      # only for layouts that don't settle these themselves
#   clock: local              # local, standard, utc, UTC+1 or Europe/Paris
#   timestamps: interval_end  # or interval_start
#   unit: MW
#   system_series: TOTAL      # a series in meter/ that is the system, not a point
#   columns: {connection_point: Feeder, timestamp: Read at, value: Load}
#   ignore: [Losses, Spare *] # series, columns or files to leave out
#   files:                    # for some files only
#     "meter/east/*": {unit: kW, scale: -1, missing: [n.d.]}

# weather:
#   unit: C                   # F or K
#   day_shift: {tmax: -1}     # if a 9 am reading holds the maximum of the day before
