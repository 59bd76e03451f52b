counts <- imaginary_counts(3, 12)
fit <- quick_fit(counts, effort = 0.5)
one_site <- counts[counts$site == "site 1", ]
holds <- function(fit, term, truth) {
  row <- summary(fit, level = 0.99)
  row <- row[row$term == term, ]
  row$lower < truth && truth < row$upper
}

test_that("passes give the chance of capture of each stage", {
  expect_true(
    holds(fit, "fry_capture", 0.5) && holds(fit, "older_capture", 0.65)
  )
})

test_that("fitted numbers follow the fish that were present", {
  both <- merge(fitted(fit), attr(counts, "truth"), c("site", "year", "stage"))
  expect_equal(nrow(both), 72)
  expect_lt(median(abs(log(both$abundance.x / both$abundance.y))), 0.08)
})

test_that("poorer capture is not taken for fewer fish", {
  poor <- imaginary_counts(3, 12, capture = c(0.25, 0.3))
  expect_equal(
    mean(fitted(quick_fit(poor))$abundance),
    mean(attr(poor, "truth")$abundance),
    tolerance = 0.2
  )
})

test_that("a year with twice the area is not taken for twice the fish", {
  wide <- data.frame(
    year = 1:10, area_m2 = c(rep(100, 5), 200, rep(100, 4)),
    count = c(50, 55, 48, 52, 47, 100, 53, 49, 51, 50)
  )
  expect_equal(fitted(quick_fit(wide))$abundance[[6]], 50, tolerance = 0.1)
})

test_that("sections with different passes add up to their site", {
  sections <- data.frame(
    year = rep(1:6, each = 3), section = c("a", "a", "b"), pass = c(1, 2, 1),
    count = c(60, 24, 120), length_m = c(50, 50, 100)
  )
  expect_equal(
    median(fitted(quick_fit(sections))$abundance), 300, tolerance = 0.1
  )
})

test_that("a missing year is not a zero", {
  steady <- data.frame(year = 1:9, count = 60)
  fifth <- function(x) fitted(quick_fit(x))$abundance[[5]]
  expect_equal(fifth(steady[-5, ]), 60, tolerance = 0.15)
  expect_lt(fifth(transform(steady, count = 60 * (year != 5))), 20)
})

test_that("densities with an area are the counts that they stand for", {
  caught <- data.frame(
    year = 1:6, count = c(40, 52, 30, 44, 60, 48), area_m2 = 400
  )
  dense <- data.frame(caught[-2], density_100m2 = caught$count / 4)
  expect_equal(fitted(quick_fit(dense)), fitted(quick_fit(caught)))
  expect_warning(quick_fit(dense[-2]), "counts in 100 m")
})

test_that("a missing area is taken as the usual one, with a warning", {
  gappy <- data.frame(year = 1:4, count = 50, area_m2 = c(100, NA, 100, 100))
  expect_warning(quick_fit(gappy), "missing at .* in 2")
})

test_that("one seed gives one fit on any number of threads", {
  expect_identical(
    quick_fit(one_site, threads = 1), quick_fit(one_site, threads = 2)
  )
})

test_that("a seed leaves R's random numbers alone", {
  withr::local_seed(1)
  before <- .Random.seed
  quick_fit(one_site)
  expect_identical(.Random.seed, before)
})

test_that("chains on the workers of a future plan give the same fit", {
  skip_on_cran()
  skip_if_not_installed("future.apply")
  here <- quick_fit(one_site)
  scores <- function() {
    suppressWarnings(
      hindcast(one_site, "brown", origins = 2, effort = 0.1, seed = 1)
    )
  }
  scored_here <- scores()
  old <- future::plan(future::multisession, workers = 2)
  withr::defer(future::plan(old))
  expect_identical(quick_fit(one_site), here)
  expect_identical(scores(), scored_here)
})

test_that("chains that are too short are warned of", {
  expect_warning(
    fit_counts(counts, "brown", seed = 1, effort = 0.05, chains = 16),
    class = "troutpop_convergence_warning"
  )
})

test_that("every argument changes the fit", {
  totals <- aggregate(count ~ year + stage, one_site, sum)
  changes <- list(
    species = "marble", seed = 2, closed = TRUE, capture = 0.5,
    exclude_years = 2005, effort = 0.3,
    covariates = data.frame(year = 2001:2012, heat = sin(1:12))
  )
  level <- function(...) quick_fit(totals, ...)$draws$level
  usual <- level()
  for (name in names(changes)) {
    expect_false(identical(rlang::exec(level, !!!changes[name]), usual), name)
  }
})

test_that("capture scales counts that have no passes", {
  steady <- data.frame(year = 1:8, count = 60)
  expect_equal(
    median(fitted(quick_fit(steady, capture = 0.5))$abundance), 120,
    tolerance = 0.1
  )
})

test_that("tags narrow survival towards what they show", {
  tags <- fit_survival(example_survey())
  survival <- function(...) {
    quick_fit(data.frame(year = 1:4, count = 50), species = "brook", ...)$
      draws$shared$adult_survival
  }
  with_tags <- survival(tags = tags)
  expect_lt(sd(with_tags), sd(survival()) / 1.5)
  expect_equal(median(with_tags), coef(tags)[["survival"]], tolerance = 0.15)
})

test_that("a crash raises the chance of bad years, unless it is excluded", {
  crash <- data.frame(
    year = 1:10, count = c(300, 310, 290, 305, 30, 90, 170, 240, 280, 295)
  )
  chance <- function(...) {
    coef(quick_fit(crash, effort = 0.5, ...))[["bad_year_chance"]]
  }
  expect_gt(chance(), 1.5 * chance(exclude_years = 4))
})

