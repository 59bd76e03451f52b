#' Read a discharge record
#'
#' Reads daily or sub-daily discharge from a text or Excel file. The header,
#' separator, encoding, decimal mark, order of dates and unit are found from the
#' file, and a message says what was assumed. Where the file cannot settle one,
#' the error names the argument that does.
#'
#' Dates may be in one column, or in columns named year, month and day. Values
#' within a day, as written and with no change of time zone, are averaged
#' without weights. Blanks, codes without a digit (such as `Ice`) and -99, -999,
#' -9999 and the like are missing. Text that is not UTF-8 or UTF-16 is taken as
#' Windows-1252, unless accented names would depend on it. Files may have up to
#' 200 MB and 50 million cells.
#'
#' @param path The file.
#' @param columns Column names by role, where they are not recognised: here
#'   `date` and `flow`, as in `c(flow = "Gauge 2")`.
#' @param units Units by role, where the file states none or a wrong one, as in
#'   `c(flow = "cfs")`. Flow is in m3/s, l/s, cfs or ML/day; depth in m, cm, mm
#'   or ft; velocity in those per second; area in m2 or ft2.
#' @param date_order `"ymd"`, `"dmy"` or `"mdy"`.
#' @param decimal The decimal mark, `"."` or `","`.
#' @param separator,encoding Of a text file.
#' @param sheet Name or number of an Excel sheet; the first by default.
#' @param quiet `TRUE` for no message. It remains as the attribute `assumed`.
#' @return A data frame of `date` and `flow_m3s`, with a row for every day from
#'   the first to the last, and `NA` for days without a value.
#' @examples
#' flow <- read_flow(
#'   system.file("extdata", "simulated_flow.csv", package = "troutpop")
#' )
#' plot(flow)
#' @export
read_flow <- function(path, columns = NULL, units = NULL, date_order = NULL,
                      decimal = NULL, separator = NULL, encoding = NULL,
                      sheet = NULL, quiet = FALSE) {
  check_roles(columns, c("date", "flow"))
  check_roles(units, "flow")
  grid <- read_grid(path, sheet, encoding, separator)
  when <- locate_dates(grid, columns)
  column <- flow_column(grid, when, columns)
  dates <- column_dates(grid, when[[1]], date_order)
  flow <- column_numbers(grid, column, decimal, allow_na = TRUE)
  unit_columns <- matching_columns("unit", grid$names, NULL)
  flow <- flow * unit_factor(grid, "flow", list(
    grid$labels[column], grid$cells[grid$body, unit_columns], grid$preamble,
    grid$cells[grid$body[[1]], ]
  ), units)
  if (all(is.na(flow))) {
    abort_file(grid, "Column {column} holds no flows.")
  }
  check_one_series(grid, when[[1]], flow)
  days <- seq(min(dates), max(dates), by = "day")
  known <- !is.na(flow)
  means <- tapply(flow[known], as.integer(dates[known]), mean)
  daily <- as.double(means[match(as.integer(days), names(means))])
  if (sum(known) > length(means)) {
    note_assumed(grid, "values averaged by day")
  }
  note_assumed(grid, sum(is.na(daily)), "of", length(days), "days missing")
  table <- data.frame(date = days, flow_m3s = daily)
  finish_reading(grid, table, "troutpop_flow", quiet)
}

