# Dated series: one gauge's values of one quantity.

# Settles which rows are the series of `role`, and returns their `dates`, the
# columns that say `when`, the `column` of values, which
# `find(grid, when, columns)` picks, and whether each value was `rejected`.
read_series <- function(grid, role, columns, date_order, select, find) {
  unfold_calendar(grid)
  when <- locate_dates(grid, columns)
  drop_series_footer(grid, when[[1]])
  if (length(clock_columns(grid, when)) > 0) {
    fill_down(grid, when[[1]])
  }
  select_rows(grid, select)
  select_parameter(grid, role)
  select_statistic(grid, role)
  column <- find(grid, when, columns)
  if (!role_given(role, columns)) {
    warn_stand_in(grid, role, when, column[[1]])
  }
  check_no_spill(grid)
  drop_padding_days(grid, when[[1]], column[[1]])
  dates <- column_dates(grid, when[[1]], date_order)
  check_one_set(grid, c(when, column), as.integer(dates))
  warn_lone_dates(grid, dates)
  list(
    dates = dates, when = when[[1]], column = column,
    rejected = is_rejected(grid, column[[1]])
  )
}

# The `column` that was picked may only stand in for the record: another of the
# same quantity is empty, or another is observed where this one is modelled.
warn_stand_in <- function(grid, role, when, column) {
  says <- function(...) name_says(grid$labels, ...)
  observed <- says(
    "[qtp]?obs|observed|measured|gauged|gaged|recorded|gemessen|beobachtet",
    "observee?|observad[oa]|osservat[ao]"
  )
  modelled <- says(
    "[qtp]?(sim|mod)|simul[a-z]+|model[a-z]*|predicted|forecast|naturali[sz]ed"
  )
  if (observed[[column]]) {
    return(invisible())
  }
  aside <- is_stamp_or_flag(grid$names) | says(
    remark_words, "t?max|t?min|maximum|minimum|air|code|units?|attributes|by"
  )
  alike <- says(column_words[[role]])
  for (rival in setdiff(which(!aside & (observed | alike)), c(when, column))) {
    text <- unique(grid$cells[grid$body, rival])
    empty <- all(is_blank(text, "ice") | startsWith(text, "-99"))
    if (empty || observed[[rival]] && modelled[[column]]) {
      return(warn_file(
        grid, "The {role} was read from {.val {shown_names(grid)[[column]]}},
        not from {.val {grid$names[[rival]]}}{why}. Name the column that you
        mean, as in {.code columns = c({role} = {column})}.",
        rlang::env(why = if (empty) ", which has no values" else "")
      ))
    }
  }
}

# Disclaimers below a record hold separators of their own, and so span columns.
drop_series_footer <- function(grid, when) {
  last <- grid$cells[utils::tail(grid$body, 200), , drop = FALSE]
  prose <- !dates_in(last[, when]) & (
    identical(grid$separator, " ") | rowSums(numbers_in(last)) == 0 |
      grepl("[A-Za-z]{2}.* ", last[, 1]) & !nzchar(last[, ncol(last)])
  )
  if (!all(prose)) {
    prose <- c(logical(length(grid$body) - nrow(last)), prose)
    set_aside(grid, at_foot(grid, prose), "text below the table", warn = FALSE)
  }
}

value_words <- "value|valeur|valor|valore|wert|mittelwert|mean|result"

# Those of the `candidates` that hold values. Among several, a gauge's number
# and a column of nothing but missing codes do not count.
value_columns <- function(grid, candidates, zeros = NULL) {
  text <- lapply(setdiff(candidates, row_name_column(grid)), function(column) {
    text <- unique(grid$cells[grid$body, column])
    numbers <- grepl("^[-+]?[.,]?[0-9][^:]*$", text, perl = TRUE)
    list(column = column, values = c(
      text[numbers], if (!any(numbers)) text[is_zero_word(text, zeros)]
    ))
  })
  text <- Filter(function(x) length(x$values) > 0, text)
  idle <- vapply(text, function(x) {
    length(x$values) == 1 && (grepl("^-9{2,}", x$values) ||
      grid$header == 0 && length(grid$body) > 1 && grepl("^[0-9]+$", x$values))
  }, NA)
  vapply(if (all(idle)) text else text[!idle], `[[`, 1L, "column")
}

