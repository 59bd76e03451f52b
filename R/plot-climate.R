# Plots of temperature, yearly climate and its effects.

#' @export
autoplot.troutpop_temperature <- function(object, ...) {
  check_no_dots(...)
  daily <- check_plotted(object, c("date", "temperature_c"))
  ggplot2::ggplot(daily, ggplot2::aes(.data$date, .data$temperature_c)) +
    ggplot2::geom_line(colour = plot_colours[["red"]], na.rm = TRUE) +
    ggplot2::labs(x = "Date", y = "Daily mean water temperature (\u00b0C)") +
    theme_troutpop()
}

#' @export
autoplot.troutpop_climate <- function(object, ...) {
  check_no_dots(...)
  variables <- setdiff(names(object), c("site", "year"))
  climate <- check_plotted(object, c("year", variables))
  if (length(variables) == 0) {
    abort_input("{.arg object} has no measure left to draw.")
  }
  labels <- climate_label(variables)
  long <- data.frame(
    year = climate$year, site = climate[["site"]] %||% "",
    measure = factor(rep(labels, each = nrow(climate)), labels),
    value = unlist(climate[variables], use.names = FALSE)
  )
  sites <- length(unique(long$site))
  ggplot2::ggplot(
    long, ggplot2::aes(.data$year, .data$value, colour = .data$site)
  ) +
    ggplot2::geom_line(na.rm = TRUE) +
    ggplot2::geom_point(na.rm = TRUE) +
    ggplot2::facet_wrap("measure", scales = "free_y", ncol = 2, dir = "v") +
    scale_groups(long$site, guide = if (sites %in% 2:12) "legend" else "none") +
    scale_years() +
    ggplot2::labs(x = "Year of the census", y = NULL, colour = NULL) +
    theme_troutpop()
}

# A user's own variable keeps its name.
climate_label <- function(variables) {
  labels <- c(
    summer_c = "Summer mean (\u00b0C)",
    hottest_week_c = "Hottest week (\u00b0C)",
    hot_days = "Hot days", low_flow = "Summer low flow (1 is usual)",
    low_flow_m3s = "Summer low flow (m\u00b3/s)",
    incubation_flood_m3s = "Flood during incubation (m\u00b3/s)",
    emergence_flood_m3s = "Flood during emergence (m\u00b3/s)"
  )
  unname(ifelse(variables %in% names(labels), labels[variables], variables))
}

#' Draw what climate does in a model
#'
#' Shows the factor by which each variable multiplies each rate, over today's
#' years and some way beyond them.
#'
#' @param model A model from [borrow_climate()], [site_model()] or
#'   [set_drivers()].
#' @return A ggplot with a panel per variable. Grey marks the range of the
#'   record. Where an effect is uncertain, its band holds 90% of the parameter
#'   sets.
#' @seealso [troutpop_climate]
#' @examples
#' plot_climate(borrow_climate(stream_trout("brown", 1000, 20), summer_c = 16))
#' @export
plot_climate <- function(model) {
  model <- check_ibm(model)
  if (is.null(model$drivers)) {
    abort_input(
      "{.arg model} has no effects of climate; see {.code ?troutpop_climate}."
    )
  }
  effects <- model$drivers$effects
  record <- model$drivers$record
  sets <- set_limits(model, "drivers")
  curves <- do.call(rbind, Map(function(effect, name) {
    recorded <- record[[effect$variable]]
    least <- if (endsWith(effect$variable, "_c")) 3 else 0.1 * abs(recorded)
    reach <- max(diff(range(recorded)) / 2, least)
    lowest <- max(min(recorded) - reach, if (all(recorded >= 0)) 0)
    value <- seq(lowest, max(recorded) + reach, length.out = 200)
    doubt <- sets[[paste0(name, ".coefficient")]] %||% effect$coefficient
    ends <- lapply(stats::quantile(doubt, c(0.05, 0.95)), function(strength) {
      effect_factor(effect, value, strength)
    })
    data.frame(
      name = name, panel = climate_label(effect$variable),
      rate = paste0(effect$rate, if (is_borrowed(effect)) " (borrowed)"),
      value = value, factor = effect_factor(effect, value),
      lower = do.call(pmin, ends), upper = do.call(pmax, ends)
    )
  }, effects, names(effects)))
  variables <- driver_variables(model)
  panels <- climate_label(variables)
  curves$panel <- factor(curves$panel, panels)
  today <- data.frame(
    panel = factor(panels, panels), from = vapply(record[variables], min, 1),
    to = vapply(record[variables], max, 1)
  )
  ggplot2::ggplot(curves) +
    ggplot2::geom_rect(
      ggplot2::aes(xmin = .data$from, xmax = .data$to, ymin = -Inf, ymax = Inf),
      today,
      fill = "grey92"
    ) +
    ggplot2::geom_hline(yintercept = 1, linetype = "dashed") +
    ggplot2::geom_ribbon(ggplot2::aes(
      .data$value,
      ymin = .data$lower, ymax = .data$upper, fill = .data$rate,
      group = .data$name
    ), alpha = 0.2) +
    ggplot2::geom_line(ggplot2::aes(
      .data$value, .data$factor,
      colour = .data$rate, group = .data$name
    )) +
    ggplot2::facet_wrap("panel", scales = "free", ncol = 2) +
    ggplot2::expand_limits(y = 0) +
    scale_groups(curves$rate, name = NULL) +
    ggplot2::labs(
      x = NULL, y = "Factor on the rate", caption = "Grey: today's years"
    ) +
    theme_troutpop()
}

#' @export
autoplot.troutpop_effects <- function(object, ...) {
  check_no_dots(...)
  check_table(object, c("covariate", "rate"))
  effects <- check_plotted(
    object, c("sd", "change_pct", "lower_pct", "upper_pct")
  )
  step <- as.character(signif(effects$sd, 2))
  logged <- which(effects[["logged"]] %in% TRUE)
  step[logged] <- paste0(signif(100 * expm1(effects$sd[logged]), 2), "%")
  labels <- paste0(climate_label(effects$covariate), " up by ", step)
  level <- attr(object, "level")
  plot_intervals(
    labels, effects$change_pct, effects$lower_pct, effects$upper_pct,
    paste("Effect on", effects$rate)
  ) +
    ggplot2::geom_vline(xintercept = 0, linetype = "dashed") +
    ggplot2::facet_wrap("panel") +
    ggplot2::labs(
      x = "Change in the year's rate (%)",
      caption = paste0(
        "For a rise of one standard deviation",
        if (!is.null(level)) paste0("; ", 100 * level, "% intervals")
      )
    )
}
