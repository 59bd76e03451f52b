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
#' A file of capture histories is read too, for [fit_survival()]: a MARK `.inp`
#' file, or lines that each begin with a history such as `01101`.
#'
#' @inheritParams read_flow
#' @param columns Column names by role, where they are not recognised: `date`,
#'   `year`, `tag`, `length`, `weight`, `age` and `pass`, as in
#'   `c(tag = "Mark_cor")`.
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
  columns <- check_roles(without_unit(columns), survey_roles, "columns")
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
  table <- cbind(table, other_columns(grid, at[survey_roles], names(table)))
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

# The names of each role, the surest first. Padding and units are left out.
survey_names <- list(
  date = c("date|datum|fecha|data|dato|datetime|date time|timestamp"),
  year = "year|yr|jahr|annee|an|ano|anno|leto",
  month = "month|monat|mois|mes|mese|mesec", day = "day|jour|dia|giorno|dan",
  tag = c(
    "tag|pit|pit tag|pittag|floy|floy tag|carlin|transponder",
    "mark|marke|markierung|marque|marca|oznaka|merke", "individual|fish id|id"
  ),
  length = paste0(
    "length|len|l|tl|fl|sl|lt|lf|size|lange|laenge|totallange|longueur|taille|",
    "longitud|talla|lunghezza|dolzina|lengde|langd"
  ),
  weight = "weight|wt|w|mass|gewicht|poids|peso|teza|masa|masse|vekt|vikt",
  age = c("age|alter|edad|eta|starost|alder", "age class|age group"),
  pass = "pass|run|removal|passage|durchgang|pasada|passaggio|sweep|omgang"
)

bare_names <- function(names) {
  words <- plain_words(gsub("([a-z])([A-Z])", "\\1 \\2", names))
  padding <- paste0(
    "\\b(de|du|peche|captura|furcal|fourche|totale|ef)\\b|",
    "(?<=\\S) (id|m|g)\\b|\\b(no|nr|num|number|code|of|in|at|fish|trout|total|",
    "fork|standard|body|wet|scale|capture|catch|sample|sampling|survey|",
    "electrofishing|years|yrs|mm|cm|inch|inches|kg|grams?|oz|lbs?|dd|yy|",
    "yyyy)\\b"
  )
  bare <- trimws(gsub(" +", " ", gsub(padding, "", words, perl = TRUE)))
  # Some files run the words together.
  bare <- sub("^(fork|total)?(length|weight)(mm|cm|g)?$", "\\2", bare)
  ifelse(
    gsub(" ", "", words) %in% c("fishid", "tagid"),
    c("fish id", "tag")[1 + grepl("tag", words)], bare
  )
}

survey_columns <- function(names, columns) {
  bare <- bare_names(names)
  if ("monat" %in% bare) {
    bare[bare == "tag"] <- "day"
  }
  given <- lapply(columns, function(name) {
    exact <- which(names == name)
    if (length(exact) > 0) {
      exact
    } else {
      which(plain_words(names) == plain_words(name))
    }
  })
  bare[unlist(given)] <- ""
  lapply(rlang::set_names(names(survey_names)), function(role) {
    found <- lapply(
      survey_names[[role]], function(x) grep(paste0("^(", x, ")$"), bare)
    )
    given[[role]] %||% c(Filter(length, found), list(integer()))[[1]]
  })
}

# Sets the header, and returns the column of each role, or NA.
locate_survey <- function(grid, columns) {
  top <- utils::head(grid$cells, 200)
  worded <- which(
    rowSums(utils::head(numeric_cells(grid), 200)) < rowSums(top != "") / 2
  )
  found <- lapply(worded, function(row) survey_columns(top[row, ], columns))
  best <- which.max(vapply(found, function(x) sum(lengths(x) > 0), numeric(1)))
  if (length(best) == 0) {
    abort_file(
      grid, "It has no row of column names, such as date, tag and length."
    )
  }
  digits <- matrix(
    stringi::stri_detect_regex(grid$cells, "[0-9]"), nrow(grid$cells)
  )
  below <- seq_len(nrow(digits)) > worded[[best]]
  set_header(grid, worded[[best]], which(below & rowSums(digits) > 0)[1])
  drop_footer(grid)
  at <- found[[best]]
  for (role in survey_roles) {
    if (length(at[[role]]) > 1 ||
      (role %in% names(columns) && length(at[[role]]) == 0)) {
      abort_column(grid, role)
    }
  }
  at <- vapply(at, function(j) j[1], integer(1))
  for (roles in list(c("date", "year"), c("length", "tag", "age"))) {
    if (all(is.na(at[roles]))) {
      abort_column(grid, roles[[1]])
    }
  }
  check_no_spill(grid)
  note_columns(grid, at[survey_roles])
  at
}

note_columns <- function(grid, at) {
  used <- at[!is.na(at)]
  note_assumed(grid, toString(paste(names(used), "from", grid$names[used])))
  absent <- setdiff(names(at)[is.na(at)], "year")
  if (length(absent) > 0) {
    note_assumed(grid, "no column found for", toString(absent))
  }
  words <- plain_words(grid$names)
  corrected <- sub(" (cor|corr|corrected)$", "", words) %in% words[used] &
    !words %in% words[used]
  if (any(corrected)) {
    note_assumed(
      grid, toString(grid$names[corrected]),
      "not used unless named in `columns`"
    )
  }
  for (j in which(
    words %in% c("n", "count", "fish count", "anzahl", "quantity")
  )) {
    counts <- suppressWarnings(as.double(grid$cells[grid$body, j]))
    if (any(counts > 1, na.rm = TRUE) && anyDuplicated(counts)) {
      cli::cli_warn(
        "Each row is taken as one fish, whatever {.val {grid$names[[j]]}} says.
         Repeat the rows that stand for several."
      )
    }
  }
}
