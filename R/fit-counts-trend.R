#' Is the population rising or falling?
#'
#' The steady change in each site's usual number of fish aged 1 and over, during
#' the years of its surveys, from a [fit_counts()]. The interval allows for the
#' noise of the surveys and for runs of good and bad years, which a line through
#' the counts would take for a trend. Sites share information, so one with few
#' surveys is drawn towards the rest. With few years, all are drawn towards no
#' change.
#'
#' A decline is *clear* when its 90% interval lies below zero. It is then
#' announced wherever the fit, its forecasts or its risks are shown, and
#' forecasts hold the site at the level to which it had fallen. A rise is held
#' in the same way if it is as clear, and has taken the level to more than 1.5
#' times that of the middle year. Each young stage is also judged, so a fall
#' in fry alone is held, and is announced if it is very clear. Otherwise a stage
#' returns to the usual level of its whole record. To let the trend of older
#' fish go on, in all stages, set `trend = TRUE` in [forecast_counts()] or
#' [site_model()].
#'
#' @inheritParams forecast_counts
#' @param level The probability that the interval holds the true change.
#' @return A data frame of `site`, `change_per_year` (-0.04 is a fall of 4% a
#'   year), its `lower` and `upper` limits, and `chance_of_decline`. The first
#'   row, whose `site` is `NA`, is for all sites together, each counting in
#'   proportion to its fish.
#' @examples
#' counts <- data.frame(year = 2005:2024, count = round(200 * 0.93^(0:19)))
#' trend <- population_trend(fit_counts(counts, "brook", seed = 1))
#' trend
#' plot(trend)
#' @export
population_trend <- function(fit, level = 0.9) {
  check_counts_fit(fit)
  tails <- 0.5 + c(0, -1, 1) * check_level(level) / 2
  trends <- site_trends(fit)
  trends <- cbind(joint_trend(fit), trends)
  band <- expm1(apply(trends, 2, stats::quantile, tails, names = FALSE))
  new_result(
    data.frame(
      site = c(NA, fit$sites$site), change_per_year = band[1, ],
      lower = band[2, ], upper = band[3, ],
      chance_of_decline = colMeans(trends < 0)
    ),
    "troutpop_trend",
    level = level
  )
}

#' @export
print.troutpop_trend <- function(x, ..., digits = 2) {
  NextMethod(digits = digits)
  if (anyNA(x[["site"]])) {
    writeLines("The row without a site is for all sites together.")
  }
  invisible(x)
}

# Each site's usual fish aged 1 and over, in the middle of its record.
usual_fish <- function(fit) {
  older <- rowSums(middle_levels(fit)[, -1, drop = FALSE])
  middle_values(matrix(older, ncol = nrow(fit$sites)))
}

# A row per draw and a column per site.
site_trends <- function(fit) matrix(fit$draws$trend, ncol = nrow(fit$sites))

# The draws of the trend of these sites together.
joint_trend <- function(fit, sites = seq_len(nrow(fit$sites))) {
  weights <- fit$sites$usual_fish[sites]
  c(site_trends(fit)[, sites, drop = FALSE] %*% proportions(weights))
}

is_clear_decline <- function(trend) mean(trend < 0) > 0.95

# Whether each site's trend, in a column of draws, is a clear fall or a clear
# and large rise.
is_clear_change <- function(fit, trends) {
  risen <- colMeans(trends > 0) > 0.95 &
    colMeans(trends) * half_record(fit$sites) > log(1.5)
  apply(trends, 2, is_clear_decline) | risen
}

# Whether each site's level is taken to have moved for good.
has_moved <- function(fit) {
  trends <- site_trends(fit)
  is_clear_change(fit, trends) |
    (is_clear_decline(joint_trend(fit)) & colMeans(trends < 0) > 0.8)
}

stage_trends <- function(fit, stage) {
  matrix(fit$draws$stage_trend[, stage], ncol = nrow(fit$sites))
}

# The levels of the middle of each site's record. Only the mean trend is undone:
# how far a level has drifted stays as uncertain as the counts leave it.
middle_levels <- function(fit) {
  n <- nrow(fit$draws$shared)
  drift <- colMeans(matrix(fit$draws$stage_trend, n)) * half_record(fit$sites)
  fit$draws$level * rep(exp(-drift), each = n)
}

# The levels to which the sites return: the last where the site has moved, or a
# young stage by itself, and otherwise the middle one.
held_levels <- function(fit) {
  young <- lapply(seq_len(ncol(fit$draws$level) - 1), function(k) {
    is_clear_change(fit, stage_trends(fit, k))
  })
  moved <- has_moved(fit) | c(unlist(young), logical(nrow(fit$sites)))
  moved <- rep(moved, each = nrow(fit$draws$shared))
  replace(middle_levels(fit), moved, fit$draws$level[moved])
}

# A sentence if the youngest fish that were counted are in decline, at sites
# whose older fish are not clearly so. The bar is higher than for those, since
# this is a second look at the same counts.
describe_young_decline <- function(fit, sites = seq_len(nrow(fit$sites))) {
  young <- fit$stages[fit$stages$site %in% sites, ]
  young <- young[!duplicated(young$site), ]
  young <- young[young$class < ncol(fit$draws$level), ]
  falling <- colMeans(stage_trends(fit, 1)[, young$site, drop = FALSE] < 0) >
    0.99 & !apply(site_trends(fit), 2, is_clear_decline)[young$site]
  if (any(falling)) {
    paste0(
      "The youngest fish were in decline",
      if (nrow(fit$sites) > 1) {
        paste(" at", toString(fit$sites$site[young$site[falling]], width = 200))
      },
      ", and older fish may follow. Forecasts and risks assume that this fall ",
      "has stopped."
    )
  }
}

# A sentence, or NULL if there is no clear decline at these sites.
describe_decline <- function(fit, sites = seq_len(nrow(fit$sites))) {
  rate <- function(trend) {
    fall <- -100 * expm1(stats::quantile(trend, c(0.5, 0.95, 0.05)))
    sprintf(
      "by %.1f%% a year (90%% interval %.1f%% to %.1f%%)",
      fall[[1]], fall[[2]], fall[[3]]
    )
  }
  years <- range(fit$sites[sites, c("first_year", "last_year")])
  period <- paste(" from", years[[1]], "to", years[[2]])
  own <- joint_trend(fit, sites)
  if (is_clear_decline(own)) {
    return(
      paste0("The population was in decline", period, ", ", rate(own), ".")
    )
  }
  trends <- site_trends(fit)[, sites, drop = FALSE]
  falling <- fit$sites$site[sites][apply(trends, 2, is_clear_decline)]
  if (length(falling) > 0) {
    return(paste0(
      "The population was in decline at ", length(falling), " of ",
      length(sites), " sites: ", toString(falling, width = 200), "."
    ))
  }
  if (is_clear_decline(joint_trend(fit)) && any(has_moved(fit)[sites])) {
    paste0(
      "The sites of this fit, taken together, were in decline", period, ", ",
      rate(joint_trend(fit)), "."
    )
  }
}

# The decline, and what a forecast or a model makes of it.
decline_notice <- function(fit, trend, sites = seq_len(nrow(fit$sites))) {
  decline <- describe_decline(fit, sites)
  if (!is.null(decline)) {
    paste(decline, if (trend) {
      "These results assume that the decline goes on."
    } else {
      paste(
        "These results assume that the decline has stopped; set `trend = TRUE`",
        "to let it go on."
      )
    })
  }
}
