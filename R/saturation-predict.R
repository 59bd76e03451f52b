#' Predict density from capacity and saturation
#'
#' Evaluates the regressions of Table 2 of Ayllon et al. (2012, Fisheries
#' Research), or your own from [fit_saturation()], for an average site.
#'
#' The published equations were fitted to brown trout of the Aragon basin, at
#' the capacities of [aragon_capacity]. They are linear, so they fall below zero
#' at low capacity and extreme saturation; such densities are returned as zero
#' and flagged.
#'
#' @param stage `"yoy"` (or `"fry"`), `"juvenile"` or `"adult"`.
#' @param capacity_ha The stage's carrying capacity \eqn{K}, in trout per
#'   hectare.
#' @param previous Last year's saturation \eqn{100 D / K}, in percent, of adults
#'   (for young of the year), young of the year (for juveniles) or juveniles
#'   (for adults).
#' @param yoy,juvenile,adult This year's saturation of the other stages, in
#'   percent. That of `stage` itself is unused.
#' @param model `"published"` for the paper's final models, which lack the terms
#'   with P above 0.05; `"printed"` for every row of Table 2; or a fit from
#'   [fit_saturation()].
#' @return A data frame with a row per value (single values are recycled): the
#'   inputs, `density_ha`, `saturation` in percent, and `below_zero`.
#' @examples
#' predict_density("yoy", capacity_ha = 2000, juvenile = c(50, 100, 200))
#' predict_density("adult", 800, model = fit_saturation(simulated_sites))
#' @export
predict_density <- function(stage, capacity_ha, previous = 100, yoy = 100,
                            juvenile = 100, adult = 100, model = "published") {
  stage <- check_string(stage)
  rank <- stage_rank(stage)
  stage <- if (is.na(rank)) {
    check_choice(stage, stage_roles)
  } else {
    stage_roles[[rank]]
  }
  values <- list(
    capacity_ha = check_numbers(capacity_ha, 0, 1e12, open = "min"),
    previous = check_numbers(previous, 0, 1e6),
    yoy = check_numbers(yoy, 0, 1e6),
    juvenile = check_numbers(juvenile, 0, 1e6),
    adult = check_numbers(adult, 0, 1e6)
  )
  values[[stage]] <- NULL
  n <- max(lengths(values))
  uneven <- names(values)[!lengths(values) %in% c(1, n)]
  if (length(uneven) > 0) {
    abort_input("{.arg {uneven}} must have one value or {n}.")
  }
  coefficients <- stage_coefficients(model, current_env())[[stage]]
  density <- rep_len(linear_density(coefficients, values), n)
  result <- data.frame(stage = stage, values, density_ha = pmax(density, 0))
  result$saturation <- 100 * result$density_ha / result$capacity_ha
  result$below_zero <- density < 0
  new_result(result, "troutpop_density_prediction")
}

stage_coefficients <- function(model, call = caller_env()) {
  if (is.character(model)) {
    model <- check_choice(model, c("published", "printed"), call = call)
    table <- troutpop::aragon_coefficients
    table <- table[table$retained | model == "printed", ]
    return(split(stats::setNames(table$estimate, table$term), table$stage))
  }
  check_object(
    model, "troutpop_saturation",
    "\"published\", \"printed\" or a fit from `fit_saturation()`",
    call = call
  )
  if (model$crowding != "saturation") {
    abort_input(
      "{.arg model} must be fitted with {.code crowding = \"saturation\"}.",
      call = call
    )
  }
  coef(model)
}

# Terms are named as in saturation_terms().
linear_density <- function(coefficients, values) {
  values[["(Intercept)"]] <- 1
  values[["I(previous^2)"]] <- values$previous^2
  factors <- strsplit(names(coefficients), ":", fixed = TRUE)
  Reduce(`+`, Map(
    function(slope, names) slope * Reduce(`*`, values[names]),
    unname(coefficients), factors
  ))
}

