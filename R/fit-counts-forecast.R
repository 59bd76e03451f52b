#' Forecast the counts of the coming years
#'
#' Runs the model of [fit_counts()] forwards from the last year of the data, at
#' every site. Each replicate takes one draw of the parameters and of the fish
#' present, and the sites share its good and bad years.
#'
#' A site whose surveys ended before the last year of the data is first carried
#' on to that year. Use [hindcast()] to see how well such forecasts would have
#' done on your own counts.
#'
#' @param fit A fit from [fit_counts()].
#' @param years How many years to forecast.
#' @param nsim The number of replicates.
#' @param seed A whole number that makes the result repeatable, or `NULL` to
#'   follow [set.seed()].
#' @param ... Must be empty.
#' @param trend `FALSE` holds each site at the usual level that it had reached
#'   by its last survey. `TRUE` lets its trend, from [population_trend()],
#'   continue; a rising level stops at three times its last value.
#' @param covariates For a fit with covariates, their values in the coming
#'   years, in a table like the one that was fitted. `NULL` uses that table. For
#'   a year that is not in the table, each replicate takes a fitted year at
#'   random, with all its covariates together.
#' @return A data frame with a row for each site, year, stage and replicate.
#'   `abundance` is the number of fish in the water of the site's last survey.
#'   `count` is what a survey of that water would catch in all, with as many
#'   passes as the last one. It includes the noise of a survey, so it is the
#'   column to compare with your next catch. `summary()` gives the median and
#'   the band that holds the share `level` of the replicates, for both.
#' @seealso [site_model()] for risks and management over many years.
#' @examples
#' counts <- read_counts(
#'   system.file("extdata", "simulated-counts.csv", package = "troutpop")
#' )
#' fit <- fit_counts(counts[counts$site == counts$site[1], ], "brown", seed = 1)
#' forecast <- forecast_counts(fit, years = 3, seed = 1)
#' summary(forecast)
#' plot(forecast)
#' @export
forecast_counts <- function(fit, years = 3, nsim = 1000, seed = NULL, ...,
                            trend = FALSE, covariates = NULL) {
  check_no_dots(...)
  check_counts_fit(fit)
  years <- check_count(years, max = 1000)
  nsim <- check_count(nsim)
  check_size(
    as.double(nsim) * years * nrow(fit$stages), 2e7, "rows",
    "nsim * years", advice = "Ask for fewer replicates or years."
  )
  check_flag(trend)
  record <- coming_covariates(fit, covariates)
  seed <- resolve_seed(seed)
  numbers <- with_run_seed(seed, draw_forecast(fit, years, nsim, trend, record))
  stages <- fit$stages
  stage <- rep(seq_len(nrow(stages)), years)
  year <- rep(fit$years[[2]] + seq_len(years), each = nrow(stages))
  sorted <- order(stages$site[stage], year)
  by_replicate <- function(x) rep(x[sorted], each = nsim)
  column <- function(name) {
    c(do.call(cbind, lapply(numbers, `[[`, name))[, sorted])
  }
  decline <- decline_notice(fit, trend)
  warn_decline(decline)
  new_result(
    list2DF(list(
      site = by_replicate(fit$sites$site[stages$site[stage]]),
      year = by_replicate(year), stage = by_replicate(stages$stage[stage]),
      replicate = rep(seq_len(nsim), length(stage)),
      abundance = column("abundance"), count = column("count")
    )),
    "troutpop_forecast",
    seed = seed, fitted = fit$fitted, decline = decline
  )
}

# For each year, matrices of `abundance` and `count` with a row per replicate
# and a column for each row of `fit$stages`.
draw_forecast <- function(fit, years, nsim, trend, record) {
  own <- chosen_draws(fit, rep_len(sample.int(nrow(fit$draws$shared)), nsim))
  first_level <- own$level
  every_site <- rep(seq_len(nsim), nrow(fit$sites))
  fitted_years <- if (!is.null(record)) recorded_weather_years(fit)
  numbers <- vector("list", years)
  for (ahead in seq_len(years)) {
    year <- fit$years[[2]] + ahead
    driven <- if (is.null(record) || year %in% record$year) {
      covariate_shift(fit, own, year, record)
    } else {
      like <- fitted_years[sample.int(length(fitted_years), nsim, TRUE)]
      covariate_shift(fit, own, like)
    }
    shared <- cbind(own$fry_year_sd, own$older_year_sd) *
      matrix(stats::rnorm(2 * nsim), nsim)[every_site, , drop = FALSE]
    level <- first_level *
      pmin(pmax(exp(trend * own$trend * ahead), 1e-12), largest_rise)
    after <- advance_stages(
      own, draw_year(own, shared, driven), fit$life$egg_share,
      level[, 1] / own$level[, 1]
    )
    own[names(after)] <- after
    own$level <- level
    numbers[[ahead]] <- draw_catches(fit, own, own$start, nsim)
  }
  numbers
}

draw_catches <- function(fit, own, fish, nsim) {
  capture <- own$capture + own$survey_capture_sd * stats::rnorm(nrow(fish))
  season <- cbind(
    own$fry_season_sd, own$older_season_sd
  )[seq_len(nsim), , drop = FALSE]
  season <- exp(season * stats::rnorm(2 * nsim))
  abundance <- count <- matrix(0, nsim, nrow(fit$stages))
  for (i in seq_len(nrow(fit$stages))) {
    rows <- (fit$stages$site[[i]] - 1) * nsim + seq_len(nsim)
    class <- fit$stages$class[[i]]
    cv <- if (class == 1) own$fry_survey_cv else own$older_survey_cv
    size <- cv[rows]^-2
    luck <- season[, min(class, 2)] * stats::rgamma(nsim, size, size)
    share <- luck * own$seen[rows, class] * share_caught(
      fit$last_area[, i], stats::plogis(capture[rows, min(class, 2)])
    )
    abundance[, i] <- fish[rows, class]
    count[, i] <- thin_or_add(abundance[, i], share)
  }
  list(abundance = abundance, count = count)
}

#' @rdname forecast_counts
#' @param object A forecast.
#' @param level The share of replicates that the band holds.
#' @export
summary.troutpop_forecast <- function(object, level = 0.9, ...) {
  check_no_dots(...)
  keys <- c("site", "year", "stage")
  table <- check_table(object, c(keys, "abundance", "count"))
  tails <- 0.5 + c(0, -1, 1) * check_level(level) / 2
  group <- group_numbers(table, keys)
  bands <- lapply(c("abundance", "count"), function(name) {
    values <- split(check_column(table, name, arg = "object"), group)
    band <- t(vapply(values, stats::quantile, tails, tails, type = 1))
    colnames(band) <- paste0(name, c("", "_lower", "_upper"))
    band
  })
  new_result(
    cbind(take_rows(table[keys], !duplicated(group)), do.call(cbind, bands)),
    "troutpop_forecast_summary",
    decline = attr(object, "decline")
  )
}
