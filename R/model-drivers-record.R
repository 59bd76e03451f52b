# The record of years behind a model's drivers.

# The model's `own` record, with the further variables of `record`.
widen_record <- function(own, record, call) {
  if (is.null(record)) {
    return(own)
  }
  record <- check_table(record, call = call)
  dated <- !is.null(own[["year"]]) && !is.null(record[["year"]])
  if (dated) {
    check_distinct_rows(record, "year", "record", call)
  }
  row <- if (dated) match(own$year, record$year) else seq_len(nrow(record))
  shared <- setdiff(intersect(names(own), names(record)), "year")
  if (anyNA(row) || length(row) != nrow(own) || !isTRUE(all.equal(
    unlist(own[shared]), unlist(lapply(record[shared], `[`, row))
  ))) {
    abort_input(
      c(
        "{.arg record} does not agree with the model's own, of
         {describe_record(list(record = own, order = 'random'))}.",
        i = "To add an effect of {.or {.field {setdiff(names(own), 'year')}}},
             leave {.arg record} out. For a new variable, give a row for each of
             those years."
      ),
      call = call
    )
  }
  for (name in setdiff(names(record), c(names(own), "year"))) {
    own[[name]] <- record[[name]][row]
  }
  own
}

# The variables that the effects use, in the order of the years.
driver_record <- function(record, effects, call) {
  variables <- unique(vapply(effects, `[[`, "", "variable"))
  record <- check_table(record, variables, call = call)
  check_size(length(variables), 20, "variables", "record", call)
  values <- lapply(rlang::set_names(variables), function(name) {
    gap <- which(is.na(record[[name]]))
    if (length(gap) > 0) {
      abort_input(
        c(
          "{.arg record} has no {.field {name}} in row {gap[[1]]}.",
          i = "Leave out the years that lack a value."
        ),
        call = call
      )
    }
    check_column(record, name, -1e15, 1e15, call = call)
  })
  if (is.null(record[["year"]])) {
    return(add_warnings(list2DF(values), carried_warnings(record)))
  }
  values$year <- check_column(record, "year", call = call)
  if (anyDuplicated(values$year) > 0) {
    check_distinct_rows(
      record, "year", "record", call, "Keep one row a year, for one site."
    )
  }
  add_warnings(
    take_rows(list2DF(values[union("year", variables)]), order(values$year)),
    carried_warnings(record)
  )
}

# A river's weather picks a row of each record, so reaches meet the same year
# only if their rows are the same years, taken in the same way.
warn_unlike_records <- function(models) {
  for (river in Filter(is_river, models)) {
    drivers <- Filter(Negate(is.null), lapply(river$reaches, `[[`, "drivers"))
    rows <- lapply(drivers, function(x) list(nrow(x$record), x$order))
    years <- lapply(drivers, function(x) as.double(x$record[["year"]]))
    dated <- which(lengths(years) > 0)
    unlike <- function(x) which(!vapply(x, identical, NA, x[1][[1]]))
    pair <- if (length(unlike(rows)) > 0) {
      c(1, unlike(rows)[[1]])
    } else if (length(unlike(years[dated])) > 0) {
      dated[c(1, unlike(years[dated])[[1]])]
    }
    if (river$shared_weather > 0 && !is.null(pair)) {
      return(cli::cli_warn(c(
        "The reaches' records cover different years:
         {.val {names(drivers)[[pair[1]]]}} has
         {describe_record(drivers[[pair[1]]])}, and
         {.val {names(drivers)[[pair[2]]]}} has
         {describe_record(drivers[[pair[2]]])}. A hot or dry year will not
         strike them together, so the river's risk may be too low.",
        i = "Keep the years that all the records have, in one {.arg order}."
      ), class = "troutpop_records_warning"))
    }
  }
}

describe_record <- function(drivers) {
  years <- drivers$record[["year"]]
  paste0(
    nrow(drivers$record), " years",
    if (!is.null(years)) paste0(" from ", min(years), " to ", max(years)),
    if (drivers$order == "recorded") " taken in order"
  )
}
