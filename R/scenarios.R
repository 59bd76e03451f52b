#' Compare scenarios side by side
#'
#' Runs each model with the same seed, so that all meet the same rain, and
#' summarises each in a row. `scenario_risks()` gives their whole risk curves.
#'
#' @param models A named list of individual-based models, at most 1,000. See
#'   [vary_model()] for a sensitivity analysis.
#' @inheritParams simulate.troutpop_ibm
#' @param threshold The abundance below which `risk` counts a replicate;
#'   `scenario_risks()` takes several.
#' @param ... Passed to [population_indices()].
#' @return `compare_scenarios()`: a data frame with `scenario` and the columns
#'   of [summary()][population_indices]. It keeps each replicate's indices for
#'   `scenario_risks()` and [randomisation_test()]. `scenario_risks()`:
#'   `scenario` and the columns of [extinction_risk()].
#' @seealso [autoplot()][autoplot.troutpop_runs]
#' @examples
#' scenarios <- compare_scenarios(
#'   list(fixed = marble_trout(growth = "fixed"), density = marble_trout()),
#'   nsim = 100, seed = 1
#' )
#' scenarios
#' plot(scenario_risks(scenarios))
#' @export
compare_scenarios <- function(models, nsim = 1000, seed = NULL, years = 100,
                              ..., threshold = 1, threads = NULL,
                              max_fish = 5e6, max_memory_mb = 2000) {
  call <- current_env()
  check_models(models)
  nsim <- check_count(nsim)
  years <- check_count(years)
  threshold <- check_number(threshold, 0)
  # Tries the arguments in `...` before the long part.
  population_indices(simulate(models[[1]], seed = 1, years = 1), ...)
  seed <- resolve_seed(seed)
  indices <- lapply(names(models), function(name) {
    runs <- rlang::try_fetch(
      simulate(
        models[[name]], nsim, seed, years, threads,
        max_fish = max_fish, max_memory_mb = max_memory_mb
      ),
      troutpop_error = function(error) {
        abort_input("Scenario {.val {name}} failed.", call, parent = error)
      }
    )
    as.data.frame(population_indices(runs, ...))
  })
  rows <- lapply(indices, summarise_indices, threshold)
  new_result(
    stack_scenarios(rows, names(models)),
    c("troutpop_scenarios", "troutpop_summary"),
    seed = seed, indices = stack_scenarios(indices, names(models))
  )
}

check_models <- function(models, call = caller_env()) {
  check_supplied(missing(models), "models", call)
  if (!rlang::is_bare_list(models) || !rlang::is_dictionaryish(models) ||
    length(models) == 0) {
    abort_input(
      "{.arg models} must be a list of models, each with a name of its own, as
       in {.code list(today = model)}.",
      call = call
    )
  }
  check_size(length(models), 1000, "scenarios", "models", call)
  for (name in names(models)) {
    check_ibm(models[[name]], paste0("models$", name), call)
  }
}

# Models may differ in their oldest age, and so in their columns.
stack_scenarios <- function(tables, scenarios) {
  columns <- unique(unlist(lapply(tables, names)))
  filled <- Map(function(table, scenario) {
    table[setdiff(columns, names(table))] <- NA_real_
    data.frame(scenario = scenario, table[columns])
  }, tables, scenarios)
  do.call(rbind, unname(filled))
}

# Each replicate's indices, as a list by the scenarios that are still rows.
scenario_indices <- function(scenarios, call = caller_env()) {
  what <- "the result of compare_scenarios()"
  check_object(scenarios, "troutpop_scenarios", what, call = call)
  check_table(scenarios, "scenario", call = call)
  indices <- attr(scenarios, "indices")
  shown <- as.character(scenarios$scenario)
  if (anyDuplicated(shown) || !all(shown %in% indices$scenario)) {
    abort_input(
      "{.arg scenarios} must be rows of one {.fn compare_scenarios} result,
       under their original names.",
      call = call
    )
  }
  split(indices, factor(indices$scenario, shown))
}

#' @rdname compare_scenarios
#' @param scenarios The result of `compare_scenarios()`, or rows of it.
#' @inheritParams extinction_risk
#' @export
scenario_risks <- function(scenarios, threshold = 1:100, level = 0.95) {
  indices <- scenario_indices(scenarios)
  threshold <- check_thresholds(threshold)
  level <- check_level(level)
  curves <- lapply(indices, function(one) {
    risk_curve(one$min_abundance, threshold, level)
  })
  new_result(stack_scenarios(curves, names(indices)), "troutpop_risk")
}

#' Variants of a model, for a sensitivity analysis
#'
#' @param model An individual-based model.
#' @param ... Values to try, by parameter name: a vector, or a list if the
#'   values are intervals. Several parameters are crossed, up to 1,000 variants.
#' @return A named list of models for [compare_scenarios()].
#' @examples
#' variants <- vary_model(marble_trout(), max_flood_mortality = c(0.6, 0.8))
#' compare_scenarios(variants, nsim = 100, seed = 1)
#' names(vary_model(marble_trout(), founders = list(500, c(300, 700))))
#' @export
vary_model <- function(model, ...) {
  call <- current_env()
  model <- check_ibm(model)
  values <- rlang::list2(...)
  usable <- function(x) {
    length(x) > 0 && (is.atomic(x) || rlang::is_bare_list(x))
  }
  if (!rlang::is_named(values) || !all(vapply(values, usable, logical(1)))) {
    abort_input(
      "Give each parameter in {.arg ...} a name and a vector or list of values,
       as in {.code max_flood_mortality = c(0.6, 0.8)}."
    )
  }
  check_size(prod(lengths(values)), 1000, "variants", "...")
  grid <- expand.grid(lapply(values, seq_along))
  changes <- lapply(seq_len(nrow(grid)), function(row) {
    Map(`[[`, values, grid[row, , drop = FALSE])
  })
  models <- lapply(changes, change_model, model = model, call = call)
  labels <- vapply(changes, function(change) {
    shown <- vapply(change, show_change, character(1))
    toString(paste(names(change), "=", shown))
  }, character(1))
  rlang::set_names(models, make.unique(labels, " #"))
}

show_change <- function(value) {
  if (is.atomic(value)) {
    paste(value, collapse = if (length(value) == 2) " to " else " ")
  } else if (is.data.frame(value)) {
    "table"
  } else {
    value$law
  }
}
