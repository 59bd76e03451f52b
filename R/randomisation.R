#' The paired randomisation test of Vincenzi et al. 2008
#'
#' Draws one replicate from each of two scenarios, never the two with the same
#' number, and counts how often the index goes against the alternative. Ties
#' count against it.
#'
#' The paper calls that share P. It measures how far the two distributions
#' overlap: unlike the P value of a test of means, it does not shrink as `nsim`
#' grows. The interval of the difference answers whether the means differ. It is
#' Welch's, which ignores the shared rain and so errs on the wide side.
#'
#' @inheritParams scenario_risks
#' @param first,second Names of the two scenarios.
#' @param index One or more indices of [population_indices()]. Replicates count
#'   as they do in its `summary()`.
#' @param alternative Whether `first` is expected to be `"greater"` or `"less"`.
#' @param draws Number of pairs, at most 10 million.
#' @inheritParams simulate.troutpop_ibm
#' @return A data frame with a row per `index`: the `difference` of means
#'   (`first` less `second`), its 95% interval `lower` and `upper`, and
#'   `p_value`. They are `NA` if a scenario has fewer than two values.
#' @examples
#' scenarios <- compare_scenarios(
#'   list(fixed = marble_trout(growth = "fixed"), density = marble_trout()),
#'   nsim = 100, seed = 1
#' )
#' randomisation_test(scenarios, "density", "fixed", seed = 1)
#' @export
randomisation_test <- function(scenarios, first, second,
                               index = c("mean_abundance", "eggs_per_female"),
                               alternative = "greater", draws = 10000,
                               seed = NULL) {
  call <- current_env()
  indices <- scenario_indices(scenarios)
  pick <- function(name, arg) {
    name <- check_string(name, arg = arg, call = call)
    if (!name %in% names(indices)) {
      name <- check_choice(name, names(indices), arg, call)
    }
    indices[[name]]
  }
  pair <- list(pick(first, "first"), pick(second, "second"))
  index <- vapply(
    if (is.character(index) && length(index) > 0) index else list(index),
    check_choice, character(1), index_names(pair[[1]]), "index", call,
    USE.NAMES = FALSE
  )
  greater <- check_choice(alternative, c("greater", "less")) == "greater"
  draws <- check_count(draws, max = 1e7)
  rows <- with_run_seed(
    resolve_seed(seed), lapply(index, test_index, pair, greater, draws)
  )
  new_result(
    data.frame(index = index, do.call(rbind, rows)), "troutpop_randomisation"
  )
}

test_index <- function(name, pair, greater, draws) {
  x <- counted_values(pair[[1]], name)
  y <- counted_values(pair[[2]], name)
  result <- c(difference = NA_real_, lower = NA, upper = NA, p_value = NA)
  if (length(x) < 2 || length(y) < 2) {
    return(result)
  }
  i <- j <- integer(draws)
  again <- rep(TRUE, draws)
  while (any(again)) {
    i[again] <- sample.int(length(x), sum(again), replace = TRUE)
    j[again] <- sample.int(length(y), sum(again), replace = TRUE)
    again <- names(x)[i] == names(y)[j]
  }
  against <- if (greater) x[i] <= y[j] else x[i] >= y[j]
  result[] <- c(difference_interval(x, y), mean(against))
  result
}

# c(difference, lower, upper) of two independent means, by Welch.
difference_interval <- function(x, y) {
  n <- c(length(x), length(y))
  parts <- c(stats::var(x), stats::var(y)) / n
  freedom <- if (isTRUE(sum(parts) > 0)) sum(parts)^2 / sum(parts^2 / (n - 1))
  half <- stats::qt(0.975, freedom %||% 1) * sqrt(sum(parts))
  mean(x) - mean(y) + c(0, -half, half)
}
