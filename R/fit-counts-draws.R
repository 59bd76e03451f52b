# From the sampler's matrix to the draws that a fit keeps.

# Which columns of that matrix hold what.
unknown_columns <- function(data) {
  sizes <- c(
    shared = nrow(count_parameters), effects = data$n_effects,
    levels = data$n_sites * data$n_stages,
    own = length(site_spreads) * data$n_sites,
    years = 2 * data$n_years, seasons = 2 * data$n_years,
    surveys = data$n_surveys,
    cells = data$n_rows * data$n_stages,
    endings = data$n_sites * (data$n_stages + 1)
  )
  split(seq_len(sum(sizes)), factor(rep(names(sizes), sizes), names(sizes)))
}

# The years from the middle of each site's record to its end.
half_record <- function(sites) (sites$last_year - sites$first_year) / 2

# `shared` has a row per draw. The rest have a row per draw and site, with draws
# changing fastest: the `trend` of the log level of older fish, the factor on
# the `noise`, and the logit of `capture` by group. By stage they are the
# `stage_trend`, the `level` at the site's last survey, the share of it that
# surveys can have `seen`, and the `luck` that lingers into the next year.
# `stayed` is the share of that survey's last stage that was not new to it.
parameter_draws <- function(sampled, columns, design, priors, life, closed) {
  shared <- sampled[, columns$shared, drop = FALSE]
  colnames(shared) <- priors$name
  sites <- design$sites
  n <- nrow(sampled)
  own <- function(i) c(sampled[, matrix(columns$own, ncol = nrow(sites))[i, ]])
  capture <- cbind(
    shared[, "fry_capture"] + own(1), shared[, "older_capture"] + own(1)
  )
  young <- seq_len(design$n_stages) < design$n_stages
  stage_trend <- shared[, "trend"] + own(2) + outer(own(4), young)
  passes <- rep(sites$passes, each = n)
  since_middle <- rep(half_record(sites), each = n)
  by_site <- function(own) {
    matrix(sampled[, t(matrix(own, ncol = nrow(sites)))], n * nrow(sites))
  }
  endings <- by_site(columns$endings)
  group <- pmin(seq_len(design$n_stages), 2)
  level <- exp(by_site(columns$levels) + stage_trend * since_middle) /
    usual_share(passes, stats::plogis(capture[, group]))
  shared <- list2DF(lapply(stats::setNames(nm = priors$name), function(name) {
    linked(shared[, name], priors[name, "link"], inverse = TRUE)
  }))
  if (closed) {
    shared[immigrant_shares] <- 0
  }
  counted <- with_unseen_levels(level, design, life)
  level <- with_missed_fish(counted, shared)
  older <- level * exp(-stage_trend * since_middle) * (col(level) > 1)
  list(
    shared = shared, trend = rowSums(proportions(older, 1) * stage_trend),
    stage_trend = stage_trend, noise = exp(own(3)), capture = capture,
    level = level, seen = counted / level,
    luck = endings[, -ncol(endings)], stayed = endings[, ncol(endings)],
    effects = sampled[, columns$effects, drop = FALSE]
  )
}

# A stage that a site never counts takes its level from the nearest one that it
# does, older if possible, in the proportions of the species.
with_unseen_levels <- function(level, design, life) {
  n <- nrow(level) / nrow(design$sites)
  for (site in seq_len(nrow(design$sites))) {
    seen <- design$stages$class[design$stages$site == site]
    rows <- (site - 1) * n + seq_len(n)
    for (k in setdiff(seq_len(design$n_stages), seen)) {
      like <- c(seen[seen > k], max(seen))[[1]]
      level[rows, k] <- level[rows, like] * life$numbers[[k]] /
        life$numbers[[like]]
    }
  }
  level
}

# Surveys can miss nearly all of a young stage. Run in whole fish, so few would
# mostly be none, and the stage after would dwindle although it never did. Such
# a stage gets the fish that the next one needs, up to ten.
with_missed_fish <- function(level, shared) {
  last <- ncol(level)
  for (k in (last - 1):1) {
    needed <- level[, k + 1] * (1 - shared$immigrant_share) *
      (1 - (k == last - 1) * shared$adult_survival)
    level[, k] <- pmax(level[, k], pmin(needed, 10))
  }
  level
}

# One or two surveys leave a long tail of doubt about a level. No site's counted
# stages are taken to usually hold over ten times the most that they ever did.
bounded_levels <- function(level, fit) {
  n <- nrow(fit$draws$shared)
  counted <- matrix(FALSE, nrow(fit$sites), ncol(level))
  counted[cbind(fit$stages$site, fit$stages$class)] <- TRUE
  totals <- tapply(
    fit$fitted$abundance,
    list(match(fit$fitted$site, fit$sites$site), fit$fitted$year), sum
  )
  most <- 10 * rep(unname(apply(totals, 1, max, na.rm = TRUE)), each = n)
  level * pmin(most / rowSums(level * rep(counted, each = n)), 1)
}

# The fitted abundance of every counted stage in every year of its site, with
# the catch and the `estimate` that the catch alone would give. `last` is the
# whole number of fish at each site's last survey, by draw.
abundance_draws <- function(sampled, columns, design, data, draws) {
  n <- nrow(sampled)
  n_stages <- design$n_stages
  last <- draws$level
  tables <- list()
  for (site in seq_len(nrow(design$sites))) {
    own <- (site - 1) * n + seq_len(n)
    rows <- seq(design$first_row[[site]] + 1, design$first_row[[site + 1]])
    year <- design$rows$year[rows]
    survey <- sampled[, columns$surveys[1 + data$survey[rows]], drop = FALSE]
    for (k in seq_len(n_stages)) {
      cells <- (rows - 1) * n_stages + k
      drift <- outer(draws$stage_trend[own, k], year - max(year))
      expected <- draws$level[own, k] *
        exp(drift + sampled[, columns$cells[cells], drop = FALSE])
      logit <- matrix(draws$capture[own, min(k, 2)], n, length(rows))
      by_pass <- data$survey[rows] >= 0
      logit[, by_pass] <- logit[, by_pass] + survey
      final <- length(rows)
      # The noise has long tails, which only a count can hold in.
      counted <- any(design$area[, cells[[final]]] > 0)
      most <- if (counted) Inf else largest_boom * draws$level[own, k]
      last[own, k] <- pmax(
        stats::rpois(n, pmin(expected[, final], most)),
        design$caught[[cells[[final]]]] > 0
      )
      label <- design$stages$site == site & design$stages$class == k
      if (any(label)) {
        seen <- share_caught(
          design$area[, cells, drop = FALSE], stats::plogis(colMeans(logit))
        )
        count <- ifelse(seen > 0, design$caught[cells], NA)
        band <- apply(
          expected, 2, stats::quantile, c(0.5, 0.05, 0.95), FALSE, FALSE
        )
        tables[[length(tables) + 1]] <- list(
          site = rep(design$sites$site[[site]], final), year = year,
          stage = rep(design$stages$stage[label], final), count = count,
          estimate = count / seen, abundance = band[1, ], lower = band[2, ],
          upper = band[3, ]
        )
      }
    }
  }
  list(last = last, fitted = list2DF(do.call(Map, c(list(c), tables))))
}
