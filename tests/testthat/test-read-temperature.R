celsius_of <- function(..., options = list()) {
  path <- text_file(...) # nolint: object_usage_linter.
  rlang::exec(read_temperature, path, !!!options, quiet = TRUE)$temperature_c
}
two_days <- function(header, first, second, ...) {
  celsius_of(
    header, paste0("2021-07-20,", first), paste0("2021-07-21,", second),
    options = list(...)
  )
}

test_that("a HOBOware export reads, with its events and Fahrenheit", {
  serial <- "(LGR S/N: 10000001, SEN S/N: 10000001, LBL: Site C)"
  expect_equal(celsius_of(
    '"Plot Title: Upper pool"',
    sprintf(
      '"#","Date Time, GMT-04:00","Temp, \u00b0F %s","Intensity, Lux %s",%s',
      serial, serial, '"Coupler Detached (LGR S/N: 10000001)","End Of File"'
    ),
    "1,07/20/21 06:00:00 AM,50.000,0.0,Logged,",
    "2,07/20/21 06:00:00 PM,59.000,10.8,,",
    "3,07/21/21 06:00:00 AM,59.000,0.0,,",
    "4,07/21/21 06:00:00 PM,68.000,32.3,,",
    "5,07/21/21 06:12:41 PM,,,,Logged"
  ), c(12.5, 17.5))
})

test_that("HOBOconnect, iButton and Tinytag exports read", {
  expect_equal(celsius_of(
    "#,Date-Time (PDT),Ch: 1 - Temperature   (\u00b0C ),Water Detect",
    "1,07/20/2021 06:00:00,11.5,", "2,07/21/2021 06:00:00,12.5,Logged"
  ), c(11.5, 12.5))
  expect_equal(celsius_of(
    "1-Wire/iButton Part Number: DS1922L", "Sample Rate:  Every 720 minute(s)",
    "", "Date/Time,Unit,Value", "7/20/21 6:00:01 AM,F,50",
    "7/21/21 6:00:01 AM,C,12.5", "7/22/21 6:00:01 AM,C,13"
  ), c(10, 12.5, 13))
  expect_equal(celsius_of(
    ",Time,1", "S/N,,600001", "Property,,Temperature",
    "1,2021-07-20 06:00:00,11.5 \u00b0C", "2,2021-07-21 06:00:00,-0.1 \u00b0C"
  ), c(11.5, -0.1))
})

test_that("a logger's three decimals are never thousands", {
  rows <- c("date;temp (C)", "2021-07-20;12,345", "2021-07-21;13,125")
  expect_equal(celsius_of(rows), c(12.345, 13.125))
  expect_equal(celsius_of(chartr(",", ".", rows)), c(12.345, 13.125))
})

test_that("agencies' daily means are taken from among their other columns", {
  expect_equal(celsius_of(
    "# U.S. Geological Survey",
    paste(
      "agency_cd", "site_no", "datetime", "7_00010_00001", "7_00010_00001_cd",
      "8_00010_00003", "8_00010_00003_cd", "9_00060_00003",
      sep = "\t"
    ),
    "5s\t15s\t20d\t14n\t10s\t14n\t10s\t14n",
    "USGS\t01000001\t2021-07-20\t19.0\tA\t16.5\tA\t22",
    "USGS\t01000001\t2021-07-21\t20.0\tA\t17.5\tP\t21"
  ), c(16.5, 17.5))
  expect_equal(celsius_of(
    "Tageswerte Wassertemperatur [\u00b0C]", "Datum;Mittelwert;Maximum;Minimum",
    "2021-07-20;12,5;14,0;11,0", "2021-07-21;13,5;15,0;11,5"
  ), c(12.5, 13.5))
})

test_that("a long table gives its temperatures and not its flows", {
  expect_equal(celsius_of(
    "time,parameter_code,value,unit_of_measure", "2021-07-20,00060,22,ft^3/s",
    "2021-07-20,00010,16.5,degC", "2021-07-21,00060,21,ft^3/s",
    "2021-07-21,00010,17.5,degC"
  ), c(16.5, 17.5))
})

