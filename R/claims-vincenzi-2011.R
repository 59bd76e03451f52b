# The claims of Vincenzi et al. 2011, at the paper's 500 replicates of each
# environment and 50 of each cell of the sensitivity design.

claims_vincenzi_2011 <- function(seed, survey) {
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
    history_claims_2011(seed), robustness_claims_2011(ends, seed),
    rain_claims_2011()
  )
}

rain_claims_2011 <- function() {
  rain <- catastrophe_rain(marble_trout_evolution("catastrophic")$disturbance)
  rbind(
    claim_value(
      "Years between rains above 1,000 mm", 20,
      1 / stats::plnorm(1000, rain$meanlog, rain$sdlog, lower.tail = FALSE), 2
    ),
    claim_unpublished("Mean October rain (mm)", 298)
  )
}

evolution_ends <- function(model, seed, nsim = 500, until = quasi_stable()) {
  trait_summary(simulate_quietly(model, nsim, seed, 500, until = until))
}

end_difference <- function(first, second, name) {
  difference_interval(first[[name]], second[[name]])
}

persistence_claims_2011 <- function(ends, reading) {
  claims_for(function(name, published) {
    claim_value(
      paste("Share extinct:", name), published,
      share_interval(ends[[name]]$extinct), published / 10,
      fitted = reading == "reconciled", reading = reading
    )
  }, names(ends), c(0, 0, 0.1))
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
      if (bimodal > 0.5) {
        about(
          paste("Share bimodal:", name), bimodal, share_interval(end$bimodal),
          0.5
        )
      } else {
        about(
          paste("Share unimodal:", name), 1 - bimodal,
          share_interval(!end$bimodal), 0.5
        )
      },
      reconciled_bound(
        paste("Highest trait stays well under 2:", name),
        mean_interval(end$max),
        below = 1.5
      ),
      reconciled_bound(
        paste("Very slow growers are lost, lowest trait:", name),
        mean_interval(end$min),
        above = 0.2
      ),
      reconciled_bound(
        paste("Upper peak less single peak, the same within 0.1:", name),
        difference_interval(end$upper_peak, end$peak), -0.1, 0.1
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
    do.call(rbind, lapply(c("variable", "constant"), function(calm) {
      ours <- end_difference(ends$catastrophic, ends[[calm]], name)
      reconciled_bound(paste0(text, ": catastrophic less ", calm), ours, ...)
    }))
  }
  rbind(
    do.call(rbind, each), floods("mean", "Mean trait (implied)", above = 0),
    floods("min", "Lowest trait", above = 0),
    floods("range", "Range of the trait", below = 0),
    floods("lower_peak", "Lower peak, the same within 0.1", -0.1, 0.1),
    floods("stable_year", "Years to stability, the same within 50", -50, 50)
  )
}

# The course of a replicate, as in Figures 4 and 6. "Slow" and "fast" are read
# as the outer tenths of the trait's range.
history_claims_2011 <- function(seed) {
  run <- function(name) simulate(marble_trout_evolution(name), 100, seed, 150)
  variation <- function(runs) {
    late <- matrix(runs$abundance, 150)[-(1:50), ]
    late <- late[, late[100, ] > 0]
    apply(late, 2, stats::sd) / colMeans(late)
  }
  floods <- run("catastrophic")
  flood_variation <- variation(floods)
  first_year <- function(met) apply(matrix(met, 150), 2, match, x = TRUE)
  rbind(
    claims_for(function(calm) {
      reconciled_bound(
        paste("CV of abundance: catastrophic less", calm),
        difference_interval(flood_variation, variation(run(calm))),
        above = 0
      )
    }, c("constant", "variable")),
    reconciled_bound(
      "Slow growers are lost before fast ones under floods (years earlier)",
      mean_interval(
        first_year(floods$trait_max < 1.8) - first_year(floods$trait_min > 0.2)
      ),
      above = 0
    )
  )
}

# Table 2, from models without the interaction as there, with the table's
# standard errors as margins.
regression_claims_2011 <- function(seed) {
  design <- suppressMessages(trait_sensitivity(seed = seed))
  published <- data.frame(
    response = rep(c("bimodal", "range", "min", "max"), each = 3),
    term = c("(Intercept)", "growth_crowding", "rain_mean_mm"),
    value = c(
      2.75, -1.36, -0.011, 0.14, -0.87, -0.05, -0.67, 0.56, 0.003, 0.18, -0.26,
      -0.00003
    ),
    # The third is printed as 0.03, which contradicts the table's own P < 0.01,
    # so half a unit of the last digit stands in.
    se = c(
      0.68, 1.30, 0.0005, 0.24, 0.48, 0.001, 0.07, 0.13, 0.0004, 0.07, 0.03,
      0.00009
    )
  )
  fits <- sensitivity_fits(design, interaction = FALSE)
  slope <- function(response, term) {
    found <- stats::coef(summary(fits[[response]]))[term, ]
    found[[1]] + c(0, -1, 1) * stats::qnorm(0.975) * found[[2]]
  }
  terms <- lapply(seq_len(nrow(published)), function(i) {
    row <- published[i, ]
    claim_value(
      paste0("Table 2, ", row$response, ": ", row$term), row$value,
      slope(row$response, row$term), row$se,
      neutral = 0, reading = "reconciled"
    )
  })
  kept <- vapply(
    sensitivity_fits(design), function(fit) length(coef(fit)) > 3, NA
  )
  rbind(
    do.call(rbind, terms),
    claim_value(
      "Table 2, significant interactions", 0, sum(kept), 0,
      reading = "reconciled"
    ),
    claims_for(function(term) {
      reconciled_bound(
        paste("The text, against its table: highest trait rises with", term),
        slope("max", term),
        above = 0
      )
    }, c("growth_crowding", "rain_mean_mm")),
    claims_for(function(crowding) {
      cell <- design$rain_mean_mm == 300 & design$growth_crowding == crowding
      claim_value(
        paste("Share unimodal in the most rain, growth_crowding", crowding),
        0.8, share_interval(!design$bimodal[cell]), 0.08, 0.5,
        reading = "reconciled"
      )
    }, c(0, 0.2))
  )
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
  blended <- Map(function(name, heritability) {
    model <- update(marble_trout_evolution(name), heritability = heritability)
    trait_summary(simulate(model, 30, seed, 200))
  }, c("catastrophic", "variable", "catastrophic"), c(0.8, 0.8, 1))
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
      above = 0, below = 50
    ),
    reconciled_bound(
      "Mean trait at heritability 0.8: catastrophic less variable",
      end_difference(blended[[1]], blended[[2]], "mean"),
      above = 0
    ),
    reconciled_bound(
      "Highest trait under floods: heritability 0.8 less 1",
      end_difference(blended[[1]], blended[[3]], "max"),
      above = 0
    )
  )
}
