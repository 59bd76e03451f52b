# Finding a grid's header and columns.

# Lower-case ASCII words, so that "Flow_m3s" and "FLOW (m3s)" compare equal.
plain_words <- function(x) {
  x <- tolower(stringi::stri_trans_general(x, "Latin-ASCII"))
  trimws(gsub("[^a-z0-9]+", " ", x))
}

has_word <- function(labels, words) {
  grepl(paste0("\\b(", words, ")\\b"), plain_words(labels), perl = TRUE)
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
  suitability = "suitability|si|hsi|preference", wua = "wua|usable",
  rain = "rain|rainfall|precipitation|precip|prcp|niederschlag|pluie|lluvia"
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

# Lines of prose below the data are not rows of it.
drop_footer <- function(grid) {
  cells <- grid$cells[grid$body, , drop = FALSE]
  prose <- rowSums(cells != "") == 1 &
    grepl("[A-Za-z]{2}.* |^[^0-9]+$", cells[, 1]) &
    !stringi::stri_detect_regex(cells[, 1], date_pattern)
  footer <- rev(cumprod(rev(prose))) == 1
  if (all(footer)) {
    abort_file(grid, "It has no rows of data below its header.")
  } else if (any(footer)) {
    note_assumed(
      grid, "text from row", grid$rows[grid$body[footer]][[1]], "left out"
    )
    grid$body <- grid$body[!footer]
  }
}

# In a comma-separated file, an unquoted 1,5 or 1,234 spills into a new field.
check_no_spill <- function(grid) {
  numbers <- numeric_cells(grid)[grid$body, , drop = FALSE]
  last <- max(0, which(nzchar(grid$names)))
  spilled <- which(
    colSums(numbers) > 0 & seq_len(ncol(numbers)) > last & last > 0
  )
  if (length(spilled) > 0) {
    abort_cell(
      grid, grid$body[numbers[, spilled[[1]]]][[1]], spilled[[1]],
      "That column has no name. Name it, or quote numbers that hold a comma."
    )
  }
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

# `columns` and `units` are text named by role, unless there is only one.
check_roles <- function(x, roles, arg = caller_arg(x), call = caller_env()) {
  force(arg)
  if (length(roles) == 1 && rlang::is_string(x) && is.null(names(x))) {
    names(x) <- roles
  }
  if (!is.null(x) && !(is.character(x) && rlang::is_named(x) && !anyNA(x))) {
    abort_input(
      "{.arg {arg}} must be text named by any of {.val {roles}}.",
      call = call
    )
  }
  check_names(names(x), roles, "reader", call)
  x
}
