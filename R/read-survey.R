#' Read an electrofishing survey
#'
#' Reads a text or Excel file with a row per capture, as [read_flow()] reads its
#' tables. It needs a date or a year, and any of tag, length and age. No row is
#' dropped: doubtful ones raise a warning and are listed by [suspect_records()].
#'
#' Usual column names are recognised in any letter case, in English and several
#' other European languages: `Mark` or `PIT tag`, `FL (mm)` or `Length`, `Run`
#' or `Pass`, and so on. Corrected columns such as `Age_cor` are used only if
#' named in `columns`.
#'
#' Tags stay text, so leading zeros and long numbers are safe. Ages may be
#' written `2`, `2+` or `YOY`, and passes `2`, `P2`, `2nd` or `II`. Where no
#' unit is stated, lengths are taken as mm and weights as g if their sizes bear
#' that out, or lengths as cm if the weights prove it; otherwise the error asks
#' for `units`.
#'
#' One sheet of a workbook is read. For a sheet a year, read each and join them
#' with [rbind()].
#'
#' A file of capture histories is read too, for [fit_survival()]: a MARK `.inp`
#' file, or lines that each begin with a history such as `01101`.
#'
#' @inheritParams read_flow
#' @param columns Column names by role, where they are not recognised: `date`,
#'   `year`, `tag`, `length`, `weight`, `age` and `pass`, as in
#'   `c(tag = "Mark_cor")`. Where rows stand for batches, name their `count`:
#'   each is then repeated, once if it is blank, up to 5 million fish.
#' @param units Of `length` (mm, cm, m or inches) and `weight` (g, kg, oz or
#'   lb), as in `c(length = "cm")`.
#' @param quiet `TRUE` for no message, and no warning about suspect records.
#' @return A data frame of `date`, `year`, `tag`, `length_mm`, `weight_g`, `age`
#'   and `pass`, which are `NA` where the file has none, and then the file's
#'   other columns. For capture histories: `history`, `n` (negative for fish
#'   that were not released at their last capture) and `group`.
#' @seealso [fit_population()]
#' @examples
#' survey <- read_survey(
#'   system.file("extdata", "simulated_survey.csv", package = "troutpop")
#' )
#' head(survey)
#' plot(survey)
#' @export
read_survey <- function(path, columns = NULL, units = NULL, date_order = NULL,
                        decimal = NULL, separator = NULL, encoding = NULL,
                        sheet = NULL, quiet = FALSE) {
  columns <- check_roles(
    without_unit(columns), c(survey_roles, "count"), "columns"
  )
  units <- check_roles(without_unit(units), c("length", "weight"), "units")
  file <- open_file(path, "path", current_env())
  if (holds_histories(file, encoding)) {
    return(read_histories(file, encoding, quiet))
  }
  grid <- read_grid(path, sheet, encoding, separator, file = file)
  at <- locate_survey(grid, columns)
  column <- function(role, read, empty = NA_real_) {
    if (is.na(at[[role]])) rep(empty, length(grid$body)) else read(at[[role]])
  }
  date <- survey_dates(grid, at, date_order)
  sizes <- survey_sizes(grid, at, units, decimal)
  table <- data.frame(
    date = date,
    year = if (is.na(at[["year"]])) {
      as.integer(format(date, "%Y"))
    } else {
      column_years(grid, at[["year"]])
    },
    tag = column("tag", function(j) column_tags(grid, j), NA_character_),
    length_mm = sizes$length, weight_g = sizes$weight,
    age = column("age", function(j) column_ages(grid, j, decimal)),
    pass = column("pass", function(j) column_passes(grid, j), NA_integer_)
  )
  count <- if ("count" %in% names(columns)) find_column(grid, "count", columns)
  used <- c(at[survey_roles], count)
  table <- cbind(table, other_columns(grid, used, names(table)))
  if (!is.null(count)) {
    rows <- counted_rows(grid, count, decimal)
    table <- take_rows(table, rows)
    grid$body <- grid$body[rows]
  }
  note_assumed(
    grid, nrow(table), "captures in", show_limits(rbind(range(table$year))),
    first = TRUE
  )
  survey <- finish_reading(grid, table, "troutpop_survey", quiet)
  attr(survey, "file") <- list(
    name = basename(grid$path), rows = grid$rows[grid$body],
    hash = capture_hash(survey)
  )
  if (!quiet) {
    warn_suspects(suspect_records(survey))
  }
  survey
}

survey_roles <- c("date", "year", "tag", "length", "weight", "age", "pass")

# `length_mm` is as good a name for a role as `length`.
without_unit <- function(x) {
  if (is.character(x) && !is.null(names(x))) {
    names(x) <- sub("^(length|weight)_(mm|g)$", "\\1", names(x))
  }
  x
}
