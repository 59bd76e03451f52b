#' Read a spreadsheet of reaches
#'
#' Reads a table with a row per reach, for [river_network()], which also takes
#' the file itself. Files are read as by [read_flow()].
#'
#' | Column | What it holds |
#' |---|---|
#' | `reach` | Its name |
#' | `flows_into` | The next reach downstream; blank for the lowest |
#' | `length_m` | Its length |
#' | `width_m` or `area_m2` | Its mean wetted width, or its area |
#' | `density_100m2` | Its usual fish aged 1 and over per 100 square metres |
#' | `barrier` | Optional: the name of a barrier at its lower end |
#' | `pass_up`, `pass_down` | Optional: the shares of fish that get past there |
#' | `cost` | Optional: the cost of removing that barrier |
#' | `empty` | Optional: yes if it has no fish now |
#'
#' A blank passability is 1, but a named barrier needs one upstream. For an
#' empty reach, give the density that it could hold. Headers may name other
#' units: km, feet or miles, fish per square metre or hectare, and percentages.
#'
#' @inheritParams read_flow
#' @param columns Column names by role: `reach`, `flows_into`, `reach_length`,
#'   `width`, `area`, `density`, `barrier`, `pass_up`, `pass_down`, `cost` and
#'   `empty`.
#' @param units Units of `reach_length`, `width`, `area` and `density`; the last
#'   is `"per 100 m2"`, `"per m2"` or `"per ha"`.
#' @return A data frame of the columns above, with `area_m2`.
#' @examples
#' reaches <- read_river(
#'   system.file("extdata", "simulated_river.csv", package = "troutpop")
#' )
#' plot(river_network(reaches, species = "brown"))
#' @export
read_river <- function(path, columns = NULL, units = NULL, decimal = NULL,
                       separator = NULL, encoding = NULL, sheet = NULL,
                       quiet = FALSE, select = NULL) {
  needed <- c("reach", "flows_into", "reach_length", "density")
  optional <- c(
    "width", "area", "pass_up", "pass_down", "cost", "barrier", "empty"
  )
  columns <- check_roles(columns, c(needed, optional))
  check_roles(units, c("reach_length", "width", "area", "density"))
  grid <- read_grid(path, sheet, encoding, separator)
  set_header(grid, header_row(grid, needed, columns))
  at <- river_file_columns(grid, needed, optional, columns)
  select_rows(grid, select)
  number <- function(role, ...) column_numbers(grid, at[[role]], decimal, ...)
  measure <- function(role, quantity = "distance") {
    number(role) *
      unit_factor(grid, quantity, list(grid$labels[at[[role]]]), units, role)
  }
  text <- function(role) {
    cells <- typed_text(grid, grid$body, at[[role]])
    replace(cells, is_no_entry(cells), NA)
  }
  table <- data.frame(
    reach = column_text(grid, at$reach), flows_into = text("flows_into"),
    length_m = measure("reach_length")
  )
  table$flows_into <- respell_reaches(grid, table, at$flows_into)
  table$area_m2 <- if (!is.null(at$area)) {
    measure("area", "area")
  } else {
    table$length_m * measure("width")
  }
  table$density_100m2 <- number("density") *
    reach_density_factor(grid, grid$labels[[at$density]], units)
  table$barrier <- if (!is.null(at$barrier)) text("barrier")
  for (role in intersect(c("pass_up", "pass_down", "cost"), names(at))) {
    table[[role]] <- sparse_numbers(grid, at[[role]], decimal, role != "cost")
  }
  table$empty <- if (!is.null(at$empty)) column_yes(grid, at$empty)
  finish_reading(grid, table, "troutpop_reaches", quiet)
}

