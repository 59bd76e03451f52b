river <- manage(
  toy_river(below = c(2, 3, NA), pass_up = c(0, 0.2)), debris_flow(0.05),
  reaches = "a"
)
runs <- simulate(river, 40, 1, 30)

test_that("by_reach() follows a subset of the runs, and refuses other rows", {
  rows <- by_reach(runs)
  expect_equal(
    c(by_reach(runs[runs$year == 7, ])), c(rows[rows$year == 7, ])
  )
  expect_equal(sum(rows$abundance), sum(runs$abundance))
  relabelled <- runs
  relabelled$replicate <- 41 - runs$replicate
  expect_error(by_reach(relabelled), "do not match")
  expect_error(by_reach(simulate(marble_trout())), "no reaches")
  expect_error(summary(rows), "several reaches")
})

test_that("a reach's risk is that of its own rows", {
  rows <- by_reach(runs)
  own <- rows[rows$reach == "a", ]
  risks <- reach_risk(runs, 20, burn_in = 3)
  expect_equal(
    c(risks[1, c("risk", "lower", "upper")]),
    c(extinction_risk(own, 20, burn_in = 3))[-1]
  )
  expect_equal(risks$final_risk[[1]], mean(own$abundance[own$year == 30] < 20))
  expect_equal(risks$occupancy[[1]], mean(own$abundance[own$year > 3] > 0))
  expect_equal(extinction_risk(rows, 20, 3), risks)
})

test_that("summary-only runs and comparisons give the same risks by reach", {
  full <- c(reach_risk(runs, c(1, 20), burn_in = 3))
  brief <- simulate(river, 40, 1, 30, summary_only = TRUE, burn_in = 3)
  expect_equal(c(reach_risk(brief, c(1, 20))), full)
  expect_equal(c(brief), c(population_indices(runs, burn_in = 3)))
  compared <- compare_scenarios(
    list(stream = marble_trout(), river = river), 40, 1, 30,
    burn_in = 3
  )
  expect_equal(c(reach_risk(compared, c(1, 20)))[names(full)], full)
  expect_output(print(compared), "Each reach")
})

test_that("a reach's change in risk is that of a comparison focused on it", {
  today <- update(river, focus = "a")
  options <- list(today = today, open = manage(today, remove_barrier("a")))
  compared <- compare_scenarios(options, 60, 1, 30, threshold = 20)
  risks <- reach_risk(compared)
  columns <- c("risk_difference", "difference_lower", "difference_upper")
  expect_equal(c(risks[risks$reach == "a", columns]), c(compared[columns]))
})

test_that("occupancy above a shut barrier falls as debris flows predict", {
  still <- manage(toy_river(still_fish(10), move_share = 0), debris_flow(0.2))
  found <- reach_occupancy(simulate(still, 1000, 1, 6), level = 0.9999)
  expected <- 0.8^(found$year - 1)
  expect_true(all(found$lower <= expected & expected <= found$upper))
})

test_that("the searches take a river", {
  river <- update(river, focus = "b", disturbance = disturbance_none())
  tuned <- calibrate(river, "b.area_m2", 200, nsim = 10, seed = 1, years = 30)
  expect_equal(attr(tuned, "calibration")$abundance, 200, tolerance = 0.03)
  expect_equal(tuned$reaches$a, river$reaches$a)

  still <- toy_river(still_fish(10), move_share = 0, focus = "a")
  still <- manage(still, debris_flow(0.1))
  level <- find_level(
    still, "debris_flow.chance", c(0, 0.5), 0.2,
    nsim = 2000, seed = 1, years = 2
  )
  expect_equal(level$value[level$chosen], 0.19, tolerance = 0.15)

  effects <- global_sensitivity(
    update(river, empty = c("a", "b")),
    list(b.pass_up = c(0, 0.3), a.survival = c(0.5, 0.6)),
    samples = 12, nsim = 4, seed = 1, years = 5, index = "final_abundance",
    burn_in = 3
  )
  expect_equal(effects$parameter[[1]], "b.pass_up")
  expect_length(vary_model(river, move_distance_m = c(100, 900)), 2)
})

# The one stocked reach is the lowest, d. Above it lie c, with b beyond, and a.
# Only b is large, and it can be reached only through c.
blocked <- toy_river(
  lapply(c(300, 3000, 100, 900), function(area) {
    stream <- marble_trout(floods = FALSE, growth = "fixed")
    manage(stream, habitat_change(area / stream$area_m2))
  }),
  c(4, 3, 4, NA),
  pass_up = 0, empty = c("a", "b", "c"), move_share = 0.05, length_m = 300
)
brief <- function(f, ...) f(blocked, ..., nsim = 20, seed = 1, years = 30)

test_that("a barrier above another gains nothing alone", {
  ranked <- brief(rank_barriers, c(a = 1, b = 1, c = 1))
  expect_equal(ranked$barrier[[1]], "a")
  expect_equal(ranked$rank[ranked$barrier == "b"], NA_integer_)
  expect_equal(brief(rank_barriers, c(a = 100, c = 1))$barrier[[1]], "c")
})

test_that("the best set holds two barriers that need each other", {
  expect_equal(attr(brief(best_barriers, 2), "barriers"), c("b", "c"))
  stepwise <- brief(best_barriers, 2, max_sets = 2)
  expect_equal(attr(stepwise, "barriers"), c("b", "c"))
  expect_match(attr(stepwise, "verdict"), "among the")
})

