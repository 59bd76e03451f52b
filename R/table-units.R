# Finding the unit of a grid's column.

# For each quantity, its units as the factor to the first and their spellings,
# in plain words.
known_units <- local({
  unit <- function(factor, words) list(factor = factor, words = words)
  per_second <- function(x) paste0("(", x, ") ?(per )?(s|sec|second)( 1)?")
  lengths <- list(
    m = unit(1, "m|meters?|metres?"),
    cm = unit(0.01, "cm|centimeters?|centimetres?"),
    mm = unit(0.001, "mm|millimeters?|millimetres?"),
    ft = unit(0.3048, "ft|feet|foot")
  )
  # "in" is a unit only at the end of a label, unlike that of "length in cm".
  small <- c(
    lengths[c("mm", "cm", "m")],
    list(inches = unit(0.0254, "inch|inches|in(?= *$)"))
  )
  small <- lapply(small, function(x) unit(round(1000 * x$factor, 1), x$words))
  speeds <- lapply(lengths, function(x) unit(x$factor, per_second(x$words)))
  list(
    flow = list(
      "m3/s" = unit(1, paste0(
        "cumecs?|cms|", per_second("m3|m 3|cubic meters?|cubic metres?")
      )),
      "l/s" = unit(0.001, paste0("lps|", per_second("l|liters?|litres?"))),
      cfs = unit(
        0.3048^3, paste0("cfs|cusecs?|", per_second("ft3|ft 3|cubic feet"))
      ),
      "ML/day" = unit(1 / 86.4, "ml (per )?(d|day)")
    ),
    depth = lengths,
    velocity = stats::setNames(speeds, paste0(names(speeds), "/s")),
    area = list(
      m2 = unit(1, "m2|m 2|sq m|square (meters?|metres?)"),
      ft2 = unit(0.3048^2, "ft2|ft 2|sq ?ft|square feet")
    ),
    length = small, rain = small[c("mm", "cm", "inches")],
    weight = list(
      g = unit(1, "g|gr|grams?|grammes?"), kg = unit(1000, "kg|kilograms?"),
      oz = unit(28.349523125, "oz|ounces?"),
      lb = unit(453.59237, "lbs?|pounds?")
    )
  )
})

# The factor from the first of the `sources` that states a unit. If none does it
# is NULL where `optional`.
unit_factor <- function(grid, quantity, sources, units, role = quantity,
                        optional = FALSE) {
  known <- known_units[[quantity]]
  given <- role %in% names(units)
  for (text in if (given) list(units[[role]]) else sources) {
    text <- unique(as.vector(text))
    stated <- which(vapply(known, function(x) any(has_word(text, x$words)), NA))
    if (length(stated) > 1) {
      abort_unit(grid, role, quantity)
    } else if (length(stated) == 1) {
      converted <- if (stated > 1) paste(", converted to", names(known)[[1]])
      note_assumed(
        grid, paste0(role, " in ", names(stated), converted),
        first = TRUE
      )
      return(known[[stated]]$factor)
    }
  }
  if (given || !optional) {
    abort_unit(grid, role, quantity)
  }
}

abort_unit <- function(grid, role, quantity = role) {
  abort_file(
    grid,
    "No single known unit is stated for the {role}. Give it, as in
     {.code units = c({role} = \"{names(known_units[[quantity]])[[1]]}\")};
     those known are {names(known_units[[quantity]])}."
  )
}

# Strips a unit typed after the numbers of a column, and returns those found.
take_cell_units <- function(grid, column, quantity) {
  parts <- stringi::stri_match_first_regex(
    grid$cells[grid$body, column], "^([0-9.,]+) ?([A-Za-z][A-Za-z0-9/]*)$"
  )
  words <- paste(
    vapply(known_units[[quantity]], `[[`, "", "words"),
    collapse = "|"
  )
  found <- grepl(
    paste0("^(", words, ")$"), plain_words(parts[, 3]),
    perl = TRUE
  )
  # Among bare numbers, a few with a unit are the exceptions and not the rule.
  if (any(found) && !any(numeric_cells(grid)[grid$body, column])) {
    grid$cells[grid$body[found], column] <- parts[found, 2]
    parts[found, 3]
  }
}
