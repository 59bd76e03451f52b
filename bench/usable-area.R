# Time and memory of usable_area() for up to a million cells by 20 flows, with
# three stages and three curves each. Install the package first.
library(troutpop)
set.seed(1)
curves <- read_suitability(
  system.file("extdata", "simulated_suitability.csv", package = "troutpop")
)

for (n in c(1e4, 1e5, 1e6)) {
  cells <- data.frame(
    cell = rep(seq_len(n), 20), flow_m3s = rep(1:20 / 10, each = n),
    area_m2 = runif(n), depth_m = runif(20 * n), velocity_ms = runif(20 * n),
    substrate = as.double(sample(5, n, replace = TRUE))
  )
  before <- sum(gc(reset = TRUE)[, 2])
  time <- system.time(usable_area(cells, curves))
  memory <- gc()
  cat(sprintf(
    "%7.0f cells x 20 flows: %5.2f s (%5.2f s CPU), input %4.0f MB, %s\n",
    n, time[["elapsed"]], time[["user.self"]] + time[["sys.self"]],
    object.size(cells) / 2^20,
    sprintf("extra %4.0f MB", sum(memory[, ncol(memory)]) - before)
  ))
}