# The series' values in the package's unit. These are amounts, so negative ones
# and those above `most` are missing, and `role` has its words for zero.
series_amounts <- function(grid, series, role, units, decimal, most,
                           per = NULL) {
  column <- series$column
  typed <- take_cell_units(grid, column, role)
  decimal <- decimal %||% agency_decimal(grid, column)
  values <- column_numbers(
    grid, column, decimal,
    allow_na = TRUE, min = -Inf, zeros = role
  )
  values[flagged_zero(grid, values, column, role)] <- 0
  values[series$rejected] <- NA
  if (all(is.na(values))) {
    return(values)
  }
  unit_columns <- setdiff(matching_columns("unit", grid$names, NULL), column)
  values <- values * unit_factor(grid, role, list(
    typed, grid$labels[column],
    grid$cells[grid$body[!is.na(values)], unit_columns],
    c(grid$preamble, ""), c(grid$cells[grid$body[[1]], ], ""),
    c(grid$implied_unit, "")
  ), units, per = per)
  list_aside(grid, grid$body[which(values < 0)], paste("a negative", role))
  list_aside(
    grid, grid$body[which(values > most)], paste("an impossible", role)
  )
  replace(values, values < 0 | values > most, NA)
}

# A mistyped year stretches the record by decades.
warn_lone_dates <- function(grid, dates) {
  days <- sort(unique(as.double(dates)))
  gaps <- diff(days)
  if (length(gaps) > 1 && stats::median(gaps) < 1000 || length(gaps) == 2) {
    lone <- days[pmin(c(Inf, gaps), c(gaps, Inf)) > max(1826, 20 * min(gaps))]
    row <- grid$body[match(lone, as.double(dates))]
    if (length(row) > 0) {
      warn_file(
        grid, "The date in row {file_row(grid, row[[1]])} is over five years
        from any other. Check its year."
      )
    }
  }
}

clock_columns <- function(grid, when) {
  named <- has_word(
    grid$names, "time|hours?|hh|minutes?|uhrzeit|zeit|heure|hora|tz|timezone"
  ) & column_kind(grid$names) != "series"
  timed <- grepl("^[0-9]{1,2}:[0-9]{2}", grid$cells[grid$body[[1]], ])
  setdiff(which(named | timed), when)
}

# One time with two values means two gauges or a slip, except in the small hours
# of the one night a year when clocks go back.
check_one_series <- function(grid, when, values, dates = NULL) {
  known <- which(!is.na(values))
  rows <- grid$body[known]
  stamps <- grid$cells[rows, when]
  timed <- any(grepl(":|[0-9]{10}", utils::head(stamps, 1000)))
  if (!timed && !is.null(dates)) {
    stamps <- as.integer(dates[known])
  }
  for (column in clock_columns(grid, when)) {
    stamps <- paste(stamps, grid$cells[rows, column])
  }
  clash <- which(values[known] != values[known][match(stamps, stamps)])
  if (length(clash) == 0) {
    return(invisible())
  }
  hours <- stringi::stri_match_first_regex(stamps, "([0-9]{1,2}):[0-9]{2}")[, 2]
  sub_daily <- length(unique(hours)) > 1
  if (sub_daily && !is.null(dates)) {
    nights <- unique(dates[known][clash])
    if (all(as.integer(hours[clash]) %in% 1:3) &&
      all(format(nights, "%m") %in% c("03", "04", "09", "10", "11")) &&
      !anyDuplicated(format(nights, "%Y"))) {
      return(note_assumed(grid, "an hour repeated when clocks go back"))
    }
  }
  if (length(clash) > sub_daily * 0.01 * length(values)) {
    abort_cell(
      grid, rows[[clash[[1]]]], when,
      "An earlier row gives a value for it too. Remove one, or choose one gauge
       with {.arg select}."
    )
  }
  warn_file(
    grid, "{length(clash)} time{?s} {?is/are} given twice, the first in row
    {file_row(grid, rows[[clash[[1]]]])}. Both values were used."
  )
}
