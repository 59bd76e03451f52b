# A grid's dates.

# Three parts of a date, then perhaps a time.
date_pattern <- paste0(
  "^([0-9]{1,4}|[A-Za-z]{3,9})[-/. ]+([0-9]{1,2}|[A-Za-z]{3,9})[-/., ]+",
  "([0-9]{1,4})(?:[T ]+[0-9]{1,2}[:h][0-9]{2}.*)?$"
)

# `months`, from a column of their own, settle the order of day and month.
column_dates <- function(grid, column, date_order, months = NULL) {
  text <- grid$cells[grid$body, column]
  if (!all(nzchar(text))) {
    abort_cell(
      grid, grid$body[!nzchar(text)][[1]], column, "Every row needs its date."
    )
  }
  if (all(grepl("^[0-9]{5}([.,][0-9]+)?$", text))) {
    note_assumed(grid, "dates as days from 1899-12-30, as in Excel")
    return(as.Date(as.integer(substr(text, 1, 5)), origin = "1899-12-30"))
  }
  text <- sub(
    "^([0-9]{4})([0-9]{2})([0-9]{2})([0-9]{4,6})?$", "\\1-\\2-\\3", text
  )
  parts <- stringi::stri_match_first_regex(text, date_pattern)
  parts <- parts[, -1, drop = FALSE]
  dotted <- grepl("^[0-9]{1,2}[.] ?(0?[0-9]|1[0-2])[.] ?[0-9]{4}", text)
  orders <- c("ymd", "dmy", "mdy")
  if (!is.null(date_order)) {
    orders <- check_choice(date_order, orders, call = grid$call)
  } else if (all(dotted)) {
    orders <- "dmy" # the usual order of dates with dots
  } else if (!any(nchar(parts[, 1]) == 4, na.rm = TRUE)) {
    orders <- orders[-1]
  }
  readings <- lapply(orders, dates_in_order, parts)
  failures <- vapply(readings, function(x) sum(is.na(x)), numeric(1))
  best <- which(failures == min(failures))
  agree <- vapply(
    readings[best], function(x) identical(as.POSIXlt(x)$mon + 1L, months), NA
  )
  best <- if (any(agree)) best[agree] else best
  dates <- readings[[best[[1]]]]
  if (anyNA(dates)) {
    abort_cell(
      grid, grid$body[is.na(dates)][[1]], column,
      "It is no date like the others; correct it, or give {.arg date_order}."
    )
  }
  differs <- which(dates != readings[[max(best)]])
  if (length(differs) > 0) {
    abort_cell(
      grid, grid$body[[differs[[1]]]], column,
      "Day and month may be either way round; give {.arg date_order}."
    )
  }
  note_assumed(grid, "date order", orders[[best[[1]]]])
  dates
}

# A two-digit year is the latest such year that is not in the future.
dates_in_order <- function(order, parts) {
  part <- function(letter) parts[, regexpr(letter, order)]
  whole <- function(x) suppressWarnings(as.integer(x))
  year <- replace(whole(part("y")), !nchar(part("y")) %in% c(2, 4), NA)
  now <- as.integer(format(Sys.Date(), "%Y"))
  year <- ifelse(year < 100, now - (now - year) %% 100, year)
  named <- match(tolower(substr(part("m"), 1, 3)), tolower(month.abb))
  month <- ifelse(is.na(named), whole(part("m")), named)
  day <- replace(whole(part("d")), nchar(part("d")) > 2, NA)
  as.Date(paste(year, month, day), "%Y %m %d")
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
      grid, "It has no column of dates with values beside them. Name the column,
      as in {.code columns = c(date = \"...\")}, or give the {.arg separator}."
    )
  }
  when <- which.max(colSums(dated))
  first <- which(dated[, when])[[1]]
  set_header(grid, if ((first - 1) %in% wordy) first - 1 else 0, first)
  when
}

# One time with two values means two gauges or a slip. Sub-daily records may
# repeat a few times, when clocks go back.
check_one_series <- function(grid, when, values) {
  clock <- which(has_word(grid$names, "time|hour|minute|uhrzeit|zeit|heure"))
  stamps <- as.data.frame(grid$cells[grid$body, c(when, clock), drop = FALSE])
  stamps <- do.call(paste, stamps)
  clash <- which(values != values[match(stamps, stamps)])
  sub_daily <- length(clock) > 0 || any(
    grepl(":", stamps) & !grepl("00:00", stamps)
  )
  if (length(clash) > sub_daily * 0.01 * length(values)) {
    abort_cell(
      grid, grid$body[[clash[[1]]]], when,
      "An earlier row gives a value for it too. Keep one gauge in a file."
    )
  }
}

# Dates from R's date classes or from text such as 2004-07-31; otherwise NA.
as_dates <- function(date) {
  if (inherits(date, "Date")) {
    return(structure(floor(as.double(date)), class = "Date"))
  }
  text <- if (inherits(date, "POSIXt")) {
    format(date, "%F")
  } else {
    as.character(date)
  }
  iso <- grepl("^[0-9]{4}-[0-9]{2}-[0-9]{2}$", text, useBytes = TRUE)
  as.Date(ifelse(iso, text, NA_character_), "%Y-%m-%d")
}
