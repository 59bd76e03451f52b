branched <- c(3, 3, 5, 5, NA)

test_that("fish balance exactly in every reach of random rivers", {
  withr::local_seed(1)
  models <- list(
    marble_trout(), marble_trout(growth = "fixed"), marble_trout(study = "2010")
  )
  for (i in 1:6) {
    n <- sample(3:7, 1)
    river <- toy_river(
      sample(models, n, TRUE), c(NA, vapply(seq_len(n - 1), sample.int, 1L, 1)),
      move_share = if (i %% 2 == 0) runif(3), move_crowding = 2,
      pass_up = runif(n - 1), length_m = runif(n, 50, 900), empty = "b",
      shared_weather = runif(1)
    )
    river <- manage(
      river, debris_flow(0.1, 0.9), harvest(0.1),
      move_fish("a", "c", 15, release_survival = 0.7)
    )
    runs <- simulate(manage(river, stocking(9), reaches = "b"), 4, i, 20)
    expect_true(all(imbalance(runs) == 0))
    expect_identical(runs$moved_in, runs$moved_out)
    expect_gt(sum(runs$moved_in), 500)
  }
})

test_that("fish balance in a river too large for the processor's cache", {
  reaches <- paste0("r", 1:120)
  river <- river_network(
    rlang::set_names(rep(list(marble_trout()), 120), reaches),
    data.frame(from = reaches[-1], to = reaches[(2:120 + 2) %/% 4]),
    length_m = 100, empty = reaches[1:30]
  )
  expect_true(all(imbalance(simulate(river, 2, 1, 8)) == 0))
})

test_that("fry and traits balance too, and the totals are those of the fish", {
  river <- toy_river(
    marble_trout_evolution("variable"), branched,
    move_share = 0.3, move_min_age = 0
  )
  runs <- simulate(river, 2, 1, 10, individuals = TRUE)
  expect_true(all(imbalance(runs) == 0))
  fish <- individual_fish(runs)
  fish <- fish[fish$replicate == 2 & fish$year == 10 & fish$age > 0, ]
  expect_equal(
    unlist(runs[20, c("trait_mean", "trait_sd", "trait_max", "length_mm_2")]),
    c(
      mean(fish$trait), sd(fish$trait), max(fish$trait),
      mean(fish$length_mm[fish$age == 2])
    ),
    ignore_attr = TRUE
  )
})

test_that("a fish keeps its identity, sex and length when it moves", {
  models <- list(marble_trout(growth = "fixed"), marble_trout(floods = FALSE))
  river <- toy_river(models, move_share = 1)
  fish <- individual_fish(simulate(river, 1, 1, 4, individuals = TRUE))
  expect_equal(anyDuplicated(fish[c("year", "id")]), 0)
  both <- merge(fish[fish$year == 3, ], fish[fish$year == 4, ], by = "id")
  expect_gt(nrow(both), 100)
  expect_true(all(both$reach.x != both$reach.y))
  expect_equal(both$female.x, both$female.y)
  expect_equal(both$age.x + 1, both$age.y)
  expect_true(all(both$length_mm.y >= both$length_mm.x))
})

test_that("young that have moved survive as well as those that stayed", {
  river <- toy_river(marble_trout(floods = FALSE), move_share = 0.3)
  # Only b's fish are long at first, so length shows where a fish was born.
  river <- update(river, a.yearling_length_mm = 50, b.yearling_length_mm = 200)
  fish <- individual_fish(simulate(river, 30, 1, 8, individuals = 7:8))
  young <- fish[fish$year == 7 & fish$age == 1, ]
  moved <- (young$length_mm > 120) == (young$reach == "a")
  later <- fish[fish$year == 8, ]
  lived <- paste(young$replicate, young$id) %in%
    paste(later$replicate, later$id)
  expect_gt(sum(moved), 500)
  expect_gt(prop.test(table(moved, lived))$p.value, 0.001)
})

