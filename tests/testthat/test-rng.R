draws <- function(kind, n, size = 0, probability = 0) {
  code <- match(kind, c("words", "uniform", "normal", "binomial")) - 1
  .Call(C_rng_sample, code, n, 1, size, probability)
}

# Chi-squared P over bins that reach into both tails.
fit_p_value <- function(x, quantile, cdf) {
  tails <- c(1e-4, 1e-3, 0.01)
  cuts <- unique(quantile(c(tails, 1:19 / 20, 1 - rev(tails))))
  cuts <- cuts[cdf(cuts) < 1]
  bins <- findInterval(x, cuts, left.open = TRUE) + 1
  expected <- diff(c(0, cdf(cuts), 1))
  chisq.test(tabulate(bins, length(expected)), p = expected)$p.value
}

test_that("the generator gives the known output of xoshiro128++", {
  expect_equal(
    draws("words", 5), c(641, 1573767, 3222811527, 3517856514, 836907274)
  )
})

test_that("uniforms and normals follow R's distributions, tails included", {
  expect_gt(fit_p_value(draws("uniform", 1e6), qunif, punif), 1e-4)
  expect_gt(fit_p_value(draws("normal", 1e6), qnorm, pnorm), 1e-4)
})

test_that("binomials follow pbinom() from tiny sizes to 10^14", {
  cases <- list(
    c(1, 0.3), c(19, 0.5), c(20, 0.5), c(40, 0.9), c(1000, 0.0099),
    c(1000, 0.0101), c(5000, 0.025), c(1e6, 0.97), c(1e10, 0.4),
    c(1e14, 1e-14), c(1e14, 1e-6)
  )
  for (case in cases) {
    p <- fit_p_value(
      draws("binomial", 1e6, case[[1]], case[[2]]),
      function(p) qbinom(p, case[[1]], case[[2]]),
      function(q) pbinom(q, case[[1]], case[[2]])
    )
    expect_gt(p, 1e-4, label = toString(case))
  }
  expect_equal(draws("binomial", 2, 7, 1), c(7, 7))
  expect_equal(draws("binomial", 2, 7, 0), c(0, 0))
})
