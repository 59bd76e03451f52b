# From the covariates of the joint fit to the drivers of a site's model.

with_fitted_drivers <- function(model, fit, sites) {
  drivers <- fit$drivers
  effects <- drivers$effects
  if (nrow(effects) == 0) {
    return(model)
  }
  years <- recorded_weather_years(fit, sites)
  weights <- proportions(fit$sites$usual_fish[sites])
  centre <- colSums(weights * drivers$centres[sites, , drop = FALSE])
  values <- rep(centre, each = length(years))
  for (i in seq_along(sites)) {
    values <- values + weights[[i]] * covariate_departures(
      fit, drivers$record, rep(sites[[i]], length(years)), years
    )
  }
  floors <- centre * NA
  for (name in drivers[["logged"]]) {
    values[, name] <- exp(values[, name])
    floors[[name]] <- sum(weights * drivers$floors[sites, name])
  }
  record <- data.frame(year = years, values, check.names = FALSE)
  fitted <- Map(
    fitted_effect, effects$covariate, effects$rate,
    middle_values(effect_draws(fit)), centre[effects$covariate],
    floors[effects$covariate]
  )
  names(fitted) <- make.names(effect_names(effects), unique = TRUE)
  rlang::exec(set_drivers, model, record, !!!fitted)
}

# A power of a flow is a straight response, raised to the coefficient. Only a
# flow has a `floor`.
fitted_effect <- function(variable, rate, coefficient, centre, floor) {
  effect <- if (!is.na(floor)) {
    ratio <- c(exp(floor), widest_flow_ratio)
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
