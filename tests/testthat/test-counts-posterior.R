# Two sites with three stages, a year missed, a change of area and of passes,
# and a count without passes.
small_counts <- function() {
  counts <- expand.grid(
    pass = 1:2, stage = c("fry", "juvenile", "adult"), year = c(1, 2, 4),
    site = c("a", "b"),
    stringsAsFactors = FALSE
  )
  counts$count <- withr::with_seed(1, rpois(nrow(counts), 25 / counts$pass^2))
  counts$area_m2 <- ifelse(counts$year == 2, 150, 100)
  counts <- counts[counts$pass == 1 | counts$site == "a", ]
  counts$pass[counts$site == "b" & counts$year == 1] <- NA
  counts
}

heat <- data.frame(year = 1:4, heat = c(1, 3, 2, 6))

some_position <- function(data, seed) {
  rest <- length(data$random_sd) + data$n_rows * data$n_stages
  withr::with_seed(seed, c(
    rnorm(length(data$prior_sd), data$prior_mean, data$prior_sd / 2),
    rnorm(rest, 0, 1.5)
  ))
}

evaluate <- function(data, position) {
  .Call(C_counts_log_density, data, position)
}

slopes <- function(f, x) {
  sapply(seq_along(x), function(i) {
    step <- replace(0 * x, i, 1e-5)
    (f(x + step) - f(x - step)) / 2e-5
  })
}

# The posterior as the help page states it, in R's own densities.
plain_log_posterior <- function(value, counts, data) {
  columns <- unknown_columns(data)
  part <- function(name) value[columns[[name]]]
  raw <- as.list(setNames(part("shared"), count_parameters$name))
  x <- Map(linked, raw, count_parameters$link, TRUE)
  log_t <- function(e, scale, df = 5) dt(e / scale, df, log = TRUE) - log(scale)
  prior <- dnorm(
    value[seq_along(data$prior_sd)], data$prior_mean, data$prior_sd, TRUE
  )
  prior[match("trend", names(x))] <- log_t(x$trend, 0.04, 3)
  own <- matrix(part("own"), 4)
  years <- matrix(part("years"), 2)
  seasons <- matrix(part("seasons"), 2)
  total <- sum(
    prior, dnorm(years, 0, c(x$fry_year_sd, x$older_year_sd), TRUE),
    dnorm(seasons, 0, c(x$fry_season_sd, x$older_season_sd), TRUE),
    dnorm(
      own[1:3, ], 0, c(x$site_capture_sd, x$site_trend_sd, x$site_noise_sd),
      TRUE
    ),
    dnorm(own[4, ], 0, x$young_trend_sd, TRUE),
    dnorm(part("surveys"), 0, x$survey_capture_sd, TRUE)
  )
  state <- array(part("cells"), c(3, 4, 2))
  curve <- function(n, h) n / (1 - h + h * n)
  group <- c(1, 2, 2)
  centred <- heat$heat - mean(heat$heat)
  lingering <- function(e, scale, t) {
    c(x$fry_memory, x$older_memory)[group] * e / (1 + (e / scale)^2 / 5) +
      (c(x$fry_year_memory, x$older_year_memory) * years[, t])[group]
  }
  endings <- NULL
  for (s in 1:2) {
    scale <- c(x$fry_noise, x$older_noise)[group] * exp(own[3, s])
    e <- state[, 1, s] - years[group, 1]
    total <- total + sum(log_t(e, 2 * scale))
    luck <- lingering(e, 2 * scale, 1)
    stayed <- x$adult_survival
    for (t in 2:4) {
      n <- exp(state[, t - 1, s])
      laying <- 1 - x$spawning_delay * (1 - stayed / x$adult_survival)
      outside <- c(x$fry_immigrant_share, x$immigrant_share)[group]
      new <- outside + (1 - outside) * c(
        curve(sum(data$egg_share * n * c(1, 1, laying)), x$egg_compensation),
        curve(n[1:2], x$young_compensation)
      )
      new[3] <- (1 - x$adult_survival) * new[3] +
        x$adult_survival * curve(n[3], x$adult_compensation)
      stayed <- x$adult_survival * curve(n[3], x$adult_compensation) / new[3]
      e <- state[, t, s] - log(new) - years[group, t] - luck -
        part("effects")[group] * centred[t] / sqrt(mean(centred[-1]^2))
      spread <- 0.8^2 + diag(scale[2]^2 * 5 / 3, 2)
      bad <- exp(-mahalanobis(e[2:3], c(-1.3, -1.3), spread) / 2) /
        (2 * pi * sqrt(det(spread)))
      chance <- x$bad_year_chance * (t != 3)
      total <- total + log_t(e[1], scale[1]) + log(
        chance * bad + (1 - chance) * exp(sum(log_t(e[2:3], scale[2])))
      )
      luck <- 0.7 * luck + lingering(e, scale, t)
    }
    endings <- c(endings, luck, stayed)
  }
  for (rows in split(counts, counts[c("stage", "year", "site")])) {
    k <- match(rows$stage[1], c("fry", "juvenile", "adult"))
    s <- match(rows$site[1], c("a", "b"))
    t <- rows$year[1]
    logit <- c(raw$fry_capture, raw$older_capture)[group[k]] + own[1, s]
    survey <- data$survey[4 * (s - 1) + t] + 1
    p <- plogis(logit + sum(part("surveys")[survey]))
    chance <- if (anyNA(rows$pass)) 1 else p * (1 - p)^(rows$pass - 1)
    seen <- 1 - (1 - plogis(logit))^c(2, 1)[s]
    present <- rows$area_m2[1] / 100 / seen * exp(
      matrix(part("levels"), 3)[k, s] + state[k, t, s] + seasons[group[k], t] +
        (x$trend + own[2, s] + (k < 3) * own[4, s]) * (t - 2.5)
    )
    total <- total + dmultinom(rows$count, prob = chance, log = TRUE) + dnbinom(
      sum(rows$count), c(x$fry_survey_cv, x$older_survey_cv)[group[k]]^-2,
      mu = present * sum(chance), log = TRUE
    )
  }
  structure(total, endings = endings)
}

