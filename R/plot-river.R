#' Plots of a river
#'
#' A [river_network()] is drawn from its mouth, on the left, with each reach to
#' the scale of its length and its barriers marked. [reach_risk()] colours the
#' reaches, with a panel for each scenario. [by_reach()] and [reach_occupancy()]
#' draw each reach through time, and [rank_barriers()] each gain with its
#' interval. Barriers are those that stand at the end. A map has labels if it
#' has room, which is for up to 30 reaches and 10 headwaters.
#'
#' @param object The river or result to plot.
#' @param variable For [reach_risk()]: `"risk"`, `"final_risk"`, `"occupancy"`
#'   or `"mean_abundance"`. For [by_reach()], a column of it.
#' @param ... Not used.
#' @return A ggplot.
#' @examples
#' stream <- marble_trout()
#' river <- river_network(
#'   list(east = stream, west = stream, main = stream),
#'   data.frame(from = c("east", "west"), to = "main", pass_up = c(0, 1)),
#'   length_m = c(200, 400, 300)
#' )
#' plot(river)
#' plot(reach_risk(simulate(river, nsim = 100, seed = 1), threshold = 5))
#' @export
autoplot.troutpop_network <- function(object, ...) {
  check_no_dots(...)
  reaches <- river_layout(reach_table(check_river(object)))
  reaches$label <- reaches$reach
  draw_river(reaches, ggplot2::geom_segment(
    colour = plot_colours[["sky"]], linewidth = reach_linewidth(reaches),
    lineend = "round"
  ))
}

#' @rdname autoplot.troutpop_network
#' @export
autoplot.troutpop_reach_risk <- function(object, variable = "risk", ...) {
  check_no_dots(...)
  variable <- check_choice(
    variable, c("risk", "final_risk", "occupancy", "mean_abundance")
  )
  check_table(object, "reach", arg = "object")
  risks <- check_plotted(object, c("threshold", variable))
  outlines <- attr(object, "outlines")
  if (length(unique(risks$threshold)) > 1 || is.null(outlines[[1]])) {
    return(plot_reach_curves(risks, variable))
  }
  groups <- split(risks, as_ordered_ids(risks[["scenario"]] %||% ""))
  reaches <- stack_tables(groups, "scenario", function(rows) {
    own <- river_layout(outlines[[rows[["scenario"]][1] %||% 1]])
    own$value <- rows[[variable]][match(own$reach, rows$reach)]
    own
  })
  share <- variable != "mean_abundance"
  shown <- formatC(reaches$value, 2 * share, format = "f", big.mark = ",")
  reaches$label <- ifelse(
    is.na(reaches$value), reaches$reach, paste0(reaches$reach, ": ", shown)
  )
  lines <- ggplot2::geom_segment(
    ggplot2::aes(colour = .data$value),
    linewidth = reach_linewidth(reaches), lineend = "round"
  )
  draw_river(reaches, lines) +
    ggplot2::scale_colour_viridis_c(
      name = reach_value_label(variable, risks$threshold[[1]]),
      limits = c(0, if (share) 1 else NA), option = "plasma", end = 0.9,
      direction = if (endsWith(variable, "risk")) 1 else -1,
      guide = ggplot2::guide_colourbar(barwidth = 9, title.vjust = 0.8)
    ) +
    if (length(groups) > 1) ggplot2::facet_wrap("scenario", ncol = 2)
}

reach_value_label <- function(variable, threshold) {
  labels <- c(
    risk = risk_label(threshold, TRUE),
    final_risk = paste(risk_label(threshold, TRUE), "at the end"),
    occupancy = "Share of years with fish",
    mean_abundance = "Mean trout aged 1 and over"
  )
  unname(labels[variable])
}

plot_reach_curves <- function(risks, variable) {
  risks$reach <- as_ordered_ids(risks$reach)
  ggplot2::ggplot(risks, ggplot2::aes(
    .data$threshold, .data[[variable]],
    colour = .data$reach
  )) +
    (if (length(unique(risks$threshold)) > 1) {
      ggplot2::geom_line()
    } else {
      ggplot2::geom_point()
    }) +
    scale_groups(risks$reach, name = "Reach") +
    ggplot2::expand_limits(y = 0) +
    ggplot2::labs(
      x = "Threshold (fish)", y = reach_value_label(variable, "the threshold")
    ) +
    theme_troutpop() +
    if (!is.null(risks[["scenario"]])) ggplot2::facet_wrap("scenario")
}

# Headwaters are evenly spaced, and a reach lies level with the middle of its
# tributaries.
river_layout <- function(reaches) {
  order <- upstream_order(reaches$below)
  below <- reaches$below
  top <- reaches$length_m
  for (i in order[!is.na(below[order])]) {
    top[[i]] <- top[[i]] + top[[below[[i]]]]
  }
  level <- numeric(length(order))
  heads <- setdiff(order, below)
  level[heads] <- -seq_along(heads)
  for (i in rev(setdiff(order, heads))) {
    level[[i]] <- mean(range(level[which(below == i)]))
  }
  cbind(
    reaches,
    x = (top - reaches$length_m) / 1000, xend = top / 1000,
    y = level, junction_y = ifelse(is.na(below), level, level[below])
  )
}

reach_linewidth <- function(reaches) {
  if (has_room_for_labels(reaches)) 3 else 1
}

# Each headwater takes a line of its own, with a label above it.
has_room_for_labels <- function(reaches) {
  length(unique(reaches$reach)) <= 30 && min(reaches$y) >= -10
}

