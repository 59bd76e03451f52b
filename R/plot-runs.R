#' Plots of simulated populations
#'
#' `autoplot()` returns a ggplot to print, save or add to; `plot()` draws it.
#'
#' * Runs: the median over replicates with bands holding the central 50% and
#'   90%, extinct replicates included, and a few single replicates.
#' * [extinction_risk()], [scenario_risks()] and [risk_over_time()]: risk with
#'   its interval.
#' * [compare_scenarios()]: a panel per index, with the 95% interval of risk and
#'   one standard deviation either side of other means.
#'
#' @param object The result to plot.
#' @param variable The column of the runs to plot.
#' @param examples How many single replicates to draw.
#' @param index Columns of the comparison to plot. By default risk, mean and
#'   minimum abundance, and yield or else eggs per female.
#' @param ... Not used.
#' @return A ggplot.
#' @examples
#' runs <- simulate(marble_trout(), nsim = 100, seed = 1)
#' autoplot(runs, variable = "eggs", examples = 0)
#' @export
autoplot.troutpop_runs <- function(object, variable = "abundance",
                                   examples = 2, ...) {
  check_no_dots(...)
  runs <- check_runs(object)
  numeric <- names(runs)[vapply(runs, is.numeric, logical(1))]
  if (identical(variable, "total")) {
    variable <- "abundance" # its name in the matrix model's other results
  }
  variable <- check_choice(variable, setdiff(numeric, c("replicate", "year")))
  examples <- check_count(examples, min = 0)
  runs <- data.frame(runs[c("replicate", "year")], value = runs[[variable]])
  if (all(is.na(runs$value))) {
    abort_input("{.val {variable}} has no values in these runs.")
  }
  quantiles <- vapply(
    split(runs$value, runs$year), stats::quantile, numeric(5),
    probs = c(0.05, 0.25, 0.5, 0.75, 0.95), na.rm = TRUE, names = FALSE
  )
  years <- sort(unique(runs$year))
  bands <- data.frame(
    year = years, lower = c(quantiles[1, ], quantiles[2, ]),
    upper = c(quantiles[5, ], quantiles[4, ]),
    band = factor(rep(c("90%", "50%"), each = length(years)), c("90%", "50%"))
  )
  shown <- runs$replicate %in% utils::head(unique(runs$replicate), examples)
  trace <- if (length(years) > 1) ggplot2::geom_line else ggplot2::geom_point
  ggplot2::ggplot(mapping = ggplot2::aes(.data$year)) +
    ggplot2::geom_ribbon(
      ggplot2::aes(ymin = .data$lower, ymax = .data$upper, fill = .data$band),
      bands[!is.na(bands$lower), ]
    ) +
    trace(
      ggplot2::aes(
        y = .data$value, group = .data$replicate, colour = "Single replicate"
      ),
      runs[shown, ],
      alpha = 0.6, na.rm = TRUE
    ) +
    trace(
      ggplot2::aes(y = .data$value, colour = "Median"),
      data.frame(year = years, value = quantiles[3, ]),
      na.rm = TRUE
    ) +
    ggplot2::scale_fill_manual(values = c("#CCE3F0", "#8CBFDC")) +
    ggplot2::scale_colour_manual(
      values = c(Median = "black", `Single replicate` = plot_colours[["red"]])
    ) +
    ggplot2::expand_limits(y = 0) +
    ggplot2::labs(
      x = "Year", y = variable_label(variable, object), fill = "Replicates",
      colour = NULL
    ) +
    theme_troutpop()
}

variable_label <- function(name, runs = NULL) {
  labels <- c(
    abundance = attr(runs, "abundance_label") %||% "Trout aged 1 and over",
    spawners = "Spawning females", eggs = "Eggs laid",
    recruits = "Recruits (fish)", deaths = "Deaths (fish)",
    flood_mortality = "Flood mortality (probability)",
    rain_mm = "October rain (mm)", risk = "Risk (probability)",
    mean_abundance = "Mean abundance if persisting (fish)",
    min_abundance = "Minimum abundance (fish)",
    eggs_per_female = "Eggs per female",
    eggs_per_female_high = "Eggs per female, high density",
    eggs_per_female_low = "Eggs per female, after a collapse",
    egg_correlation = "Correlation of eggs and abundance",
    recovery_years = "Recovery time (years)",
    stocked = "Stocked (fish a year)", harvested = "Harvested (fish a year)",
    yield_kg = "Yield (kg a year)", release_deaths = "Deaths on release (fish)",
    crowded_out = "Crowded out (fish)", area_m2 = "Area (m\u00b2)",
    final_abundance = "Final abundance (fish)",
    extinction_year = "Year of extinction",
    trait_mean = "Mean growth trait", trait_sd = "SD of the growth trait",
    trait_min = "Lowest growth trait", trait_max = "Highest growth trait"
  )
  by_age <- sub("^length_mm_(.*)", "Mean length at age \\1 (mm)", name)
  by_age <- sub("^abundance_(.*)", "Trout aged \\1", by_age)
  unname(ifelse(name %in% names(labels), labels[name], by_age))
}

