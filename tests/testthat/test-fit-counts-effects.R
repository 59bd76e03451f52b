heated <- withr::with_seed(1, heated_counts(sites = 4, years = 25))
heat_fit <- suppressWarnings(
  fit_counts(
    heated$counts, "brown", heated$climate,
    seed = 1, closed = TRUE, effort = 0.3, chains = 2
  ),
  "troutpop_convergence_warning"
)

test_that("a known effect of heat is recovered from another generator", {
  found <- climate_effects(heat_fit, level = 0.99)
  truth <- true_heat[found$rate]
  expect_true(all(found$lower < truth & truth < found$upper))
  expect_true(all(climate_effects(heat_fit)$clear))
})

test_that("its interval holds the generator's loss under 2 degrees", {
  truth <- withr::with_seed(1, true_heat_loss(heated$climate$summer_c, 2000))
  found <- modelled_heat_loss(site_model(heat_fit, "a", sets = 50), 200)
  expect_gt(truth, found[["5%"]])
  expect_lt(truth, found[["95%"]])
  expect_lt(found[["95%"]] - found[["5%"]], 0.5)
})

open_fit <- suppressWarnings(
  fit_counts(
    heated$counts, "brown", heated$climate,
    seed = 1, effort = 0.3, chains = 2
  ),
  "troutpop_convergence_warning"
)

test_that("warming costs an open site as much as a closed one", {
  loss <- function(closed, ...) {
    model <- site_model(open_fit, "a", closed = closed, area_m2 = 1e4, sets = 0)
    modelled_heat_loss(update(model, ...), 100)[["loss"]]
  }
  expect_equal(loss(FALSE), loss(TRUE), tolerance = 0.05)
  # Unless its immigrants come from water that does not warm.
  expect_lt(loss(FALSE, source_eggs = 0), 0.9 * loss(TRUE))
})

test_that("a change of nothing leaves the immigrants as they were", {
  model <- site_model(open_fit, "a", sets = 10)
  run <- function(model) suppressWarnings(simulate(model, 20, 1, 20))$immigrants
  same <- manage(model, climate_trend(summer_c = 0, years = 5))
  expect_identical(run(same), run(model))
})

# The same years, told by a flow whose powers are 0.5 for recruitment and 0.2
# for survival. Two degrees are then a fall in flow of 55%.
flows <- data.frame(
  year = heated$climate$year,
  low_flow_m3s = 0.2 * exp((15 - heated$climate$summer_c) / 2.5)
)
flow_fit <- suppressWarnings(
  fit_counts(
    heated$counts, "brown", flows,
    seed = 1, closed = TRUE, effort = 0.3, chains = 2
  ),
  "troutpop_convergence_warning"
)

test_that("the powers of a flow are recovered", {
  found <- climate_effects(flow_fit, level = 0.99)
  truth <- -2.5 * true_heat[found$rate]
  expect_true(all(found$logged & found$lower < truth & truth < found$upper))
  expect_draws(autoplot(found))
})

test_that("a site's model follows the fitted power of a flow", {
  effect <- site_model(flow_fit, "a", sets = 0)$drivers$effects[[1]]
  usual <- exp(mean(log(flows$low_flow_m3s)))
  expect_equal(
    effect_factor(effect, usual * c(0.1, 1, 3)),
    c(0.1, 1, 3)^climate_effects(flow_fit)$coefficient[[1]]
  )
})

test_that("a stream that dries loses its trout, in models and in forecasts", {
  dry <- manage(
    site_model(flow_fit, "a", sets = 20),
    climate_trend(low_flow_m3s = "-100%", years = 0)
  )
  expect_warning(runs <- simulate(dry, 40, 1, 15), "range of the record")
  expect_equal(stats::median(runs$abundance[runs$year == 15]), 0)
  fry <- function(flow) {
    coming <- data.frame(year = max(flows$year) + 1, low_flow_m3s = flow)
    drawn <- suppressWarnings(
      forecast_counts(flow_fit, 1, 400, 1, covariates = coming),
      "troutpop_climate_warning"
    )
    mean(drawn$abundance[drawn$stage == "fry"])
  }
  power <- climate_effects(flow_fit)$coefficient[[1]]
  expect_equal(fry(0.05) / fry(0.2), 0.25^power, tolerance = 0.1)
  expect_lt(fry(0) / fry(0.2), 0.25)
})

