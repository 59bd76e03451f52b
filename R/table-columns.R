# Finding a grid's header, columns and units.

# Lower-case ASCII words, so that "Flow_m3s" and "FLOW (m3s)" compare equal.
plain_words <- function(x) {
  x <- tolower(stringi::stri_trans_general(x, "Latin-ASCII"))
  trimws(gsub("[^a-z0-9]+", " ", x))
}

has_word <- function(labels, words) {
  grepl(paste0("\\b(", words, ")\\b"), plain_words(labels))
}

column_words <- list(
  date = "date|dates|datetime|datum|fecha|data|day|time|timestamp|jour|dato",
  flow = paste0(
    "flow|flows|streamflow|discharge|q|abfluss|durchfluss|debit|caudal|",
    "portata|pretok|00060|m3s|cfs"
  ),
  cell = "cell|id", area = "area", depth = "depth|depths",
  velocity = "velocity|vel", substrate = "substrate", cover = "cover",
  site = "site|reach|station", stage = "stage|lifestage",
  variable = "variable", value = "value", unit = "unit|units",
  suitability = "suitability|si|hsi|preference", wua = "wua|usable"
)

# Makes row `header` the labels, with any rows of units below it, and the rest
# the `body`. Comments, repeated headers and totals are not data.
set_header <- function(grid, header, first = NULL) {
  cells <- grid$cells
  below <- seq_len(nrow(cells)) > header
  first <- first %||% which(below & rowSums(numeric_cells(grid)) > 0)[1]
  if (is.na(first)) {
    abort_file(grid, "It has no rows of data below its header.")
  }
  labelled <- seq_len(first - 1)
  labelled <- labelled[labelled >= header & header > 0]
  grid$header <- header
  grid$names <- if (header > 0) cells[header, ] else character(ncol(cells))
  grid$labels <- apply(
    cells[labelled, , drop = FALSE], 2, paste,
    collapse = " "
  )
  grid$preamble <- cells[seq_len(if (header > 0) header - 1 else first - 1), ]
  body <- first:nrow(cells)
  lead <- cells[body, 1]
  total <- grepl(
    "^(totals?|sum|summe|mean|average):?$", lead,
    ignore.case = TRUE
  )
  repeated <- nzchar(lead) & lead == grid$names[[1]]
  skipped <- total | repeated | grepl("^#[# ]|^#$", lead)
  if (any(skipped)) {
    note_assumed(
      grid, sum(skipped), "rows of totals, headers or comments left out"
    )
  }
  grid$body <- body[!skipped]
  note_assumed(grid, "data from row", grid$rows[[first]])
}

# Takes as the header the first row that names every one of `roles`.
find_header <- function(grid, roles, columns) {
  top <- utils::head(grid$cells, 200)
  named <- vapply(seq_len(nrow(top)), function(row) {
    found <- lapply(roles, matching_columns, top[row, ], columns)
    sum(lengths(found) > 0) * (sum(nzchar(top[row, ])) >= max(2, length(roles)))
  }, numeric(1))
  header <- which.max(named)
  set_header(grid, header)
  for (role in roles) {
    find_column(grid, role, columns)
  }
}

matching_columns <- function(role, names, columns) {
  if (role %in% names(columns)) {
    return(which(plain_words(names) == plain_words(columns[[role]])))
  }
  exact <- which(
    grepl(paste0("^(", column_words[[role]], ")$"), plain_words(names))
  )
  if (length(exact) > 0) exact else which(has_word(names, column_words[[role]]))
}

find_column <- function(grid, role, columns, optional = FALSE) {
  found <- matching_columns(role, grid$names, columns)
  if (length(found) == 0 && optional && !role %in% names(columns)) {
    return(NULL)
  }
  if (length(found) != 1) {
    abort_column(grid, role)
  }
  found
}

abort_column <- function(grid, role) {
  abort_file(
    grid,
    "No single column of {.val {grid$names[nzchar(grid$names)]}} holds the
     {role}. Name it, as in {.code columns = c({role} = \"...\")}."
  )
}

# `columns` and `units` are text named by role.
check_roles <- function(x, roles, arg = caller_arg(x), call = caller_env()) {
  if (!is.null(x) && !(is.character(x) && rlang::is_named(x) && !anyNA(x))) {
    abort_input(
      "{.arg {arg}} must be text named by any of {.val {roles}}.",
      call = call
    )
  }
  check_names(names(x), roles, "reader", call)
}

# Spellings, as plain words, and what converts each to SI.
metres <- "m|meters?|metres?"
unit_factors <- local({
  per_second <- function(x) paste0("(", x, ") ?(per )?(s|sec|second)( 1)?")
  lengths <- stats::setNames(
    c(1, 0.01, 0.001, 0.3048),
    c(metres, "cm|centimeters?|centimetres?", "mm", "ft|feet|foot")
  )
  area <- "m2|m 2|sq m|square (meters?|metres?)"
  list(
    flow = stats::setNames(c(1, 0.001, 0.3048^3, 1 / 86.4), c(
      paste0("cumecs?|cms|", per_second("m3|m 3|cubic meters?|cubic metres?")),
      paste0("lps|", per_second("l|liters?|litres?")),
      paste0("cfs|cusecs?|", per_second("ft3|ft 3|cubic feet")),
      "ml (per )?(d|day)"
    )),
    depth = lengths,
    velocity = stats::setNames(lengths, per_second(names(lengths))),
    area = stats::setNames(
      c(1, 0.3048^2), c(area, "ft2|ft 2|sq ?ft|square feet")
    )
  )
})

# The factor to SI from the first of the `sources` that states a unit.
unit_factor <- function(grid, quantity, sources, units, role = quantity) {
  factors <- unit_factors[[quantity]]
  if (role %in% names(units)) {
    sources <- list(units[[role]])
  }
  for (text in sources) {
    text <- unique(as.vector(text))
    stated <- vapply(names(factors), function(x) any(has_word(text, x)), NA)
    if (sum(stated) == 1) {
      note_assumed(
        grid, role, "to SI by a factor of", signif(factors[stated], 6)
      )
      return(factors[stated][[1]])
    }
    if (any(stated)) {
      break
    }
  }
  example <- c(flow = "m3/s", depth = "cm", velocity = "m/s", area = "m2")
  abort_file(
    grid,
    paste0(
      "No single known unit is stated for the {role}. Give it, as in
       {.code units = c({role} = \"", example[[quantity]], "\")}."
    )
  )
}
