steady <- function(record = data.frame(summer_c = 15, low_flow = 1)) {
  set_drivers(
    marble_trout(floods = FALSE), record,
    heat = driver_effect("summer_c", "recruitment", coefficient = -0.2),
    flow = driver_effect("low_flow", "survival", coefficient = 0.3)
  )
}
varied <- function() {
  steady(data.frame(summer_c = c(13, 15, 17), low_flow = c(1.5, 1, 0.5)))
}
run <- function(model, ..., years = 8) {
  suppressWarnings(
    simulate(manage(model, ...), 1, 1, years),
    "troutpop_climate_warning"
  )
}
doubts <- function(model, ...) {
  paste(climate_doubts(manage(model, ...), 50), collapse = " ")
}
borrowed <- function(summer_c = 16, ..., species = "marble") {
  borrow_climate(marble_trout(floods = FALSE), summer_c, ..., species = species)
}

test_that("a trend rises in a straight line, and then holds", {
  trend <- climate_trend(summer_c = 2, low_flow = "-40%", years = 4)
  runs <- run(steady(), trend)
  expect_equal(runs$driver_summer_c[1:7], 15 + c(0.5, 1, 1.5, 2, 2, 2, 2))
  expect_equal(runs$driver_low_flow[1:7], c(0.9, 0.8, 0.7, rep(0.6, 4)))
  runs <- run(steady(), climate_trend(summer_c = 2, years = 0, from_year = 3))
  expect_equal(runs$driver_summer_c[1:4], c(15, 15, 17, 17))
})

test_that("scenarios meet the same years, in which hot and dry go together", {
  today <- run(varied(), years = 40)[1:39, ]
  warmer <- run(varied(), climate_trend(summer_c = 2, years = 0), years = 40)
  expect_equal(warmer$driver_summer_c[1:39], today$driver_summer_c + 2)
  expect_equal(today$driver_low_flow, 1 - (today$driver_summer_c - 15) / 4)
})

test_that("a drought strikes its own years, on top of a trend", {
  runs <- run(
    steady(), drought_event(2:3, low_flow = "-80%", summer_c = 1),
    climate_trend(low_flow = -50, years = 0, percent = "low_flow")
  )
  expect_equal(runs$driver_low_flow[1:4], c(0.5, 0.1, 0.1, 0.5))
  expect_equal(runs$driver_summer_c[1:4], c(15, 16, 16, 15))
})

test_that("after a projection its last ten years repeat, not today's", {
  series <- data.frame(year = 2042:2031, summer_c = 15 + 12:1 / 10)
  runs <- run(steady(), climate_series(series, from_year = 2), years = 25)
  expect_equal(runs$driver_summer_c[1:24], 15 + c(0, 1:12, 3:12, 3) / 10)
})

test_that("a drought acts on a projection, whichever is given first", {
  series <- climate_series(data.frame(low_flow = c(0.8, 0.6)))
  runs <- run(steady(), drought_event(2, low_flow = "-50%"), series)
  expect_equal(runs$driver_low_flow[1:3], c(0.8, 0.3, 0.8))
})

test_that("update() changes a trend by its variable", {
  model <- manage(steady(), climate_trend(low_flow = "-10%", years = 0))
  runs <- run(update(model, climate_trend.low_flow = -60))
  expect_equal(runs$driver_low_flow[[1]], 0.4)
})

test_that("a covariate that the model does not have is named", {
  trend <- climate_trend(winter_c = 2, years = 20)
  expect_refused(manage(steady(), trend), "winter_c.*Its drivers are")
  expect_refused(manage(marble_trout(), trend), "winter_c.*borrow_climate")
  expect_refused(manage(steady(), drought_event(3, q = "-5%")), '"q"')
  for (name in c("lowflow", "low_flow_m3s")) {
    series <- stats::setNames(data.frame(16, 1), c("summer_c", name))
    expect_refused(manage(steady(), climate_series(series)), name)
  }
})

test_that("a covariate may be called rain_mm", {
  model <- set_drivers(
    marble_trout(), data.frame(rain_mm = 100),
    driver_effect("rain_mm", "survival", coefficient = 0.01)
  )
  runs <- run(model, climate_trend(rain_mm = "-20%", years = 0))
  expect_equal(runs$driver_rain_mm[[1]], 80)
})

