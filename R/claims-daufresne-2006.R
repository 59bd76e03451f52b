# The claims of Daufresne and Renault (2006, Oikos), as rows of reproduce().
claims_daufresne_2006 <- function(seed, survey) {
  model <- brown_trout()
  rbind(
    daufresne_elasticity_claims(model),
    daufresne_equilibrium_claims(model),
    daufresne_response_claims(model),
    daufresne_stochastic_claims(model, seed),
    claim_unpublished("SD of Q10 observed in 30 French streams", 0.47)
  )
}

# Table 1 showed which quantity the paper computed (divided by the adults, where
# its text says the total), so the matches count as fitted.
daufresne_elasticity_claims <- function(model) {
  table <- troutpop::brown_trout_parameters
  ours <- elasticities(model, "published")$elasticity
  printed <- lapply(which(!is.na(table$published_elasticity)), function(i) {
    claim_value(
      paste("Table 1:", table$parameter[[i]]), table$published_elasticity[[i]],
      ours[[i]], 0.00005,
      fitted = TRUE, reading = "reconciled"
    )
  })
  of <- function(method, parameter) {
    elasticities(model, method)$elasticity[table$parameter == parameter]
  }
  rbind(
    do.call(rbind, printed),
    claim_value(
      "Table 1 as a true elasticity of density: survival_adult", 0.0012,
      of("exact", "survival_adult"), 0.00005,
      neutral = 0
    ),
    claims_for(function(name) {
      claim_value(
        paste("No density dependence: elasticity to fecundity over", name), 1,
        of("growth_rate", "fecundity") / of("growth_rate", name), 0.005
      )
    }, paste0("survival_", matrix_stages))
  )
}

daufresne_equilibrium_claims <- function(model) {
  flows <- equilibrium(model, q10 = seq(0, 4, by = 0.001))
  eggs <- equilibrium(model, fecundity = 1:1000)
  rbind(
    claim_bound(
      "Equilibrium is stable: leading modulus", equilibrium(model)$modulus,
      below = 1
    ),
    claim_bound(
      "Density peaks within the observed Q10",
      flows$q10[which.max(flows$total)],
      above = 1.1, below = 2.5
    ),
    claim_bound(
      "Density at Q10 = 1.6 is near its peak (%)",
      100 * equilibrium(model)$total / max(flows$total),
      above = 90
    ),
    claim_bound(
      "Density at 208 eggs is near its peak (%)",
      100 * equilibrium(model)$total / max(eggs$total),
      above = 90
    ),
    claim_bound(
      "High flows bring extinction: R0 at Q10 = 4",
      equilibrium(model, q10 = 4)$r0,
      below = 1
    ),
    claim_bound(
      "Low flows and high survival bring cycles: modulus at Q10 = 0.5, a = 0.9",
      equilibrium(model, q10 = 0.5, a = 0.9)$modulus,
      above = 1
    )
  )
}

daufresne_response_claims <- function(model) {
  total <- function(...) equilibrium(model, ...)$total
  at <- function(q10, name, values) {
    equilibrium(model, q10 = q10, !!!rlang::set_names(list(values), name))
  }
  cycles <- function(name, value) {
    claim_bound(
      paste0("Cycles at Q10 = 0.5 and ", name, " = ", value, ": modulus"),
      at(0.5, name, value)$modulus,
      above = 1
    )
  }
  observed_q10 <- seq(1.1, 2.5, by = 0.1)
  # "Not very sensitive" is read as within a quarter of the highest density.
  near_peak <- function(name) {
    shares <- vapply(observed_q10, function(q10) {
      totals <- at(q10, name, seq(model[[name]], 0.95, by = 0.01))$total
      100 * totals[[1]] / max(totals)
    }, numeric(1))
    claim_bound(
      paste("At Q10 1.1 to 2.5, density is near its peak in", name, "(%)"),
      min(shares),
      above = 75
    )
  }
  spans <- vapply(observed_q10, function(q10) {
    totals <- at(q10, "fecundity", model$fecundity:800)$total
    100 * min(totals) / max(totals)
  }, numeric(1))
  dies_out <- function(name, value) {
    claim_bound(
      paste0("Extinct at Q10 = 2.5 and ", name, " = ", value, ": R0"),
      at(2.5, name, value)$r0,
      below = 1
    )
  }
  rbind(
    claim_value(
      "Ricker a from 0.092 at Q10 = 1.6", 0.295,
      0.092 / exp(-model$flow_effect * 1.6), 0.0005
    ),
    claim_value(
      "Gamma only scales density: ratio at half of it", 2,
      total(gamma = model$gamma / 2) / total(), 1e-6
    ),
    claim_bound(
      "Low flows lower density: Q10 = 0 over Q10 = 1.6",
      total(q10 = 0) / total(),
      below = 1
    ),
    claim_bound(
      "Stable over the observed Q10: largest modulus",
      max(equilibrium(model, q10 = seq(1.1, 2.5, 0.01))$modulus),
      below = 1
    ),
    cycles("survival_yoy", 0.95), cycles("survival_juvenile", 0.95),
    cycles("fecundity", 800),
    claims_for(near_peak, c(paste0("survival_", matrix_stages), "a")),
    claim_bound(
      "Density is sensitive to fecundity: least over most, to 800 eggs (%)",
      max(spans),
      below = 75
    ),
    claim_bound(
      "Density is not quite at its peak in survival_yoy: peak over it",
      max(total(survival_yoy = seq(0.01, 0.99, by = 0.01))) / total(),
      above = 1
    ),
    claims_for(
      dies_out, c("survival_yoy", "survival_juvenile", "a", "fecundity"),
      c(0.1, 0.1, 0.1, 50)
    )
  )
}

