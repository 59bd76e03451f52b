#' How visible is density dependence in a time series?
#'
#' The experiment behind Figure 4 of Daufresne and Renault (2006, *Oikos*):
#' simulate series from equilibrium, fit the linearised Ricker curve of
#' [fit_ricker()] to each, and record how well it fits and how widely the adults
#' ranged. Density dependence shows only where the residual sum of squares is
#' low and the range is wide.
#'
#' @param model A model from [brown_trout()].
#' @param q10_sd,survival_sd SDs of Q10 and adult survival.
#' @param q10,survival_adult Their means; by default the model's. All four
#'   vectors are crossed, to at most 20,000 points and 50 million simulated
#'   years (10 million a point).
#' @param years Length of each series, at least 3.
#' @param nsim Series per point.
#' @inheritParams simulate.troutpop_matrix
#' @return A data frame with a row per point: `q10_sd`, `survival_sd`, `q10`,
#'   `survival_adult`; then, averaged over series, `rss`, `adult_range` (per 60
#'   square metres), `adult_range_percent` (of the adults at equilibrium) and
#'   the `density_mean` and `density_sd` of the total; and `status`. That is
#'   `"ok"`, or says why the row is `NA`. `autoplot()` maps the `rss`, or the
#'   column named by `variable`.
#' @seealso [detection_power()]
#' @examples
#' grid <- detectability(brown_trout(), nsim = 10, seed = 1)
#' autoplot(grid)
#' autoplot(grid, variable = "adult_range_percent")
#' @export
detectability <- function(model, q10_sd = seq(0.1, 0.7, by = 0.1),
                          survival_sd = seq(0.05, 0.3, by = 0.05), q10 = NULL,
                          survival_adult = NULL, years = 20, nsim = 100,
                          seed = NULL, q10_range = NULL) {
  model <- check_matrix_model(model)
  call <- current_env()
  axes <- list(
    q10_sd = check_numbers(q10_sd, min = 0),
    survival_sd = check_numbers(survival_sd, min = 0),
    q10 = check_numbers(q10, allow_null = TRUE) %||% model$q10,
    survival_adult = check_numbers(survival_adult, allow_null = TRUE) %||%
      model$survival_adult
  )
  years <- check_count(years, min = 3)
  nsim <- check_count(nsim)
  q10_range <- check_q10_range(q10_range)
  n <- prod(lengths(axes))
  check_size(n, 2e4, "grid points", "q10_sd * survival_sd * means")
  check_size(as.double(nsim) * years, 1e7, "years a point", "nsim * years")
  check_size(n * nsim * years, 5e7, "years over the grid", "nsim * years")
  seed <- resolve_seed(seed)
  grid <- cross_axes(axes)
  means <- blank_impossible(grid[c("q10", "survival_adult")])
  points <- solve_matrix_model(model, means)
  status <- ifelse(points$regime %in% c("stable", "oscillating"), "ok",
    points$regime
  )
  measures <- matrix(NA_real_, n, 5, dimnames = list(NULL, c(
    "rss", "adult_range", "adult_range_percent", "density_mean", "density_sd"
  )))
  for (i in which(status == "ok")) {
    model[names(means)] <- lapply(means, `[[`, i)
    noise <- matrix_noise(
      model, grid$q10_sd[[i]], grid$survival_sd[[i]], q10_range
    )
    if (beta_exists(noise$q10) && beta_exists(noise$survival)) {
      measures[i, ] <- measure_series(
        model, draw_matrix_years(noise, years, nsim, seed), years, call
      )
    } else {
      status[[i]] <- "no beta distribution has this SD"
    }
  }
  if (any(status != "ok")) {
    cli::cli_warn(
      "{sum(status != 'ok')} of {n} point{?s} left as NA:
       {unique(status[status != 'ok'])}."
    )
  }
  new_result(
    data.frame(grid, measures, status = status), "troutpop_detectability",
    seed = seed
  )
}