test_that("a river of one reach is the single stream", {
  alone <- simulate(marble_trout(), 5, 1, 30)
  river <- river_network(list(only = marble_trout()), length_m = 300)
  expect_equal(c(simulate(river, 5, 1, 30))[names(alone)], c(alone))
})

test_that("behind shut barriers the first reach is the single stream exactly", {
  alone <- simulate(marble_trout(), 5, 1, 30)
  river <- toy_river(pass_up = 0, pass_down = 0, shared_weather = 0)
  rows <- by_reach(simulate(river, 5, 1, 30))
  expect_equal(c(rows[rows$reach == "a", names(alone)]), c(alone))
})

test_that("behind shut barriers every reach has a single stream's numbers", {
  alone <- simulate(marble_trout(), 1000, 1, 25)
  river <- toy_river(pass_up = 0, pass_down = 0, shared_weather = 0.5)
  last <- reach_census(simulate(river, 1000, 2, 25), 25)
  for (reach in 1:2) {
    test <- wilcox.test(last[, reach], alone$abundance[alone$year == 25])
    expect_gt(test$p.value, 0.001)
  }
})

test_that("fish of every length leave with the chance of their class", {
  for (length_mm in c(4, 10, 19.9, 150, 420, 900)) {
    river <- toy_river(still_fish(length_mm = length_mm), length_m = 20)
    moved <- reach_census(simulate(river, 20, 1, 1), 1, "moved_out")[, "a"]
    expect_binomial(moved, 1000, movement_matrix(river, length_mm)["a", "b"])
  }
})

test_that("fish in random order leave whatever their birthplace or length", {
  river <- toy_river(marble_trout(floods = FALSE), move_share = 0.3)
  river <- update(river, a.yearling_length_mm = 50, b.yearling_length_mm = 200)
  fish <- individual_fish(simulate(river, 30, 1, 8, individuals = 7:8))
  both <- merge(
    fish[fish$year == 7 & fish$age == 1, ], fish[fish$year == 8, ],
    by = c("replicate", "id")
  )
  newcomer <- (both$length_mm.x > 120) == (both$reach.x == "a")
  left <- both$reach.x != both$reach.y
  expect_gt(binom.test(sum(left), length(left), 0.3)$p.value, 0.001)
  expect_gt(prop.test(table(newcomer, left))$p.value, 0.001)
})

test_that("fish too short to move survive as well as longer ones", {
  model <- update(
    marble_trout(floods = FALSE),
    yearling_length_mm = 100, yearling_exponent = 0
  )
  river <- toy_river(model, move_share = 0.5, move_min_length_mm = 100)
  fish <- individual_fish(simulate(river, 30, 1, 8, individuals = 7:8))
  young <- fish[fish$year == 7 & fish$age == 1, ]
  lived <- paste(young$replicate, young$id) %in%
    do.call(paste, fish[fish$year == 8, c("replicate", "id")])
  expect_gt(prop.test(table(young$length_mm < 100, lived))$p.value, 0.001)
})

test_that("each age in a reach leaves with its own chance, however many", {
  founders <- data.frame(age = 1:4, n = c(2500, 700, 600, 30))
  river <- toy_river(
    still_fish(founders),
    move_share = c(0, 0.1, 0.5, 0.25, 0.8), empty = "b"
  )
  runs <- simulate(river, 20, 1, 2)
  for (age in 2:5) {
    expect_binomial(
      reach_census(runs, 2, paste0("abundance_", age))[, "b"],
      founders$n[[age - 1]], river$move_share[[age]]
    )
  }
})

test_that("a share of thousands of young in random order leaves", {
  model <- update(
    still_fish(200, 400),
    recruitment = recruitment_constant(0.1), survival = 0,
    spawning_probability = 1
  )
  runs <- simulate(toy_river(model, move_share = 0.4), 10, 1, 2)
  rows <- by_reach(runs)
  rows <- rows[rows$year == 1, ]
  expect_gt(min(rows$moved_out), 1024)
  expect_true(all(imbalance(runs) == 0))
  fish <- rows$abundance + rows$recruits - rows$deaths
  expect_gt(binom.test(sum(rows$moved_out), sum(fish), 0.4)$p.value, 0.001)
})

