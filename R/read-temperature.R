#' Read a record of water temperature
#'
#' Reads daily or finer water temperatures from a logger's export (HOBO,
#' iButton, Tinytag and the like) or an agency's file, as [read_flow()] reads
#' discharge. Degrees Fahrenheit are converted. A message says what was assumed.
#'
#' Readings within a day are averaged. Where a logger takes six or more a day, a
#' day with under half of them is missing, since an afternoon is not a day.
#' Among daily columns the mean is taken, or else the midpoint of the minimum
#' and the maximum. A column that is named for the air is passed over, and a
#' file whose title or rows speak only of the air gets a warning. Several
#' loggers are never averaged: name a column, or `select` one.
#'
#' A file that states no unit is taken as Celsius only if its values are too low
#' for water in Fahrenheit. Values below -5 or above 40 degrees Celsius are
#' missing, with a warning, and so are zeros next to much warmer readings
#' and the odd rows whose date is out of sequence or given twice. Days on which
#' the logger seems to have been out of the water get a warning too, but are
#' kept.
#'
#' @inheritParams read_flow
#' @param columns Column names or positions by role: `date` and `temperature`.
#' @param units `"C"`, `"F"` or `"K"`, if the file states none or a wrong one.
#'   Tenths of a degree are `"0.1 C"`.
#' @return A data frame of `date` and the day's mean `temperature_c`, with a row
#'   for every day from the first to the last, and `NA` for days without
#'   one. `plot()` draws it, and [yearly_climate()] takes it.
#' @examples
#' path <- tempfile(fileext = ".csv")
#' writeLines(c(
#'   "Date Time,Temp (F)", "07/20/21 06:00 AM,55.4", "07/20/21 06:00 PM,62.6",
#'   "07/21/21 06:00 AM,57.2", "07/21/21 06:00 PM,64.4"
#' ), path)
#' read_temperature(path)
#' @export
read_temperature <- function(path, columns = NULL, units = NULL,
                             date_order = NULL, decimal = NULL,
                             separator = NULL, encoding = NULL, sheet = NULL,
                             quiet = FALSE, select = NULL) {
  columns <- check_roles(columns, c("date", "temperature"))
  units <- check_roles(units, "temperature")
  grid <- read_grid(path, sheet, encoding, separator)
  take_cell_degrees(grid)
  series <- read_series(
    grid, "temperature", columns, date_order, select, temperature_columns
  )
  warn_several_depths(grid, series$dates)
  readings <- lapply(series$column, column_celsius, grid, units, decimal)
  celsius <- Reduce(`+`, readings) / length(readings)
  celsius[series$rejected | is_false_zero(grid, series$dates, celsius)] <- NA
  if (!"temperature" %in% names(columns)) {
    warn_air(grid, series$column[[1]])
  }
  misdated <- is_misdated(grid, series, celsius)
  celsius[misdated] <- NA
  check_one_series(grid, series$when, celsius, series$dates)
  table <- daily_temperatures(grid, series$dates[!misdated], celsius[!misdated])
  note_assumed(
    grid, min(table$date), "to", max(table$date), "with",
    sum(is.na(table$temperature_c)), "of", nrow(table), "days missing",
    first = TRUE
  )
  finish_reading(grid, table, "troutpop_temperature", quiet)
}

