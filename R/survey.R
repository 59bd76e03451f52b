# A table of captures as the fits take it.

# Checks the columns, fills in those that are absent, and numbers the surveys
# (`occasion`) in order. `time` is the survey's mean date, in years.
check_survey <- function(survey, gap_days = 14, arg = "survey",
                         call = caller_env()) {
  check_supplied(missing(survey), arg, call)
  check_format(survey, arg, call)
  survey <- check_table(survey, arg = arg, call = call)
  check_number(gap_days, 0, 300, call = call)
  check_size(nrow(survey), 5e6, "rows", arg, call)
  if (!any(c("date", "year") %in% names(survey))) {
    abort_input(
      "{.arg {arg}} needs a row per capture, with a {.field date} or a
       {.field year}, as from {.fn read_survey}.",
      call = call
    )
  }
  column <- function(name, ...) {
    survey[[name]] <- survey[[name]] %||% NA
    check_column(survey, name, ..., allow_na = TRUE, arg = arg, call = call)
  }
  table <- data.frame(
    date = survey_date_column(survey, arg, call),
    year = column("year", 0, 9999, whole = TRUE),
    tag = tag_text(survey[["tag"]] %||% NA, arg, call),
    length_mm = column("length_mm", 0, 1e9), weight_g = column("weight_g", 0),
    age = column("age", 0, oldest_age),
    pass = column("pass", 1, 100, whole = TRUE)
  )
  undated <- is.na(table$year)
  table$year[undated] <- as.POSIXlt(table$date[undated])$year + 1900
  if (anyNA(table$year)) {
    abort_input(
      "Row {which(is.na(table$year))[[1]]} of {.arg {arg}} has no date or
       year.",
      call = call
    )
  }
  cbind(table, number_occasions(table, gap_days))
}

survey_date_column <- function(survey, arg, call) {
  date <- survey[["date"]] %||% NA
  if (!is.atomic(date) && !inherits(date, "POSIXlt") || !is.null(dim(date))) {
    date <- "unreadable"
  }
  parsed <- as_dates(date)
  bad <- !is.na(date) & !abs(as.double(parsed)) %in% 0:2e5
  if (any(bad)) {
    abort_input(
      c(
        "{.arg {arg}$date} is not a date in row {which(bad)[[1]]}.",
        i = "Write dates as 2004-07-31, or read the file with
             {.fn read_survey}."
      ),
      call = call
    )
  }
  parsed
}

tag_text <- function(tag, arg, call) {
  if (!is.atomic(tag) || !is.null(dim(tag))) {
    abort_input("{.arg {arg}$tag} must be text.", call = call)
  }
  text <- if (is.numeric(tag)) {
    sprintf("%.15g", as.double(tag))
  } else {
    as.character(tag)
  }
  text <- stringi::stri_trim_both(
    stringi::stri_enc_toutf8(text, validate = TRUE)
  )
  replace(text, is.na(tag) | is_blank(text), NA)
}

number_occasions <- function(table, gap_days) {
  # A row with only a year joins the last dated survey of that year, if any.
  day <- as.double(table$date)
  dated <- which(!is.na(day))[order(-day[!is.na(day)])]
  day[is.na(day)] <- day[dated][match(
    table$year[is.na(day)], table$year[dated]
  )]
  day[is.na(day)] <- (table$year[is.na(day)] - 1969.5) * 365.25
  days <- sort(unique(day))
  occasion <- cumsum(c(TRUE, diff(days) > gap_days))[match(day, days)]
  time <- 1970 + rowsum(day, occasion) / tabulate(occasion) / 365.25
  data.frame(occasion = occasion, time = time[occasion])
}

# A row per survey: its first `date` and that date's `year`, and its `time`.
survey_occasions <- function(survey) {
  sorted <- order(survey$occasion, survey$date)
  first <- sorted[!duplicated(survey$occasion[sorted])]
  take_rows(survey[c("occasion", "year", "date", "time")], first)
}

# Tags that tell fish apart, in one letter case; NA for the rest.
usable_tags <- function(survey) {
  replace(toupper(survey$tag), !is.na(tag_faults(survey)), NA)
}

tag_faults <- function(survey) {
  tag <- toupper(survey$tag)
  faults <- rep(NA_character_, length(tag))
  key <- match(tag, tag) + length(tag) * as.double(survey$occasion)
  repeats <- tabulate(match(key, key), length(key))
  faults[tag %in% tag[repeats > 3]] <- "tag shared by many fish"
  numbered <- grepl("[0-9]", tag)
  if (isTRUE(mean(numbered[!is.na(tag)]) > 0.5)) {
    faults[!numbered] <- "tag is a remark"
  }
  faults[grepl(
    "^[0-9][.,][0-9]+E\\+[0-9]+$", tag
  )] <- "tag rounded by a spreadsheet"
  replace(faults, is.na(tag), NA)
}

