# The factor is exp(0.2 * (heat - 10)), in a record of one year.
heated <- function(model, rate, ..., heat = 8) {
  effect <- driver_effect("heat", rate, ..., coefficient = 0.2, centre = 10)
  set_drivers(model, data.frame(heat = heat), warm = effect)
}
record <- data.frame(year = 2003:2001, heat = c(15, 12, 9), flow = c(1, 2, 4))
both <- function(model = still_model(), ...) {
  set_drivers(
    model, record, driver_effect("heat", "growth", coefficient = 0.01),
    driver_effect("flow", "survival", coefficient = 0.01), ...
  )
}

test_that("a driver scales the survival of its ages, under every law", {
  laws <- list(
    survival_constant(0.6), survival_by_age(0.6), survival_tradeoff(-log(0.6)),
    survival_custom(function() 0.6)
  )
  for (law in laws) {
    fish <- data.frame(age = 1:2, n = 100)
    model <- still_model(survival = law, founders = fish)
    runs <- simulate(heated(model, "survival", c(2, Inf)), 100, 1, 2)
    expect_binomial(runs$abundance_2[runs$year == 2], 100, 0.6)
    expect_binomial(runs$abundance_3[runs$year == 2], 100, 0.6 * exp(-0.4))
  }
})

test_that("a driver scales recruitment after crowding, and capacity in it", {
  model <- laying_model(recruitment = recruitment_beverton_holt(0.05, 100))
  expect_binomial(
    first_year(heated(model, "recruitment"))$recruits, 1e4, exp(-0.4) / 120
  )
  expect_binomial(
    first_year(heated(model, "capacity"))$recruits,
    1e4, 0.05 / (1 + 5 / exp(-0.4))
  )
})

test_that("a driver of capacity scales a capacity limit", {
  limit <- capacity_limit(data.frame(stage = "adult", capacity_ha = 1e4))
  runs <- simulate(heated(pond(limit), "capacity"), years = 2)
  expect_equal(runs$abundance[[2]], floor(100 * exp(-0.4)))
})

test_that("a driver scales the pace of every growth law", {
  pace <- exp(-0.4)
  second <- function(...) {
    simulate(heated(still_model(...), "growth"), years = 2)$length_mm_2[[2]]
  }
  expect_equal(second(), 400 * (1 - exp(-0.4 * (1 + pace))))
  expect_equal(
    second(growth = growth_increment(100, 0, 0.6, 0, 0, -0.001, 0)),
    100 * exp(0.5 * pace)
  )
  expect_equal(
    second(growth = growth_carry_over(c(100, 160), 0, 0)), 100 + 60 * pace
  )
  young <- heated(laying_model(egg_survival = 0.01), "growth", ages = 0)
  expect_equal(
    simulate(young, seed = 1, years = 2)$length_mm_1[[2]],
    400 * (1 - exp(-0.4 * pace))
  )
})

test_that("a response is interpolated, and effects on one rate multiply", {
  curve <- data.frame(value = c(20, 10), factor = c(0, 1))
  model <- set_drivers(
    still_model(), data.frame(heat = 12),
    driver_effect("heat", "survival", response = curve, coefficient = 2),
    driver_effect("heat", "survival", response = function(x) 6 / x)
  )
  expect_binomial(first_year(model)$deaths, 15, 1 - 0.8^2 * 0.5)
})

test_that("a record is drawn by whole years, or followed in order", {
  runs <- simulate(both(), 20, seed = 1, years = 30)
  expect_setequal(
    paste(runs$driver_heat, runs$driver_flow), c("15 1", "12 2", "9 4")
  )
  expect_binomial(runs$driver_heat == 15, 1, 1 / 3)
  runs <- simulate(both(order = "recorded"), years = 4)
  expect_equal(runs$driver_heat, c(9, 12, 15, 9))
  expect_equal(both()$drivers$effects$heat_growth$centre, 12)
})

