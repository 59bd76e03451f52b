#' A climate that warms, dries or follows a projection
#'
#' Actions for [manage()] that change the yearly conditions of a model from
#' [borrow_climate()], [site_model()] or [set_drivers()]. Without them the
#' future is the record, drawn by whole years so that hot and dry still come
#' together. Under them each year keeps the recorded year that it would have
#' had, so scenarios stay comparable.
#'
#' `climate_trend()` shifts every year by an amount that grows in a straight
#' line, reaches the whole change after `years` years, and then holds.
#' `drought_event()` makes the change in chosen years only.
#'
#' `climate_series()` replaces the record by a series of your own, such as
#' [yearly_climate()] makes from a climate model's daily output. After its last
#' row, its last ten years repeat. Variables that it lacks are still drawn from
#' the record. Trends and droughts act on top of it.
#'
#' # Warnings
#' A run warns when a scenario
#' * leaves the range over which an effect was fitted or a curve was given;
#' * lies so far from today that a unit may be wrong: 8 degrees beyond the
#'   record, or a series of flows five times as large or as small;
#' * changes one measure of heat, or of low flow, and leaves another as it was;
#' * is hotter or drier, yet makes a rate better or changes none.
#'
#' The last three know the variables by their names, such as those with
#' `temp`, `hot`, `flow` or the ending `_c`.
#'
#' @param ... Changes, named by the model's variables. A number is added, in the
#'   variable's own unit: `summer_c = 2`. Text is a percentage: `low_flow =
#'   "-30%"`. [update()][update.troutpop_ibm] and [find_level()] know a change
#'   as `climate_trend.summer_c`, and so on.
#' @param years The years that the change takes; 0 for all of it at once.
#' @param from_year The first year of the simulation that is changed. Its
#'   conditions act between that year's census and the next.
#' @param percent The names of changes that are percentages, though given as
#'   numbers.
#' @param year The years of the simulation that have the drought.
#' @param series A data frame with a column for one or more of the model's
#'   variables, and a row for each year in turn. A column `year` only puts them
#'   in order, so begin with the year after the model's starting census. Give
#'   the values themselves, not their differences from today.
#' @inherit harvest return
#' @seealso [troutpop_climate] for the whole path; [driver_change()] for changes
#'   of any other shape.
#' @examples
#' today <- borrow_climate(stream_trout("brook", 1000, 20), summer_c = 16)
#' # A projection made up for the example
#' projection <- data.frame(summer_c = 16 + 1:30 / 15, low_flow = c(1, 0.6))
#' compare_scenarios(list(
#'   today = today,
#'   warmer_drier = manage(
#'     today, climate_trend(summer_c = 2, low_flow = "-30%", years = 20)
#'   ),
#'   drought = manage(today, drought_event(10:11, low_flow = "-90%")),
#'   projected = manage(today, climate_series(projection))
#' ), nsim = 100, seed = 1, years = 30)
#' @export
climate_trend <- function(..., years, from_year = 1, percent = NULL) {
  changes <- climate_changes(rlang::list2(...), percent)
  check_count(years, 0, 1e6)
  warn_slip(
    years > 1900 && years < 2300,
    "{.arg years} is how long the change takes, not the year in which it ends."
  )
  check_count(from_year)
  climate_action("climate_trend", changes, years = years, from_year = from_year)
}

#' @rdname climate_trend
#' @export
drought_event <- function(year, ..., percent = NULL) {
  year <- check_numbers(year, 1, 1e6, whole = TRUE, max_length = 1e6)
  changes <- climate_changes(rlang::list2(...), percent)
  climate_action("drought_event", changes, year = year)
}

#' @rdname climate_trend
#' @export
climate_series <- function(series, from_year = 1) {
  series <- check_series(series, current_env())
  check_count(from_year)
  new_action("climate_series")
}

climate_action <- function(type, changes, ...) {
  new_object(c(list(action = type), changes, list(...)), "troutpop_action")
}

climate_actions <- c("climate_trend", "drought_event", "climate_series")

climate_settings <- c("action", "years", "year", "from_year", "percent")