# A fish caught twice in one survey counts once, in its earlier pass.
first_captures <- function(survey) {
  survey$tag <- usable_tags(survey)
  sorted <- order(survey$date, survey$pass)
  key <- match(survey$tag, survey$tag) +
    nrow(survey) * as.double(survey$occasion)
  again <- sorted[duplicated(key[sorted]) & !is.na(survey$tag[sorted])]
  take_rows(survey, !seq_len(nrow(survey)) %in% again)
}

is_measured <- function(length_mm) {
  !is.na(length_mm) & length_mm >= 10 & length_mm <= 1500
}

#' Doubtful records in a survey
#'
#' Lists the captures worth a second look. Nothing is removed from the survey.
#'
#' The fits count a fish once in each survey, take remarks, shared tags (more
#' than three captures in one survey) and rounded tags as no tag, and ignore
#' lengths outside 10 to 1,500 mm. They use the other suspect records as they
#' are.
#'
#' @param survey A data frame with a row per capture, as from [read_survey()].
#' @param shrink_mm A fish may be this much shorter than at its last capture,
#'   through error of measurement, without being listed.
#' @param gap_days Captures belong to one survey until there is a gap of more
#'   than this many days.
#' @return A data frame with a row per `problem`: the `row` of `survey`; its
#'   `file_row`, while the survey's rows are as they were read; and its `date`,
#'   `year`, `tag`, `length_mm` and `age`.
#' @examples
#' suspect_records(data.frame(
#'   year = c(2020, 2021, 2021), tag = "007", length_mm = c(180, 150, 150)
#' ))
#' @export
suspect_records <- function(survey, shrink_mm = 5, gap_days = 14) {
  table <- check_survey(survey, gap_days)
  check_number(shrink_mm, 0)
  tag <- usable_tags(table)
  # The change in `x` since the fish's last capture that recorded it.
  since_last <- function(x) {
    rows <- which(!is.na(tag) & !is.na(x))
    rows <- rows[order(match(tag, tag)[rows], table$occasion[rows])]
    same <- tag[rows[-1]] == tag[rows[-length(rows)]]
    replace(rep(NA, nrow(table)), rows[-1][same], diff(x[rows])[same])
  }
  condition <- condition_factor(table$length_mm, table$weight_g)
  younger <- since_last(table$age) < 0
  found <- list(
    "tag twice in one survey" = since_last(table$occasion) == 0,
    "shorter than before" = since_last(table$length_mm) < -shrink_mm,
    "younger than before" = younger,
    "age out of step with the years" = !younger &
      abs(since_last(table$year - table$age)) > 1,
    "impossible length" = !is.na(table$length_mm) &
      !is_measured(table$length_mm),
    "weight out of line with length" = abs(
      log(condition / stats::median(condition, na.rm = TRUE))
    ) > log(2),
    "year differs from date" = table$year != as.POSIXlt(table$date)$year + 1900
  )
  faults <- tag_faults(table)
  rows <- lapply(found, which)
  row <- c(unlist(rows, use.names = FALSE), which(!is.na(faults)))
  problem <- c(rep(names(found), lengths(rows)), faults[!is.na(faults)])
  file <- attr(survey, "file")
  as_read <- is.list(file) && identical(file$hash, capture_hash(survey))
  records <- data.frame(
    row = row,
    file_row = if (as_read) file$rows[row] else rep(NA_integer_, length(row)),
    problem = problem, table[row, c("date", "year", "tag", "length_mm", "age")]
  )
  new_result(records[order(row), ], "troutpop_suspects")
}

capture_hash <- function(survey) {
  rlang::hash(paste(survey[["year"]], survey[["tag"]], survey[["length_mm"]]))
}

warn_suspects <- function(records) {
  if (nrow(records) > 0) {
    counts <- sort(table(records$problem), decreasing = TRUE)
    counts <- paste0(names(counts), " (", counts, ")")
    cli::cli_warn(class = "troutpop_suspect_warning", c(
      "{length(unique(records$row))} suspect record{?s} kept, the first in row
       {records$file_row[[1]]}: {counts}.",
      i = "List them with {.fn suspect_records}."
    ))
  }
}

#' @export
autoplot.troutpop_survey <- function(object, ...) {
  check_no_dots(...)
  survey <- check_survey(object, arg = "object")
  survey <- survey[is_measured(survey$length_mm), ]
  if (nrow(survey) == 0) {
    abort_input("{.arg object} has no lengths to plot.")
  }
  survey$class <- age_classes(survey$age)
  ggplot2::ggplot(survey, ggplot2::aes(.data$length_mm, fill = .data$class)) +
    ggplot2::geom_histogram(binwidth = 10, boundary = 0) +
    ggplot2::facet_wrap("year") +
    scale_groups(survey$class, name = "Age") +
    ggplot2::guides(fill = ggplot2::guide_legend(nrow = 1)) +
    ggplot2::labs(x = "Length (mm)", y = "Trout caught") +
    theme_troutpop()
}

# Few enough classes for the palette.
age_classes <- function(age) {
  labels <- c(0:4, "5 and over", "not aged")
  droplevels(
    factor(labels[ifelse(is.na(age), 7, pmin(floor(age), 5) + 1)], labels)
  )
}