quick_fit <- function(covariates) {
  suppressWarnings(
    fit_counts(heated$counts, "brown", covariates, 1, effort = 0.1, chains = 1),
    c("troutpop_convergence_warning", "troutpop_gap_warning")
  )
}

test_that("streams of any size share a power of flow, though one ran dry", {
  own <- merge(flows, data.frame(site = letters[1:4], size = 10^(-1:2)))
  own$low_flow_m3s <- own$low_flow_m3s * own$size
  own$low_flow_m3s[[which.min(own$low_flow_m3s)]] <- 0
  fit <- quick_fit(own[names(own) != "size"])
  found <- climate_effects(fit, level = 0.99)[1, ]
  expect_true(found$clear && found$lower < 0.5 && 0.5 < found$upper)
  small <- site_model(fit, "a", sets = 0)$drivers
  lowest <- sort(small$record$low_flow_m3s)[1:2]
  expect_equal(lowest[[1]], lowest[[2]] / 2)
  expect_equal(
    effect_factor(small$effects[[1]], c(0, lowest)) /
      effect_factor(small$effects[[1]], lowest[[2]]),
    c(0.5, 0.5, 1)^found$coefficient
  )
})

test_that("a flow below 0 is refused", {
  flows$low_flow_m3s[[3]] <- -999
  expect_refused(quick_fit(flows), "low_flow_m3s.*-999")
})

test_that("a site's model keeps the years in which a covariate has a gap", {
  both <- cbind(heated$climate, low_flow_m3s = rev(flows$low_flow_m3s))
  both$summer_c[1:10] <- both$low_flow_m3s[16:25] <- NA
  record <- site_model(quick_fit(both), "a", sets = 0)$drivers$record
  expect_equal(record$year, both$year)
  expect_equal(mean(record$summer_c), mean(both$summer_c, na.rm = TRUE))
})

test_that("a site with a short record is not padded with average years", {
  own <- merge(heated$climate, data.frame(site = letters[1:4]))
  own <- own[own$site != "a" | (own$year > 2005 & own$year != 2010), ]
  record <- site_model(quick_fit(own), "a", sets = 0)$drivers$record
  expect_equal(record$year, 2006:2015)
})

test_that("a forecast warns of covariates in another unit", {
  coming <- data.frame(year = max(flows$year) + 1, low_flow_m3s = 200)
  expect_warning(
    forecast_counts(flow_fit, 1, 10, 1, covariates = coming),
    "low_flow_m3s is [0-9]+ standard"
  )
})

test_that("the table agrees with the fit's summary, and with itself", {
  found <- climate_effects(heat_fit)
  names <- paste0("summer_c_on_", found$rate)
  expect_equal(found$coefficient, unname(coef(heat_fit)[names]))
  expect_equal(found$change_pct, 100 * (exp(found$coefficient * found$sd) - 1))
  expect_true(all(climate_effects(heat_fit, 0.5)$lower > found$lower))
  expect_true(all(found$harm_probability > 0.975))
})

test_that("fitted effects are drawn, and listed as from the data", {
  expect_draws(autoplot(climate_effects(heat_fit)))
  model <- site_model(heat_fit, "a", sets = 10)
  expect_draws(plot_climate(model))
  expect_equal(utils::tail(model_sources(model)$source, 2), c("data", "data"))
})

test_that("a fit without covariates says what it needs", {
  heat_fit$drivers$effects <- heat_fit$drivers$effects[0, ]
  expect_refused(climate_effects(heat_fit), "no effects.*covariates")
})
