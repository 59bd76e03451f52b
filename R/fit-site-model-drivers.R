# From the covariates of the joint fit to the drivers of a site's model.

with_fitted_drivers <- function(model, fit, sites) {
  drivers <- fit$drivers
  effects <- drivers$effects
  if (nrow(effects) == 0) {
    return(model)
  }
  years <- fit$years[[1]]:fit$years[[2]]
  weights <- proportions(fit$sites$usual_fish[sites])
  centre <- colSums(weights * drivers$centres[sites, , drop = FALSE])
  # A year that the record lacks at a site was fitted as average there.
  known <- FALSE
  values <- rep(centre, each = length(years))
  for (i in seq_along(sites)) {
    own <- covariates_at(drivers$record, fit$sites$site[[sites[[i]]]], years)
    known <- known | stats::complete.cases(own)
    usual <- drivers$centres[rep(sites[[i]], length(years)), , drop = FALSE]
    values <- values + weights[[i]] * covariate_departures(own, usual, drivers)
  }
  values[, drivers[["logged"]]] <- exp(values[, drivers[["logged"]]])
  record <- data.frame(year = years, values, check.names = FALSE)
  fitted <- Map(
    fitted_effect, effects$covariate, effects$rate,
    middle_values(effect_draws(fit)), centre[effects$covariate],
    is_logged(drivers)
  )
  names(fitted) <- make.names(effect_names(effects), unique = TRUE)
  rlang::exec(set_drivers, model, record[known | !any(known), ], !!!fitted)
}

# A power of a flow is a straight response, raised to the coefficient.
fitted_effect <- function(variable, rate, coefficient, centre, logged) {
  effect <- if (logged) {
    ratio <- widest_flow_ratio^c(-1, 1)
    driver_effect(
      variable, rate,
      coefficient = coefficient,
      response = data.frame(value = exp(centre) * ratio, factor = ratio)
    )
  } else {
    driver_effect(variable, rate, coefficient = coefficient, centre = centre)
  }
  effect$source <- "data"
  effect
}
