#' Demographic indices of simulated populations
#'
#' `population_indices()` gives the indices of Vincenzi et al. (2008, 2010) for
#' each replicate, and `summary()` their means.
#'
#' @inheritParams by_age
#' @param burn_in Years up to this one, when founders are many and too young to
#'   spawn, are left out of `egg_correlation`. The other indices take all the
#'   years they are given; subset `runs` to leave some out.
#' @param high_abundance At or above this the population is at high density, and
#'   has recovered from a collapse.
#' @param low_abundance Below this it has collapsed. Both defaults are the 2010
#'   paper's, for Zakojska.
#' @param lag_years Years from a census below `low_abundance` to the spawning
#'   counted in `eggs_per_female_low`.
#' @return `population_indices()`: a row per replicate, `NA` where it never met
#'   the conditions of an index.
#'
#'   * `extinct`, `min_abundance`, `mean_abundance`.
#'   * `eggs_per_female`: all eggs over all spawning females;
#'     `eggs_per_female_high` in years of high density; `eggs_per_female_low`
#'     `lag_years` after a census below `low_abundance`.
#'   * `egg_correlation`: Pearson's, between eggs and abundance over the years.
#'   * `recovery_years`: mean length of the recoveries it completed; see
#'     [recovery_time()] for those it did not.
#'   * `length_mm_1`, ...: mean length at each age, over the years with fish.
#'
#'   `summary()`: one row, with `nsim`; `risk`, `lower` and `upper` as from
#'   [extinction_risk()]; and the mean of each index over replicates, followed
#'   by its standard deviation (`_sd`). `min_abundance` is then the expected
#'   minimum abundance. As in the papers, `mean_abundance` and `egg_correlation`
#'   are over the replicates that persist, whose number is `persisting`.
#' @examples
#' runs <- simulate(marble_trout(), nsim = 100, seed = 1)
#' head(population_indices(runs), 3)
#' summary(runs, threshold = 30)
#' @export
population_indices <- function(runs, burn_in = 5, high_abundance = 200,
                               low_abundance = 70, lag_years = 4) {
  runs <- check_runs(runs, c("spawners", "eggs"))
  check_number(burn_in, 0, whole = TRUE)
  check_number(lag_years, 0, 1e6, whole = TRUE)
  collapses <- find_collapses(runs, high_abundance, low_abundance)
  group <- replicate_groups(runs)
  replicates <- unique(runs$replicate)
  settled <- runs$year > burn_in
  per_female <- function(when) {
    ratio(
      group_sum(runs$eggs, group, when), group_sum(runs$spawners, group, when)
    )
  }
  census <- group * (diff(range(runs$year)) + lag_years + 1) + runs$year
  after_low <- census %in% (census[runs$abundance < low_abundance] + lag_years)
  lowest <- group_min(runs$abundance, group)
  recovered <- collapses[collapses$outcome == "recovered", ]
  indices <- data.frame(
    replicate = replicates, extinct = lowest < 1, min_abundance = lowest,
    mean_abundance = group_mean(runs$abundance, group),
    eggs_per_female = per_female(TRUE),
    eggs_per_female_high = per_female(runs$abundance >= high_abundance),
    eggs_per_female_low = per_female(after_low),
    egg_correlation = group_cor(runs$eggs, runs$abundance, group, settled),
    recovery_years = as.double(
      tapply(recovered$years, factor(recovered$replicate, replicates), mean)
    )
  )
  for (name in sprintf("length_mm_%d", run_ages(runs))) {
    indices[[name]] <- group_mean(runs[[name]], group, !is.na(runs[[name]]))
  }
  new_result(indices, "troutpop_indices")
}

group_cor <- function(x, y, group, keep) {
  x <- x - group_mean(x, group, keep)[group]
  y <- y - group_mean(y, group, keep)[group]
  spread <- group_sum(x^2, group, keep) * group_sum(y^2, group, keep)
  ratio(group_sum(x * y, group, keep), sqrt(spread))
}

#' @rdname population_indices
#' @param object The result of [simulate()][simulate.troutpop_ibm].
#' @param threshold The abundance below which `risk` counts a replicate.
#' @param ... Passed to `population_indices()`.
#' @export
summary.troutpop_ibm_runs <- function(object, threshold = 1, ...) {
  threshold <- check_number(threshold, 0)
  new_result(
    summarise_indices(population_indices(object, ...), threshold),
    "troutpop_summary"
  )
}

index_names <- function(indices) {
  setdiff(names(indices), c("scenario", "replicate", "extinct"))
}

# One index, named by replicate, over the replicates that the papers count.
counted_values <- function(indices, name) {
  persisting_only <- name %in% c("mean_abundance", "egg_correlation")
  values <- rlang::set_names(indices[[name]], indices$replicate)
  values[!is.na(values) & !(persisting_only & indices$extinct)]
}

summarise_indices <- function(indices, threshold) {
  row <- data.frame(
    nsim = nrow(indices), persisting = sum(!indices$extinct),
    risk_curve(indices$min_abundance, threshold, 0.95)
  )
  for (name in index_names(indices)) {
    values <- counted_values(indices, name)
    row[[name]] <- ratio(sum(values), length(values))
    row[[paste0(name, "_sd")]] <- stats::sd(values)
  }
  row
}

#' @export
print.troutpop_summary <- function(x, ..., digits = 3) {
  table <- as.data.frame(x)
  # A table that the user has cut down is shown as it is.
  brief <- all(c("nsim", "risk", "min_abundance_sd") %in% names(table))
  hidden <- brief & grepl("_sd$|^length_mm_|_high$|_low$", names(table))
  print(table[!hidden], ..., digits = digits)
  if (any(hidden)) {
    cat("Also", sum(hidden), "columns of SDs, lengths and eggs; see names().\n")
  }
  invisible(x)
}
