# The claims of Vincenzi et al. 2011, on 200 replicates of each environment and
# 20 of each cell of the sensitivity design.

claims_vincenzi_2011 <- function(seed) {
  ends <- lapply(
    rlang::set_names(c("constant", "variable", "catastrophic")),
    function(name) evolution_ends(marble_trout_evolution(name), seed)
  )
  printed <- lapply(rlang::set_names(names(ends)), function(name) {
    evolution_ends(marble_trout_evolution(name, "printed"), seed)
  })
  rbind(
    persistence_claims_2011(ends, "reconciled"),
    persistence_claims_2011(printed, "printed"),
    selection_claims_2011(ends), regression_claims_2011(seed),
    robustness_claims_2011(ends, seed)
  )
}

evolution_ends <- function(model, seed, nsim = 200, until = quasi_stable()) {
  trait_summary(simulate_quietly(model, nsim, seed, 500, until = until))
}

share_interval <- function(x) {
  x <- x[!is.na(x)]
  if (length(x) == 0) NA else unlist(wilson(sum(x), length(x)))
}

end_difference <- function(first, second, name) {
  difference_interval(
    stats::na.omit(first[[name]]), stats::na.omit(second[[name]])
  )
}

persistence_claims_2011 <- function(ends, reading) {
  do.call(rbind, Map(function(name, published) {
    claim_value(
      paste("Share extinct:", name), published,
      share_interval(ends[[name]]$extinct), published / 10,
      fitted = reading == "reconciled", reading = reading
    )
  }, names(ends), c(0, 0, 0.1)))
}

selection_claims_2011 <- function(ends) {
  about <- function(text, published, ours, ...) {
    claim_value(
      text, published, ours, published / 10, ...,
      reading = "reconciled"
    )
  }
  each <- Map(function(name, bimodal) {
    end <- ends[[name]]
    main_peak <- ifelse(end$bimodal, end$upper_peak, end$peak)
    rbind(
      about(
        paste("Share bimodal:", name), bimodal, share_interval(end$bimodal), 0.5
      ),
      about(paste("Only or upper peak:", name), 1, mean_interval(main_peak)),
      claim_value(
        paste("Share stable within 500 years:", name), 1,
        share_interval(!is.na(end$stable_year[!end$extinct])), 0,
        reading = "reconciled"
      )
    )
  }, names(ends), c(0.9, 0.8, 0.2))
  floods <- function(name, text, ...) {
    ours <- end_difference(ends$catastrophic, ends$variable, name)
    reconciled_bound(paste0(text, ": catastrophic less variable"), ours, ...)
  }
  rbind(
    do.call(rbind, each), floods("mean", "Mean trait", above = 0),
    floods("min", "Lowest trait", above = 0),
    floods("range", "Range of the trait", below = 0)
  )
}

# The slopes that Table 2 marks as significant, from models without the
# interaction as there, with the table's standard errors as margins.
regression_claims_2011 <- function(seed) {
  design <- suppressMessages(trait_sensitivity(nsim = 20, seed = seed))
  published <- data.frame(
    response = c("bimodal", "range", "min", "min", "max"),
    term = c(rep("rain_mean_mm", 3), rep("growth_crowding", 2)),
    value = c(-0.011, -0.05, 0.003, 0.56, -0.26),
    se = c(0.03, 0.001, 0.0004, 0.13, 0.03)
  )
  fits <- sensitivity_fits(design, interaction = FALSE)
  do.call(rbind, lapply(seq_len(nrow(published)), function(i) {
    row <- published[i, ]
    slope <- stats::coef(summary(fits[[row$response]]))[row$term, ]
    # The SE of 0.03 contradicts the table's own P < 0.01, so it is no margin.
    margin <- if (row$se < abs(row$value)) row$se else 0.0005
    claim_value(
      paste("Table 2, slope of", row$response, "on", row$term), row$value,
      slope[[1]] + c(0, -1, 1) * stats::qnorm(0.975) * slope[[2]], margin,
      neutral = 0, reading = "reconciled"
    )
  }))
}

# "Essentially the same" is read as a mean trait within 0.1 of the base case.
robustness_claims_2011 <- function(ends, seed) {
  floods <- marble_trout_evolution("catastrophic")
  same <- function(text, model, base = ends$catastrophic) {
    ours <- end_difference(evolution_ends(model, seed, 100), base, "mean")
    reconciled_bound(paste("Change in mean trait:", text), ours, -0.1, 0.1)
  }
  from <- function(...) update(floods, founder_traits = starting_traits(...))
  by_p <- lapply(c(0.8, 0.5), function(p) {
    evolution_ends(floods, seed, 100, quasi_stable(p_value = p))
  })
  blended <- lapply(c("catastrophic", "variable"), function(name) {
    model <- update(marble_trout_evolution(name), heritability = 0.8)
    trait_summary(simulate(model, 30, seed, 200))
  })
  rbind(
    same("beta start", from("beta")),
    same("lognormal start", from("lognormal")),
    same("300 to 500 founders", update(floods, founders = c(300, 500))),
    same(
      "10% yearly variation",
      marble_trout_evolution("variable", variation = 0.1), ends$variable
    ),
    reconciled_bound(
      "Years to stability: P of 0.8 less P of 0.5",
      end_difference(by_p[[1]], by_p[[2]], "stable_year"),
      below = 50
    ),
    reconciled_bound(
      "Mean trait at heritability 0.8: catastrophic less variable",
      end_difference(blended[[1]], blended[[2]], "mean"),
      above = 0
    )
  )
}
