# Times equilibrium() on a million points against eigen() in an R loop, which is
# timed on 10,000 of them. Run with troutpop installed:
#   Rscript bench/matrix-grid.R
library(troutpop)

model <- brown_trout()
seconds <- system.time(
  grid <- equilibrium(
    model,
    q10 = seq(-1, 4, length.out = 1000),
    survival_adult = seq(0.01, 0.99, length.out = 1000)
  )
)[["elapsed"]]

living <- grid[grid$regime != "extinct", ]
some <- living[round(seq(1, nrow(living), length.out = 1e4)), ]
loop_seconds <- system.time(
  moduli <- mapply(function(survival, r0) {
    slope <- (1 - survival) * (1 - log(r0)) /
      (model$survival_yoy * model$survival_juvenile)
    jacobian <- rbind(
      c(0, 0, slope), c(model$survival_yoy, 0, 0),
      c(0, model$survival_juvenile, survival)
    )
    max(Mod(eigen(jacobian, symmetric = FALSE, only.values = TRUE)$values))
  }, some$survival_adult, some$r0)
)[["elapsed"]]

print(data.frame(
  points = nrow(grid), seconds = seconds,
  r_loop_seconds_scaled = loop_seconds * nrow(grid) / nrow(some),
  largest_difference = max(abs(moduli - some$modulus))
))