test_that("a covariate's effect on recruitment is recovered in its own units", {
  withr::local_seed(1)
  weather <- data.frame(year = 1:25, flow = rnorm(25, 10, 2))
  fry <- rpois(25, 300 * exp(-0.2 * (weather$flow - 10) + rnorm(25, 0, 0.15)))
  found <- quick_fit(
    data.frame(year = 1:25, stage = "fry", count = fry),
    covariates = weather, effects = list(recruitment = "flow"), effort = 0.5
  )
  expect_equal(coef(found)[["flow_on_recruitment"]], -0.2, tolerance = 0.25)
})

test_that("bad covariates say what is wrong", {
  try_with <- function(heat, ...) {
    quick_fit(
      one_site, covariates = data.frame(year = 2001:2012, heat = heat), ...
    )
  }
  expect_refused(try_with(15), "heat does not vary")
  expect_refused(try_with(c(1:3, rep(NA, 9))), "known for only 2")
  expect_warning(try_with(replace(sin(1:12), 4, NA)), "missing in 2004")
  expect_refused(
    try_with(1:12, effects = list(survival = "flow")), "no column flow"
  )
  expect_refused(try_with(1:12, effects = list(growth = "heat")), "recruitment")
  expect_refused(quick_fit(one_site, effects = list(survival = "a")), "needs")
  expect_refused(
    quick_fit(one_site, covariates = data.frame(site = "x", year = 1, a = 1)),
    "No site of"
  )
})

test_that("ages, and sites with different stages, share one set of stages", {
  aged <- expand.grid(
    site = "a", year = 1:4, stage = c("0", "1", "2", "3+"), count = 10
  )
  expect_equal(unique(fitted(quick_fit(aged))$stage), c("0", "1", "2", "3+"))
  mixed <- fitted(quick_fit(rbind(
    aged, data.frame(site = "b", year = 1:4, stage = "older", count = 30)
  )))
  expect_equal(unique(mixed$count[mixed$stage == "older"]), 30)
  expect_refused(
    quick_fit(
      data.frame(
        site = c("a", "b"), year = 1, stage = c("older", "adult"), count = 5
      )
    ),
    "no count of fish aged 1"
  )
})

test_that("thin data give wide and finite answers", {
  thin <- list(
    two_years = data.frame(year = 1:2, count = c(40, 50)),
    one_year = data.frame(year = 1, count = 40),
    fry_only = data.frame(year = 1:3, stage = "fry", count = c(40, 50, 45)),
    one_pass = data.frame(year = 1:3, pass = 1, count = c(40, 50, 45))
  )
  for (name in names(thin)) {
    drawn <- forecast_counts(quick_fit(thin[[name]]), 50, 200, seed = 1)
    band <- quantile(drawn$count, c(0.05, 0.95))
    expect_gt(band[[2]] / max(band[[1]], 1), 2, name)
    expect_lt(max(drawn$abundance), 1e5, name)
  }
  expect_output(print(quick_fit(thin$two_years)), "only 2 years")
})

test_that("a site that never has fish is forecast to have none", {
  empty <- transform(one_site, site = "dry", count = 0)
  drawn <- forecast_counts(quick_fit(rbind(one_site, empty)), seed = 1)
  expect_gt(mean(drawn$count[drawn$site == "dry"] == 0), 0.85)
  expect_refused(quick_fit(empty), "Every count is zero")
})

test_that("bad counts and sizes are refused", {
  expect_refused(quick_fit(rbind(one_site, one_site[1, ])), "have the same")
  expect_refused(quick_fit(transform(one_site, count = -count)), "count")
  expect_refused(quick_fit(transform(one_site, count = count + 0.5)), "whole")
  expect_refused(quick_fit(data.frame(year = c(219, 2019), count = 4)), "limit")
  expect_refused(fit_counts(one_site), "species")
})

test_that("a saved fit prints, forecasts and plots", {
  path <- withr::local_tempfile()
  saveRDS(fit, path)
  saved <- readRDS(path)
  expect_output(print(saved), "3 sites, 36 surveys.*agree")
  expect_equal(forecast_counts(saved, seed = 1), forecast_counts(fit, seed = 1))
  expect_draws(autoplot(saved))
  expect_draws(autoplot(saved, sites = "site 2", stages = "fry"))
})

test_that("columns may be named in capitals", {
  small <- data.frame(year = 1:3, count = c(9, 14, 11))
  expect_equal(
    fitted(quick_fit(setNames(small, c("Year", "COUNT")))),
    fitted(quick_fit(small))
  )
})

test_that("a fit and a model each say when the other is needed", {
  expect_refused(simulate(fit), "site_model")
  expect_refused(population_trend(site_model(fit, "site 1")), "fits\\$counts")
})

test_that("no draw of a stage that was never counted explodes", {
  wild <- withr::with_seed(1, data.frame(
    site = rep(1:15, each = 2), year = 1:2, count = round(rlnorm(30, 3, 2.5))
  ))
  draws <- quick_fit(wild, effort = 0.5)$draws
  expect_lt(max(draws$start[, 1] / (draws$level[, 1] + 1)), 2 * largest_boom)
})

test_that("not every year can be excluded", {
  counts <- data.frame(year = 2001:2004, count = 20)
  expect_refused(
    fit_counts(counts, "brown", exclude_years = 2001:2003), "no year to learn"
  )
})