test_that("the C posterior is the documented one, in other variables", {
  counts <- small_counts()
  data <- posterior_data(counts, heat)
  gaps <- vapply(1:4, function(seed) {
    position <- some_position(data, seed)
    found <- evaluate(data, position)
    jacobian <- slopes(
      function(x) evaluate(data, x)$value[seq_along(x)], position
    )
    plain_log_posterior(found$value, counts, data) +
      c(determinant(jacobian)$modulus) - found$log_density
  }, numeric(1))
  expect_lt(diff(range(gaps)), 1e-5)
})

test_that("each site ends with the documented luck and stayers", {
  data <- posterior_data(small_counts(), heat)
  value <- evaluate(data, some_position(data, 1))$value
  expect_equal(
    value[unknown_columns(data)$endings],
    attr(plain_log_posterior(value, small_counts(), data), "endings")
  )
})

test_that("the gradient matches finite differences", {
  cases <- list(
    posterior_data(small_counts(), heat),
    posterior_data(small_counts(), closed = TRUE, exclude_years = 2),
    posterior_data(data.frame(year = c(1:4, 7), count = c(30, 0, 2, 41, 12)))
  )
  for (data in cases) {
    position <- some_position(data, 5)
    expect_equal(
      evaluate(data, position)$gradient,
      slopes(function(x) evaluate(data, x)$log_density, position),
      tolerance = 1e-6
    )
  }
})

test_that("parameters that no datum touches are sampled from their priors", {
  fit <- fit_counts(data.frame(year = 1:3, count = 20), "brown", seed = 1)
  drawn <- qlogis(fit$draws$shared$older_capture)
  expect_gt(ks.test(unique(drawn), "pnorm", qlogis(0.7), 0.6)$p.value, 1e-3)
})

test_that("only a closed stream may have no compensation at all", {
  drawn <- function(closed) {
    counts <- data.frame(year = 2001, count = 20)
    fit <- fit_counts(counts, "brown", seed = 1, closed = closed)
    fit$draws$shared$adult_compensation
  }
  # One year says nothing of compensation, so these are draws from the prior.
  closed <- drawn(TRUE)
  expect_equal(mean(closed == 0), pnorm(0, atanh(0.25), 0.4), tolerance = 0.2)
  expect_gt(min(drawn(FALSE)), 0)
  expect_equal(median(closed), 0.25, tolerance = 0.2)
})

test_that("the gradient is right on both sides of no compensation", {
  data <- posterior_data(small_counts(), closed = TRUE)
  position <- some_position(data, 1)
  position[grep("(young|adult)_compensation", count_parameters$name)] <-
    c(-0.1, 0.3)
  expect_equal(
    evaluate(data, position)$gradient,
    slopes(function(x) evaluate(data, x)$log_density, position),
    tolerance = 1e-6
  )
})

test_that("effective draws match those of an autoregression", {
  withr::local_seed(1)
  chains <- replicate(4, c(arima.sim(list(ar = 0.6), 4000)))
  expect_equal(
    mixing(c(chains), 4)[["effective_draws"]], 16000 * 0.4 / 1.6,
    tolerance = 0.15
  )
})

test_that("chains about different means have not converged", {
  withr::local_seed(1)
  expect_gt(mixing(rnorm(1000, rep(0:1, each = 500)), 2)[["rhat"]], 1.1)
})

test_that("damaged data are refused by the C code", {
  data <- posterior_data(small_counts())
  position <- some_position(data, 1)
  expect_error(
    evaluate(replace(data, "year", list(data$year + 9L)), position), "range"
  )
  expect_error(
    evaluate(replace(data, "first_row", list(c(0L, 8L, 8L))), position), "rise"
  )
  expect_error(evaluate(data, position[-1]), "length")
})
