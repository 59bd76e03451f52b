#' Let yearly conditions drive a model
#'
#' A driver is a yearly measure, such as summer temperature or low flow, that
#' makes some years better than others. `set_drivers()` gives a model a record
#' of such measures, and the effects that they have. Each simulated year takes
#' one whole row of the record, so that hot and dry years still come together.
#' The row acts between that year's census and the next.
#'
#' Each `driver_effect()` makes one variable multiply one rate. The factor is
#' \eqn{e^{b (x - x_0)}} at the value \eqn{x}, or is read from a response curve.
#' Effects on the same rate multiply.
#'
#' * `"survival"`: the chance of surviving the year, which is capped at 1. It
#'   does not act in a year in which a [catastrophe][disturbance] replaces
#'   ordinary deaths.
#' * `"recruitment"`: the survival of eggs, after any crowding.
#' * `"growth"`: the pace of growth. That is `k` in [growth_bertalanffy()], the
#'   rise in log length in [growth_increment()], and the rise in median length
#'   in [growth_carry_over()]. Age 0 includes the growth of recruits.
#' * `"capacity"`: the room in the stream. A factor of 0.5 crowds the fish as a
#'   [habitat_change()] to half the area would, for that year.
#'
#' The model's parameters hold for a year in which every factor is 1. Its own
#' good and bad years come on top of the drivers. With a [capacity_limit()] that
#' has the same recorded years, both draw the same year.
#'
#' @param model An individual-based model.
#' @param record A data frame with a row per year and a column per variable, and
#'   optionally the column `year`, by which it is sorted. The model keeps the
#'   variables that have an effect, at most 20. `NULL` removes all drivers.
#' @param ... Effects from `driver_effect()`, at most 50. Each is known by the
#'   name it is given here, or else by its variable and rate, as in
#'   `summer_c_recruitment`. [update()][update.troutpop_ibm] and
#'   [set_uncertainty()] know its coefficient as that name and `.coefficient`.
#' @param add `TRUE` to keep the effects that the model has, such as borrowed or
#'   fitted ones, and add these. One with the same name is replaced. `record`
#'   is then needed only for new variables, in the years of the model's own.
#' @param order `"random"`, the default, to draw a recorded year for each
#'   simulated one, or `"recorded"` to take them in order and then again.
#' @param variable The name of a column of the record.
#' @param rate `"survival"`, `"recruitment"`, `"growth"` or `"capacity"`.
#' @param ages For survival and growth, the age that is affected, or the
#'   youngest and oldest, as in `c(2, Inf)`. `NULL` is all ages.
#' @param coefficient \eqn{b}, per unit of the variable: -0.1 lowers the rate by
#'   about 10% for each unit above the centre. With a `response` it is the power
#'   to which the curve is raised: 1 by default, and 0 for no effect.
#' @param centre \eqn{x_0}; `NULL` for the mean of the record.
#' @param response A data frame with the columns `value` and `factor`. Its
#'   points are joined by straight lines, and its end values hold beyond its
#'   ends. It may also be a function of the value, which is tabulated from well
#'   below the record to well above it.
#' @param reaches In a [river_network()], the reaches that take the drivers;
#'   `NULL` for all. Reaches that share weather meet the same recorded years
#'   if their records are of the same years, and a run warns if they are not.
#' @return `set_drivers()` returns the model. Its runs gain a column for each
#'   variable, with `driver_` before its name. `driver_effect()` returns an
#'   effect.
#' @seealso [driver_change()] for a future that differs from the record.
#' @examples
#' # A record and effects made up for the example
#' record <- data.frame(
#'   year = 2015:2020, summer_c = c(13.1, 14.6, 12.8, 15.9, 13.7, 14.2)
#' )
#' model <- set_drivers(
#'   marble_trout(floods = FALSE), record,
#'   heat = driver_effect("summer_c", "recruitment", coefficient = -0.3),
#'   driver_effect(
#'     "summer_c", "survival",
#'     ages = c(2, Inf), response = data.frame(value = c(15, 20), factor = 1:0)
#'   )
#' )
#' summary(simulate(update(model, heat.coefficient = -0.5), 50, seed = 1))
#'
#' # Heat slows growth too
#' slower <- driver_effect("summer_c", "growth", coefficient = -0.05)
#' set_drivers(model, growth = slower, add = TRUE)
#' @export
set_drivers <- function(model, record, ..., add = FALSE, order = NULL,
                        reaches = NULL) {
  call <- current_env()
  model <- check_model(model)
  if (check_flag(add) && missing(record)) {
    record <- NULL
  }
  check_supplied(missing(record), "record", call)
  effects <- rlang::list2(...)
  if (add && inherits(record, "troutpop_effect")) {
    effects <- c(list(record), effects)
    record <- NULL
  }
  if (takes_reaches(model, reaches)) {
    return(in_reaches(model, reaches, function(reach) {
      set_drivers(reach, record, !!!effects, add = add, order = order)
    }))
  }
  drivers <- if (add || !is.null(record)) {
    new_drivers(model[["drivers"]], record, effects, add, order, call)
  }
  kept <- Filter(
    function(name) {
      add && identical(drivers$effects[[name]], model$drivers$effects[[name]])
    },
    names(drivers$effects)
  )
  model <- drop_uncertainty(model, setdiff(
    names(uncertain_rules(model, "drivers")), sprintf("%s.coefficient", kept)
  ))
  model$drivers <- drivers
  check_ibm(model)
}

