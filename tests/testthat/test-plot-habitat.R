test_that("the simulated files go from curves to capacity in pictures", {
  simulated <- function(name) {
    file <- paste0("simulated_", name, ".csv")
    read.csv(system.file("extdata", file, package = "troutpop"), skip = 1)
  }
  cells <- simulated("cells")
  curves <- new_result(simulated("suitability"), "troutpop_suitability")
  flow <- simulated("flow")
  expect_draws(autoplot(curves))

  wua <- usable_area(cells, curves)
  expect_draws(autoplot(wua))
  expect_draws(autoplot(wua[wua$flow_m3s == 1, ]))
  expect_equal(
    ggplot2::layer_data(autoplot(wua), 4)$y,
    usable_area(cells, curves, competition = FALSE)$wua_m2_ha
  )

  lengths <- data.frame(stage = levels(wua$stage), length_mm = c(65, 140, 220))
  capacity <- carrying_capacity(wua, flow, lengths)
  expect_draws(autoplot(capacity))
  seen <- data.frame(year = 2000, stage = "adult", density_ha = 321)
  picture <- autoplot(capacity, density = seen)
  expect_draws(picture)
  expect_equal(sum(ggplot2::layer_data(picture, 3)$y, na.rm = TRUE), 321)

  sites <- rbind(cbind(site = "a", cells), cbind(site = "b", cells))
  wua <- usable_area(sites, curves)
  expect_draws(autoplot(wua))
  expect_draws(autoplot(carrying_capacity(wua, flow, lengths)))
  expect_refused(autoplot(wua["stage"]), "flow_m3s")
})
