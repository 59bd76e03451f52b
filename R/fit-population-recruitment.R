# The recruitment of fit_population().

recruitment_piece <- function(context, pieces) {
  if ("recruitment" %in% context$borrow) {
    return(borrowed_recruitment(context, "as asked"))
  }
  preset <- context$preset
  has_fry <- growth_can(pieces$growth$part, "has_age_0")
  lag <- if (has_fry) context$lag_years else 1
  spawning <- list(
    reproduction = pieces$reproduction$part, female_share = preset$female_share
  )
  pairs <- function(lag) {
    egg_pairs(context$census, spawning, lag, context$exclude_years)
  }
  fit_at <- function(exponent, lag) {
    fit_or_null(recruitment_fit(pairs(lag), context$area_m2, exponent, NULL))
  }
  free <- fit_at(NULL, lag)
  shown <- !is.null(free) && diff(c(confint(free, "egg_exponent"))) <= 1
  exponent <- if (shown) {
    coef(free)[[2]]
  } else {
    mean(preset$recruitment$egg_exponent %||% 0)
  }
  exponent <- min(max(exponent, 0), 1)
  followed <- fit_at(exponent, lag)
  level <- followed %||% fit_at(exponent, 0)
  if (is.null(level)) {
    why <- "too few years have both eggs and yearlings"
    return(borrowed_recruitment(context, why))
  }
  fit <- if (shown && exponent == coef(free)[[2]]) free else level
  # With an age-0 stage, a year's ordinary survival is part of what was fitted.
  survival <- if (lag == 2) typical_survival(pieces$survival$part) else 1
  density <- exp(mean(log(level$data$eggs / context$area_m2)))
  typical <- coef(fit)[[1]] * density^-exponent / survival
  list(
    part = recruitment_power(
      coef(fit)[[1]] / survival, exponent,
      egg_survival_sd = fit$statistics$egg_survival_sd,
      max_egg_survival = min(1, context$max_compensation * typical)
    ),
    first_age = 2 - lag, fit = fit, typical = typical,
    draw = function(n, sets) {
      exponents <- draw_exponents(exponent, if (shown) free, n)
      error <- draw_coefficients(level, n)$egg_survival / coef(level)[[1]]
      if (lag == 2 && !is.null(sets$survival)) {
        error <- error * survival / sets$survival
      }
      list(
        egg_survival = typical * error * density^exponents,
        egg_exponent = exponents
      )
    },
    sources = rbind(
      if (is.null(followed)) {
        source_row(
          "recruitment", "assumed",
          "that each census's eggs would give its own yearlings"
        )
      } else {
        source_row(
          "recruitment", "data", "egg survival of ", nobs(fit),
          " cohorts, at age 1 after ", lag, " year(s)"
        )
      },
      source_row(
        "recruitment", if (shown) "data" else "preset", "exponent ",
        signif(exponent, 2),
        if (!shown) ", which the survey cannot fix"
      ),
      source_row(
        "recruitment", "assumed", "few eggs survive at most ",
        context$max_compensation, " times better"
      )
    )
  )
}

typical_survival <- function(part) {
  max(mean(part$survival %||% exp(-part$mortality_rate)), 0.05)
}

# From the fit's t distribution cut off at 0 and 1, or else uniform.
draw_exponents <- function(exponent, fit, n) {
  if (is.null(fit)) {
    return(exponent + stats::runif(n, -1, 1) * min(exponent, 1 - exponent))
  }
  se <- sqrt(vcov(fit)[2, 2])
  ends <- stats::pt((0:1 - exponent) / se, fit$df)
  errors <- se * stats::qt(stats::runif(n, ends[[1]], ends[[2]]), fit$df)
  pmin(pmax(exponent + errors, 0), 1)
}

# A law of the count of eggs is restated per square metre of the preset's
# stream.
borrowed_recruitment <- function(context, why) {
  piece <- borrowed_piece(context, "recruitment", why)
  if (isFALSE(piece$part$eggs_per_m2)) {
    piece$part$egg_survival <- piece$part$egg_survival *
      context$preset$area_m2^-mean(piece$part$egg_exponent)
    piece$part$eggs_per_m2 <- TRUE
  }
  c(piece, first_age = context$preset$first_age)
}