# A column has one role, and the roles with the plainest words choose first:
# "barrier cost" is no barrier's name, nor "reach length" a reach's.
river_file_columns <- function(grid, needed, optional, columns) {
  names <- grid$names
  withr::defer(grid$names <- names)
  at <- list()
  roles <- c("density", setdiff(optional, "barrier"), rev(needed[2:3]))
  for (role in c(roles, "barrier", "reach")) {
    at[[role]] <- find_column(grid, role, columns, !role %in% needed)
    grid$names[at[[role]]] <- ""
  }
  if (is.null(at$area) && is.null(at$width)) {
    abort_column(grid, "width")
  }
  # Left unread, it would leave every barrier open.
  stray <- grid$names[grepl("pass|permeab", grid$names, ignore.case = TRUE)]
  if (length(stray) > 0 && is.null(at$pass_up)) {
    abort_file(
      grid, "The column {.val {stray[[1]]}} does not say which way fish pass.
      Name it, as in {.code columns = c(pass_up = \"...\")}."
    )
  }
  note_assumed(
    grid, toString(paste0(names(at), " from '", names[unlist(at)], "'"))
  )
  at
}

is_no_entry <- function(cells) {
  plain_words(cells) %in% c("", "na", "n a", "none", "no") & !is_query(cells)
}

# A question mark says that there is something, and that it is not known.
is_query <- function(cells) grepl("?", cells, fixed = TRUE)

# "lower" is the reach "Lower".
respell_reaches <- function(grid, table, column) {
  known <- match(table$flows_into, table$reach)
  loose <- match(name_key(table$flows_into), name_key(table$reach))
  known[is.na(known)] <- loose[is.na(known)]
  unknown <- which(is.na(known) & !is.na(table$flows_into))
  if (length(unknown) > 0) {
    abort_cell(
      grid, grid$body[[unknown[[1]]]], column,
      "No row has that reach. Correct it, or leave it blank for the lowest."
    )
  }
  table$reach[known]
}

reach_density_factor <- function(grid, label, units) {
  label <- if ("density" %in% names(units)) units[["density"]] else label
  words <- plain_words(gsub("([a-z])([0-9]{3})", "\\1 \\2", label))
  square <- "(m ?2|sq m|square met(er|re)s?)"
  known <- c(`100 m2` = 1, ha = 0.01, m2 = 100)
  says <- c(
    grepl(paste0("\\b100 ?", square), words), has_word(words, "ha|hectare"),
    grepl(paste0("^[^0-9]*\\b", square, "$"), words)
  )
  if (sum(says) != 1 || has_word(words, "k?g|biomass")) {
    abort_file(
      grid, "The density must be of fish per area. Give its unit, as in
      {.code units = c(density = \"per 100 m2\")}, or per m2 or per ha."
    )
  }
  note_assumed(grid, "density per", names(known)[says])
  known[[which(says)]]
}

# Numbers in a column where a blank is NA, but a word is a mistake. A `share`
# may be a percentage.
sparse_numbers <- function(grid, column, decimal, share) {
  body <- grid$body
  cells <- grid$cells[body, column]
  filled <- !is_no_entry(cells) | plain_words(cells) %in% c("no", "none")
  values <- rep(NA_real_, length(body))
  if (!any(filled)) {
    return(values)
  }
  percent <- share & (endsWith(cells, "%") |
    grepl("%|per ?cent|pct", grid$labels[[column]], ignore.case = TRUE))
  grid$cells[body, column] <- gsub(
    "^[\\p{Sc}] ?| ?[%\\p{Sc}]$", "", cells, perl = TRUE
  )
  grid$body <- body[filled]
  withr::defer(grid$body <- body)
  top <- if (!share) Inf else if (any(percent)) 100 else 1
  values[filled] <- column_numbers(grid, column, decimal, max = top)
  values / ifelse(percent, 100, 1)
}

column_yes <- function(grid, column) {
  words <- plain_words(grid$cells[grid$body, column])
  yes <- words %in% c("yes", "y", "true", "t", "1", "x")
  unclear <- !yes & !words %in% c("", "no", "n", "false", "f", "0", "na") |
    is_query(grid$cells[grid$body, column])
  if (any(unclear)) {
    abort_cell(grid, grid$body[unclear][[1]], column, "Write yes or no.")
  }
  yes
}
