#' Set a model against the observed counts
#'
#' Starts the model from one census, simulates the years after it, and sets each
#' later census's estimate from [fit_abundance()] against the simulated spread.
#' Fish without an age are first aged by their length, so unaged fry drop out.
#'
#' Years to which the model was fitted are a weak test. For a real one, fit to
#' the early years and check against the later. Years are not independent: a run
#' of them outside the band may be one bad cohort.
#'
#' @inheritParams start_from
#' @inheritParams simulate.troutpop_ibm
#' @param start The year of the census to start from; `NULL` for the first.
#' @param level The share of replicates that the band holds.
#' @return A data frame with a row per year: `year`, `observed` (`NA` without a
#'   census); the simulated `median`, `lower` and `upper`; `quantile`, the share
#'   of replicates below the observed; and `inside` the band, `NA` at the start.
#' @examples
#' survey <- read_survey(
#'   system.file("extdata", "simulated_survey.csv", package = "troutpop")
#' )
#' model <- fit_population(survey[survey$year <= 2018, ], 1200, quiet = TRUE)
#' plot(check_fit(model, survey, nsim = 200, seed = 1))
#' @export
check_fit <- function(model, survey, start = NULL, nsim = 1000, seed = NULL,
                      level = 0.9, month = NULL, gap_days = 14,
                      threads = NULL) {
  model <- check_ibm(model)
  census <- model_census(model, survey, month, gap_days)
  start <- check_census_year(start, census, min)
  check_level(level)
  if (start == max(census$year)) {
    abort_input("{.arg survey} has no census after {start} to check against.")
  }
  years <- start:max(census$year)
  runs <- simulate(
    with_census(model, census, start), nsim, seed, length(years), threads
  )
  simulated <- matrix(runs$abundance, length(years))
  totals <- estimate_abundance(census, by_age = FALSE)
  observed <- totals$estimate[match(years, totals$year)]
  band <- apply(
    simulated, 1, stats::quantile, 0.5 + c(0, -1, 1) * level / 2,
    names = FALSE
  )
  table <- data.frame(
    year = years, observed = observed, median = band[1, ], lower = band[2, ],
    upper = band[3, ],
    quantile = rowMeans(simulated < observed),
    inside = observed >= band[2, ] & observed <= band[3, ]
  )
  table[1, c("quantile", "inside")] <- NA
  new_result(table, "troutpop_check", seed = attr(runs, "seed"), level = level)
}

#' @export
autoplot.troutpop_check <- function(object, ...) {
  check_no_dots(...)
  table <- check_plotted(
    object, c("year", "observed", "median", "lower", "upper", "inside")
  )
  kinds <- c("Observed", "Observed, outside the band")
  table$kind <- factor(kinds[1 + table$inside %in% FALSE], kinds)
  band <- paste0(
    "Simulated: median and ", 100 * (attr(object, "level") %||% 0.9), "% band"
  )
  ggplot2::ggplot(table, ggplot2::aes(.data$year, .data$observed)) +
    ggplot2::geom_ribbon(
      ggplot2::aes(ymin = .data$lower, ymax = .data$upper, fill = band)
    ) +
    ggplot2::geom_line(
      ggplot2::aes(y = .data$median),
      colour = plot_colours[["blue"]]
    ) +
    ggplot2::geom_point(
      ggplot2::aes(shape = .data$kind, colour = .data$kind),
      size = 2.5,
      na.rm = TRUE
    ) +
    ggplot2::scale_fill_manual(values = "#CCE3F0") +
    ggplot2::scale_colour_manual(
      values = stats::setNames(c("black", plot_colours[["red"]]), kinds)
    ) +
    ggplot2::scale_shape_manual(values = stats::setNames(c(16, 17), kinds)) +
    scale_years() +
    ggplot2::expand_limits(y = 0) +
    ggplot2::labs(
      x = "Year", y = variable_label("abundance"), fill = NULL, colour = NULL,
      shape = NULL
    ) +
    theme_troutpop() +
    ggplot2::theme(legend.box = "vertical", legend.margin = ggplot2::margin())
}
