# Publishers' layouts, in the terms of `meter.layouts` and `weather.layouts` (docs/layouts.md).
# The first that fits a file is used. Text after " / " in a name tells variants apart, and is not shown.
meter:
  AEMO price and demand:
    recognise: {headings: [REGION, SETTLEMENTDATE, TOTALDEMAND]}
    columns: {region: REGION, timestamp: SETTLEMENTDATE, value: TOTALDEMAND}
    unit: MW
    clock: market
    timestamps: interval_end
  Ausgrid:
    recognise: {headings: [Zone Substation, Date, unit]}
  CAISO OASIS:
    recognise: {headings: [INTERVALSTARTTIME_GMT, TAC_AREA_NAME, MARKET_RUN_ID, MW]}
    columns: {connection_point: TAC_AREA_NAME, timestamp: INTERVALSTARTTIME_GMT, value: MW}
    where: {MARKET_RUN_ID: [ACTUAL]}
  EIA API:
    recognise: {headings: [period, subba|respondent, value, value-units]}
    columns: {connection_point: subba|respondent, timestamp: period, value: value}
    where: {type: [D]}
    clock: utc
    timestamps: interval_end
  EIA-930:
    recognise: {headings: [Balancing Authority, UTC Time at End of Hour, Demand (MW)]}
    columns:
      {connection_point: Sub-Region|Balancing Authority, timestamp: UTC Time at End of Hour, value: Demand (MW)}
    usual: {date_order: month_first, decimal_mark: point}
  Energex: &energex
    # Other utilities use these four headings too, but not with these dates and twelve-hour times.
    recognise: {headings: [Date, Time, MW, MVA], row: '^[^,]*[A-Za-z]{3}[^,]{3},[^,]* [AP]M(,[^,]*){,2}$'}
    clock: market
    timestamps: interval_start
  Energex / by its name:
    <<: *energex
    recognise: {headings: [Date, Time, MW, MVA], file: '(?i)_egx_'}
  Energinet:
    recognise: {headings: [HourUTC, PriceArea, GrossCon*]}
    columns: {connection_point: PriceArea, timestamp: HourUTC, value: GrossCon*}
    unit: MWh
    clock: utc
    timestamps: interval_start
  ERCOT:
    recognise: {headings: [Hour_End|Hour Ending, COAST, ERCOT]}
    unit: MW
  GEFCom load:
    recognise: {headings: [zone_id, year, month, day, h1, h24]}
    usual: {unit: kW, decimal_mark: point}
  IESO / province:
    recognise: {headings: [Date, Hour, Market Demand, Ontario Demand]}
    columns: {value: Ontario Demand}
    unit: MW
    clock: UTC-5
  IESO / zones:
    recognise: {headings: [Date, Hour, Ontario Demand, Zone Total]}
    unit: MW
    clock: UTC-5
    usual: {decimal_mark: point}
  ISO New England:
    recognise: {headings: [Date, Hr_End|Hour, DA_Demand|DA_DEMD, RT_Demand|DEMAND]}
    columns: {time: Hr_End|Hour, value: RT_Demand|DEMAND}
    unit: MW
  NESO:
    recognise: {headings: [SETTLEMENT_DATE, SETTLEMENT_PERIOD, ND]}
    columns: {value: ND}
    where: {FORECAST_ACTUAL_INDICATOR: [A]}
    unit: MW
    clock: Europe/London
  NYISO:
    recognise: {headings: [Time Stamp, Name, PTID, Load|Integrated Load]}
    columns: {connection_point: Name, value: Load|Integrated Load}
    unit: MW
    timestamps: interval_start
    usual: {date_order: month_first}
  PJM:
    recognise: {headings: [datetime_beginning_utc, load_area, mw]}
    unit: MW
    usual: {date_order: month_first}
  RTE éCO2mix:
    recognise: {headings: [Date, Heure|Heures, Consommation|Consommation (MW), P*rim*tre]}
    columns: {connection_point: P*rim*tre, date: Date, time: Heure|Heures, value: Consommation|Consommation (MW)}
    missing: [ND]
    unit: MW
    timestamps: interval_start
  TEPCO:
    recognise: {headings: [DATE, TIME, "*実績*万kW*"]}
    columns: {value: "*実績*万kW*"}
    timestamps: interval_start