test_that("daily extremes give their midpoint, but one alone is refused", {
  expect_equal(two_days("date,Tmin,Tmax", "10,14", "11,17"), c(12, 14))
  expect_refused(two_days("date,max temp", 14, 17), "No single column")
})

test_that("no other quantity stands in for the water's temperature", {
  expect_equal(two_days("date,AirTemp,WaterTemp", "25,14", "27,15"), c(14, 15))
  for (name in c("Air temp (C)", "flow (m3/s)", "value")) {
    expect_refused(two_days(paste0("date,", name), 14, 17), "No single column")
  }
  expect_refused(
    two_days("date,variable,value", "air temperature,9", "air temperature,8"),
    "No single column"
  )
})

test_that("several loggers are never averaged", {
  expect_refused(two_days("date,temp 1,temp 2", "9,14", "8,15"), "Name it")
  rows <- c(
    "date,logger,temp", "2021-07-20,up,10", "2021-07-20,down,14",
    "2021-07-21,up,11", "2021-07-21,down,15"
  )
  expect_refused(celsius_of(rows), "several series, told apart by logger")
  expect_equal(
    celsius_of(rows, options = list(select = list(logger = "up"))), c(10, 11)
  )
})

test_that("a unit is understood in its usual spellings", {
  for (name in c("temp_f", "TempF", "Temp (*F)", "T \u00baF", "temp degF")) {
    expect_equal(two_days(paste0("date,", name), 50, 59), c(10, 15))
  }
  expect_equal(two_days("date,temp (K)", 283.15, 288.15), c(10, 15))
  expect_equal(two_days("date,temp (0.1 \u00b0C)", 100, 15), c(10, 1.5))
  expect_equal(two_days("date,temp", 100, 15, units = "0.1 C"), c(10, 1.5))
})

test_that("a unit that is unstated or does not fit is asked for", {
  expect_refused(two_days("date,temp", 50, 59), "No known unit")
  expect_equal(two_days("date,temp", 50, 59, units = "F"), c(10, 15))
  expect_refused(two_days("date,temp (C)", 50, 59), "no trout stream has")
  expect_refused(two_days("date,temp (F)", 10, 15), "no trout stream has")
  expect_refused(two_days("date,temp (C x 10)", 10, 15), "No known unit")
  expect_refused(two_days("date,temp", 10, 15, units = "m"), "No known unit")
})

test_that("zeros stay, and codes, absent days and impossible values are NA", {
  rows <- paste0("2021-01-", c(20:23, 25), ",", c(0, -999, 0.5, 85, -0.1))
  expect_warning(
    found <- celsius_of("date,temp (C)", rows), "impossible temperature"
  )
  expect_equal(found, c(0, NA, 0.5, NA, NA, -0.1))
})

test_that("an afternoon is not taken for a whole day", {
  time <- as.POSIXct("2021-07-20 15:00", "UTC") + 3600 * 0:56
  value <- 14 + 2 * sin(2 * pi * (as.POSIXlt(time)$hour - 10) / 24)
  expect_equal(
    celsius_of("time,temp (C)", paste0(format(time, "%F %R"), ",", value)),
    c(NA, 14, 14)
  )
})

test_that("a logger in the air is pointed out", {
  expect_warning(
    celsius_of("time,temp (C)", "2021-07-20 05:00,8", "2021-07-20 15:00,29"),
    "out of the water"
  )
})

test_that("what write.csv() saves reads back, and can be drawn", {
  path <- text_file("date,temp (F)", "2021-07-20,50", "2021-07-22,59")
  daily <- read_temperature(path, quiet = TRUE)
  utils::write.csv(daily, path)
  expect_equal(
    read_temperature(path, quiet = TRUE)$temperature_c, c(10, NA, 15)
  )
  expect_draws(autoplot(daily))
})

