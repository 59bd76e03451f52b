# The pieces of fit_population(). Each has a `part`, its `sources`, and, if it
# is fitted, the `fit` and a function to `draw` parameter sets.

source_row <- function(part, source, ...) {
  data.frame(part = part, source = source, detail = paste0(...))
}

borrowed_piece <- function(context, kind, why = "as asked") {
  list(part = context$preset[[kind]], sources = source_row(kind, "preset", why))
}

# Too little data is an error that says how to go on without it.
fit_or_advise <- function(code, kind, call, advice = NULL) {
  rlang::try_fetch(code, troutpop_data_error = function(error) {
    abort_input(
      c(
        "The {kind} of this population cannot be fitted.",
        i = advice,
        i = "To take it from the preset, add {.val {kind}} to {.arg borrow}."
      ),
      call, "troutpop_data_error", error
    )
  })
}

fit_or_null <- function(code) {
  tryCatch(code, troutpop_data_error = function(error) NULL)
}

# The uniform interval with this standard deviation, within the bounds.
interval_with_sd <- function(centre, sd, bounds) {
  centre_interval(centre + c(-1, 1) * sqrt(3) * sd, centre, bounds)
}

growth_piece <- function(context) {
  if ("growth" %in% context$borrow) {
    return(borrowed_piece(context, "growth"))
  }
  fish <- context$measured
  fit <- fit_or_advise(growth_fit(fish, NULL, NULL), "growth", context$call)
  densities <- yearly_densities(context$census, context$area_m2)
  crowded <- fit_or_null(suppressWarnings(growth_fit(fish, densities, NULL)))
  kept <- !is.null(crowded) &&
    all(confint(crowded, c("k", "growth_crowding")) > 0) %in% TRUE
  if (kept) {
    fit <- crowded
  }
  x <- as.list(coef(fit))
  l_inf <- interval_with_sd(
    x$l_inf, fit$statistics$cv * x$l_inf, c(0.1 * x$l_inf, Inf)
  )
  list(
    part = growth_bertalanffy(
      l_inf, x$k, x$t0,
      growth_crowding = x$growth_crowding %||% 0
    ),
    fit = fit, draw = function(n, sets) draw_growth(fit, n),
    sources = source_row(
      "growth", "data", nobs(fit), " lengths; ",
      if (kept) "crowded cohorts are shorter" else "no effect of density shown"
    )
  )
}

# The model with its reproduction moved to the size of the census's spawners.
# The attribute `size` is the factor, or NULL if they are within a tenth
# already.
scale_reproduction <- function(model, census) {
  spawners <- census[census$age %in% 3:4, ]
  spawners <- if (nrow(spawners) >= 5) spawners else census
  usual <- growth_curve(0.3, model)$median[pmin(spawners$age, model$max_age)]
  size <- sum(spawners$length_mm) / sum(usual)
  if (abs(size - 1) <= 0.1) {
    return(model)
  }
  own <- model$reproduction
  scaled <- update(
    model,
    maturity_length_mm = own$maturity_length_mm * size,
    egg_intercept = own$egg_intercept * size^3,
    egg_slope = own$egg_slope * size^2
  )
  structure(scaled, size = size)
}

reproduction_piece <- function(context, fecundity, may_scale) {
  model <- if (may_scale) {
    scale_reproduction(context$preset, context$census)
  } else {
    context$preset
  }
  size <- attr(model, "size")
  chance <- rowMeans(
    part_limits(model$reproduction, "reproduction")$spawning_probability
  )
  borrowed <- source_row(
    "reproduction", "preset", "maturity", if (is.null(fecundity)) " and eggs",
    if (!is.null(size)) paste(", with lengths scaled by", signif(size, 2)),
    "; spawning at ages ", toString(which(chance > 0)),
    if (chance[[length(chance)]] > 0) " and over"
  )
  adults <- context$census$age[context$census$age >= which.max(chance > 0)]
  spent <- mean(chance[pmin(adults, length(chance))] == 0)
  if (isTRUE(spent > 0.2)) {
    borrowed <- rbind(borrowed, source_row(
      "reproduction", "mismatch", round(100 * spent), "% of the adults caught ",
      "are too old to spawn; see `preset` in ?fit_population"
    ))
  }
  if (is.null(fecundity)) {
    return(list(part = model$reproduction, sources = borrowed))
  }
  fit <- fecundity
  if (!inherits(fit, "troutpop_fecundity_fit")) {
    fit <- fit_fecundity(
      check_table(fecundity, c("length_mm", "eggs"), call = context$call)
    )
  }
  own <- c(
    coef(fit),
    model$reproduction[c("spawning_probability", "maturity_length_mm")]
  )
  part <- if (is.null(own$egg_power)) {
    rlang::exec(reproduction_linear, !!!own)
  } else {
    rlang::exec(
      reproduction_power, !!!own,
      reference_length_mm = fitted_reference_mm
    )
  }
  # No sets are drawn: egg survival is fitted to these eggs, and makes up for
  # any error in their level.
  list(
    part = part, fit = fit,
    sources = rbind(
      borrowed,
      source_row("reproduction", "data", "eggs of ", nobs(fit), " females")
    )
  )
}

with_more_eggs <- function(piece, factor) {
  for (name in c("egg_intercept", "egg_slope")) {
    piece$part[[name]] <- factor * piece$part[[name]]
  }
  piece$sources$detail[[1]] <- paste0(
    piece$sources$detail[[1]], "; eggs times ", signif(factor, 3),
    ", to allow for the yearlings seen"
  )
  piece
}

fit_weight <- function(census) {
  usable <- which(
    census$weight_g > 0 &
      abs(log(condition_factor(census$length_mm, census$weight_g))) < 1
  )
  x <- log(census$length_mm[usable] / 100)
  if (length(usable) >= 10 && diff(range(x)) > 0.5) {
    line <- stats::lm.fit(cbind(1, x), log(census$weight_g[usable]))
    list(
      weight_100mm_g = exp(line$coefficients[[1]] + mean(line$residuals^2) / 2),
      weight_exponent = line$coefficients[[2]]
    )
  }
}

# What the model's user should know of the survey itself.
survey_sources <- function(context) {
  others <- max(context$captures$occasion) -
    length(unique(context$census$occasion))
  rbind(
    if (length(context$doubts) > 0) {
      source_row("survey", "warning", context$doubts)
    },
    if (others > 0) {
      source_row(
        "survey", "assumed", "each year's census is the survey nearest ",
        month.name[[attr(context$measured, "month")]], "; ", others,
        " more serve for their tags only"
      )
    },
    if (context$guessed > 0.05) {
      source_row(
        "survey", "assumed", round(100 * context$guessed),
        "% of ages, from lengths"
      )
    }
  )
}
