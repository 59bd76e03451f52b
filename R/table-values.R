# A grid's text as numbers and labels.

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

missing_codes <- c(-99, -99.9, -999, -999.9, -9999, -99999, -999999)

# Numbers from 0 to `max`. With `allow_na`, blanks, codes without a digit (NA,
# Ice, Eqp) and -99, -999, -9999 or -999999 are missing.
column_numbers <- function(grid, column, decimal = NULL, allow_na = FALSE,
                           max = Inf) {
  decimal <- check_choice(
    decimal %||% find_decimal(grid, column), c(".", ","), "decimal", grid$call
  )
  if (decimal == ",") {
    grid$decimal <- decimal
    note_assumed(grid, "decimal comma")
  }
  text <- grid$cells[grid$body, column]
  good <- is_number(text, decimal)
  values <- rep(NA_real_, length(text))
  plain <- gsub(if (decimal == ".") "[, ]" else "[. ]", "", text[good])
  values[good] <- as.double(chartr(",", ".", plain))
  absent <- values %in% missing_codes |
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