test_that("a fish that has moved grows by the density at which it was born", {
  laws <- list(
    growth_carry_over(c(100, 160, 200), -0.2, 0, max_density_m2 = 0.5),
    growth_increment(100, 0, 0.5, -0.4, 0, 0, 0, max_density_m2 = 0.5)
  )
  for (growth in laws) {
    # Densities are 0.1 and 1 a square metre.
    models <- lapply(c(1000, 100), function(area) {
      update(still_fish(100, area_m2 = area), growth = growth)
    })
    lengths <- function(share) {
      river <- toy_river(models, move_share = share)
      fish <- individual_fish(simulate(river, 1, 1, 3, individuals = 3))
      sort(fish$length_mm)
    }
    expect_gt(max(lengths(0)) / min(lengths(0)), 1.1)
    expect_equal(lengths(0.5), lengths(0), tolerance = 1e-6)
  }
})

test_that("movement matches its matrix in expectation", {
  models <- lapply(c(100, 900, 400, 2000, 1500), function(area) {
    still_fish(2000, area_m2 = area)
  })
  for (share in list(NULL, 0.4)) {
    river <- toy_river(
      models, branched,
      move_share = share, length_m = c(60, 400, 150, 500, 200),
      pass_up = c(0.3, 1, 0.8, 0), pass_down = c(1, 0.6, 0.9, 1),
      downstream_share = 0.4
    )
    chances <- movement_matrix(river, 155)
    for (home in 1:5) {
      runs <- simulate(update(river, empty = letters[1:5][-home]), 25, 1, 2)
      moved <- colSums(reach_census(runs, 2))
      possible <- chances[home, ] > 1e-12
      expect_equal(sum(moved[!possible]), 0)
      test <- chisq.test(moved[possible], p = chances[home, possible])
      expect_gt(test$p.value, 1e-4)
    }
  }
})

test_that("the share that moves is move_share times the passability", {
  river <- toy_river(still_fish(), move_share = 0.2, pass_up = 0.25)
  moved <- reach_census(simulate(river, 50, 1, 1), 1, "moved_out")
  expect_binomial(moved[, "a"], 1000, 0.2)
  expect_binomial(moved[, "b"], 1000, 0.05)
})

test_that("age, length and crowding decide who moves", {
  leaving <- function(..., model = still_fish()) {
    river <- toy_river(model, ..., pass_up = 0)
    reach_census(simulate(river, 20, 1, 1), 1, "moved_out")[, "a"]
  }
  expect_binomial(leaving(move_share = c(0.9, 0.1, 0.5)), 1000, 0.1)
  expect_equal(sum(leaving(move_share = 1, move_min_age = 3)), 0)
  expect_equal(sum(leaving(move_share = 1, move_min_length_mm = 156)), 0)
  expect_equal(mean(leaving(move_share = 1, move_min_length_mm = 154)), 1000)
  # 1,000 fish in 100 m2.
  expect_binomial(leaving(move_share = 0.1, move_crowding = 0.2), 1000, 0.3)
  expect_gt(
    mean(leaving(model = still_fish(length_mm = 250))),
    1.5 * mean(leaving(model = still_fish(length_mm = 80)))
  )
})

test_that("shared_weather is the correlation of the reaches' weather", {
  for (shared in c(0, 0.4, 1)) {
    # The laws of the two reaches take different numbers of draws.
    models <- list(marble_trout(), marble_trout(growth = "fixed"))
    river <- toy_river(models, shared_weather = shared)
    rows <- by_reach(simulate(river, 100, 1, 50))
    rain <- split(log(rows$rain_mm), rows$reach)
    expect_lt(abs(cor(rain$a, rain$b) - shared), 0.05)
    expect_gt(ks.test(rain$b, "pnorm", 5.36, 0.89)$p.value, 0.001)
    expect_lt(abs(cor(rain$a[-1], rain$a[-5000])), 0.05)
  }
})

