# Draws a table like `simulated_sites`, after five years that are thrown away.
simulate_sites <- function(seed, n_sites = 19, years = 1993:2004) {
  table <- troutpop::aragon_capacity
  table <- table[table$category != "very low" & table$stage != "total", ]
  by_stage <- function(x) {
    x <- matrix(x, ncol = 3, byrow = TRUE, dimnames = list(NULL, stage_roles))
    x[rep_len(seq_len(nrow(x)), n_sites), , drop = FALSE]
  }
  log_sd <- sqrt(log1p(by_stage(table$sd / table$capacity_ha)^2))
  log_mean <- log(by_stage(table$capacity_ha)) - log_sd^2 / 2
  coefficients <- stage_coefficients("published")
  noise <- function() matrix(stats::rnorm(3 * n_sites), n_sites)
  sites <- sprintf("sim%02d", seq_len(n_sites))
  tables <- list()
  with_run_seed(seed, {
    effects <- noise() * rep(c(150, 80, 40), each = n_sites)
    saturation <- by_stage(rep(100, 3))
    for (year in c(years[[1]] - 5:1, years)) {
      capacity <- round(exp(log_mean + log_sd * noise()))
      density <- draw_densities(
        coefficients, capacity, saturation, effects, noise()
      )
      saturation <- 100 * density / capacity
      tables[[length(tables) + 1]] <- data.frame(
        site = sites, year = year,
        stage = factor(rep(stage_roles, each = n_sites), stage_roles),
        density_ha = c(density), capacity_ha = c(capacity)
      )
    }
  })
  result <- do.call(rbind, tables[-(1:5)])
  result <- result[order(result$site, result$year, result$stage), ]
  rownames(result) <- NULL
  result
}

# Young of the year and juveniles each depend on the other. They are drawn from
# the bivariate normal whose two conditional means are the two regressions;
# independent errors in both equations would bias the fitted slopes.
draw_densities <- function(coefficients, capacity, last_year, effects, noise) {
  alone <- effects + vapply(stage_roles, function(stage) {
    linear_density(coefficients[[stage]], list(
      capacity_ha = capacity[, stage], yoy = 0, juvenile = 0,
      previous = last_year[, previous_stage[[stage]]]
    ))
  }, numeric(nrow(capacity)))
  on_yoy <- 100 * coefficients$yoy[["juvenile"]] / capacity[, "juvenile"]
  on_juvenile <- 100 * coefficients$juvenile[["yoy"]] / capacity[, "yoy"]
  feedback <- 1 - on_yoy * on_juvenile
  sd_yoy <- 400
  yoy <- (alone[, 1] + on_yoy * alone[, 2]) / feedback +
    noise[, 1] * sd_yoy / sqrt(feedback)
  juvenile <- alone[, 2] + on_juvenile * yoy +
    noise[, 2] * sd_yoy * sqrt(on_juvenile / on_yoy)
  adult <- alone[, 3] + noise[, 3] * 100
  round(pmax(cbind(yoy, juvenile, adult), 0))
}