daufresne_stochastic_claims <- function(model, seed) {
  years <- 20
  series <- function(q10_sd, survival_sd, means = list()) {
    changed <- update(model, !!!means)
    runs <- simulate(
      changed, 1000, seed, years,
      q10_sd = q10_sd, survival_sd = survival_sd
    )
    fits <- .Call(C_matrix_ricker, runs$stock, runs$yoy, years)
    totals <- summary(runs)
    list(
      percent = 100 * totals$mean / equilibrium(changed)$total, sd = totals$sd,
      rss = fits$rss, range = fits$stock_range
    )
  }
  rises <- function(claim, gap) {
    claim_bound(claim, mean_interval(gap), above = 0)
  }
  calm <- series(0.1, 0.01)
  varied <- series(0.1, 0.3)
  wild <- series(0.7, 0.3)
  frail <- series(0.47, 0.3, list(survival_adult = 0.2))
  sturdy <- series(0.47, 0.3)
  wet <- list(q10 = 2.5)
  varied_wet <- series(0.1, 0.3, wet)
  scaled <- function(k) {
    means <- lapply(model[c("q10", "survival_adult")], `*`, k)
    claim_bound(
      paste("Both means times", k, "give a similar fit (ratio of RSS)"),
      mean_interval(series(0.1, 0.3, means)$rss / mean(varied$rss)), 0.75, 1.25
    )
  }
  rbind(
    claim_bound(
      "Mean density with SDs 0.7 and 0.3 (% of equilibrium)",
      mean_interval(wild$percent),
      above = 80, below = 100
    ),
    claim_value(
      "Mean density at adult survival 0.2, SD 0.3 (% of equilibrium)", 15,
      mean_interval(frail$percent), 0.5,
      neutral = 100
    ),
    claim_bound(
      "The same could drop to 15%: lowest of 1,000 series", min(frail$percent),
      below = 15.5
    ),
    rises(
      "Low, variable adult survival raises the SD of density most (difference)",
      frail$sd - sturdy$sd
    ),
    rises(
      "Variable survival worsens the fit at Q10 SD 0.7 (difference in RSS)",
      wild$rss - series(0.7, 0.01)$rss
    ),
    rises(
      "Mean Q10 of 2.5 worsens the fit at SDs 0.1 and 0.3 (difference in RSS)",
      varied_wet$rss - varied$rss
    ),
    rises(
      "Variable years raise the SD of density (difference)",
      wild$sd - calm$sd
    ),
    rises(
      "Variable flows worsen the Ricker fit (difference in RSS)",
      wild$rss - varied$rss
    ),
    rises(
      "Mean Q10 of 2.5 worsens the fit at SDs 0.7 and 0.3 (difference in RSS)",
      series(0.7, 0.3, wet)$rss - wild$rss
    ),
    rises(
      "Variable survival widens the range of adults (difference)",
      varied$range - calm$range
    ),
    rises(
      "Low adult survival worsens the fit (difference in RSS)",
      series(0.1, 0.3, list(survival_adult = 0.2))$rss - varied$rss
    ),
    rises(
      "Mean Q10 of 2.5 worsens it more with variable survival (in RSS)",
      varied_wet$rss - varied$rss - series(0.1, 0.01, wet)$rss + calm$rss
    ),
    rises(
      "Density falls furthest with low adult survival (% of equilibrium)",
      sturdy$percent - frail$percent
    ),
    scaled(0.8), scaled(1.2)
  )
}