#' @rdname autoplot.troutpop_runs
#' @export
autoplot.troutpop_scenarios <- function(object, index = NULL, ...) {
  check_no_dots(...)
  call <- current_env()
  table <- check_plotted(object, "scenario")
  known <- c("risk", sub("_sd$", "", grep("_sd$", names(table), value = TRUE)))
  index <- index %||% c(
    "risk", "mean_abundance",
    if (any(table$yield_kg > 0)) "yield_kg" else "eggs_per_female",
    "min_abundance"
  )
  points <- do.call(
    rbind,
    lapply(
      check_choices(index, known), index_points,
      table = table, call = call
    )
  )
  plot_intervals(
    points$scenario, points$value, points$lower, points$upper, points$panel
  ) +
    ggplot2::labs(
      caption = "Bars: 95% interval of a risk, otherwise one SD each side"
    )
}

index_points <- function(name, table, call) {
  if (name == "risk") {
    needed <- c("threshold", "risk", "lower", "upper")
    check_plotted(table, needed, call)
    limits <- table[c("lower", "upper")]
    panel <- risk_label(table$threshold)
  } else {
    check_plotted(table, c(name, paste0(name, "_sd")), call)
    sd <- table[[paste0(name, "_sd")]]
    lowest <- if (name == "egg_correlation") -1 else 0
    limits <- list(
      lower = pmax(table[[name]] - sd, lowest), upper = table[[name]] + sd
    )
    panel <- variable_label(name)
  }
  data.frame(table["scenario"], panel = panel, value = table[[name]], limits)
}

risk_label <- function(threshold) {
  ifelse(
    threshold == 1, "Risk of extinction",
    paste("Risk of falling below", threshold)
  )
}

#' @rdname autoplot.troutpop_runs
#' @export
autoplot.troutpop_risk <- function(object, ...) {
  check_no_dots(...)
  risks <- check_plotted(object, c("threshold", "risk", "lower", "upper"))
  # The wide bands of uncertain parameters would hide each other.
  narrowed <- length(unique(risks[["scenario"]])) > 1 & !is.na(risks$mc_lower)
  if (any(narrowed)) {
    risks[narrowed, c("lower", "upper")] <-
      risks[narrowed, c("mc_lower", "mc_upper")]
  }
  plot_risks(risks, "threshold", risks[["scenario"]]) +
    ggplot2::labs(
      caption = if (any(narrowed)) "Bands: Monte Carlo error only",
      x = paste("Threshold:", tolower(variable_label("abundance", object))),
      y = "Probability of ever falling below"
    )
}

#' @rdname autoplot.troutpop_runs
#' @export
autoplot.troutpop_risk_over_time <- function(object, ...) {
  check_no_dots(...)
  risks <- check_plotted(
    object, c("year", "threshold", "risk", "lower", "upper")
  )
  plot_risks(risks, "year", risk_label(risks$threshold)) +
    ggplot2::labs(x = "Year", y = "Probability by that year")
}

plot_risks <- function(risks, x, group, top = 1) {
  legend <- if (is.null(group)) "none" else "bottom"
  group <- group %||% ""
  risks$group <- factor(group, unique(group))
  interval <- ggplot2::aes(ymin = .data$lower, ymax = .data$upper)
  layers <- if (length(unique(risks[[x]])) > 1) {
    list(
      ggplot2::geom_ribbon(interval, alpha = 0.2, colour = NA),
      ggplot2::geom_line(linewidth = 0.8)
    )
  } else {
    list(
      ggplot2::geom_pointrange(interval),
      ggplot2::scale_x_continuous(breaks = risks[[x]][[1]])
    )
  }
  ggplot2::ggplot(risks, ggplot2::aes(
    .data[[x]], .data$risk,
    colour = .data$group, fill = .data$group
  )) +
    layers +
    scale_groups(risks$group, name = NULL) +
    ggplot2::guides(colour = ggplot2::guide_legend(ncol = 2)) +
    ggplot2::guides(fill = ggplot2::guide_legend(ncol = 2)) +
    ggplot2::expand_limits(y = c(0, top)) +
    theme_troutpop() +
    ggplot2::theme(legend.position = legend)
}
