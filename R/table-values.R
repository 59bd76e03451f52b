# A grid's text as numbers and dates.

# A number with this decimal mark, and perhaps thousands set off by the other.
number_pattern <- function(decimal) {
  thousands <- if (decimal == ".") "," else "."
  whole <- sprintf("([0-9]+|[1-9][0-9]{0,2}([%s ][0-9]{3})+)", thousands)
  sprintf(
    "^[-+]?(%s([%s][0-9]*)?|[%s][0-9]+)([eE][-+]?[0-9]+)?$",
    whole, decimal, decimal
  )
}

is_number <- function(text, decimal) {
  stringi::stri_detect_regex(text, number_pattern(decimal))
}

numeric_cells <- function(grid) {
  if (is.null(grid$numeric)) {
    found <- is_number(grid$cells, ".") | is_number(grid$cells, ",")
    grid$numeric <- matrix(found, nrow(grid$cells))
  }
  grid$numeric
}

# The mark that some number of the column, or else of the table, demands.
find_decimal <- function(grid, column) {
  for (text in list(grid$cells[grid$body, column], grid$cells[grid$body, ])) {
    point <- is_number(text, ".")
    comma <- is_number(text, ",")
    if (any(point != comma)) {
      return(if (sum(comma) > sum(point)) "," else ".")
    }
  }
  doubtful <- if (identical(grid$separator, ";")) "[0-9][.,]" else "[0-9],"
  row <- grid$body[grepl(doubtful, grid$cells[grid$body, column])][1]
  if (!is.na(row)) {
    abort_cell(
      grid, row, column, "Its mark may be for decimals or thousands; give
      {.arg decimal}."
    )
  }
  "."
}

# Numbers from 0 to `max`. With `allow_na`, blanks, codes without a digit (NA,
# Ice, Eqp) and -99, -999, -9999 or -999999 are missing.
column_numbers <- function(grid, column, decimal = NULL, allow_na = FALSE,
                           max = Inf) {
  decimal <- check_choice(
    decimal %||% find_decimal(grid, column), c(".", ","), "decimal", grid$call
  )
  note_assumed(grid, "decimal mark", sQuote(decimal, FALSE))
  text <- grid$cells[grid$body, column]
  good <- is_number(text, decimal)
  values <- rep(NA_real_, length(text))
  plain <- gsub(if (decimal == ".") "[, ]" else "[. ]", "", text[good])
  values[good] <- as.double(chartr(",", ".", plain))
  absent <- values %in% c(-99, -99.9, -999, -999.9, -9999, -99999, -999999) |
    grepl("^[^0-9]*$|^#DIV/0!$", text) & !grepl("^.?inf", text, TRUE)
  fine <- is.finite(values) & values >= 0 & values <= max
  bad <- which(!(fine | allow_na & absent))
  if (length(bad) > 0) {
    abort_cell(
      grid, grid$body[[bad[[1]]]], column,
      "It must be a {describe_range(0, max, FALSE, NULL)} with the
       {.arg decimal} mark {.val {decimal}}."
    )
  }
  if (any(absent)) {
    codes <- encodeString(utils::head(unique(text[absent]), 8), quote = "'")
    note_assumed(grid, toString(codes), "taken as missing")
  }
  replace(values, absent, NA)
}

column_text <- function(grid, column) {
  text <- typed_text(grid, grid$body, column)
  if (!all(nzchar(text))) {
    abort_cell(grid, grid$body[!nzchar(text)][[1]], column, "Fill it in.")
  }
  text
}

# Text that goes into the result must not rest on a guessed encoding.
typed_text <- function(grid, rows, column) {
  text <- (grid$typed %||% grid$cells)[rows, column]
  foreign <- !stringi::stri_enc_isascii(text)
  if (isTRUE(grid$guessed_encoding) && any(foreign)) {
    abort_cell(
      grid, rows[foreign][[1]], column,
      "The file is not UTF-8; give its {.arg encoding}, such as
       {.val windows-1252}."
    )
  }
  text
}

# Three parts of a date, then perhaps a time.
date_pattern <- paste0(
  "^([0-9]{1,4}|[A-Za-z]{3,9})[-/. ]+([0-9]{1,2}|[A-Za-z]{3,9})[-/., ]+",
  "([0-9]{1,4})(?:[T ]+[0-9]{1,2}[:h][0-9]{2}.*)?$"
)

column_dates <- function(grid, column, date_order) {
  text <- grid$cells[grid$body, column]
  if (all(grepl("^[0-9]{5}([.,][0-9]+)?$", text))) {
    note_assumed(grid, "dates as days from 1899-12-30, as in Excel")
    return(as.Date(as.integer(substr(text, 1, 5)), origin = "1899-12-30"))
  }
  text <- sub(
    "^([0-9]{4})([0-9]{2})([0-9]{2})([0-9]{4,6})?$", "\\1-\\2-\\3", text
  )
  parts <- stringi::stri_match_first_regex(
    text, date_pattern
  )[, -1, drop = FALSE]
  orders <- c("ymd", "dmy", "mdy")
  if (!is.null(date_order)) {
    orders <- check_choice(date_order, orders, call = grid$call)
  } else if (!any(nchar(parts[, 1]) == 4, na.rm = TRUE)) {
    orders <- orders[-1]
  }
  readings <- lapply(orders, dates_in_order, parts)
  failures <- vapply(readings, function(x) sum(is.na(x)), numeric(1))
  best <- which(failures == min(failures))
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
