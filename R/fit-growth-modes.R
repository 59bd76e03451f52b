# Growth from lengths with no ages: a mixture whose means lie on a von
# Bertalanffy curve (Schnute and Fournier 1980).

modal_ages <- 1:10

# `counts` carry the lengths and modes that count_fish() found.
modal_growth_fit <- function(counts, call) {
  modes <- kept_record(counts, "modes")
  lengths <- kept_record(counts, "lengths")
  if (NROW(modes) == 0 || NROW(lengths) == 0) {
    abort_too_little(
      "Counts give growth only if their ages came from the modes of lengths.
       Give {.fn fit_growth} the aged captures instead.", call
    )
  }
  if (length(unique(modes[["species"]])) > 1) {
    one_species(modes, NULL, "survey", call)
  }
  yearlings <- modes[modes$age == 1, ]
  lengths <- lengths[lengths$age >= 1, ]
  if (any(yearlings$open) || sum(lengths$n) < 100) {
    abort_too_little(
      "A growth curve needs 100 fish beyond the fry, with a mode of yearlings
       apart from the older ones. {.fn length_modes} gives what there is.", call
    )
  }
  usual <- function(x) {
    exp(stats::weighted.mean(log(x$length_mm), x$fish + 0.01))
  }
  # Surveys are brought to one scale, so that their modes do not blur each
  # other.
  survey <- match(
    row_keys(lengths, c("site", "year")), row_keys(yearlings, c("site", "year"))
  )
  classes <- pool_classes(shift_classes(
    log_classes(cbind(lengths, survey)),
    log(usual(yearlings) / yearlings$length_mm)
  ))
  fry <- modes[modes$age == 0, ]
  fry_mm <- if (sum(fry$fish) >= 10) usual(fry)
  best <- best_modal_curve(classes, usual(yearlings), fry_mm)
  estimate <- modal_parameters(best$par)
  on_link <- function(x) {
    x <- modal_parameters(x)
    c(log(x[1:2]), x[3])
  }
  slopes <- numeric_slopes(on_link, best$par)
  cv <- exp(best$par[[4]])
  # Shown in plots: the surveys' own modes.
  data <- modes[modes$fish >= 5 & !modes$open, c("age", "length_mm")]
  new_fit(
    "troutpop_growth_fit",
    paste(
      "Von Bertalanffy growth in mm, from the modes of", round(sum(lengths$n)),
      "lengths without ages"
    ),
    estimate, slopes %*% best$vcov %*% t(slopes), c("log", "log", "identity"),
    round(sum(lengths$n)) - length(best$par),
    list(
      n = round(sum(lengths$n)), fish = round(sum(lengths$n)),
      sigma = cv * stats::weighted.mean(lengths$lower, lengths$n), cv = cv,
      log_lik = -best$value
    ),
    data = as.data.frame(data), predictors = "age", response = "length_mm"
  )
}

# The search is over the logs of the yearlings' length, their next year's
# growth, k and the spread; the log numbers at ages 1 and 2 over that at 3; and
# the logit of survival from then on.
modal_parameters <- function(x) {
  k <- exp(x[[3]])
  l_inf <- exp(x[[1]]) + exp(x[[2]]) / -expm1(-k)
  c(l_inf = l_inf, k = k, t0 = 1 + log1p(-exp(x[[1]]) / l_inf) / k)
}

best_modal_curve <- function(classes, yearling_mm, fry_mm) {
  # Lengths alone can be read in several ways, so a large sample must not drown
  # what is known of trout: it counts for 1,000 fish at most.
  weight <- classes$n * min(1, 1000 / sum(classes$n))
  cost <- function(x) {
    at <- function(age) {
      exp(x[[1]]) + exp(x[[2]]) * expm1(-exp(x[[3]]) * (age - 1)) /
        expm1(-exp(x[[3]]))
    }
    sd <- exp(x[[4]])
    share <- c(exp(x[5:6]), stats::plogis(x[[7]])^(modal_ages[-(1:2)] - 3))
    fit <- list(
      mean = rbind(log(at(modal_ages)) - sd^2 / 2),
      share = rbind(proportions(share)),
      sd = rep(sd, length(share))
    )
    chance <- rowSums(mode_chances(fit, classes)$joint)
    # The priors: the curve passes near the modes of yearlings and fry, k is
    # near 0.3, and about half of each age lives to the next.
    off <- c(
      (x[[1]] - log(yearling_mm)) / 0.05, (at(0) / fry_mm - 1) / 0.15,
      (x[[3]] - log(0.3)) / 0.5, (x[[4]] - log(0.1)) / 0.5,
      (x[[5]] - x[[6]] - 0.6) / 0.5, (x[[6]] - 0.6) / 0.5, x[[7]] / 0.5
    )
    sum(off^2) / 2 -
      sum(weight * log(chance + 1e-3 * (classes$upper - classes$lower)))
  }
  fits <- lapply(c(0.25, 0.5), function(growth) {
    start <- c(log(yearling_mm * c(1, growth)), log(0.3), log(0.1), 1.2, 0.6, 0)
    stats::optim(
      start, cost,
      method = "L-BFGS-B", lower = start - 2.5, upper = start + 2.5,
      hessian = TRUE
    )
  })
  best <- fits[[which.min(vapply(fits, `[[`, 1, "value"))]]
  curvature <- eigen(best$hessian, symmetric = TRUE)
  best$vcov <- curvature$vectors %*%
    (t(curvature$vectors) / pmax(curvature$values, 1))
  best
}