test_that("scenarios of a river meet the same weather", {
  river <- toy_river(pass_up = 0, shared_weather = 0.5)
  rain <- function(model) by_reach(simulate(model, 3, 1, 20))$rain_mm
  expect_identical(rain(manage(river, remove_barrier("a"))), rain(river))
})

test_that("one seed gives one answer on any number of threads", {
  river <- toy_river(below = branched, shared_weather = 0.5)
  river <- manage(river, debris_flow(0.1))
  expect_identical(
    simulate(river, 60, 1, 15, threads = 1, individuals = 15),
    simulate(river, 60, 1, 15, threads = 2, individuals = 15)
  )
})

test_that("a future plan gives the same reaches", {
  skip_on_cran()
  skip_if_not_installed("future.apply")
  river <- toy_river(below = branched)
  run <- function() {
    lapply(c(FALSE, TRUE), \(x) simulate(river, 5, 1, 8, summary_only = x))
  }
  here <- run()
  old <- future::plan(future::multisession, workers = 2)
  withr::defer(future::plan(old))
  expect_identical(run(), here)
})

test_that("a flooded reach is recolonised only if fish can get to it", {
  struck <- function(pass_up) {
    river <- toy_river(marble_trout(floods = FALSE), pass_up = pass_up)
    river <- manage(river, flood_event(5, mortality = 1), reaches = "a")
    reach_census(simulate(river, 20, 1, 30), 30)
  }
  expect_true(all(struck(0)[, "a"] == 0))
  expect_true(all(struck(0)[, "b"] > 0))
  expect_true(all(struck(1)[, "a"] > 100))
})

test_that("stocked fish found a reach that starts empty", {
  river <- toy_river(marble_trout(floods = FALSE), pass_up = 0, empty = "a")
  river <- manage(river, stocking(200, at_years = 3), reaches = "a")
  runs <- simulate(river, 10, 1, 20)
  expect_true(all(reach_census(runs, 3)[, "a"] == 0))
  expect_true(all(reach_census(runs, 20)[, "a"] > 0))
})

test_that("barriers change in their year, whatever the order of the actions", {
  river <- manage(
    toy_river(still_fish(), move_share = 0.2, pass_up = 0, pass_down = 0),
    build_barrier("a", from_year = 5, pass_down = 0),
    remove_barrier("a", from_year = 3)
  )
  expect_equal(which(simulate(river, 1, 1, 7)$moved_in > 0), 3:4)
})

test_that("carried fish are taken from their source", {
  carried <- function(...) {
    river <- toy_river(still_fish(100), move_share = 0)
    runs <- simulate(manage(river, move_fish("b", "a", ...)), 1, 1, 3)
    as.vector(reach_census(runs, 3))
  }
  expect_equal(carried(30), c(160, 40))
  expect_equal(carried(80), c(200, 0))
  expect_equal(carried(80, max_share = 0.1), c(119, 81))
  expect_equal(carried(30, at_years = 2), c(130, 70))
  expect_equal(carried(30, age = 3), c(130, 70))
  expect_equal(carried(30, below = 120), c(130, 70))
  expect_equal(carried(30, min_length_mm = 200), c(100, 100))
  expect_equal(carried(30, release_survival = 0), c(100, 40))
})

test_that("fish are carried off before any swim, and then stay put", {
  river <- toy_river(
    still_fish(100), c(2, 3, NA),
    move_share = 1, empty = c("b", "c")
  )
  runs <- simulate(manage(river, move_fish("a", "c", 100)), 1, 1, 2)
  expect_equal(as.vector(reach_census(runs, 2)), c(0, 0, 100))
})

test_that("debris flows strike their reaches independently", {
  river <- toy_river(still_fish(20), c(3, 3, NA), move_share = 0)
  river <- manage(river, debris_flow(0.3), reaches = c("a", "b"))
  lost <- reach_census(simulate(river, 2000, 1, 2), 2) == 0
  expect_binomial(lost[, "a"], 1, 0.3)
  expect_binomial(lost[, "a"] & lost[, "b"], 1, 0.09)
  expect_false(any(lost[, "c"]))
})

