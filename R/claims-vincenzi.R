# The claims of Vincenzi et al. 2008 and 2010, at the papers' 1,000 replicates
# of 100 years, under the reconciled reading.

claims_vincenzi_2008 <- function(seed) {
  rbind(
    stream_claims_2008("Zakojska", seed), stream_claims_2008("Gorska", seed),
    sensitivity_claims_2008(seed),
    claim_unpublished("Zakojska yearlings after the 2004 flood (mm)", 118.55)
  )
}

stream_claims_2008 <- function(stream, seed) {
  scenarios <- compare_scenarios(list(
    density = marble_trout(stream),
    fixed = marble_trout(stream, growth = "fixed"),
    calm_density = marble_trout(stream, floods = FALSE),
    calm_fixed = marble_trout(stream, growth = "fixed", floods = FALSE)
  ), seed = seed)
  runs <- scenario_indices(scenarios)
  observed <- marble_table(tolower(stream), "2008")$estimate
  say <- function(text) paste0(stream, ", ", text)
  abundance <- function(name, text) {
    claim_value(
      say(text), observed("observed_abundance"),
      index_interval(runs[[name]], "mean_abundance"),
      observed("observed_abundance_sd"),
      fitted = TRUE, reading = "reconciled"
    )
  }
  p_value <- function(first, second, index) {
    p <- randomisation_test(scenarios, first, second, index, seed = seed)
    unlist(wilson(p$p_value * 10000, 10000))
  }
  gain <- function(text, index, ...) {
    ours <- index_difference(runs$density, runs$fixed, index)
    reconciled_bound(say(paste("floods, density less fixed:", text)), ours, ...)
  }
  significant <- function(text, index) {
    ours <- p_value("density", "fixed", index)
    reconciled_bound(say(paste("floods: P for", text)), ours, below = 0.01)
  }
  rbind(
    abundance("calm_fixed", "no floods, fixed growth: abundance"),
    abundance("calm_density", "no floods, density growth: abundance"),
    gain("extinction risk", "extinct", below = 0),
    gain("abundance", "mean_abundance", above = 0),
    gain("eggs per female", "eggs_per_female", above = 0),
    gain("length at age 3 (mm)", "length_mm_3", above = 0),
    significant("more fish", "mean_abundance"),
    significant("more eggs per female", "eggs_per_female"),
    reconciled_bound(
      say("no floods: P for more fish"),
      p_value("calm_density", "calm_fixed", "mean_abundance"),
      above = 0.05, fitted = TRUE
    ),
    reconciled_bound(
      say("no floods: P for more eggs per female"),
      p_value("calm_density", "calm_fixed", "eggs_per_female"),
      above = 0.05
    )
  )
}

sensitivity_claims_2008 <- function(seed) {
  benefit <- function(text, ...) {
    claim_risk_order(
      paste0("Zakojska, ", text, ", density less fixed: extinction risk"),
      update(marble_trout(), ...), update(marble_trout(growth = "fixed"), ...),
      seed
    )
  }
  rbind(
    benefit("maximum flood mortality 0.6", max_flood_mortality = 0.6),
    benefit("maximum flood mortality 0.8", max_flood_mortality = 0.8),
    benefit("300 to 700 founders", founders = c(300, 700))
  )
}

claims_vincenzi_2010 <- function(seed) {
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
  rbind(
    correlation("fixed", 0.56, 0.13, TRUE),
    correlation("density", 0.38, 0.10, FALSE),
    exceeds("Correlation", "fixed", "density", "egg_correlation"),
    exceeds("Risk below 30", "fixed", "density", "extinct", below_30),
    exceeds("Risk below 30", "fixed -5%", "fixed", "extinct", below_30),
    exceeds("Risk below 30", "fixed", "fixed +5%", "extinct", below_30),
    exceeds("Risk below 30", "fixed +5%", "density", "extinct", below_30),
    exceeds("Extinction risk", "fixed", "density", "extinct"),
    exceeds("Abundance", "density", "fixed", "mean_abundance"),
    exceeds("Abundance", "fixed", "fixed -5%", "mean_abundance"),
    exceeds("Abundance", "fixed +5%", "fixed", "mean_abundance"),
    exceeds(
      "Eggs per female at high density", "fixed +5%", "density",
      "eggs_per_female_high"
    ),
    exceeds(
      "Eggs per female after a collapse", "density", "fixed +5%",
      "eggs_per_female_low"
    ),
    alternative_claims_2010(seed)
  )
}

scenarios_2010 <- function() {
  fixed <- function(scale) {
    marble_trout(
      "zakojska", "2010", "fixed", TRUE, scale
    )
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
    excess <- function(scale) {
      runs <- simulate(scale_egg_survival(calm, scale), 20, seed)
      mean(runs$abundance[runs$year > 20]) - 270
    }
    scale_egg_survival(
      model, stats::uniroot(excess, c(0.3, 3), tol = 0.005)$root
    )
  }
  benefit <- function(text, ...) {
    claim_risk_order(
      paste0(text, ", extinction risk: density less fixed"),
      tuned("density", ...), tuned("fixed", ...), seed
    )
  }
  rbind(
    benefit("Cubic fecundity", reproduction = reproduction_power(200, 250)),
    benefit("Maternal effect 0.5", maternal_effect = 0.5)
  )
}

claim_risk_order <- function(claim, safer, riskier, seed) {
  died <- function(model) {
    runs <- simulate(model, 1000, seed)
    group_min(runs$abundance, runs$replicate) < 1
  }
  ours <- mean_interval(died(safer) - died(riskier))
  reconciled_bound(claim, ours, below = 0)
}

reconciled_bound <- function(...) {
  claim_bound(..., reading = "reconciled")
}

index_interval <- function(indices, name) {
  mean_interval(counted_values(indices, name))
}

index_difference <- function(first, second, name) {
  difference_interval(counted_values(first, name), counted_values(second, name))
}
