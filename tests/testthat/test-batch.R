kernel <- function(name, values, widest) {
  code <- match(name, c("uniforms", "normals", "exp")) - 1
  .Call(C_batch_sample, code, values, widest)$values
}

test_that("every width of kernel matches R's own functions", {
  withr::local_seed(1)
  x <- c(0, runif(319, -700, 700), rnorm(320))
  u <- c(2^-33, 1 - 2^-33, runif(638))
  radius <- sqrt(-2 * log(u[1:320]))
  angle <- 2 * pi * (u[321:640] - 0.5)
  words <- c(641, 1573767, 3222811527, 3517856514, 836907274)
  for (widest in 0:2) {
    expect_lt(max(abs(kernel("exp", x, widest) / exp(x) - 1)), 3e-10)
    expect_identical(
      kernel("exp", rep(c(0, -1e9, 1e9, NaN), 8), widest)[1:4],
      c(1, 0, Inf, NaN)
    )
    normals <- kernel("normals", u, widest)
    expect_lt(max(abs(normals - radius * c(cos(angle), sin(angle)))), 1e-8)
    expect_identical(
      kernel("uniforms", numeric(160), widest),
      rep(words + 0.5, each = 32) / 2^32
    )
  }
  expect_equal(.Call(C_batch_sample, 2, x, 0)$kernels, "portable")
})

test_that("every width of kernel gives the same runs", {
  models <- list(
    marble_trout(), marble_trout(study = "2010", reading = "printed"),
    update(marble_trout(growth = "fixed"), founders = 20001, round_up = TRUE),
    manage(marble_trout_evolution("catastrophic"), harvest(0.2))
  )
  run <- function(simd) {
    withr::local_options(troutpop.simd = simd)
    lapply(models, simulate, nsim = 5, seed = 1, years = 30, individuals = 4)
  }
  expect_identical(run("avx2"), run("portable"))
  expect_identical(run("avx512"), run("portable"))
  expect_refused(run("sse"), "troutpop.simd")
})

test_that("a cohort of many blocks has independent fish of the right laws", {
  curves <- growth_carry_over(c(100, 150), 0, length_sd = 0.2)
  model <- still_model(
    growth = curves, founders = 50003, survival = 0.9, female_share = 0.3
  )
  fish <- individual_fish(simulate(model, seed = 1, years = 3, individuals = 3))
  expect_gt(binom.test(nrow(fish), 50003, 0.81)$p.value, 1e-4)
  expect_gt(binom.test(sum(fish$female), nrow(fish), 0.3)$p.value, 1e-4)
  expect_gt(ks.test(fish$length_mm, plnorm, log(150), 0.2)$p.value, 1e-4)
  expect_gt(Box.test(log(fish$length_mm), 1100)$p.value, 1e-4)
  expect_false(is.unsorted(fish$id, strictly = TRUE))
})
