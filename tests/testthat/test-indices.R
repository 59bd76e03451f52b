test_that("indices equal their definitions, replicate by replicate", {
  runs <- simulate(marble_trout(), 12, seed = 1)
  ours <- population_indices(runs, 8, 150, 40, lag_years = 3)
  for (one in split(as.data.frame(runs), runs$replicate)) {
    row <- ours[one$replicate[[1]], ]
    per_female <- function(when) sum(one$eggs[when]) / sum(one$spawners[when])
    expect_equal(row$mean_abundance, mean(one$abundance))
    expect_equal(row$min_abundance, min(one$abundance))
    expect_equal(row$eggs_per_female, per_female(TRUE))
    expect_equal(row$eggs_per_female_high, per_female(one$abundance >= 150))
    after_low <- (one$year - 3) %in% one$year[one$abundance < 40]
    expect_equal(row$eggs_per_female_low, per_female(after_low))
    # NA, with a warning, for a replicate that died before year 9.
    r <- suppressWarnings(cor(one$eggs[-1:-8], one$abundance[-1:-8]))
    expect_equal(row$egg_correlation, r)
    expect_equal(row$length_mm_2, mean(one$length_mm_2, na.rm = TRUE))
  }
  all <- population_indices(runs)
  expect_equal(
    summary(runs)$mean_abundance, mean(all$mean_abundance[!all$extinct])
  )
  expect_equal(summary(runs)$min_abundance, mean(all$min_abundance))
})

test_that("collapses end in recovery, extinction or the end of the run", {
  runs <- typed_runs(
    c(300, 60, 100, 50, 200, 69, 80), c(10, 250, 100, 20, 0), c(200, 70, 300)
  )
  collapses <- recovery_time(runs)
  expect_equal(collapses$replicate, c(1, 1, 2))
  expect_equal(collapses$year, c(2, 6, 4))
  expect_equal(collapses$outcome, c("recovered", "unfinished", "extinct"))
  expect_equal(collapses$years, c(3, NA, NA))
  expect_equal(nrow(recovery_time(runs, high_abundance = 400)), 0)
  expect_refused(recovery_time(runs, low_abundance = 201), "low_abundance")
})
