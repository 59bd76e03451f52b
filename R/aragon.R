#' Carrying capacity at 19 sites of the Aragon basin
#'
#' Table 1 of Ayllon et al. (2012): estimated carrying capacity for brown trout
#' over 1993 to 2004. The values are as printed; the stages of a site need not
#' add up exactly to its total.
#'
#' @format A data frame with a row per site and stage (76 rows):
#' \describe{
#'   \item{site}{The paper's code, from the name of the sub-basin.}
#'   \item{category}{The site's group by total capacity, `"very low"` to
#'     `"high"`.}
#'   \item{stage}{`"yoy"` (0+), `"juvenile"` (1+), `"adult"` (>1+) or
#'     `"total"`.}
#'   \item{capacity_ha, sd}{Mean and standard deviation over the years, in trout
#'     per hectare.}
#'   \item{p_below}{Where density differed significantly from capacity, the
#'     limit that P was below: 0.05, 0.01 or 0.001. Otherwise `NA`.}
#' }
#' @source Ayllon, Almodovar, Nicola, Parra and Elvira (2012), Fisheries
#'   Research, \doi{10.1016/j.fishres.2012.08.004}.
#' @examples
#' totals <- subset(aragon_capacity, stage == "total")
#' tapply(totals$capacity_ha, totals$category, mean)
"aragon_capacity"

#' Published regressions of density on capacity and saturation
#'
#' Table 2 of Ayllon et al. (2012). Density and capacity are in trout per
#' hectare and saturations in percent. The table also prints terms that were not
#' significant; its degrees of freedom show that the final models lack them.
#'
#' @format A data frame with a row per stage and term (18 rows):
#' \describe{
#'   \item{stage}{The stage whose density is explained.}
#'   \item{term}{As in [fit_saturation()].}
#'   \item{estimate}{The coefficient.}
#'   \item{p, p_is_limit}{The P value, and whether it is printed as an upper
#'     limit.}
#'   \item{retained}{Whether P is at most 0.05.}
#'   \item{r2, f, df}{The summary of the stage's model.}
#' }
#' @inherit aragon_capacity source
#' @seealso [predict_density()], [plot_saturation()]
#' @examples
#' subset(aragon_coefficients, retained)
"aragon_coefficients"

#' Simulated density and capacity at 19 sites
#'
#' **Simulated data, not observations.** The field data of Ayllon et al. (2012)
#' are unpublished; these are drawn from the paper's final regressions
#' ([aragon_coefficients]) to show and test [fit_saturation()].
#'
#' Capacities are log-normal, with the means and standard deviations of the 13
#' sites of [aragon_capacity] that are not `"very low"`, reused in turn. (At the
#' other six the equations can give negative densities.) The paper gives no
#' variances, so these are chosen: standard deviations of 150, 80 and 40 trout
#' per hectare between sites for the three stages, and within sites 400 for
#' young of the year and 100 for adults. That of juveniles, about 220, is the
#' one at which the two younger stages' regressions on each other both hold.
#' Densities are rounded, and never below zero.
#'
#' A sample of this size estimates the squared terms poorly, so backward
#' selection need not arrive at the terms that generated it.
#'
#' @format A data frame of 684 rows (19 sites, 12 years, 3 stages) with `site`
#'   (`"sim01"` to `"sim19"`), `year`, `stage`, and `density_ha` and
#'   `capacity_ha` in trout per hectare.
#' @examples
#' head(simulated_sites)
#' coef(fit_saturation(simulated_sites, interactions = FALSE, alpha = 1))
"simulated_sites"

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