test_that("bad changes and series are refused", {
  expect_refused(climate_trend(summer_c = 2), "`years` is needed")
  expect_refused(climate_trend(2, years = 20), "Name each change")
  expect_refused(climate_trend(summer_c = 2, year = 9), "Did you mean `years`")
  expect_refused(climate_trend(summer_c = "hot", years = 9), "summer_c")
  expect_refused(climate_trend(low_flow = "-130%", years = 9), "low_flow")
  expect_refused(
    climate_series(data.frame(year = c(2030, 2050), summer_c = 1)), "for 2031"
  )
  expect_refused(
    manage(steady(), climate_series(data.frame(summer_c = c(15, NA)))), "row 2"
  )
})

test_that("slips that would make a drier future wetter are caught", {
  expect_warning(climate_trend(low_flow = 0.7, years = 9), "raises the flow")
  expect_warning(climate_trend(low_flow = "30%", years = 9), "is a rise")
  expect_warning(flood_trend(rain_change = -0.01), "only means fewer floods")
  expect_refused(
    manage(steady(), climate_trend(low_flow = -30, years = 9)), "percentage"
  )
  standardised <- steady(data.frame(summer_c = 15, low_flow = c(-1, 1)))
  expect_refused(
    manage(standardised, climate_trend(low_flow = "-30%", years = 9)),
    "the wrong way"
  )
})

test_that("a run warns when it leaves the record's range, and only then", {
  warmer <- manage(varied(), climate_trend(summer_c = 1, years = 0))
  expect_warning(
    compare_scenarios(list(`a {b}` = warmer), 2, 1, 5),
    "a \\{b\\}: summer_c reaches 18"
  )
  expect_match(doubts(warmer), "(13 to 17), which 33%", fixed = TRUE)
  later <- manage(varied(), climate_trend(summer_c = 2, years = 100))
  expect_silent(simulate(later, 2, 1, 5))
})

test_that("a search warns of the far end of its range", {
  model <- manage(varied(), climate_trend(summer_c = 0, years = 0))
  expect_warning(
    find_level(model, "climate_trend.summer_c", c(0, 5), 0.5, 1, 10, 1, 5),
    "summer_c reaches 22"
  )
})

test_that("a run warns when it passes the end of a curve", {
  model <- set_drivers(marble_trout(), data.frame(summer_c = 15), driver_effect(
    "summer_c", "growth",
    response = data.frame(value = c(14, 16), factor = c(1, 0.8))
  ))
  expect_match(
    doubts(model, climate_trend(summer_c = 3, years = 0)), "grows no further"
  )
})

test_that("temperatures far from today's are taken for a slip", {
  series <- function(summer_c) climate_series(data.frame(summer_c))
  expect_match(doubts(borrowed(), series(1:40 / 20)), "reaches 0.05, where")
  expect_match(doubts(borrowed(), series(63)), "reaches 63, where")
  expect_match(
    doubts(borrowed(), climate_trend(summer_c = 18, years = 20)), "to add"
  )
  expect_equal(doubts(borrowed(), series(16 + 1:40 / 10)), "")
})

test_that("a series of flows in another unit is noticed, but a drought not", {
  series <- function(low_flow) climate_series(data.frame(low_flow))
  expect_match(doubts(borrowed(), series(0.05)), "same unit")
  expect_match(doubts(borrowed(), series(50)), "same unit")
  expect_equal(doubts(borrowed(), series(c(0.05, 0.7, 0.6))), "")
})

test_that("a harsher climate never comes out better or unharmed in silence", {
  warming <- climate_trend(summer_c = 2, years = 5)
  expect_match(
    doubts(update(varied(), heat.coefficient = 0.1), warming),
    "higher summer_c improves recruitment"
  )
  expect_match(
    doubts(
      update(varied(), flow.coefficient = -0.1),
      drought_event(3, low_flow = "-50%")
    ),
    "lower low_flow improves survival"
  )
  expect_match(doubts(borrowed(10), warming), "no evidence that the stream")
  expect_equal(doubts(borrowed(16), warming), "")
})

test_that("warming one measure of heat and not another is pointed out", {
  model <- borrowed(
    NULL, data.frame(summer_c = 15:16, hottest_week_c = 18:19),
    week = driver_effect("hottest_week_c", "survival", coefficient = -0.1)
  )
  expect_match(
    doubts(model, climate_trend(summer_c = 1, years = 5)),
    "hottest_week_c stays as recorded"
  )
})