test_that("a risk that starts at 1 is not taken to show that nothing helps", {
  above <- toy_river(
    marble_trout(floods = FALSE),
    pass_up = 0, empty = "a", focus = "a"
  )
  best <- function(...) {
    best_barriers(above, 10, goal = "risk", nsim = 30, seed = 1, years = 8, ...)
  }
  expect_refused(best(), "burn_in")
  expect_refused(
    rank_barriers(above, goal = "risk", nsim = 30, years = 8), "burn_in"
  )
  expect_equal(attr(best(burn_in = 3), "barriers"), "a")
})

test_that("a barrier cannot be removed before it is built", {
  later <- manage(toy_river(), build_barrier("a", 3))
  expect_refused(rank_barriers(later, nsim = 5, years = 8), "from_year.* 3 or")
})

test_that("reaches that a rule stops are summed up alike in any run", {
  evolving <- manage(toy_river(marble_trout_evolution()), debris_flow(0.06))
  run <- function(...) {
    suppressMessages(
      simulate(evolving, 12, 1, 80, until = quasi_stable(10, 0.05), ...)
    )
  }
  full <- run()
  expect_equal(c(reach_risk(full)), c(reach_risk(run(summary_only = TRUE))))
  expect_warning(reach_occupancy(full), "stopping rule")
})

test_that("money is not spent for nothing", {
  expect_length(attr(brief(best_barriers, 0.5), "barriers"), 0)
  best <- brief(best_barriers, 2, c(a = 1, b = 1), goal = "reach_risk")
  expect_equal(attr(best, "barriers"), "a")
  expect_equal(best$gain[[1]], 0.25)
})

test_that("bad costs are refused", {
  expect_error(brief(rank_barriers, c(z = 1)), "z")
  expect_error(brief(rank_barriers, 1:3), "name")
  expect_error(rank_barriers(toy_river()), "no barriers")
})

test_that("a river and its results can be drawn", {
  risks <- reach_risk(runs)
  drawn <- ggplot2::layer_data(autoplot(risks), 2)
  expect_equal(drawn$xend, c(0.9, 0.6, 0.3))
  results <- list(
    river, reach_risk(runs, 1:3), by_reach(runs), reach_occupancy(runs),
    brief(rank_barriers), toy_river()
  )
  withr::local_pdf(NULL)
  for (result in results) {
    expect_silent(plot(result))
  }
})

test_that("a report shows each reach", {
  skip_if_not_installed("htmltools")
  skip_if_not_installed("base64enc")
  path <- withr::local_tempfile(fileext = ".html")
  options <- list(today = river, open = manage(river, remove_barrier("a")))
  write_report(options, path, nsim = 8, seed = 1, years = 6)
  page <- paste(readLines(path), collapse = "\n")
  expect_match(page, "<h2>Reaches</h2>")
  expect_no_match(page, "stream is closed")
})

test_that("regulations in a river are the harvests of its chosen reaches", {
  grid <- compare_regulations(
    river,
    rate = c(0.2, 0.5), reaches = "c", large_mm = 200, threshold = 50,
    nsim = 10, seed = 1, years = 8
  )
  fished <- manage(river, harvest(0.5), reaches = "c")
  fished <- manage(fished, harvest(0), reaches = c("a", "b"))
  same <- compare_scenarios(list(fished = fished), 10, 1, 8, threshold = 50)
  columns <- c("risk", "mean_abundance", "yield_kg")
  expect_equal(unlist(grid[3, columns]), unlist(same[columns]))
})

test_that("large fish are counted in reaches that are not fished too", {
  withr::local_options(troutpop.warn_unviable = FALSE)
  still <- toy_river(still_fish(10), move_share = 0)
  expect_message(
    grid <- compare_regulations(
      manage(still, harvest(0.1), reaches = "b"),
      rate = c(0.5, 1), large_mm = 100, nsim = 2, seed = 1, years = 2
    ),
    "Regulating only \"b\""
  )
  expect_equal(grid$large_fish[c(1, 3)], c(20, 15))
  expect_error(
    compare_regulations(update(still, focus = "a"), rate = 0:1, reaches = "b"),
    "No regulated reach"
  )
})

test_that("a report of ranked barriers repeats their gains, as its code does", {
  ranked <- rank_barriers(blocked, c(a = 1, b = 5), "fish", 1, 8, 1, 10)
  study <- barrier_study(ranked, FALSE, FALSE, rlang::current_env())
  expect_equal(study$options$trout[-1] - study$options$trout[[1]], ranked$gain)
  expect_match(
    plain_quotes(describe_barriers(study)),
    "^Removing 'a' gains most for its cost.*no clear gain from removing 'b'"
  )
  expect_match(plain_quotes(describe_reaches(study)), "Fish never come to 'a'")
  models <- study$models
  expect_equal(eval(parse(text = barrier_code(study)))$gain, ranked$gain)
  ranked$gain <- 2 * ranked$gain
  expect_error(barrier_study(ranked, FALSE, FALSE, NULL), "values unchanged")
})

test_that("a report of the best barriers gives the verdict and the table", {
  best <- best_barriers(blocked, 1, c(a = 1), nsim = 8, seed = 1, years = 10)
  found <- reported(best)
  expect_match(found(in_section("Summary")), "Remove a, at a cost of 1")
  expect_equal(
    found(in_section("Which barriers", "//tbody//th")), c("a", "Nothing")
  )
})