#' @rdname set_drivers
#' @export
driver_effect <- function(variable, rate, ages = NULL, coefficient = NULL,
                          centre = NULL, response = NULL) {
  check_supplied(missing(variable), "variable", current_env())
  check_supplied(missing(rate), "rate", current_env())
  effect <- list(
    variable = variable, rate = rate, ages = ages, coefficient = coefficient,
    centre = centre, response = response
  )
  check_effect(new_object(effect, "troutpop_effect"), "effect", current_env())
}

new_drivers <- function(earlier, record, effects, add, order, call) {
  effects <- name_effects(effects, call)
  kept <- earlier$effects[setdiff(names(earlier$effects), names(effects))]
  if (!add && length(kept) > 0) {
    abort_input(
      c(
        "{.arg model} already has effects, which would be lost:
         {.val {names(kept)}}.",
        i = "Keep them with {.code add = TRUE}, or remove them first with
             {.code set_drivers(model, NULL)}."
      ),
      call = call
    )
  }
  if (add && !is.null(earlier)) {
    record <- widen_record(earlier$record, record, call)
    order <- order %||% earlier$order
  }
  record <- driver_record(record, c(kept, effects), call)
  list(
    record = record, order = order %||% "random",
    effects = c(kept, lapply(effects, complete_effect, record, call))
  )
}

name_effects <- function(effects, call) {
  if (length(effects) == 0) {
    abort_input("Give at least one {.fn driver_effect}.", call)
  }
  check_size(length(effects), 50, "effects", "...", call)
  labels <- rlang::names2(effects)
  check_names(labels[nzchar(labels)], labels, "model", call)
  effects <- lapply(effects, check_effect, "...", call)
  usual <- vapply(effects, function(x) paste0(x$variable, "_", x$rate), "")
  labels <- ifelse(nzchar(labels), labels, usual)
  rlang::set_names(effects, make.unique(labels, "_"))
}

# The model's drivers, checked; NULL if it has none.
check_drivers <- function(model, call) {
  drivers <- model[["drivers"]]
  if (is.null(drivers)) {
    return(NULL)
  }
  if (!is.list(drivers) || !rlang::is_dictionaryish(drivers$effects)) {
    abort_input("Add drivers to a model with {.fn set_drivers}.", call)
  }
  effects <- name_effects(drivers$effects, call)
  record <- driver_record(drivers$record, effects, call)
  for (name in names(effects)) {
    check_effect_fits(effects[[name]], name, model, call)
  }
  list(
    record = record,
    order = check_choice(drivers$order, c("random", "recorded"), "order", call),
    effects = lapply(effects, complete_effect, record, call)
  )
}

check_effect_fits <- function(effect, name, model, call) {
  if (is.null(effect$ages)) {
    return()
  }
  youngest <- if (effect$rate == "survival") model$first_age else 0
  if (max(effect$ages) < youngest || min(effect$ages) >= model$max_age) {
    abort_input(
      c(
        "The effect {.val {name}} would do nothing: the model has
         {effect$rate} only from ages {youngest} to {model$max_age - 1}.",
        i = if (max(effect$ages) < youngest) {
          "Its recruitment includes the first year of life, so use
           {.code rate = \"recruitment\"}."
        }
      ),
      call = call
    )
  }
}

driver_variables <- function(model) {
  unique(unname(vapply(model$drivers$effects, `[[`, "", "variable")))
}

format_drivers <- function(drivers) {
  if (is.null(drivers)) {
    return(NULL)
  }
  how <- c(random = "drawn at random", recorded = "taken in order")
  variables <- driver_variables(list(drivers = drivers))
  spans <- vapply(drivers$record[variables], function(x) {
    show_limits(rbind(range(x)))
  }, "")
  c(
    paste0(
      "Yearly drivers: a record of ", nrow(drivers$record), " years, ",
      how[[drivers$order]]
    ),
    format_settings(spans),
    unlist(Map(format, drivers$effects, name = names(drivers$effects)))
  )
}