test_that("the totals count the reaches in focus", {
  runs <- simulate(toy_river(below = branched, focus = c("a", "d")), 3, 1, 9)
  expect_equal(
    runs$abundance[runs$year == 9],
    rowSums(reach_census(runs, 9)[, c("a", "d")])
  )
})

test_that("a replicate takes the same parameter set in every reach", {
  sets <- data.frame(survival = rep(c(0.05, 0.95), 5))
  stream <- set_uncertainty(still_fish(), sets)
  runs <- simulate(toy_river(stream, move_share = 0), 40, 1, 2)
  many <- sets$survival[runs$parameter_set[runs$year == 2]] > 0.5
  expect_equal(reach_census(runs, 2) > 500, cbind(a = many, b = many))
})

test_that("drivers and their changes act on the named reaches", {
  record <- data.frame(year = 1:9, heat = 11:19, flow = 9:1)
  heat <- driver_effect("heat", "survival", coefficient = -1, centre = 19)
  flow <- driver_effect("flow", "growth", coefficient = 0)
  river <- toy_river(still_fish(), c(3, 3, NA), move_share = 0)
  river <- set_drivers(river, record, heat, reaches = "a")
  river <- set_drivers(river, record, flow, heat, reaches = "b")
  expect_error(manage(river, driver_change("heat", 2)), "\"c\".*heat")
  river <- manage(river, driver_change("heat", add = 20), reaches = "b")
  expect_warning(runs <- simulate(river, 10, 1, 2), "outside the range")
  heats <- reach_census(runs, 1, "driver_heat")
  expect_equal(heats[, "b"], heats[, "a"] + 20)
  expect_true(all(is.na(heats[, "c"])))
  expect_equal(runs$driver_heat[runs$year == 1], heats[, "a"] + 10)
  expect_equal(colMeans(reach_census(runs, 2)), c(a = 1000, b = 0, c = 1000))
})

test_that("max_fish and max_memory_mb hold for the whole river", {
  river <- toy_river(still_fish(), branched)
  expect_error(simulate(river, max_fish = 4000), class = "troutpop_limit_error")
  expect_error(
    simulate(river, 100, max_memory_mb = 10),
    class = "troutpop_limit_error"
  )
})

test_that("a stopping rule looks at the fish in focus, and ends the river", {
  stream <- marble_trout_evolution("catastrophic")
  rule <- quasi_stable(5, 0.1, 0.2)
  alone <- simulate(stream, 3, 1, 60, until = rule)
  # Behind shut barriers the first reach is that stream exactly.
  river <- toy_river(
    stream,
    pass_up = 0, pass_down = 0, shared_weather = 0, focus = "a"
  )
  runs <- simulate(river, 3, 1, 60, until = rule)
  expect_lt(nrow(runs), 180)
  expect_equal(trait_summary(runs), trait_summary(alone))
  expect_equal(nrow(by_reach(runs)), 2 * nrow(runs))
  expect_no_warning(reach_risk(runs))
  expect_identical(simulate(river, 3, 1, 60, 1, until = rule), runs)
})

test_that("records of different years are warned of if weather is shared", {
  driven <- function(years) {
    set_drivers(
      still_fish(5), data.frame(year = years, heat = seq_along(years)),
      driver_effect("heat", "survival", coefficient = -0.1)
    )
  }
  run <- function(years, ...) {
    river <- toy_river(list(driven(2001:2005), driven(years)), ...)
    withr::with_options(
      list(troutpop.warn_unviable = FALSE), simulate(river, 1, 1, 2)
    )
  }
  expect_warning(run(2003:2007), "2001 to 2005.*2003 to\\s+2007")
  expect_warning(run(2001:2006), class = "troutpop_records_warning")
  expect_no_warning(run(2001:2005))
  expect_no_warning(run(2003:2007, shared_weather = 0))
})
