# The claims of Vincenzi et al. 2008, at the paper's 1,000 replicates of 100
# years, under the reconciled reading.

claims_vincenzi_2008 <- function(seed, survey) {
  streams <- rlang::set_names(c("Zakojska", "Gorska"))
  streams <- lapply(streams, function(stream) {
    compare_scenarios(list(
      density = marble_trout(stream),
      fixed = marble_trout(stream, growth = "fixed"),
      calm_density = marble_trout(stream, floods = FALSE),
      calm_fixed = marble_trout(stream, growth = "fixed", floods = FALSE)
    ), seed = seed)
  })
  rbind(
    claims_for(stream_claims_2008, names(streams), streams, seed),
    between_stream_claims_2008(streams),
    claims_for(sensitivity_claims_2008, names(streams), seed),
    mechanism_claims_2008(seed), field_claims_2008(survey)
  )
}

stream_claims_2008 <- function(stream, scenarios, seed) {
  runs <- scenario_indices(scenarios)
  observed <- marble_table(tolower(stream), "2008")$estimate
  say <- function(text) paste0(stream, ", ", text)
  abundance <- function(name, text, fitted = TRUE) {
    claim_value(
      say(text), observed("observed_abundance"),
      index_interval(runs[[name]], "mean_abundance"),
      observed("observed_abundance_sd"),
      fitted = fitted, reading = "reconciled"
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
  fell <- function(name, threshold) runs[[name]]$min_abundance < threshold
  risk_gap <- function(first, second, threshold) {
    mean_interval(fell(first, threshold) - fell(second, threshold))
  }
  lengths <- lapply(1:6, function(age) {
    index <- paste0("length_mm_", age)
    calm <- pmin(
      p_value("calm_density", "calm_fixed", index),
      p_value("calm_fixed", "calm_density", index)
    )
    differs <- stream == "Gorska" && age >= 5
    rbind(
      significant(paste("longer fish at age", age), index),
      reconciled_bound(
        say(paste("no floods: P for either being longer at age", age)), calm,
        above = if (differs) -Inf else 0.05, below = if (differs) 0.05 else Inf
      )
    )
  })
  rbind(
    abundance("calm_fixed", "no floods, fixed growth: abundance"),
    abundance("calm_density", "no floods, density growth: abundance"),
    abundance("fixed", "floods, fixed growth: abundance", FALSE),
    abundance("density", "floods, density growth: abundance", FALSE),
    gain("extinction risk", "extinct", below = 0),
    reconciled_bound(
      say("floods, density less fixed: risk below 10"),
      risk_gap("density", "fixed", 10),
      below = 0
    ),
    reconciled_bound(
      say("no floods, density less fixed: risk below 30"),
      risk_gap("calm_density", "calm_fixed", 30), -0.05, 0.05
    ),
    claims_for(function(name, text) {
      reconciled_bound(
        say(paste("no floods,", text, "growth: risk below 10 is negligible")),
        share_interval(runs[[name]]$min_abundance < 10),
        below = 0.05, fitted = stream == "Gorska"
      )
    }, c("calm_density", "calm_fixed"), c("density", "fixed")),
    reconciled_bound(
      say("floods, fixed less density: risk below 5, less the same below 50"),
      mean_interval(
        fell("fixed", 5) - fell("density", 5) -
          fell("fixed", 50) + fell("density", 50)
      ),
      above = 0
    ),
    gain("years to recover", "recovery_years", below = 0),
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
    ),
    do.call(rbind, lengths)
  )
}

between_stream_claims_2008 <- function(streams) {
  runs <- lapply(streams, scenario_indices)
  labels <- c(
    density = "Floods, density growth", fixed = "Floods, fixed growth",
    calm_density = "No floods, density growth",
    calm_fixed = "No floods, fixed growth"
  )
  gap <- function(name, text, index, ...) {
    reconciled_bound(
      paste0(labels[[name]], ", Gorska less Zakojska: ", text),
      index_difference(runs$Gorska[[name]], runs$Zakojska[[name]], index), ...
    )
  }
  over_calm <- function(name, text, index) {
    reconciled_bound(
      paste0(
        "Gorska, floods and density growth less ", tolower(labels[[name]]),
        ": ", text
      ),
      index_difference(runs$Gorska$density, runs$Gorska[[name]], index),
      above = 0
    )
  }
  calm <- c("calm_density", "calm_fixed")
  rbind(
    gap("density", "extinction risk", "extinct", above = 0),
    gap("fixed", "extinction risk", "extinct", above = 0),
    gap("density", "eggs per female", "eggs_per_female", above = 0),
    gap("density", "length at age 3 (mm)", "length_mm_3", above = 0),
    claims_for(
      gap, names(labels), "mean abundance", "mean_abundance",
      below = 0, fitted = TRUE
    ),
    claims_for(over_calm, calm, "eggs per female", "eggs_per_female"),
    claims_for(over_calm, calm, "length at age 3 (mm)", "length_mm_3")
  )
}

mechanism_claims_2008 <- function(seed) {
  runs <- simulate(marble_trout(), 200, seed)
  correlations <- vapply(split(runs, runs$replicate), function(one) {
    born <- which(!is.na(one$length_mm_1[-1]))
    if (length(born) < 10) {
      return(NA_real_)
    }
    stats::cor(one$abundance[born], one$length_mm_1[born + 1])
  }, numeric(1))
  rbind(
    reconciled_bound(
      "Figure 5: correlation of yearling length with earlier abundance",
      mean_interval(correlations),
      below = 0
    ),
    # The paper does not print the value that it tried.
    claim_unpublished("Constant egg survival gives unreasonably many fish")
  )
}

sensitivity_claims_2008 <- function(stream, seed) {
  benefit <- function(text, ...) {
    claim_risk_order(
      paste0(stream, ", ", text, ", density less fixed: extinction risk"),
      update(marble_trout(stream), ...),
      update(marble_trout(stream, growth = "fixed"), ...), seed
    )
  }
  rbind(
    benefit("maximum flood mortality 0.6", max_flood_mortality = 0.6),
    benefit("maximum flood mortality 0.8", max_flood_mortality = 0.8),
    benefit("300 to 700 founders", founders = c(300, 700))
  )
}
