#' Risk of extinction and quasi-extinction
#'
#' `extinction_risk()` is the share of replicates whose abundance is ever below
#' a threshold. `risk_over_time()` is that share up to each year.
#'
#' The default threshold of 1 is true extinction. Under floods the risk of
#' falling below a few dozen fish is often near 1 in every scenario, so look at
#' the whole curve, as in `threshold = 1:100`.
#'
#' The interval is Wilson's. It shows the error from running a finite number of
#' replicates, not doubt about the model or its parameters.
#'
#' @param runs The result of `simulate()`, or any data frame with `replicate`,
#'   `year` and `abundance`. Only the rows given count, so keep those of
#'   extinct years.
#' @param threshold One or more abundances, at most 10,000 of them.
#' @param burn_in Years up to this one are left out, to skip the founders' dip.
#' @param level Confidence level of the interval.
#' @return A data frame of `threshold`, `risk`, `lower` and `upper`;
#'   `risk_over_time()` adds `year`.
#' @examples
#' runs <- simulate(marble_trout(), nsim = 200, seed = 1)
#' extinction_risk(runs)
#' plot(extinction_risk(runs, threshold = 1:100))
#' plot(risk_over_time(runs, threshold = c(1, 30)))
#' @export
extinction_risk <- function(runs, threshold = 1, burn_in = 0, level = 0.95) {
  runs <- check_runs(runs)
  runs <- after_burn_in(runs, burn_in)
  threshold <- check_thresholds(threshold)
  level <- check_level(level)
  lowest <- group_min(runs$abundance, runs$replicate)
  new_result(risk_curve(lowest, threshold, level), "troutpop_risk")
}

#' @rdname extinction_risk
#' @export
risk_over_time <- function(runs, threshold = 1, burn_in = 0, level = 0.95) {
  runs <- check_runs(runs)
  runs <- after_burn_in(runs, burn_in)
  threshold <- check_thresholds(threshold)
  level <- check_level(level)
  check_size(
    as.double(nrow(runs)) * length(threshold), 1e9, "comparisons", "threshold",
    advice = "Give fewer thresholds."
  )
  years <- sort(unique(runs$year))
  n <- length(unique(runs$replicate))
  curves <- lapply(threshold, function(limit) {
    below <- which(runs$abundance < limit)
    first <- runs$year[below[!duplicated(runs$replicate[below])]]
    fallen <- findInterval(years, sort(first))
    data.frame(year = years, threshold = limit, wilson(fallen, n, level))
  })
  new_result(do.call(rbind, curves), "troutpop_risk_over_time")
}

check_thresholds <- function(threshold, call = caller_env()) {
  check_numbers(threshold, min = 0, max_length = 1e4, call = call)
}

after_burn_in <- function(runs, burn_in, call = caller_env()) {
  check_number(burn_in, 0, whole = TRUE, call = call)
  runs <- runs[c("replicate", "year", "abundance")]
  if (burn_in == 0) {
    return(runs)
  }
  if (burn_in >= max(runs$year)) {
    abort_input(
      "{.arg burn_in} must be below the last year, {max(runs$year)}.",
      call = call
    )
  }
  take_rows(runs, runs$year > burn_in)
}

risk_curve <- function(lowest, threshold, level) {
  below <- findInterval(threshold, sort(lowest), left.open = TRUE)
  data.frame(threshold = threshold, wilson(below, length(lowest), level))
}

wilson <- function(events, n, level = 0.95) {
  z <- stats::qnorm((1 + level) / 2)
  risk <- events / n
  centre <- (events + z^2 / 2) / (n + z^2)
  half <- z * sqrt(events * (1 - risk) + z^2 / 4) / (n + z^2)
  # Rounding must not put a limit past the estimate when that is 0 or 1.
  data.frame(
    risk = risk, lower = pmin(pmax(centre - half, 0), risk),
    upper = pmax(pmin(centre + half, 1), risk)
  )
}
