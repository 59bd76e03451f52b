test_that("both laws agree with lm()", {
  withr::local_seed(1)
  data <- data.frame(length_mm = c(runif(30, 200, 350), NA))
  data$eggs <- rlnorm(
    31, log(200 * (pmax(data$length_mm, 1, na.rm = TRUE) / 250)^3), 0.2
  )
  fit <- fit_fecundity(data)
  line <- lm(eggs ~ length_mm, data)
  expect_equal(unname(confint(fit)), unname(confint(line)))
  expect_equal(AIC(fit), AIC(line))
  power <- fit_fecundity(data, "power")
  logs <- lm(log(eggs) ~ log(length_mm / 250), data)
  expect_equal(unname(confint(power)[2, ]), unname(confint(logs)[2, ]))
  expect_equal(fitted(power), unname(exp(fitted(logs) + sigma(logs)^2 / 2)))
  expect_draws(autoplot(power))
  expect_refused(fit_fecundity(data[1:2, ]), "three females")
})