weather:
  AEMET:
    recognise: {headings: [fecha, indicativo, tmax|tmin]}
    columns: {station: indicativo}
    unit: C
  APSIM:
    recognise: {title: '(?i)\[weather\.'}
    unit: C
  Bureau of Meteorology:
    recognise: {headings: [Product code, Bureau of Meteorology station number, Year, Month, Day]}
    unit: C
  Bureau of Meteorology, a month:
    recognise: {headings: [Date, Maximum temperature*], title: Daily Weather Observations for}
    name_pattern: '\{station (\d+)\}'
    unit: C
  Bureau of Meteorology, through the day:
    recognise: {headings: [Station Number, Air Temperature in degrees*]}
    columns: {temperature: Air Temperature in degrees*}
    where: {Quality of air temperature: [Y, N, ""]}
  DWD:
    recognise: {headings: [STATIONS_ID, MESS_DATUM, TXK]}
    unit: C
  DWD / hourly:
    recognise: {headings: [STATIONS_ID, MESS_DATUM, TT_TU|TT_10]}
    columns: {temperature: TT_TU|TT_10}
    unit: C
    clock: utc
  ECA&D:
    # A file with decimal points has already been put into degrees.
    recognise: {headings: [SOUID, DATE, Q_TX|Q_TN], row: &whole_numbers '\A[^.]*\Z'}
    where: {Q_TX: [0], Q_TN: [0]}
    unit: C
    scale: 0.1
  Environment Canada:
    recognise: {headings: [Climate ID, Date/Time (LST), Temp (°C)]}
    columns: {timestamp: Date/Time (LST)}
    clock: standard
  GEFCom temperature:
    recognise: {headings: [station_id, year, month, day, h1, h24]}
    usual: {unit: F}
  INMET:
    recognise: {headings: [Data*, Hora*UTC*, "*BULBO SECO*"]}
    columns: {date: Data*, time: Hora*, temperature: "*BULBO SECO*"}
    name_pattern: '\(WMO\):? (\w+)'
    unit: C
  KNMI:
    recognise: {headings: [STN, YYYYMMDD, TX|TN], row: *whole_numbers}
    unit: C
    scale: 0.1
  KNMI / hourly:
    recognise: {headings: [STN, YYYYMMDD, HH|H, T], row: *whole_numbers}
    columns: {time: HH|H}
    unit: C
    scale: 0.1
    clock: utc
  Met Office MIDAS:
    recognise: {headings: [ob_end_time, max_air_temp|min_air_temp]}
    columns: {station: src_id, date: ob_end_time}
    where: {version_num: [1], ob_hour_count: [12, 24]}
    timestamps: interval_end
    unit: C
  Met Office MIDAS / hourly:
    recognise: {headings: [ob_time, air_temperature]}
    columns: {station: src_id, timestamp: ob_time}
    where: {version_num: [1]}
    unit: C
    clock: utc
  Météo-France:
    recognise: {headings: [NUM_POSTE, AAAAMMJJ, TX|TN]}
    columns: {date: AAAAMMJJ}
    unit: C
  Météo-France SYNOP:
    recognise: {headings: [numer_sta, date, t]}
    missing: [mq]
    clock: utc
  NIWA CliFlo:
    recognise: {headings: [Station, Date(NZST)|Date(UTC)|Date(local), Tmax(C)|Tmin(C), Period(Hrs)]}
    where: {Period(Hrs): [24, "1", "-", ""]}
    timestamps: interval_end
  NOAA GHCN daily:
    recognise: {row: '^[A-Z]{2}[0-9A-Z]{9},\d{8},[0-9A-Z]{4},-?\d+(,[^,]*){4}$'}
    header: [ID, DATE, ELEMENT, DATA_VALUE, M_FLAG, Q_FLAG, S_FLAG, OBS_TIME]
  NOAA GSOD:
    recognise: {headings: [STATION, DATE, MAX, MAX_ATTRIBUTES, MIN]}
    usual: {unit: F}
  NOAA ISD:
    recognise: {headings: [STATION, DATE, REPORT_TYPE, TMP], row: '[-+]\d{4},\w'}
    columns: {temperature: TMP}
    # The codes left out are those for suspect and erroneous values.
    value_pattern: '^([-+]0\d{3}),[^2367]$'
    unit: C
    scale: 0.1
    clock: utc
  NOAA ISD-Lite:
    recognise: {row: '^(19|20)\d\d(,[0-3]\d){3}(,-?\d+){8}$'}
    header: [year, month, day, hour, temperature]
    unit: C
    scale: 0.1
    clock: utc
  NOAA LCD: &lcd
    recognise: {headings: [STATION, DATE, HourlyDryBulbTemperature], row: '^[A-Z]{2}[0-9A-Z]{9},'}
    columns:
      temperature: HourlyDryBulbTemperature
      tmax: DailyMaximumDryBulbTemperature
      tmin: DailyMinimumDryBulbTemperature
    # A value that ends in s is suspect.
    value_pattern: '^([-+]?[\d.,]+)V?$'
    clock: standard
    unit: C
  NOAA LCD / with the older station numbers:
    <<: *lcd
    recognise: {headings: [STATION, DATE, HourlyDryBulbTemperature]}
    unit: null
    usual: {unit: F}
  SILO:
    recognise: {headings: [T.Max, Smx, T.Min, Smn]}
    unit: C
  SILO / CSV:
    recognise: {headings: [YYYY-MM-DD, max_temp, min_temp]}
    unit: C
  SMHI:
    recognise: {headings: [Datum, Tid (UTC), Lufttemperatur]}
    columns: {time: Tid (UTC), temperature: Lufttemperatur}
    name_pattern: 'Stationsnamn.*\n\D*(\d+)'
    unit: C
