# The engine beside its peers, in nanoseconds per fish-year really simulated.
# Each time is that of the whole call, and the best of five.
library(troutpop)
options(cli.progress_show_after = Inf, width = 120)

cost <- function(run, fish_years, times = 5) {
  total <- fish_years(run())
  1e9 * min(replicate(times, system.time(run())[["elapsed"]])) / total
}

engine <- function(model, threads = 1, nsim = 1000, simd = "avx512") {
  withr::local_options(troutpop.simd = simd)
  cost(
    function() simulate(model, nsim, seed = 1, threads = threads),
    function(runs) sum(as.double(c(runs$abundance, runs[["abundance_0"]])))
  )
}

# Six ages at a steady 300 fish, with no growth and no density dependence.
start <- c(134, 76, 43, 25, 14, 8)
litter <- c(0, 0, 1, 1, 1, 1) / sum(0.57^(3:6))
peer <- cost(function() {
  withr::local_output_sink(nullfile())
  population::project(
    years = 100, runs = 1000, initial_population = start,
    survival = cbind(rep(0.57, 6), 0), litter = cbind(litter, 0), seed = 1
  )
}, function(result) sum(result$runs), times = 3)

# Zakojska with individual von Bertalanffy curves, vectorised over fish.
plain_replicate <- function() {
  born <- function(n) {
    list(
      age = rep(1, n), female = runif(n) < 0.5, l_inf = runif(n, 300, 350),
      k = runif(n, 0.3, 0.38), t0 = runif(n, -0.4, -0.28)
    )
  }
  fish <- born(500)
  fish_years <- 0
  for (year in 1:100) {
    n <- length(fish$age)
    fish_years <- fish_years + n
    size <- fish$l_inf * (1 - exp(-fish$k * (fish$age - fish$t0)))
    spawning <- fish$female & size >= 200 &
      runif(n) < c(0, 0, 1, 1, 0.2, 0)[fish$age]
    eggs <- round(sum(3.8 * size[spawning] - 750))
    alive <- runif(n) < 0.57 & fish$age < 6
    fish$age <- fish$age + 1
    young <- born(rbinom(1, eggs, min(1, 0.084 * (eggs / 895)^-0.75)))
    fish <- Map(function(old, new) c(old[alive], new), fish, young)
  }
  fish_years
}
set.seed(1)
plain <- cost(function() replicate(200, plain_replicate()), sum, times = 3)
cat(sprintf("population: %.1f ns; plain R: %.1f ns\n", peer, plain))

models <- list(
  bertalanffy = marble_trout(growth = "fixed", floods = FALSE),
  increment = marble_trout(floods = FALSE),
  carry_over = marble_trout(study = "2010", floods = FALSE),
  evolution = marble_trout_evolution()
)
each <- function(...) vapply(models, engine, numeric(1), ...)
one <- each()
print(digits = 3, data.frame(
  ns = one, times_population = peer / one, times_plain_r = plain / one,
  two_threads = one / each(threads = 2),
  avx2_times_population = peer / each(simd = "avx2"),
  portable_times_population = peer / each(simd = "portable")
))

cat("\nBy population size (ns), in a stream scaled to hold it\n")
scales <- c(1, 10, 100, 1000, 3500)
sized <- sapply(models[1:3], function(model) {
  vapply(scales, function(scale) {
    scaled <- update(
      model,
      area_m2 = 895 * scale, founders = 500 * scale,
      recruitment = models$carry_over$recruitment
    )
    engine(scaled, nsim = ceiling(1000 / scale))
  }, numeric(1))
})
print(data.frame(fish = 290 * scales, sized), digits = 3)

cat("\nBy replicates (ns)\n")
print(digits = 3, vapply(
  c(`500` = 500, `2000` = 2000, `8000` = 8000),
  function(nsim) engine(models$increment, nsim = nsim), numeric(1)
))
