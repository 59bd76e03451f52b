survey <- example_survey()
fit_quietly <- function(..., data = survey) {
  fit_population(data, 1200, ..., quiet = TRUE)
}
model <- fit_quietly()
long_run <- function(model) {
  runs <- simulate(model, 100, seed = 1, years = 50)
  mean(runs$abundance[runs$year > 20])
}

test_that("a model fitted to the engine's survey has the engine's abundance", {
  skip_on_cran()
  truth <- known_stream(egg_survival_sd = 0.3, growth_crowding = 0.4)
  ratios <- vapply(1:8, function(seed) {
    data <- simulate_survey(truth, 20, seed, burn_in = 10)
    long_run(fit_quietly(data = data, sets = 0))
  }, numeric(1)) / long_run(truth)
  expect_gt(t.test(ratios, mu = 1)$p.value, 1e-3)
  expect_lt(sd(ratios), 0.2)
})

test_that("it says where its parts came from, and what has changed", {
  expect_message(fit_population(survey, 1200), "survival \\[data.*run \\[check")
  sources <- model_sources(update(model, survival = 0.4))
  expect_equal(sources$source[1:3], c("data", "changed", "preset"))
  expect_output(print(model), "catastrophes like 2018")
  expect_identical(fit_quietly(), model)
  expect_refused(model_sources(marble_trout()), "fit_population")
})

test_that("a catastrophe recurs as observed unless it is left out", {
  floods <- simulate(
    set_uncertainty(model, NULL), 100,
    seed = 1
  )$flood_mortality
  expect_gt(binom.test(sum(floods > 0), 1e4, 1 / 14)$p.value, 1e-4)
  calm <- fit_quietly(exclude_years = 2018)
  expect_equal(calm$disturbance$law, "none")
  expect_equal(calm$survival, model$survival)
})

test_that("every argument changes the model", {
  skip_on_cran()
  females <- data.frame(length_mm = c(210, 250, 300), eggs = c(90, 200, 420))
  changes <- list(
    start = 2019, fecundity = females,
    fecundity = fit_fecundity(females, "power"),
    floods = TRUE, floods = FALSE, floods = disturbance_floods(5, 1, 0.5),
    rain = c(100, 180, 400, 90),
    preset = update(marble_trout(), female_share = 0.4),
    borrow = "growth", borrow = "survival", borrow = "recruitment",
    survival_from = "counts",
    lag_years = 1, max_compensation = 1.1, sets = 0, seed = 2
  )
  run <- function(model) simulate(model, 8, seed = 1, years = 30)$eggs
  for (i in seq_along(changes)) {
    changed <- rlang::exec(fit_quietly, !!!changes[i])
    expect_false(
      identical(run(changed), run(model)),
      label = names(changes)[[i]]
    )
  }
  borrowed <- fit_quietly(
    preset = marble_trout(), borrow = c("growth", "recruitment")
  )
  expect_equal(
    long_run(update(borrowed, disturbance = disturbance_none())) / 1200, 0.27,
    tolerance = 0.3
  )
})

test_that("lost tags give way to the counts", {
  lossy <- survey
  lost <- as.integer(lossy$tag) %% 2 == 0 & !is.na(lossy$tag)
  lossy$tag[lost] <- paste0(lossy$tag, "-", lossy$year)[lost]
  survival <- function(...) {
    mean(fit_quietly(..., data = lossy)$survival$survival)
  }
  expect_lt(survival(survival_from = "tags"), 0.45)
  expect_equal(survival(), 0.56, tolerance = 0.05)
})

test_that("under-caught yearlings and a thin year do not mislead it", {
  keep <- seq_len(nrow(survey)) %% 3 == 0
  shy <- survey[survey$age > 1 | keep, ]
  shy$tag[shy$age == 1] <- NA
  expect_match(
    model_sources(fit_quietly(data = shy))$detail[[2]], "tagged fish"
  )
  partial <- survey[survey$year < 2018 & (survey$year != 2014 | keep), ]
  expect_equal(fit_quietly(data = partial)$disturbance$law, "none")
})

test_that("parts that contradict the counts are tuned, or warned of", {
  poor <- update(
    marble_trout(study = "2010", growth = "fixed"),
    egg_survival = 0.025
  )
  fit <- function(...) {
    fit_quietly(preset = poor, borrow = "recruitment", floods = FALSE, ...)
  }
  expect_warning(raw <- fit(tune = FALSE), "does not match")
  expect_true("mismatch" %in% model_sources(raw)$source)
  expect_true("tuned" %in% model_sources(fit())$source)
  expect_equal(long_run(fit()), 320, tolerance = 0.15)
  flooded <- fit_quietly(data = survey[survey$year < 2018, ], floods = TRUE)
  expect_match(tail(model_sources(flooded)$detail, 1), "no floods so severe")
})