# The changes as numbers, followed by `percent`, which names the percentages.
climate_changes <- function(changes, percent, call = caller_env()) {
  if (!rlang::is_named(changes)) {
    abort_input(
      "Name each change by its variable, as in {.code summer_c = 2} or
       {.code low_flow = \"-30%\"}, and name the other arguments too.",
      call = call
    )
  }
  check_size(length(changes), 20, "changes", "...", call)
  check_names(
    names(changes), setdiff(c(names(changes), "years"), climate_settings[-2]),
    "action", call
  )
  if ("years" %in% names(changes)) {
    abort_input("Give a drought's years as {.code year = 10:12}.", call = call)
  }
  if (!is.null(percent)) {
    percent <- check_choices(percent, names(changes), call = call)
  }
  for (name in names(changes)) {
    change <- changes[[name]]
    if (rlang::is_string(change) &&
      grepl("^ *[-+]?[0-9]+([.][0-9]+)? *% *$", change, useBytes = TRUE)) {
      warn_slip(
        !grepl("[-+]", change),
        "A percentage with no sign is a rise. For a fall, write {.val -30%}."
      )
      change <- as.double(sub("%", "", change, fixed = TRUE))
      percent <- union(percent, name)
    }
    changes[[name]] <- check_number(
      change, if (name %in% percent) -100 else -1e6, 1e6,
      arg = name, call = call
    )
    warn_slip(
      !name %in% percent && change > 0 && climate_kind(name) == "low flow",
      "A number is added, so this raises the flow. For a fall, write a
       percentage such as {.val -30%}."
    )
  }
  c(changes, list(percent = percent))
}

# What a variable measures, as far as its name tells.
climate_kind <- function(variables) {
  says <- function(words) has_word(split_capitals(variables), words)
  heat <- says("temp[a-z]*|hot[a-z]*|heat|warm[a-z]*|degrees?|mwat|mwmt|c$")
  flow <- says("[a-z]*flows?|discharge|m3s") &
    !says("floods?|high|peak|max|winter|spring|incubation|emergence")
  ifelse(heat, "heat", ifelse(flow, "low flow", "other"))
}

check_series <- function(series, call) {
  series <- check_table(series, call = call)
  check_size(nrow(series), 1e6, "rows", "series", call)
  if (length(unique(series[["site"]])) > 1) {
    abort_input("{.arg series} holds several sites; keep one.", call = call)
  }
  if (is.null(series[["year"]])) {
    return(series)
  }
  year <- check_column(series, "year", whole = TRUE, call = call)
  check_distinct_rows(series, "year", "series", call)
  skipped <- sort(year)[c(diff(sort(year)) > 1, FALSE)] + 1
  if (length(skipped) > 0) {
    abort_input(
      c(
        "{.arg series} has no row for {skipped[[1]]}.",
        i = "It needs every year. For a change by a given date, use
             {.fn climate_trend}."
      ),
      call = call
    )
  }
  take_rows(series, order(year))
}

# The shifts of driver_shifts() for the actions of this file. A series may have
# columns beyond the model's `variables`.
climate_shifts <- function(action, years, variables) {
  elapsed <- seq_len(years) - (action[["from_year"]] %||% 1) + 1
  if (action$action == "climate_series") {
    n <- nrow(action$series)
    tail <- min(n, 10)
    repeated <- n - tail + (elapsed - n - 1) %% tail + 1
    row <- ifelse(elapsed > n, repeated, elapsed)
    return(lapply(intersect(names(action$series), variables), function(name) {
      values <- c(0, action$series[[name]])[pmax(row, 0) + 1]
      list(variable = name, multiply = as.double(row < 1), add = values)
    }))
  }
  share <- if (action$action == "drought_event") {
    as.double(seq_len(years) %in% action[["year"]])
  } else {
    pmin(pmax(elapsed, 0) / max(action[["years"]], 1), 1)
  }
  lapply(setdiff(names(action), climate_settings), function(name) {
    change <- share * action[[name]]
    if (name %in% action[["percent"]]) {
      list(variable = name, multiply = 1 + change / 100)
    } else {
      list(variable = name, add = change)
    }
  })
}

# What these actions need of a model, beyond having their variables.
check_climate_fits <- function(action, model, call) {
  if (action$action == "climate_series") {
    return(check_series_fits(action$series, model, call))
  }
  for (name in setdiff(names(action), climate_settings)) {
    recorded <- model$drivers$record[[name]]
    if (name %in% action[["percent"]] && any(recorded < 0)) {
      abort_input(
        "{.field {name}} has values below 0, which a percentage would move the
         wrong way. Give the change as a number to add.",
        call = call
      )
    }
    if (!name %in% action[["percent"]] && climate_kind(name) == "low flow" &&
      all(recorded >= 0) && max(recorded) + action[[name]] < 0) {
      abort_input(
        "Adding {action[[name]]} makes {.field {name}} negative in every year.
         Write a percentage as text, such as {.val -30%}.",
        call = call
      )
    }
  }
}

check_series_fits <- function(series, model, call) {
  known <- driver_variables(model)
  given <- setdiff(names(series), c("site", "year"))
  # The other measures of yearly_climate() may come along; a misspelt name not.
  measures <- c(
    "summer_c", "hottest_week_c", "hot_days", "low_flow_m3s",
    "incubation_flood_m3s", "emergence_flood_m3s"
  )
  lacking <- setdiff(known, given)
  if (length(intersect(known, given)) == 0) {
    abort_no_driver("climate_series", c(given, "nothing")[[1]], known, call)
  }
  stray <- setdiff(given, known)
  stray <- stray[length(lacking) > 0 &
    (!stray %in% measures | startsWith(stray, "low_flow") &
      any(startsWith(lacking, "low_flow")))]
  if (length(stray) > 0) {
    abort_no_driver("climate_series", stray[[1]], known, call)
  }
  for (name in intersect(known, given)) {
    check_column(series, name, -1e15, 1e15, call = call)
  }
}
