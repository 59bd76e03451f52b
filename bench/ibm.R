# The engine beside its peers, in nanoseconds per fish-year really simulated.
# Each time is that of the whole call, and the best of seven. Rivals take turns,
# so that a busy spell on the machine does not fall on one of them.
library(troutpop)
options(cli.progress_show_after = Inf, width = 120)

# Each contender runs, and returns a function that counts its fish-years.
costs <- function(contenders, rounds = 7) {
  fish_years <- vapply(contenders, function(run) run()(), numeric(1))
  seconds <- replicate(rounds, vapply(contenders, function(run) {
    system.time(run())[["elapsed"]]
  }, numeric(1)))
  1e9 * apply(seconds, 1, min) / fish_years
}

engine <- function(model, threads = 1, nsim = 1000, simd = "avx512") {
  force(list(model, threads, nsim))
  function() {
    withr::local_options(troutpop.simd = simd)
    runs <- simulate(model, nsim, seed = 1, threads = threads)
    function() sum(as.double(c(runs$abundance, runs[["abundance_0"]])))
  }
}

# Six ages at a steady 300 fish, with no growth and no density dependence.
start <- c(134, 76, 43, 25, 14, 8)
litter <- c(0, 0, 1, 1, 1, 1) / sum(0.57^(3:6))
peer <- function() {
  withr::local_output_sink(nullfile())
  result <- population::project(
    years = 100, runs = 1000, initial_population = start,
    survival = cbind(rep(0.57, 6), 0), litter = cbind(litter, 0), seed = 1
  )
  function() sum(result$runs)
}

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
plain <- function() {
  total <- withr::with_seed(1, sum(replicate(100, plain_replicate())))
  function() total
}

models <- list(
  bertalanffy = marble_trout(growth = "fixed", floods = FALSE),
  increment = marble_trout(floods = FALSE),
  carry_over = marble_trout(study = "2010", floods = FALSE),
  evolution = marble_trout_evolution()
)
ns <- costs(c(
  population = peer, plain = plain, one = lapply(models, engine),
  two = lapply(models, engine, threads = 2),
  avx2 = lapply(models, engine, simd = "avx2"),
  portable = lapply(models, engine, simd = "portable")
))
of <- function(way) {
  setNames(ns[paste(way, names(models), sep = ".")], names(models))
}
print(ns[c("population", "plain")], digits = 3)
print(digits = 3, data.frame(
  ns = of("one"), times_population = ns[["population"]] / of("one"),
  times_plain_r = ns[["plain"]] / of("one"),
  two_threads = of("one") / of("two"),
  avx2_times_population = ns[["population"]] / of("avx2"),
  portable_times_population = ns[["population"]] / of("portable")
))

cat("\nBy population size (ns), in a stream scaled to hold it\n")
scales <- c(1, 10, 100, 1000, 3500)
sized <- sapply(models[1:3], function(model) {
  costs(lapply(scales, function(scale) {
    scaled <- update(
      model,
      area_m2 = 895 * scale, founders = 500 * scale,
      recruitment = models$carry_over$recruitment
    )
    nsim <- ceiling(1000 / scale)
    engine(scaled, nsim = nsim)
  }))
})
print(data.frame(fish = 290 * scales, sized), digits = 3)

cat("\nBy replicates (ns)\n")
print(digits = 3, costs(lapply(
  c(`500` = 500, `2000` = 2000, `8000` = 8000), engine,
  model = models$increment, threads = 1
)))
