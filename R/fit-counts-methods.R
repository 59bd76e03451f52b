# Printing and summarising a fit to counts.

#' @export
print.troutpop_counts_fit <- function(x, ...) {
  fit <- check_counts_fit(x)
  surveys <- fit$fitted[!is.na(fit$fitted$count), c("site", "year")]
  years <- length(unique(surveys$year))
  trend <- 100 * unlist(population_trend(fit)[1, 2:4])
  text <- c(
    cli::pluralize(
      "Fit to counts of {fit$species} trout: {nrow(fit$sites)} site{?s}, ",
      "{nrow(unique(surveys))} survey{?s} from {fit$years[[1]]} to ",
      "{fit$years[[2]]}."
    ),
    paste0(
      "Stages counted: ", toString(unique(fit$stages$stage)), ". Fish ",
      if (fit$closed) "cannot" else "can", " enter from outside."
    ),
    if (years < 5) {
      c(describe_decline(fit), cli::pluralize(
        "With counts from only {years} year{?s}, the fit rests mostly on what ",
        "is assumed for the species, and can say little of a trend."
      ))
    } else {
      describe_decline(fit) %||% sprintf(
        "No decline is clear. Numbers changed by %+.1f%% a year (90%% interval
         %+.1f%% to %+.1f%%).", trend[[1]], trend[[2]], trend[[3]]
      )
    },
    describe_young_decline(fit), describe_convergence(fit$convergence)
  )
  writeLines(c(strwrap(text, 80), ""))
  table <- summary(fit)
  table <- table[table$term %in% headline_terms | !is.na(table$covariate), ]
  writeLines(c(
    sprintf("  %-44s %8s  %s", "", "estimate", "90% interval"),
    sprintf(
      "  %-44s %8.2g  %.2g to %.2g", table$meaning, table$estimate, table$lower,
      table$upper
    )
  ))
  invisible(x)
}

headline_terms <- c(
  "adult_survival", "immigrant_share", "egg_compensation", "bad_year_chance",
  "older_noise", "older_survey_cv", "older_capture"
)

#' @export
summary.troutpop_counts_fit <- function(object, level = 0.9, ...) {
  check_no_dots(...)
  fit <- check_counts_fit(object)
  tails <- 0.5 + c(-1, 1) * check_level(level) / 2
  priors <- fit$priors[terms_in_use(fit), ]
  prior <- vapply(seq_len(nrow(priors)), function(i) {
    z <- if (priors$name[[i]] == "trend") {
      stats::qt(tails, 3)
    } else {
      stats::qnorm(tails)
    }
    linked(priors$mean[[i]] + priors$sd[[i]] * z, priors$link[[i]], TRUE)
  }, tails)
  effects <- fit$drivers$effects
  prior <- cbind(
    prior, outer(stats::qnorm(tails), effect_prior_sd / effects$sd)
  )
  draws <- cbind(as.matrix(fit$draws$shared[priors$name]), effect_draws(fit))
  band <- apply(draws, 2, stats::quantile, c(0.5, tails), names = FALSE)
  checks <- fit$convergence[match(colnames(draws), fit$convergence$term), -1]
  new_result(
    data.frame(
      term = colnames(draws), estimate = band[1, ], lower = band[2, ],
      upper = band[3, ], prior_lower = prior[1, ], prior_upper = prior[2, ],
      checks, covariate = c(rep(NA, nrow(priors)), effects$covariate),
      meaning = c(
        priors$meaning,
        sprintf(
          "effect of %s%s on %s", ifelse(is_logged(fit$drivers), "log ", ""),
          effects$covariate, effects$rate
        )
      )
    ),
    "troutpop_counts_summary"
  )
}

# Leaves out the parameters that these data give no part to play.
terms_in_use <- function(fit) {
  names <- fit$priors$name
  idle <- c(
    if (fit$closed) immigrant_shares,
    if (nrow(fit$sites) == 1) among_sites,
    if (all(fit$sites$passes == 0)) grep("capture", names, value = TRUE),
    if (!any(fit$stages$class == 1)) {
      c("fry_capture", "fry_survey_cv", "fry_season_sd")
    }
  )
  setdiff(names, idle)
}

# A row per draw and a column per effect: the change in the log of a rate for
# one unit of its covariate.
effect_draws <- function(fit) {
  effects <- fit$drivers$effects
  draws <- fit$draws$effects / rep(effects$sd, each = nrow(fit$draws$effects))
  colnames(draws) <- effect_names(effects)
  draws
}

effect_names <- function(effects) {
  sprintf("%s_on_%s", effects$covariate, effects$rate)
}

#' @export
coef.troutpop_counts_fit <- function(object, ...) {
  table <- summary(object)
  stats::setNames(table$estimate, table$term)
}

#' @export
fitted.troutpop_counts_fit <- function(object, ...) {
  new_result(check_counts_fit(object)$fitted, "troutpop_fitted_counts")
}

#' @export
simulate.troutpop_counts_fit <- function(object, nsim = 1, seed = NULL, ...) {
  abort_input(c(
    "A fit to counts cannot be simulated as it is.",
    i = "Use {.fn forecast_counts} for the next few years, or simulate a
         {.fn site_model} for risks and management."
  ))
}