test_that("real loggers' files read as read.csv() has them", {
  for (path in dir(field_data("temperature"), full.names = TRUE)) {
    raw <- utils::read.csv(path)
    daily <- suppressWarnings(read_temperature(path, quiet = TRUE))
    day <- if (is.null(raw$date)) as.Date(raw$Date, "%m/%d/%y") else raw$date
    value <- raw$Temp %||% raw$daily_mean_temp
    found <- daily$temperature_c[match(format(day), format(daily$date))]
    # All but a few mistyped dates.
    differs <- !is.na(day) & !is.na(value) & !(found == value) %in% TRUE
    expect_lte(sum(differs), 4, label = basename(path))
    expect_true(all((which(differs) + 1) %in% rows_set_aside(daily)$file_row))
  }
})

test_that("a mistyped year or a day given twice does not refuse the file", {
  rows <- paste0(as.Date("2020-06-01") + 0:399, ",", 10)
  rows[[20]] <- "2021-06-20,15"
  rows[[31]] <- "2020-06-30,12"
  expect_warning(
    expect_warning(found <- celsius_of("date,temp", rows), "sequence"),
    "two values"
  )
  expect_equal(found, replace(rep(10, 400), c(20, 30, 31), NA))
})

test_that("a file that says it is of the air gets a warning", {
  days <- paste0("2021-07-2", 1:3, ",", 15:17)
  expect_warning(
    celsius_of("Date,Temp (C),Medium", paste0(days, ",Air")), "of the air"
  )
  expect_warning(
    celsius_of("Air temperature at the bridge", "Date,Temp (C)", days),
    "of the air"
  )
  expect_no_warning(celsius_of("River Aire, Leeds", "Date,Temp (C)", days))
})

test_that("values that failed their checks are missing", {
  rows <- paste0("2021-07-2", 1:3, c(",15,Pass", ",28,FAIL", ",17,"))
  expect_warning(found <- celsius_of("Date,Temp C,QC flag", rows), "flagged")
  expect_equal(found, c(15, NA, 17))
  expect_warning(
    flow <- read_flow(text_file("Date,Flow m3/s,Quality", rows), quiet = TRUE),
    "flagged"
  )
  expect_equal(flow$flow_m3s, c(15, NA, 17))
})

test_that("a column of checks gives one warning, in words or in letters", {
  read <- function(flags) {
    days <- paste0("2021-07-2", 1:4, ",", 15:18, ",", flags)
    said <- capture_warnings(found <- celsius_of("Date,Temp C,QC", days))
    list(found, length(said))
  }
  expect_equal(read(c("P", "F", "P", "P")), list(c(15, NA, 17, 18), 1))
  expect_equal(read(c("Pass", "Missing")), list(c(15, NA, 17, NA), 1))
  expect_equal(read(c("Good", "Suspect")), list(15:18, 1))
})

test_that("the River Aire is not Spanish air", {
  expect_equal(two_days("Date,River Aire temp C", 15, 16), 15:16)
  expect_equal(
    two_days("Fecha,Temp aire C,Temp agua C", "20,15", "22,16"), 15:16
  )
})

test_that("the flags of another measurement are not those of temperature", {
  rows <- paste0("2021-07-2", 1:3, ",", 15:17, ",Pass,9,Fail")
  expect_equal(celsius_of("Date,Temp C,Flag,Oxygen,Oxygen flag", rows), 15:17)
  expect_equal(celsius_of("Date,Temp C,Flag,Oxygen,Flag", rows), 15:17)
})

test_that("zeros in warm water are missing, and those of winter are not", {
  read <- function(values) {
    days <- as.Date("2021-07-01") + seq_along(values)
    celsius_of("Date,Temp (C)", paste0(days, ",", values))
  }
  expect_warning(found <- read(c(15, 0, 0, 0, 14, 0)), "much warmer")
  expect_equal(found, c(15, NA, NA, NA, 14, NA))
  expect_warning(found <- read(c(17, 0, 0, 2)), "much warmer")
  expect_equal(found, c(17, NA, NA, 2))
  winter <- c(6, 3, 0, 0, 0.5, 0, 7)
  expect_equal(read(winter), winter)
})