# Sets the header, and returns the columns of the date, the first holding it.
locate_dates <- function(grid, columns) {
  top <- utils::head(grid$cells, 200)
  numbers <- rowSums(utils::head(numeric_cells(grid), 200))
  dated <- matrix(stringi::stri_detect_regex(top, date_pattern), nrow(top))
  wordy <- which(numbers == 0 & rowSums(dated) == 0 & rowSums(top != "") > 1)
  first <- which(rowSums(dated) > 0 & numbers > 0)[1]
  for (row in rev(wordy[wordy < min(first, Inf, na.rm = TRUE)])) {
    split <- match(c("year", "month", "day"), plain_words(top[row, ]))
    named <- matching_columns("date", top[row, ], columns)
    if (!anyNA(split)) {
      set_header(grid, row)
      joined <- apply(grid$cells[, split], 1, paste, collapse = "-")
      grid$cells[, split[[1]]] <- joined
      return(split)
    }
    # Metadata can name a "day" too, but has nothing below it in that column.
    below <- top[seq_along(numbers) > row & numbers > 0, named, drop = FALSE]
    named <- named[!colMeans(below == "") %in% 1]
    if (length(named) > 0) {
      when <- named[[which.max(colSums(dated)[named])]]
      starts <- which(seq_along(numbers) > row & (dated[, when] | numbers > 0))
      set_header(grid, row, starts[1])
      return(when)
    }
  }
  if (is.na(first) || "date" %in% names(columns)) {
    abort_file(
      grid, "It has no column of dates with flows beside them. Name the column,
      as in {.code columns = c(date = \"...\")}, or give the {.arg separator}."
    )
  }
  when <- which.max(colSums(dated))
  first <- which(dated[, when])[[1]]
  set_header(grid, if ((first - 1) %in% wordy) first - 1 else 0, first)
  when
}

flow_column <- function(grid, when, columns) {
  if ("flow" %in% names(columns)) {
    return(find_column(grid, "flow", columns))
  }
  filled <- colSums(numeric_cells(grid)[grid$body, , drop = FALSE]) > 0
  says <- function(words) has_word(grid$labels, words)
  other <- says("max|min|maximum|minimum|cd|code|flag|quality") |
    says("level|stage|height|temp|temperature|id|no|site|station|00065|00010") &
      !says(column_words$flow)
  found <- setdiff(which(filled & !other), when)
  generic <- "value|valeur|valor|wert|mittelwert|mean"
  for (words in c(column_words$flow, generic, "mean|00003")) {
    named <- found[has_word(grid$labels[found], words)]
    found <- if (length(named) > 0) named else found
  }
  if (length(found) != 1) {
    abort_column(grid, "flow")
  }
  # In a comma-separated file, an unquoted 1,5 or 1,234 spills into a new field.
  last <- max(0, which(nzchar(grid$names)))
  spilled <- which(filled & seq_along(filled) > last & last > 0)
  if (length(spilled) > 0) {
    row <- grid$body[numeric_cells(grid)[grid$body, spilled[[1]]]][[1]]
    abort_cell(
      grid, row, spilled[[1]],
      "That column has no name. Name it, or quote numbers that hold a comma."
    )
  }
  note_assumed(grid, "flow in column", found, grid$names[[found]])
  found
}

# One time with two flows means two gauges or a slip. Sub-daily records may
# repeat a few times, when clocks go back.
check_one_series <- function(grid, when, flow) {
  clock <- which(has_word(grid$names, "time|hour|minute|uhrzeit|zeit|heure"))
  stamps <- as.data.frame(grid$cells[grid$body, c(when, clock), drop = FALSE])
  stamps <- do.call(paste, stamps)
  clash <- which(flow != flow[match(stamps, stamps)])
  sub_daily <- length(clock) > 0 || any(
    grepl(":", stamps) & !grepl("00:00", stamps)
  )
  if (length(clash) > sub_daily * 0.01 * length(flow)) {
    abort_cell(
      grid, grid$body[[clash[[1]]]], when,
      "An earlier row gives another flow for it. Keep one gauge in a file."
    )
  }
}

#' @export
autoplot.troutpop_flow <- function(object, ...) {
  rlang::check_dots_empty()
  flow <- check_table(object, c("date", "flow_m3s"))
  ggplot2::ggplot(flow, ggplot2::aes(.data$date, .data$flow_m3s)) +
    ggplot2::geom_line(colour = plot_colours[["blue"]], na.rm = TRUE) +
    ggplot2::labs(x = "Date", y = "Daily flow (m\u00b3/s)") +
    theme_troutpop()
}
