# Readings that may not be those of the water on their day.

# The column's name does not say that it is of the air, but the file may.
warn_air <- function(grid, column) {
  first <- grid$cells[grid$body[[1]], ]
  about <- c(grid$preamble, first, grid$labels[[column]])
  airy <- has_word(about, paste0("(", air_words, ") temp[a-z]*|lufttemp[a-z]*"))
  if (any(airy, plain_words(first) %in% c("air", "luft")) &&
    !any(has_word(about, water_words))) {
    warn_file(
      grid, "It seems to hold the temperature of the air, not of the water. If
      it is the water's, say so with {.code columns = c(temperature =
      {column})}."
    )
  }
}

# Some loggers write 0 where they have no reading. Water does not freeze between
# readings of over 5 degrees, nor next to one of over 10.
is_false_zero <- function(grid, dates, celsius) {
  false <- logical(length(celsius))
  if (!0 %in% celsius) {
    return(false)
  }
  row <- which(!is.na(celsius))
  row <- row[order(dates[row])]
  runs <- rle(celsius[row] == 0)
  last <- cumsum(runs$lengths)
  first <- last - runs$lengths + 1
  # NA at an end of the record, or beside a gap.
  beside <- function(end, step) {
    other <- c(NA, row, NA)[end + step + 1]
    near <- abs(as.double(dates[other]) - as.double(dates[row[end]])) <= 2
    ifelse(near, celsius[other], NA)
  }
  sides <- cbind(beside(first, -1), beside(last, 1))
  sudden <- runs$values & (rowMeans(sides > 5, na.rm = TRUE) %in% 1 |
    rowSums(sides > 10, na.rm = TRUE) > 0)
  false[row] <- rep(sudden, runs$lengths)
  list_aside(grid, grid$body[false], "a 0 next to much warmer readings")
  false
}

# Rare slips in a record that was joined by hand: a date far from those above
# and below it, which are close to each other, and a day given with two values.
is_misdated <- function(grid, series, celsius) {
  day <- as.integer(series$dates)
  jumps <- abs(diff(day)) > 20
  inner <- setdiff(which(jumps) + 1, length(day))
  stray <- logical(length(day))
  stray[inner] <- are_few(jumps) & !is.na(celsius[inner]) &
    abs(day[inner + 1] - day[inner - 1]) <= 3
  list_aside(grid, grid$body[stray], "a date out of its sequence")
  day[stray | is.na(celsius)] <- NA
  again <- duplicated(day) & !is.na(day)
  if (!are_few(again)) {
    return(stray)
  }
  twice <- day %in% day[again & celsius != celsius[match(day, day)]]
  list_aside(grid, grid$body[twice], "a date that has two values")
  stray | twice
}

warn_out_of_water <- function(grid, days) {
  if (length(days) > 0) {
    warn_file(grid, c(
      "The logger may have been out of the water on {length(days)} day{?s},
       from {format(days[[1]])}: it read below -1 or above 32 \u00b0C, or swung
       by over 15 \u00b0C.",
      i = "The values were kept. Look at {.fn plot}, and set those of the air to
           {.code NA}."
    ))
  }
}
