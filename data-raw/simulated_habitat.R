# Writes the simulated flow, suitability and cell files of inst/extdata. They
# describe no real stream. Run from the package root.
pkgload::load_all(quiet = TRUE)
set.seed(2012)

write_example <- function(x, name) {
  path <- file.path("inst", "extdata", paste0("simulated_", name, ".csv"))
  lines <- utils::capture.output(
    utils::write.csv(x, quote = FALSE, row.names = FALSE)
  )
  writeLines(c("# Simulated example for troutpop; no real stream", lines), path)
}

# Dry summers, wet and dry years, and day-to-day persistence.
date <- seq(as.Date("1993-01-01"), as.Date("2004-12-31"), by = "day")
day <- as.POSIXlt(date)
season <- -0.9 * cos(2 * pi * (day$yday - 228) / 365)
wetness <- rnorm(12, sd = 0.45)[day$year - 92]
weather <- stats::filter(rnorm(length(date), sd = 0.1), 0.93, "recursive")
flow <- 0.55 * exp(season + wetness + as.vector(weather))
write_example(data.frame(date = date, flow_m3s = signif(flow, 3)), "flow")

# Older fish prefer deeper, faster water over coarser beds.
preference <- function(stage, variable, value, suitability) {
  data.frame(stage, variable, value, suitability)
}
hump <- c(0, 1, 1, 0.3, 0)
still <- c(0.4, 1, 1, 0.3, 0)
write_example(name = "suitability", rbind(
  preference("yoy", "depth_m", c(0, 0.1, 0.25, 0.5, 0.9), hump),
  preference("yoy", "velocity_ms", c(0, 0.1, 0.3, 0.6, 0.9), still),
  preference("yoy", "substrate", 1:5, c(0.3, 0.8, 1, 0.7, 0.4)),
  preference("juvenile", "depth_m", c(0.05, 0.3, 0.5, 0.9, 1.4), hump),
  preference("juvenile", "velocity_ms", c(0, 0.2, 0.5, 0.8, 1.2), still),
  preference("juvenile", "substrate", 1:5, c(0.2, 0.5, 0.9, 1, 0.7)),
  preference("adult", "depth_m", c(0.15, 0.55, 1.5), c(0, 1, 1)),
  preference("adult", "velocity_ms", c(0, 0.2, 0.6, 1, 1.5), still),
  preference("adult", "substrate", 1:5, c(0.2, 0.4, 0.7, 1, 1))
))

# Eight transects of a 100 m reach, from riffles to pools.
pool_depth <- c(0.02, 0.1, 0.45, 0.2, 0.03, 0.15, 0.6, 0.08)
survey <- expand.grid(station_m = seq(0, 8, length.out = 15), transect = 1:8)
bowl <- (survey$station_m / 4 - 1)^2
pool <- pool_depth[survey$transect]
survey$elevation_m <- (0.3 + pool) * bowl - pool + rnorm(120, sd = 0.03) +
  (bowl == 1)
survey$zero_flow_m <- 0
survey$length_m <- 12.5
survey$substrate <- sample(5, 120, replace = TRUE, prob = c(1, 2, 4, 4, 2))
gauged <- expand.grid(transect = 1:8, flow_m3s = c(0.2, 1.5))
gauged$level_m <- 0.36 * gauged$flow_m3s^0.4
flows <- c(0, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.45, 0.7, 1, 1.5, 2.5)
cells <- transect_cells(survey, flows, gauged)
kept <- c("cell", "flow_m3s", "area_m2", "depth_m", "velocity_ms", "substrate")
write_example(round(as.data.frame(cells)[kept], 3), "cells")