test_that("a short-lived stream is given eggs enough for its yearlings", {
  truth <- known_stream(
    survival = 0.3, spawning_probability = c(0, 1), maturity_length_mm = 0,
    egg_intercept = 0,
    egg_slope = 2, egg_survival = 0.6
  )
  fitted <- fit_quietly(
    data = simulate_survey(truth, 12, seed = 1, burn_in = 10)
  )
  expect_output(print(fitted), "eggs times")
  expect_equal(long_run(fitted), long_run(truth), tolerance = 0.3)
})

test_that("a census gives the founders, unaged fish and seasons included", {
  last <- fit_abundance(survey[survey$year == 2024, ])
  founders <- model$founders[model$founders$age > 0, ]
  expect_lte(max(abs(tapply(founders$n, founders$age, sum) - last$estimate)), 1)
  patchy <- survey
  patchy$age[c(TRUE, FALSE)] <- NA
  patchy$length_mm[c(TRUE, FALSE, FALSE, FALSE, FALSE)] <- NA
  ages <- function(data, ...) {
    with(start_from(marble_trout(), data, ...)$founders, weighted.mean(age, n))
  }
  expect_equal(ages(patchy), ages(survey), tolerance = 0.1)
  expect_equal(
    ages(survey[names(survey) != "age"]), ages(survey),
    tolerance = 0.15
  )
  both <- rbind(
    survey, transform(survey[survey$year > 2020, ], date = date + 120, age = 5)
  )
  expect_equal(ages(both), ages(survey))
  expect_equal(ages(both, month = 10), 5)
  expect_refused(start_from(model, survey, 1990), "year with a census")
  expect_refused(start_from(marble_trout_evolution(), survey), "females only")
})

test_that("the check's bands hold the engine's own counts", {
  skip_on_cran()
  truth <- known_stream(
    first_age = 1, founder_ages = c(1, 4), survival = c(0.45, 0.65)
  )
  covered <- vapply(1:60, function(seed) {
    data <- simulate_survey(truth, 5, seed, capture = 0.8)
    check_fit(
      truth, data,
      nsim = 200, seed = 100 + seed, level = 0.95
    )$inside[[5]]
  }, NA)
  expect_nominal(covered)
  check <- check_fit(fit_quietly(floods = FALSE), survey, 2017, 200, seed = 1)
  expect_equal(check$inside[c(1, 3)], c(NA, FALSE))
  expect_draws(autoplot(check))
  expect_refused(check_fit(model, survey, 2024), "no census after")
})

test_that("too little data says what is missing, and how to go on", {
  one <- survey[survey$year == 2024, ]
  expect_refused(fit_quietly(data = one), "borrow.*only one")
  expect_refused(fit_quietly(data = one, survival_from = "counts"), "two pairs")
  expect_refused(
    fit_quietly(data = survey[survey$age == 2, ], borrow = "survival"),
    "at 1 age"
  )
  expect_gt(long_run(fit_quietly(data = one, borrow = "survival")), 100)
  expect_gt(long_run(fit_quietly(data = survey[survey$year > 2021, ])), 100)
  expect_warning(
    fit_quietly(data = transform(survey, Species = c("a", "b"))), "Species"
  )
})

test_that("skipped sections and merged seasons are warned of, and kept", {
  survey$Section <- rep_len(c("a", "b", "c"), nrow(survey))
  expect_silent(fit_quietly(data = survey))
  skipped <- survey[survey$year != 2013 | survey$Section == "a", ]
  expect_warning(doubted <- fit_quietly(data = skipped), "no fish in 2013")
  expect_match(model_sources(doubted)$detail[[1]], "no fish in 2013")
  expect_warning(fit_quietly(data = rbind(survey, survey)), "two seasons")
})

test_that("tagged fry do not enter the survival of older fish", {
  # Every fish that is tagged at age 1 was also seen as a fry.
  fry <- survey[survey$age == 1 & !is.na(survey$tag) & survey$year > 2010, ]
  fry <- transform(fry, age = 0, year = year - 1)
  fry$date <- as.Date(paste0(fry$year, "-06-15"))
  with_fry <- fit_quietly(data = rbind(survey, fry))
  expect_equal(with_fry$survival, model$survival)
})

test_that("an oldest class of 3 and over still leaves fry and spawners", {
  grouped <- transform(survey, age = pmin(age, 3))
  young <- function(data) start_from(model, data)$founders$n[[1]]
  expect_equal(young(grouped), young(survey), tolerance = 0.25)
  early <- update(marble_trout(), spawning_probability = c(0, 0, 1, 0))
  expect_output(print(fit_quietly(preset = early)), "too old to")
})

test_that("both real surveys go from file to risk curve", {
  areas <- c(zak_df_pieced.csv = 895, uppvol_2015_complete.csv = 750)
  for (name in names(areas)) {
    fitted <- fit_population(real_survey(name), areas[[name]], quiet = TRUE)
    risk <- extinction_risk(simulate(fitted, 100, seed = 1), c(1, 50, 1000))
    expect_true(!is.unsorted(risk$risk) && risk$risk[[1]] < risk$risk[[3]])
  }
})