test_that("borrowed curves pass through the published figures", {
  effects <- borrowed(10, species = "brook")$drivers$effects
  ratio <- function(name, at, usual) {
    effect_factor(effects[[name]], at) / effect_factor(effects[[name]], usual)
  }
  expect_equal(ratio("heat_recruitment", c(15.4, 18.2, 21), 10), c(1, 0.5, 0))
  expect_equal(ratio("heat_survival", 21, 10), 0.5)
  expect_equal(ratio("flow_recruitment", 0.04, 1), 0.33, tolerance = 0.02)
  expect_equal(ratio("flow_survival", 0.04, 1), 0.4, tolerance = 0.02)
})

test_that("no borrowed curve rewards heat or drought, and today averages 1", {
  for (species in unique(climate_limits$species)) {
    for (summer_c in c(6, 15, 18)) {
      drivers <- borrowed(summer_c, species = species)$drivers
      for (effect in drivers$effects) {
        harsher <- if (effect$variable == "summer_c") 0:40 else 40:0 / 10
        expect_lte(max(diff(effect_factor(effect, harsher))), 0)
        today <- drivers$record[[effect$variable]]
        expect_equal(mean(effect_factor(effect, today)), 1)
      }
    }
  }
})

test_that("a borrowed response is labelled, with what was made up", {
  expect_message(model <- borrowed(NULL), "Assuming summer water of 15.4")
  sources <- utils::tail(model_sources(model), 4)
  expect_equal(sources$source, rep("borrowed", 4))
  expect_match(sources$detail[[1]], "Wehrly.*simulated around an assumed 15.4")
  expect_match(format(model), "scales survival \\(borrowed\\)", all = FALSE)
})

test_that("a user's years and effects join or replace the borrowed ones", {
  climate <- data.frame(year = 1:4, summer_c = c(15, NA, 16, 17))
  climate$low_flow_m3s <- 4:1
  expect_message(
    model <- borrowed(
      NULL, climate,
      flow_survival = NULL,
      heat_survival = driver_effect("summer_c", "survival", coefficient = -0.1)
    ),
    "Left out 1 year"
  )
  expect_equal(model$drivers$record$low_flow_m3s, c(4, 2, 1))
  expect_equal(
    climate_sources(model)$source, c("borrowed", "borrowed", "given")
  )
  expect_equal(mean(borrowed(14, climate[-2])$drivers$record$summer_c), 14)
  expect_draws(plot_climate(model))
})

test_that("borrowing refuses what it cannot describe or would overwrite", {
  expect_refused(borrowed(22), "at or near the published limit of 21")
  expect_refused(borrowed(61), "summer_c")
  expect_refused(borrowed(species = "pike"), "species")
  expect_refused(borrowed(NULL, data.frame(temp = 15)), "summer_c")
  expect_refused(borrowed(NULL, data.frame(low_flow = 0)), "0 in most years")
  expect_refused(borrow_climate(steady(), 15, species = "brook"), "be lost")
})

test_that("a newcomer's warmer or drier stream holds fewer fish", {
  today <- borrow_climate(stream_trout("brook", 500, 20), summer_c = 16)
  fish <- function(...) {
    runs <- simulate(manage(today, ...), 60, 1, 25)
    mean(runs$abundance[runs$year > 10])
  }
  expect_lt(fish(climate_trend(summer_c = 2, years = 0)), 0.8 * fish())
  expect_lt(fish(climate_trend(low_flow = "-50%", years = 0)), 0.8 * fish())
  strength <- today$uncertainty$sets$heat_survival.coefficient
  expect_equal(
    stats::quantile(strength, c(0.025, 0.975), names = FALSE), c(0.5, 2),
    tolerance = 0.03
  )
})

test_that("each reach of a river can have its own climate", {
  reach <- stream_trout("brook", 500, 20)
  river <- river_network(
    list(spring = reach, meadow = reach),
    data.frame(from = "spring", to = "meadow"), 0.1, c(200, 200)
  )
  expect_length(capture_messages(borrow_climate(river)), 1)
  river <- borrow_climate(borrow_climate(river, 17), 9, reaches = "spring")
  warmer <- manage(river, climate_trend(summer_c = 2, years = 0))
  expect_warning(runs <- simulate(warmer, 4, 1, 30), "In\\s+spring")
  runs <- by_reach(runs)
  summers <- split(runs$driver_summer_c, runs$reach)
  expect_equal(mean(summers$spring), 11, tolerance = 0.02)
  expect_equal(mean(summers$meadow), 19, tolerance = 0.02)
})