measure_series <- function(model, draws, years, call) {
  start <- equilibrium_start(model, call)
  path <- run_matrix_model(model, start, years, draws$q10, draws$survival, call)
  fits <- .Call(C_matrix_ricker, path$stock, path$yoy, years)
  totals <- matrix(path$total, years)
  centred <- totals - rep(colMeans(totals), each = years)
  range <- mean(fits$stock_range)
  c(
    mean(fits$rss, na.rm = TRUE), range,
    100 * range / solve_matrix_model(model)$adult, mean(totals),
    mean(sqrt(colSums(centred^2) / (years - 1)))
  )
}

#' Power of a survey to detect density dependence
#'
#' Simulates surveys of several lengths and counts how often the linearised
#' Ricker regression of [fit_ricker()] finds `b` above 0, by a one-sided t test.
#'
#' The same test is run on a population with no density dependence: `gamma` is
#' 0 and `a` is lowered until R0 is 1, with the same start and the same years.
#' Its detections are false positives. They can far exceed `alpha`, because the
#' stock descends from earlier recruits and because an error in counting it
#' enters both sides of the regression. `calibrated_power` corrects for that by
#' taking the critical value from those null series.
#'
#' @param model A model from [brown_trout()] with a positive equilibrium.
#' @param years Survey lengths, as pairs of stock and recruits: 3 to 1,000.
#' @param nsim Surveys per length. `nsim * sum(years)` may reach 10 million.
#' @param observation_cv Coefficient of variation of the lognormal error in each
#'   count, at most 10.
#' @param alpha Nominal false-positive rate of the test.
#' @inheritParams simulate.troutpop_matrix
#' @return A data frame with a row per length: `years`; `power` with its exact
#'   95% Monte Carlo limits `lower` and `upper`; `false_positive` with
#'   `false_positive_lower` and `false_positive_upper`; `calibrated_power`; and
#'   `alpha`. `autoplot()` draws the three rates.
#' @examples
#' power <- detection_power(brown_trout(), nsim = 200, seed = 1)
#' power
#' autoplot(power)
#' @export
detection_power <- function(model, years = c(5, 10, 20, 40), nsim = 1000,
                            seed = NULL, q10_sd = 0.47, survival_sd = 0.1,
                            q10_range = NULL, observation_cv = 0,
                            alpha = 0.05) {
  model <- check_matrix_model(model)
  call <- current_env()
  years <- check_numbers(years, 3, 1000, whole = TRUE, max_length = 1000)
  nsim <- check_count(nsim)
  check_size(nsim * sum(years), 1e7, "simulated years", "nsim * sum(years)")
  noise <- check_matrix_noise(model, q10_sd, survival_sd, q10_range)
  if (q10_sd == 0 && survival_sd == 0) {
    abort_input("{.arg q10_sd} or {.arg survival_sd} must be above 0.")
  }
  log_sd <- sqrt(log1p(check_number(observation_cv, 0, 10)^2))
  alpha <- check_level(alpha)
  point <- check_positive_equilibrium(model)
  null <- update(model, gamma = 0, a = model$a / point$r0)
  start <- equilibrium_start(model, call)
  seed <- resolve_seed(seed)
  rows <- lapply(years, function(span) {
    draws <- draw_matrix_years(noise, span, nsim, seed)
    errors <- with_run_seed(seed, {
      matrix(stats::rlnorm(2 * span * nsim, -log_sd^2 / 2, log_sd), ncol = 2)
    })
    p <- lapply(list(real = model, null = null), function(m) {
      path <- run_matrix_model(m, start, span, draws$q10, draws$survival, call)
      ricker_p_value(.Call(
        C_matrix_ricker, path$stock * errors[, 1], path$yoy * errors[, 2], span
      ))
    })
    critical <- stats::quantile(p$null, alpha, type = 1, names = FALSE)
    c(
      span, detection_rate(p$real < alpha), detection_rate(p$null < alpha),
      mean(p$real < critical), alpha
    )
  })
  table <- do.call(rbind, rows)
  colnames(table) <- c(
    "years", "power", "lower", "upper", "false_positive",
    "false_positive_lower", "false_positive_upper", "calibrated_power", "alpha"
  )
  new_result(table, "troutpop_detection_power", seed = seed)
}

detection_rate <- function(detected) {
  test <- stats::binom.test(sum(detected), length(detected))
  c(mean(detected), test$conf.int)
}
