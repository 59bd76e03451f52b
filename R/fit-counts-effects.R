#' The fitted effects of heat, flow and other covariates
#'
#' Says how much recruitment and survival change in a year when a covariate is
#' higher than usual at its site, with intervals.
#'
#' The effects are those of one year. What a lasting change does to the
#' population also depends on crowding and on the years adding up: for that,
#' give [site_model()] a [climate_trend()].
#'
#' Effects are pulled towards 0 unless the counts insist, so a short record
#' gives small effects with wide intervals. An interval that includes 0 does not
#' show that there is no effect. Covariates that rise and fall together, as heat
#' and drought do, share their effect and each is less certain. Among many
#' effects, one in twenty may be clear by chance; [hindcast()] tests whether
#' they help.
#'
#' @param fit A fit from [fit_counts()] with `covariates`.
#' @param level The probability that an interval holds the effect.
#' @return A data frame with a row for each `covariate` and the `rate` that it
#'   acts on:
#'   * `coefficient`, `lower`, `upper`: the change in the log of the rate for
#'     one unit more of the covariate, as in [driver_effect()].
#'   * `sd`: the covariate's standard deviation from year to year.
#'   * `change_pct`, `lower_pct`, `upper_pct`: the percentage by which the rate
#'     changes in a year one `sd` above the usual.
#'   * `harm_probability`: the probability that more of it lowers the rate.
#'   * `clear`: whether the interval leaves out 0.
#'   * `logged`: whether `coefficient` and `sd` are for the logarithm of the
#'     covariate, as they are for flows; see `covariates` in [fit_counts()]. The
#'     rate then follows the flow to the power of the `coefficient`.
#'
#'   `plot()` draws the percentages.
#' @seealso [troutpop_climate]; [plot_climate()] for the curves of a model.
#' @examples
#' # Simulated counts, in which each degree costs 20% of the fry
#' set.seed(1)
#' climate <- data.frame(year = 2005:2020, summer_c = rnorm(16, 15, 1.2))
#' counts <- data.frame(
#'   year = climate$year, stage = "fry",
#'   count = rpois(16, 100 * 0.8^(climate$summer_c - 15))
#' )
#' fit <- fit_counts(
#'   counts, "brook", climate,
#'   effects = list(recruitment = "summer_c"), seed = 1
#' )
#' climate_effects(fit)
#' plot(climate_effects(fit))
#' @export
climate_effects <- function(fit, level = 0.95) {
  check_counts_fit(fit)
  level <- check_level(level)
  effects <- fit$drivers$effects
  if (NROW(effects) == 0) {
    abort_input(c(
      "{.arg fit} has no effects of climate.",
      i = "Give {.fn fit_counts} some {.arg covariates}, as from
           {.fn yearly_climate}."
    ))
  }
  draws <- unname(effect_draws(fit))
  slope <- apply(
    draws, 2, stats::quantile, 0.5 + c(0, -level, level) / 2,
    names = FALSE
  )
  percent <- 100 * expm1(slope * rep(effects$sd, each = 3))
  new_result(
    data.frame(
      covariate = effects$covariate, rate = effects$rate,
      coefficient = slope[1, ], lower = slope[2, ], upper = slope[3, ],
      sd = effects$sd, change_pct = percent[1, ], lower_pct = percent[2, ],
      upper_pct = percent[3, ], harm_probability = colMeans(draws < 0),
      clear = slope[2, ] > 0 | slope[3, ] < 0, logged = is_logged(fit$drivers)
    ),
    "troutpop_effects",
    level = level
  )
}

#' @export
print.troutpop_effects <- function(x, ..., digits = 2) {
  NextMethod(digits = digits)
}
