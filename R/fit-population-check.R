# The parts of fit_population() are fitted apart, so nothing makes them add up
# to the counts. These steps see whether they do.

# Years by replicates, in this process whatever the future plan. Inf if the
# population passes any plausible size.
trial_abundance <- function(model, nsim, years, usual) {
  limit <- min(1e4 + 200 * ceiling(usual), most_fish)
  settings <- engine_settings(nsim, 1, years, 1, max_fish = limit)
  settings[c("skipped", "columns")] <- list(0, "abundance")
  result <- run_job(
    list(model = engine_input(model, limit, years), settings = settings)
  )
  matrix(result$columns$abundance %||% Inf, years, nsim)
}

without_floods <- function(model) {
  update(model, disturbance = disturbance_none())
}

add_source <- function(model, ...) {
  model$fit$sources <- rbind(model$fit$sources, source_row(...))
  model
}

# The censuses of the longest stretch without a catastrophe.
calm_censuses <- function(context) {
  totals <- estimate_abundance(context$census, by_age = FALSE)
  stretch <- findInterval(
    totals$year, context$exclude_years %||% Inf,
    left.open = TRUE
  )
  totals[stretch == which.max(tabulate(stretch + 1)) - 1, ]
}

# Runs the model over the surveyed years. If their counts contradict it, egg
# survival is scaled to match them, or else the user is warned.
match_counts <- function(model, context, tune) {
  totals <- calm_censuses(context)
  if (nrow(totals) < 4) {
    return(model)
  }
  rows <- totals$year[-1] - totals$year[[1]] + 1
  observed <- mean(totals$estimate[-1])
  simulated <- function(scale) {
    calm <- without_floods(scale_egg_survival(model, scale))
    started <- with_census(calm, context$census, totals$year[[1]])
    colMeans(
      trial_abundance(started, 120, max(rows), max(totals$estimate))[rows, ]
    )
  }
  excess <- function(means) {
    log(min(stats::median(means) + 1, 1e12) / (observed + 1))
  }
  means <- simulated(1)
  if (abs(excess(means)) < log(1.25) ||
    abs(mean(means < observed) - 0.5) <= 0.475) {
    return(model)
  }
  gap <- paste0(
    "the parts gave ", round(stats::median(means)), " fish where ",
    round(observed), " were counted, on average over ",
    show_limits(rbind(range(totals$year[-1])))
  )
  far <- -sign(excess(means)) * log(20)
  if (!tune || excess(simulated(exp(far))) * excess(means) > 0) {
    cli::cli_warn(class = "troutpop_mismatch_warning", c(
      "The model does not match its own survey: {gap}.",
      i = "See {.fn check_fit}. Give {.arg fecundity}, or a {.arg preset} with
           your own ages and lengths at maturity."
    ))
    return(add_source(model, "recruitment", "mismatch", gap))
  }
  search <- stats::uniroot(
    function(x) excess(simulated(exp(x))), sort(c(0, far)),
    tol = 0.02
  )
  model <- scale_egg_survival(model, exp(search$root))
  model$fit$parts$recruitment <- model$recruitment
  add_source(
    model, "recruitment", "tuned", "egg survival times ",
    signif(exp(search$root), 2), ", because ", gap
  )
}

# Records where the model settles, beside the counts.
note_long_run <- function(model, context) {
  totals <- estimate_abundance(context$census, by_age = FALSE)
  observed <- stats::median(totals$estimate)
  level <- function(model) {
    certain <- set_uncertainty(model, NULL)
    mean(trial_abundance(certain, 40, 60, observed)[31:60, ])
  }
  calm <- level(without_floods(model))
  flooded <- if (model$disturbance$law != "none") level(model)
  far <- abs(log(calm / observed)) > log(1.5)
  severe <- isTRUE(flooded < calm / 2) &&
    length(context$catastrophes$years) == 0
  show <- function(x) if (is.finite(x)) round(x) else "unlimited"
  add_source(
    model, "long run", if (far || severe) "mismatch" else "check",
    "the model averages ", show(calm), " fish without floods",
    if (!is.null(flooded)) paste(" and", show(flooded), "with them"),
    "; the median census had ", round(observed),
    if (far) ". See check_fit(), and calibrate() if the stream is steady",
    if (severe) ". The survey shows no floods so severe; see plot_floods()"
  )
}