test_that("planned changes act on the years that the seed gives", {
  today <- simulate(both(), 1, seed = 1, years = 6)
  changed <- manage(
    both(),
    driver_change("heat", add = 1:2, from_year = 3),
    driver_change("heat", multiply = 2),
    driver_change("flow", value = c(0.1, NA, 0.2), from_year = 2)
  )
  expect_warning(
    runs <- simulate(changed, 1, seed = 1, years = 6),
    class = "troutpop_climate_warning"
  )
  expect_equal(runs$driver_heat, 2 * (today$driver_heat + c(0, 0, 1, 2, 2, 2)))
  expect_equal(runs$driver_flow, replace(today$driver_flow, c(2, 4), 1:2 / 10))
})

test_that("each parameter set has its own coefficient", {
  sets <- data.frame(warm.coefficient = 1:10 / 10)
  model <- set_uncertainty(heated(still_model(), "growth"), sets)
  runs <- simulate(model, 40, seed = 1, years = 2)
  runs <- runs[runs$year == 2, ]
  pace <- exp(-2 * sets$warm.coefficient[runs$parameter_set])
  expect_equal(runs$length_mm_2, 400 * (1 - exp(-0.4 * (1 + pace))))
  expect_null(set_drivers(model, NULL)$uncertainty)
  expect_draws(plot_growth(model))
})

test_that("extreme drivers leave every number finite", {
  for (rate in driven_rates) {
    for (heat in c(-1e9, 1e9)) {
      model <- heated(marble_trout(growth = "fixed"), rate, heat = heat)
      expect_balance(simulate(model, 2, seed = 1, years = 5))
    }
  }
})

test_that("drivers that make no sense are refused by name", {
  effect <- driver_effect("heat", "growth", coefficient = 1)
  drive <- function(record) set_drivers(still_model(), record, effect)
  expect_refused(drive(record[-2]), "lacks the column \"heat\"")
  expect_refused(drive(data.frame(heat = c(1, NA))), "no heat in row 2")
  expect_refused(drive(record[c(1, 1), ]), "same year")
  expect_refused(set_drivers(still_model(), record), "at least one")
  expect_refused(driver_effect("heat", "growth"), "`coefficient` or")
  expect_refused(driver_effect("heat", "capacity", 1, 1), "take `ages`")
  expect_refused(heated(still_model(), "survival", 0), "\"recruitment\"")
  expect_refused(manage(both(), driver_change("rain")), "\"rain\".*no such")
  expect_output(print(both()), "heat_growth: heat scales growth")
})

test_that("new effects never displace the model's own in silence", {
  cold <- driver_effect("heat", "capacity", coefficient = -0.1)
  expect_refused(set_drivers(both(), record, cold), "heat_growth.*add = TRUE")
  expect_equal(set_drivers(both(), cold, add = TRUE), both(still_model(), cold))
})

test_that("an added variable joins the record by year", {
  ice <- driver_effect("ice", "survival", coefficient = -0.1)
  added <- function(...) set_drivers(both(), data.frame(...), ice, add = TRUE)
  expect_equal(added(year = 2004:2001, ice = 4:1)$drivers$record$ice, 1:3)
  expect_refused(added(year = 2002:2004, ice = 1), "does not agree")
  expect_refused(added(year = 2001:2003, ice = 1, heat = 0), "does not agree")
})

test_that("an added effect leaves the doubt about the others", {
  model <- borrow_climate(stream_trout("brook", 300, 15), summer_c = 16)
  slower <- driver_effect("summer_c", "growth", coefficient = -0.02)
  doubted <- function(...) {
    sets <- set_drivers(model, ..., add = TRUE)$uncertainty$sets
    grep("coefficient", names(sets), value = TRUE)
  }
  expect_length(doubted(growth = slower), 4)
  expect_setequal(
    setdiff(doubted(growth = slower), doubted(heat_survival = slower)),
    "heat_survival.coefficient"
  )
})
