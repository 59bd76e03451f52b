# The joint model run forwards in whole fish, by stage. src/part_stages.c is the
# same law for individual fish.

# No year multiplies a stage by more than this, or lifts older fish beyond as
# many times their level. No continuing trend raises a level by more than this.
largest_boom <- 30
largest_rise <- 3

# The parameters of the draws `draw`, with a row for each of them at each site.
chosen_draws <- function(fit, draw) {
  n_sites <- nrow(fit$sites)
  row <- draw + rep(seq_len(n_sites) - 1, each = length(draw)) *
    nrow(fit$draws$shared)
  matrices <- c("capture", "level", "seen", "start", "luck")
  c(
    lapply(fit$draws$shared, function(x) rep(x[draw], n_sites))[
      setdiff(names(fit$draws$shared), "trend")
    ],
    lapply(fit$draws[c("trend", "noise", "stayed")], `[`, row),
    lapply(fit$draws[matrices], function(x) x[row, , drop = FALSE]),
    list(effects = fit$draws$effects[rep(draw, n_sites), , drop = FALSE])
  )
}

compensate <- function(share, strength) share / (1 + strength * (share - 1))

# A whole number with mean `fish * rate`. Above a rate of 1 all the fish remain,
# and others that had been missed join them.
thin_or_add <- function(fish, rate) {
  n <- length(fish)
  as.double(stats::rbinom(n, fish, pmin(rate, 1))) +
    stats::rpois(n, fish * pmax(rate - 1, 0))
}

# What a year does to the stages: the `factor` on the fish that enter each, the
# share that a bad year has `spared`, and the `luck` that lingers into the next.
# `shared` has the year's effects on the log of fry and of older fish, and
# `driven` those of the covariates.
draw_year <- function(own, shared, driven) {
  n <- nrow(own$luck)
  group <- pmin(seq_len(ncol(own$luck)), 2)
  by_stage <- function(name) {
    do.call(cbind, unname(own[paste0(c("fry_", "older_"), name)[group]]))
  }
  loss <- stats::rnorm(n, bad_year_loss[["mean"]], bad_year_loss[["sd"]])
  loss <- pmax(loss, 0) * (stats::runif(n) < own$bad_year_chance)
  scale <- by_stage("noise") * own$noise
  noise <- scale * stats::rt(length(scale), 5)
  felt <- noise - outer(loss, group == 2)
  shift <- (shared + driven)[, group, drop = FALSE]
  list(
    factor = pmin(exp(shift + noise + own$luck), largest_boom),
    spared = exp(-loss),
    luck = luck_left * own$luck +
      by_stage("memory") * felt / (1 + (felt / scale)^2 / 5) +
      by_stage("year_memory") * shared[, group, drop = FALSE]
  )
}

# The parts of `own` that a year from draw_year() changes. `growth` is the
# factor by which the levels change.
advance_stages <- function(own, year, egg_share, growth = 1) {
  fish <- own$start
  n <- nrow(fish)
  last <- ncol(fish)
  share <- fish / own$level
  spared <- year$spared
  carry <- function(k, rate) {
    thin_or_add(stats::rbinom(n, fish[, k], spared), rate)
  }
  local <- 1 - own$immigrant_share
  spawners <- share
  spawners[, last] <- share[, last] *
    (1 + own$spawning_delay * (own$stayed / own$adult_survival - 1))
  laid <- compensate(c(spawners %*% egg_share), own$egg_compensation)
  after <- fish
  after[, 1] <- stats::rpois(
    n,
    own$level[, 1] * (laid + own$fry_immigrant_share * (1 - laid)) *
      growth * year$factor[, 1]
  )
  for (k in 2:last) {
    # Booms do not compound.
    ahead <- pmax(
      compensate(share[, k - 1], own$young_compensation), 1,
      (k == last) * compensate(share[, k], own$adult_compensation)
    )
    factor <- growth * pmin(year$factor[, k], largest_boom / ahead)
    entering <- own$level[, k] * factor * (1 - (k == last) * own$adult_survival)
    relief <- 1 / (1 + own$young_compensation * (share[, k - 1] - 1))
    after[, k] <- carry(k - 1, entering * local * relief / own$level[, k - 1]) +
      stats::rpois(n, entering * (1 - local) * spared)
  }
  staying <- own$adult_survival * factor /
    (1 + own$adult_compensation * (share[, last] - 1))
  stayers <- carry(last, ifelse(local < 1, staying, pmin(staying, 1)))
  after[, last] <- after[, last] + stayers
  list(
    start = after, luck = year$luck, stayed = stayers / pmax(after[, last], 1)
  )
}

# The effects of the covariates in these years, one for each row of `own`, on
# the log of fry and of older fish. A year that the record lacks is average.
covariate_shift <- function(fit, own, year, record = fit$drivers$record) {
  effects <- fit$drivers$effects
  n <- nrow(own$effects)
  if (nrow(effects) == 0) {
    return(matrix(0, n, 2))
  }
  site <- rep(seq_len(nrow(fit$sites)), each = n / nrow(fit$sites))
  values <- covariate_departures(fit, record, site, rep_len(year, n))
  values <- values[, effects$covariate, drop = FALSE]
  (own$effects * values) %*%
    (outer(effects$rate, count_rates, `==`) / effects$sd)
}

# The draws of the fit with every site in the last year of the data. Sites whose
# surveys ended early go through the good and bad years that the others saw.
catch_up <- function(fit, year_effects) {
  n <- nrow(fit$draws$shared)
  own <- chosen_draws(fit, seq_len(n))
  ended <- rep(fit$sites$last_year, each = n)
  for (year in setdiff(min(ended):max(ended), min(ended))) {
    rows <- which(ended < year)
    take <- function(x) if (is.matrix(x)) x[rows, , drop = FALSE] else x[rows]
    behind <- lapply(own, take)
    shared <- year_effects[, 2 * (year - fit$years[[1]]) + 1:2]
    drawn <- draw_year(
      behind, shared[(rows - 1) %% n + 1, , drop = FALSE],
      take(covariate_shift(fit, own, year))
    )
    after <- advance_stages(behind, drawn, fit$life$egg_share)
    own$start[rows, ] <- after$start
    own$luck[rows, ] <- after$luck
    own$stayed[rows] <- after$stayed
  }
  utils::modifyList(fit$draws, own[c("start", "luck", "stayed")])
}
