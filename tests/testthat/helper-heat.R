# A trout population in plain R that shares nothing with the package: six ages,
# Beverton-Holt fry, and known effects of a degree above 15 on the log of each
# rate. The summer of row t acts between the censuses of t - 1 and t.
true_heat <- c(recruitment = -0.2, survival = -0.08)

# Fry and older fish by year, for one stream that can hold `room` fry. The log
# of survival falls by `crowding` when fish rise from none to about their usual
# number.
heated_stream <- function(summer_c, room = 600, luck = NULL, crowding = 0) {
  luck <- luck %||% stats::rnorm(length(summer_c), 0, 0.2)
  fish <- round(0.7 * room * cumprod(c(1, 0.35, rep(0.45, 4))))
  t(mapply(function(heat, luck) {
    eggs <- sum(fish * c(0, 0, 60, 130, 200, 250))
    fry <- 0.15 * eggs / (1 + 0.15 * eggs / room) *
      exp(true_heat[["recruitment"]] * heat + luck + stats::rnorm(1, 0, 0.25))
    survival <- c(0.35, rep(0.45, 4)) *
      exp(true_heat[["survival"]] * heat + stats::rnorm(1, 0, 0.1)) *
      exp(crowding * (1 - sum(fish) / (1.25 * room)))
    fish <<- c(
      stats::rpois(1, fry), stats::rbinom(5, fish[1:5], pmin(survival, 1))
    )
    c(fry = fish[[1]], older = sum(fish[-1]))
  }, summer_c - 15, luck))
}

# Two-pass counts at sites that share their summers, after 15 years to settle.
heated_counts <- function(sites, years, crowding = 0) {
  summer_c <- stats::rnorm(15 + years, 15, 1)
  luck <- stats::rnorm(15 + years, 0, 0.2)
  kept <- 15 + seq_len(years)
  counts <- lapply(seq_len(sites), function(site) {
    fish <- heated_stream(summer_c, 600, luck, crowding)[kept, ]
    capture <- rep(c(0.5, 0.65), each = years)
    first <- stats::rbinom(length(fish), fish, capture)
    data.frame(
      site = letters[[site]], year = 1990 + seq_len(years),
      stage = rep(colnames(fish), each = years),
      pass = rep(1:2, each = length(fish)), area_m2 = 1000,
      count = c(first, stats::rbinom(length(fish), fish - first, capture))
    )
  })
  list(
    counts = do.call(rbind, counts),
    climate = data.frame(
      year = 1990 + seq_len(years), summer_c = summer_c[kept]
    )
  )
}

# The share of older fish that the generator loses when these summers are 2
# degrees warmer for good.
true_heat_loss <- function(summer_c, years = 5000, crowding = 0) {
  summers <- sample(summer_c, years, replace = TRUE)
  older <- function(warming) {
    fish <- heated_stream(summers + warming, crowding = crowding)
    mean(fish[-(1:20), "older"])
  }
  1 - older(2) / older(0)
}

# The same loss by the package's model, with its 90% interval over the sets.
modelled_heat_loss <- function(model, nsim) {
  warmer <- manage(model, climate_trend(summer_c = 2, years = 0))
  older <- lapply(list(model, warmer), function(model) {
    runs <- suppressWarnings(
      simulate(model, nsim, seed = 1, years = 40),
      c("troutpop_climate_warning", "troutpop_decline_warning")
    )
    runs <- runs[runs$year > 15, ]
    tapply(runs$abundance, runs[["parameter_set"]] %||% runs$replicate, mean)
  })
  c(
    loss = 1 - sum(older[[2]]) / sum(older[[1]]),
    stats::quantile(1 - older[[2]] / older[[1]], c(0.05, 0.95), na.rm = TRUE)
  )
}