#' Plot saturation against carrying capacity
#'
#' `plot_saturation()` draws Figure 3 of Ayllon et al. (2012, Fisheries
#' Research): the predicted saturation of each stage along a gradient of
#' capacity. Colours are last year's saturation (see [predict_density()]). Young
#' of the year and juveniles have a panel for each saturation of the other of
#' the two; any further stage is held at 100%.
#'
#' @inheritParams predict_density
#' @param previous,competitor Up to eight saturations, in percent: last year's,
#'   and that of the competing stage.
#' @param capacity_ha Capacities to span, in trout per hectare. By default each
#'   stage spans its fitted capacities, or the site means of [aragon_capacity].
#' @param object A fit from [fit_saturation()].
#' @param type `"saturation"` for the figure, or `"residuals"`.
#' @param ... Passed to `plot_saturation()`.
#' @return A ggplot.
#' @examples
#' plot_saturation(competitor = 100)
#' autoplot(fit_saturation(simulated_sites), type = "residuals")
#' @export
plot_saturation <- function(model = "published",
                            previous = c(20, 50, 100, 150, 200),
                            competitor = c(20, 100, 200), capacity_ha = NULL) {
  stage_coefficients(model)
  previous <- unique(check_numbers(previous, 0, 1e6, max_length = 8))
  competitor <- unique(check_numbers(competitor, 0, 1e6, max_length = 8))
  capacity_ha <- check_numbers(
    capacity_ha, 0, 1e12,
    open = "min", allow_null = TRUE
  )
  curves <- do.call(rbind, lapply(
    stage_roles, saturation_curves, model, previous, competitor, capacity_ha
  ))
  curves$panel <- factor(curves$panel, unique(curves$panel))
  curves$previous <- factor(curves$previous)
  legend <- "Saturation last year (%)"
  ggplot2::ggplot(curves, ggplot2::aes(
    .data$capacity_ha, .data$saturation,
    colour = .data$previous, linetype = .data$previous
  )) +
    ggplot2::geom_hline(yintercept = 100, colour = plot_colours[["grey"]]) +
    ggplot2::geom_line(linewidth = 0.7) +
    ggplot2::facet_wrap(~panel, scales = "free_x", ncol = 3) +
    scale_groups(previous) +
    ggplot2::labs(
      x = "Carrying capacity K (trout/ha)", y = "Predicted saturation D/K (%)",
      colour = legend, linetype = legend
    ) +
    theme_troutpop()
}

saturation_curves <- function(stage, model, previous, competitor, span) {
  span <- span %||% if (is.character(model)) {
    sites <- troutpop::aragon_capacity
    sites$capacity_ha[sites$stage == stage]
  } else {
    model$data[[stage]]$capacity_ha
  }
  span <- log(range(span[span > 0]))
  grid <- expand.grid(
    capacity = exp(seq(span[[1]], span[[2]], length.out = 60)),
    previous = previous, rival = if (stage == "adult") 100 else competitor
  )
  predicted <- predict_density(
    stage, grid$capacity, grid$previous,
    yoy = grid$rival, juvenile = grid$rival, model = model
  )
  panel <- switch(stage,
    yoy = paste0("YOY, juveniles at ", grid$rival, "%"),
    juvenile = paste0("Juveniles, YOY at ", grid$rival, "%"),
    adult = "Adults"
  )
  data.frame(panel, predicted[c("capacity_ha", "previous", "saturation")])
}

#' @rdname plot_saturation
#' @export
autoplot.troutpop_saturation <- function(object, type = NULL, ...) {
  usual <- if (object$crowding == "density") "residuals" else "saturation"
  type <- check_choice(type %||% usual, c("saturation", "residuals"))
  if (type == "residuals") {
    return(plot_residuals(object$models, "Fitted density (trout/ha)"))
  }
  plot_saturation(object, ...)
}
