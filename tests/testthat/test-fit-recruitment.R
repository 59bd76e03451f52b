test_that("intervals cover the engine's egg survival", {
  skip_on_cran()
  model <- known_stream(
    first_age = 1, founder_ages = c(1, 4), egg_survival_sd = 0.3
  )
  covered <- vapply(1:100, function(seed) {
    runs <- simulate(model, 1, seed, years = 25)
    covers(
      fit_recruitment(runs, 1200), c(egg_survival = 0.16, egg_exponent = 0.7)
    )
  }, logical(2))
  apply(covered, 1, expect_nominal)
})

test_that("a survey gives the law back, at the right lag", {
  model <- known_stream(
    egg_survival_sd = 0.3, survival = c(0.3, 0.8), area_m2 = 6000
  )
  survey <- simulate_survey(model, 150, seed = 1)
  fit <- fit_recruitment(survey, 6000)
  expect_true(
    all(covers(fit, c(egg_survival = 0.16 * 0.55, egg_exponent = 0.7)))
  )
  expect_gt(
    coef(fit_recruitment(survey, 6000, lag_years = 1))[[2]], coef(fit)[[2]]
  )
  expect_equal(
    nobs(fit_recruitment(survey, 6000, exclude_years = 2050)), nobs(fit) - 2
  )
  richer <- update(marble_trout(), female_share = 1)
  doubled <- fit_recruitment(survey, 6000, richer, egg_exponent = 0.5)
  expect_equal(doubled$data$eggs, 2 * fit$data$eggs)
  expect_equal(coef(doubled)[[2]], 0.5)
  expect_draws(autoplot(fit))
  expect_refused(logLik(fit), "quasi")
  expect_refused(
    fit_recruitment(survey[survey$year < 2004, ], 6000), "needs 4 years"
  )
})

test_that("without extra variation the fit is Poisson regression", {
  data <- data.frame(eggs = 1000 * 1:6, recruits = c(50, 62, 68, 77, 80, 87))
  other <- glm(
    recruits ~ I(-log(eggs / 100)), poisson, data,
    offset = log(eggs)
  )
  fit <- fit_recruitment(data, 100)
  expect_equal(fitted(fit), unname(fitted(other)), tolerance = 1e-6)
  expect_equal(vcov(fit)[2, 2], vcov(other)[2, 2], tolerance = 1e-4)
})