# The column of the water's temperature, or those of its daily extremes.
temperature_columns <- function(grid, when, columns) {
  # A logger's other channels, its events and its scale tell no series apart.
  scales <- Filter(function(column) {
    !anyNA(degree_unit(setdiff(grid$cells[grid$body, column], "")))
  }, matching_columns("unit", grid$names, NULL))
  grid$selected <- c(
    grid$selected, which(has_word(grid$names, channel_words)), scales
  )
  if ("temperature" %in% names(columns)) {
    return(find_column(grid, "temperature", columns))
  }
  says <- function(words) {
    has_word(split_capitals(grid$labels), words) | has_word(grid$labels, words)
  }
  high <- says("t?max|maximum|maximale?|maxima|high|00001")
  low <- says("t?min|minimum|minimale?|minima|low|00002")
  other <- says(paste0(
    "cd|code|flags?|quality|units?|id|sd|range|count|dew|dewpt|soil|internal|",
    "battery|batt|panel|cpu|", air_words
  ))
  named <- says(column_words$temperature) |
    !is.na(degree_unit(grid$labels, strict = TRUE)) |
    grepl("^t( ?(w|mean|avg|min|max))?( [cf])?$", plain_words(grid$names))
  if (!any(named | says(air_words)) && is_about_temperature(grid)) {
    named <- !nzchar(grid$names) | high | low |
      says(paste0(value_words, "|avg"))
  }
  candidates <- setdiff(which(named & !other), when)
  found <- value_columns(grid, candidates)
  if (length(found) == 0) {
    found <- candidates # so that the error says that they are empty
  }
  extremes <- found[(high | low)[found]]
  found <- setdiff(found, extremes)
  if (length(found) == 0 && length(extremes) == 2 &&
    sum(high[extremes]) == 1 && sum(low[extremes]) == 1) {
    note_assumed(grid, "midpoint of", toString(grid$names[extremes]))
    return(extremes)
  }
  if (length(found) != 1) {
    abort_column(grid, "temperature")
  }
  note_assumed(
    grid, trimws(paste("temperature in column", found, grid$names[[found]]))
  )
  found
}

# The depth of the water drifts, but a string of loggers has the same few depths
# every day.
warn_several_depths <- function(grid, dates) {
  named <- which(name_says(grid$names, "depth|tiefe|profondeur"))
  for (column in setdiff(named, grid$selected)) {
    depth <- grid$cells[grid$body, column]
    depths <- length(unique(depth))
    pairs <- max(group_numbers(data.frame(dates, depth)))
    if (depths %in% 2:20 && pairs > 0.9 * depths * length(unique(dates))) {
      warn_taken_together(grid, column)
    }
  }
}

channel_words <- paste0(
  "lgr s n|ch [0-9]|lux|light|intensity|batt|battery|volts?|pres|pressure|rh|",
  "ph|oxygen|turbidity|conductance|ms|coupler|host|button|water detect|",
  "flow|discharge"
)

air_words <- paste0(
  "air|airtemp|tair|ambient|luft(temp[a-z]*)?|lucht(temp[a-z]*)?|aria|zraka?|",
  "(^|t|temp[a-z]*|del?) ?aire|ilman?|powietrza|vzduchu|00020|00021"
)

water_words <- "water|wassertemperatur|eau|agua|acqua|00010"

# Whether a column that is only called "value" may be taken for temperature.
is_about_temperature <- function(grid) {
  about <- c(grid$preamble, grid$cells[grid$body[[1]], ])
  says <- function(words) any(has_word(about, words))
  unit <- grid$cells[grid$body[[1]], matching_columns("unit", grid$names, NULL)]
  stated <- says(column_words$temperature) || any(unit %in% c("C", "F")) ||
    !all(is.na(degree_unit(about, strict = TRUE)))
  if (stated) {
    !says(air_words) || says(water_words)
  } else {
    grid$header == 0 && !says(column_words$flow) && !says(column_words$rain)
  }
}

daily_temperatures <- function(grid, dates, celsius) {
  known <- !is.na(celsius)
  if (!any(known)) {
    abort_file(grid, "It has no day with a temperature.")
  }
  days <- seq(min(dates), max(dates), by = "day")
  day <- as.integer(dates[known]) - as.integer(days[[1]]) + 1L
  celsius <- celsius[known]
  readings <- tabulate(day, length(days))
  logged <- which(readings > 0)
  n <- readings[logged]
  daily <- rep(NA_real_, length(days))
  daily[logged] <- rowsum(celsius, day) / n
  if (any(n > 1)) {
    note_assumed(grid, "values averaged by day")
  }
  # The interval between readings may change from one deployment to the next.
  usual <- if (length(n) < 7) max(n) else stats::runmed(n, 7, "constant")
  partial <- usual >= 6 & n < usual / 2
  if (any(partial)) {
    daily[logged[partial]] <- NA
    note_assumed(
      grid, "days with under half of their readings taken as missing:",
      sum(partial)
    )
  }
  sorted <- celsius[order(day, celsius)]
  lowest <- sorted[cumsum(n) - n + 1]
  highest <- sorted[cumsum(n)]
  airy <- lowest < -1 | highest > 32 | highest - lowest > 15
  warn_out_of_water(grid, days[logged[airy & !partial]])
  data.frame(date = days, temperature_c = daily)
}