draw_river <- function(reaches, lines) {
  barriers <- reaches[is_barrier(reaches), ]
  kinds <- c("Barrier, shut upstream", "Barrier, partly passable")
  barriers$kind <- factor(kinds[1 + (barriers$pass_up > 0)], kinds)
  few <- has_room_for_labels(reaches)
  label <- function(rows, text, ...) {
    ggplot2::geom_label(
      ggplot2::aes(label = .data[[text]]), rows[rep(few, nrow(rows)), ],
      size = 3.2, label.size = NA, alpha = 0.7, ...,
      label.padding = ggplot2::unit(0.1, "lines")
    )
  }
  middles <- reaches
  middles$x <- (reaches$x + reaches$xend) / 2
  ggplot2::ggplot(reaches, ggplot2::aes(.data$x, .data$y)) +
    ggplot2::aes(xend = .data$xend, yend = .data$y) +
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$x, yend = .data$junction_y),
      colour = plot_colours[["grey"]]
    ) +
    lines +
    ggplot2::geom_point(
      ggplot2::aes(.data$xend),
      colour = "white", size = if (few) 1 else 0.1
    ) +
    label(middles, "label", vjust = -0.6) +
    label(
      barriers[barriers$barrier != barriers$reach, ], "barrier",
      vjust = 1.7, fontface = "italic"
    ) +
    ggplot2::geom_point(
      ggplot2::aes(fill = .data$kind), barriers,
      shape = 22, size = if (few) 4 else 2
    ) +
    ggplot2::scale_fill_manual(
      NULL,
      values = rlang::set_names(c("black", "white"), kinds)
    ) +
    ggplot2::scale_x_continuous(expand = ggplot2::expansion(0.1)) +
    ggplot2::scale_y_continuous(
      NULL,
      breaks = NULL, expand = ggplot2::expansion(0.06, 0.4)
    ) +
    ggplot2::labs(x = "Distance upstream from the mouth (km)") +
    theme_troutpop() +
    ggplot2::theme(legend.box = "vertical")
}

check_few_reaches <- function(reaches, call = caller_env()) {
  check_size(
    length(unique(reaches)), 36, "reaches", "object", call,
    "Keep the rows of some reaches."
  )
  as_ordered_ids(reaches)
}

# A line within a band, through the years, with a panel for each reach.
plot_reach_bands <- function(bands, label, scales = "fixed") {
  trace <- if (length(unique(bands$year)) > 1) {
    ggplot2::geom_line
  } else {
    ggplot2::geom_point
  }
  ggplot2::ggplot(bands, ggplot2::aes(.data$year, .data$value)) +
    ggplot2::geom_ribbon(
      ggplot2::aes(ymin = .data$lower, ymax = .data$upper),
      fill = "#CCE3F0", na.rm = TRUE
    ) +
    trace(na.rm = TRUE) +
    ggplot2::facet_wrap("reach", scales = scales) +
    ggplot2::expand_limits(y = 0) +
    scale_years() +
    ggplot2::labs(x = "Year", y = label) +
    theme_troutpop()
}

#' @rdname autoplot.troutpop_network
#' @export
autoplot.troutpop_by_reach <- function(object, variable = "abundance", ...) {
  if (!has_many_reaches(object)) {
    return(NextMethod())
  }
  check_no_dots(...)
  numeric <- names(Filter(is.numeric, object))
  variable <- check_choice(variable, setdiff(numeric, c("replicate", "year")))
  groups <- split(object[c("year", variable)], check_few_reaches(object$reach))
  bands <- stack_tables(groups, "reach", function(rows) {
    quantiles <- vapply(
      split(rows[[variable]], rows$year), stats::quantile, numeric(3),
      probs = c(0.5, 0.05, 0.95), na.rm = TRUE
    )
    rownames(quantiles) <- c("value", "lower", "upper")
    data.frame(year = sort(unique(rows$year)), t(quantiles))
  })
  plot_reach_bands(bands, variable_label(variable), "free_y") +
    ggplot2::labs(caption = "Median, and a band that holds 90% of replicates")
}

#' @export
autoplot.troutpop_occupancy <- function(object, ...) {
  check_no_dots(...)
  check_table(object, "reach", arg = "object")
  bands <- check_plotted(object, c("year", "occupancy", "lower", "upper"))
  bands$reach <- check_few_reaches(bands$reach)
  bands$value <- bands$occupancy
  threshold <- attr(object, "threshold") %||% 1
  plot_reach_bands(bands, paste(
    "Chance of holding",
    if (threshold == 1) "any fish" else paste(threshold, "fish or more")
  )) +
    ggplot2::expand_limits(y = 1)
}

#' @export
autoplot.troutpop_barriers <- function(object, ...) {
  check_no_dots(...)
  check_table(object, "barrier", arg = "object")
  gains <- check_plotted(object, c("cost", "gain", "lower", "upper"))
  costs <- vapply(gains$cost, big_number, "")
  panels <- attr(object, "goal") %||% "Gain"
  per <- rep(1, nrow(gains))
  # A ranking goes by the gain for the cost.
  if (!is.null(gains[["rank"]]) && length(unique(gains$cost)) > 1 &&
    all(gains$cost > 0)) {
    unit <- 10^round(log10(stats::median(gains$cost)))
    panels <- c(panels, paste("The same for a cost of", big_number(unit)))
    per <- c(per, unit / gains$cost)
  }
  plot_intervals(
    rep(paste0(gains$barrier, " (cost ", costs, ")"), length(panels)),
    per * gains$gain, per * gains$lower, per * gains$upper,
    rep(panels, each = nrow(gains))
  ) +
    ggplot2::geom_vline(xintercept = 0, linetype = "dashed")
}
