passes <- function(year, ...) {
  data.frame(year = year, pass = rep(seq_along(c(...)), c(...)), age = 1)
}

test_that("a survey's total is Zippin's, and thin surveys borrow", {
  survey <- rbind(
    passes(2001, 140, 50, 22), passes(2002, 3, 4, 1), passes(2003, 3),
    passes(2004, 90),
    data.frame(year = 2005, pass = NA, age = 1:3),
    data.frame(year = 2006, pass = c(1, 1, 1), age = 0)
  )
  found <- fit_abundance(survey, by_age = FALSE, area_m2 = 500)
  zippin <- removal_estimate(c(140, 50, 22), area_m2 = 500)
  columns <- c("estimate", "se", "p", "density_ha")
  expect_equal(c(found[1, columns]), c(zippin[columns]), tolerance = 1e-6)
  expect_equal(
    found$status[1:5], c("ok", "pooled", "pooled", "pooled", "count")
  )
  expect_equal(found$passes, c(3, 3, 3, 1, 0, 3))
  expect_equal(found$estimate[4:6], c(90 / found$p[[2]], 3, 0))
  expect_lt(fit_abundance(survey, level = 0.5)$upper[[1]], found$upper[[1]])
  expect_draws(autoplot(found))
})

test_that("intervals cover the engine's true numbers at each age", {
  skip_on_cran()
  model <- known_stream()
  covered <- vapply(1:100, function(seed) {
    runs <- simulate(model, 1, seed, years = 1)
    found <- fit_abundance(simulate_survey(model, 1, seed, 0.4, passes = 3))
    truth <- c(runs$abundance_1, runs$abundance_3)
    found$lower[c(1, 3)] <= truth & truth <= found$upper[c(1, 3)]
  }, logical(2))
  apply(covered, 1, expect_nominal)
  expect_draws(autoplot(fit_abundance(example_survey())))
})
