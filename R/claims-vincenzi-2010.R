# The claims of Vincenzi et al. 2010, at the paper's 1,000 replicates of 100
# years, under the reconciled reading.

claims_vincenzi_2010 <- function(seed, survey) {
  runs <- scenario_indices(compare_scenarios(scenarios_2010(), seed = seed))
  exceeds <- function(text, first, second, index, change = identity) {
    ours <- index_difference(
      change(runs[[first]]), change(runs[[second]]), index
    )
    reconciled_bound(
      paste0(text, ": ", first, " less ", second), ours,
      above = 0
    )
  }
  below_30 <- function(indices) {
    indices$extinct <- indices$min_abundance < 30
    indices
  }
  correlation <- function(name, published, sd, fitted) {
    claim_value(
      paste("Correlation of eggs and abundance:", name), published,
      index_interval(runs[[name]], "egg_correlation"), sd,
      neutral = 0, fitted = fitted, reading = "reconciled"
    )
  }
  every_correlation <- function(name) {
    r <- counted_values(runs[[name]], "egg_correlation")
    significant <- abs(r) * sqrt(93 / (1 - r^2)) > stats::qt(0.975, 93)
    claim_value(
      paste("Share of replicates with a significant correlation:", name), 1,
      share_interval(significant), 0,
      reading = "reconciled"
    )
  }
  rbind(
    correlation("fixed", 0.56, 0.13, TRUE),
    correlation("density", 0.38, 0.10, FALSE),
    every_correlation("fixed"), every_correlation("density"),
    exceeds("Correlation", "fixed", "density", "egg_correlation"),
    exceeds("Risk below 30", "fixed", "density", "extinct", below_30),
    exceeds("Risk below 30", "fixed -5%", "fixed", "extinct", below_30),
    exceeds("Risk below 30", "fixed", "fixed +5%", "extinct", below_30),
    exceeds("Risk below 30", "fixed +5%", "density", "extinct", below_30),
    exceeds("Risk of reaching 0", "fixed", "density", "extinct"),
    exceeds("Abundance", "density", "fixed", "mean_abundance"),
    exceeds("Abundance", "density", "fixed +5%", "mean_abundance"),
    exceeds("Eggs per female", "fixed", "fixed -5%", "eggs_per_female"),
    exceeds("Eggs per female", "fixed +5%", "fixed", "eggs_per_female"),
    exceeds("Years to recover", "fixed", "density", "recovery_years"),
    exceeds("Abundance", "fixed", "fixed -5%", "mean_abundance"),
    exceeds("Abundance", "fixed +5%", "fixed", "mean_abundance"),
    claims_for(
      exceeds, "Eggs per female at high density", "fixed +5%",
      c("density", "fixed", "fixed -5%"), "eggs_per_female_high"
    ),
    claims_for(
      exceeds, "Eggs per female after a collapse", "density",
      c("fixed +5%", "fixed", "fixed -5%"), "eggs_per_female_low"
    ),
    equilibrium_claim_2010("fixed", seed),
    equilibrium_claim_2010("density", seed),
    alternative_claims_2010(seed), field_claims_2010(survey)
  )
}

equilibrium_claim_2010 <- function(growth, seed) {
  estimate <- marble_table("zakojska", "2010")$estimate
  constant <- rlang::set_names(c("survival", "egg_survival", "egg_exponent"))
  model <- marble_trout(study = "2010", growth = growth, floods = FALSE)
  runs <- simulate(update(model, !!!lapply(constant, estimate)), 100, seed)
  runs <- runs[runs$year > 20, ]
  claim_value(
    paste("Equilibrium with constant parameters:", growth), 270,
    mean_interval(tapply(runs$abundance, runs$replicate, mean)), 27,
    reading = "reconciled"
  )
}

scenarios_2010 <- function() {
  fixed <- function(scale) {
    marble_trout(study = "2010", growth = "fixed", length_scale = scale)
  }
  list(
    density = marble_trout(study = "2010"), fixed = fixed(1),
    `fixed -5%` = fixed(0.95), `fixed +5%` = fixed(1.05)
  )
}

# The discussion's alternatives, each tuned as there to 270 fish without floods.
alternative_claims_2010 <- function(seed) {
  tuned <- function(growth, ...) {
    model <- update(marble_trout(study = "2010", growth = growth), ...)
    calm <- update(model, disturbance = disturbance_none())
    found <- calibrate(calm, "egg_survival", 270, nsim = 50, seed = seed)
    update(model, recruitment = found$recruitment)
  }
  benefit <- function(text, ...) {
    claim_risk_order(
      paste0(text, ", risk of reaching 0: density less fixed"),
      tuned("density", ...), tuned("fixed", ...), seed
    )
  }
  rbind(
    benefit("Cubic fecundity", reproduction = reproduction_power(200, 250)),
    benefit("Maternal effect 0.5", maternal_effect = 0.5)
  )
}
