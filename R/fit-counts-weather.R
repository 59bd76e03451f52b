# The weather that a fit's forecasts and models are given.

# How far the covariates of `record` lie from the means of their sites, on the
# scale of their effects. A gap is an average year. `site` counts the fit's.
covariate_departures <- function(fit, record, site, year) {
  values <- covariates_at(record, fit$sites$site[site], year)
  logged <- fit$drivers[["logged"]]
  values[, logged] <- log(values[, logged])
  values <- values - fit$drivers$centres[site, colnames(values), drop = FALSE]
  for (name in logged) {
    values[, name] <- pmin(
      pmax(values[, name], fit$drivers$floors[site, name]),
      log(widest_flow_ratio)
    )
  }
  replace(values, is.na(values), 0)
}

# The years from which forecasts and models draw the weather to come: from the
# first to the last that is known at these sites, less those known nowhere.
recorded_weather_years <- function(fit, sites = seq_len(nrow(fit$sites))) {
  record <- fit$drivers$record
  known <- rowSums(!is.na(record[setdiff(names(record), c("site", "year"))]))
  record <- record[known > 0, ]
  years <- intersect(fit$years[[1]]:fit$years[[2]], record$year)
  own <- record$year[record[["site"]] %in% fit$sites$site[sites]]
  own <- intersect(own, years)
  if (length(own) > 0) years[years >= min(own) & years <= max(own)] else years
}

coming_covariates <- function(fit, covariates, call = caller_env()) {
  if (is.null(covariates)) {
    return(fit$drivers$record)
  }
  variables <- unique(fit$drivers$effects$covariate)
  if (length(variables) == 0) {
    abort_input(
      "{.arg covariates} can do nothing, because {.arg fit} has none.",
      call = call
    )
  }
  record <- check_covariates(covariates, variables, fit$sites$site, call)
  if (!any(record$year > fit$years[[2]])) {
    abort_input(
      "{.arg covariates} has no year after {fit$years[[2]]}, the last of the
       counts.",
      call = call
    )
  }
  warn_unseen_weather(fit, record)
  record
}

# Four standard deviations are more likely a slip of units than a real year.
warn_unseen_weather <- function(fit, record) {
  coming <- expand.grid(
    site = seq_len(nrow(fit$sites)),
    year = unique(record$year[record$year > fit$years[[2]]])
  )
  effects <- fit$drivers$effects
  far <- covariate_departures(fit, record, coming$site, coming$year)
  far <- abs(far[, effects$covariate, drop = FALSE]) /
    rep(effects$sd, each = nrow(far))
  if (max(far) > 4) {
    at <- arrayInd(which.max(far), dim(far))
    where <- c(coming[at[[1]], ], covariate = effects$covariate[[at[[2]]]])
    where$site <- fit$sites$site[[where$site]]
    cli::cli_warn(class = "troutpop_climate_warning", c(
      "In {where$year}, {.field {where$covariate}} is {round(max(far))} standard
       deviations from what is usual at {.val {where$site}}. Its effect there is
       extrapolated.",
      i = "Check its unit, and that each site has its own value."
    ))
  }
}
