# Simulated counts from plain R, under laws that are not those of the fit:
# survival varies on the logit scale, and recruitment follows a Ricker curve.
# `fall` is the yearly loss of habitat, and `shared` scales the good and bad
# years that the sites share. The attribute `truth` has the fish that were
# present.
imaginary_counts <- function(sites = 1, years = 15, seed = 1, fall = 0,
                             passes = 3, fry = 120, capture = c(0.5, 0.65),
                             survival = c(0.35, 0.45), shared = 1) {
  withr::local_seed(seed)
  usual_fry <- fry * exp(stats::rnorm(sites, 0, 0.4))
  usual_older <- usual_fry * survival[[1]] / (1 - survival[[2]])
  fish <- round(cbind(usual_fry, usual_older))
  counts <- truth <- NULL
  for (year in -9:years) {
    habitat <- (1 - fall)^max(year, 0)
    stock <- fish[, 2] / (usual_older * habitat)
    luck <- stats::rnorm(1, 0, 0.2 * shared) + stats::rnorm(sites, 0, 0.2)
    alive <- stats::plogis(outer(luck, stats::qlogis(survival), `+`))
    fish[, 2] <- rowSums(matrix(stats::rbinom(2 * sites, fish, alive), sites))
    fish[, 1] <- stats::rpois(
      sites,
      usual_fry * habitat * stock * exp(0.75 * (1 - stock)) *
        exp(stats::rnorm(1, 0, 0.3 * shared) + stats::rnorm(sites, 0, 0.3))
    )
    if (year < 1) {
      next
    }
    rows <- data.frame(
      site = paste("site", seq_len(sites)), year = 2000 + year,
      stage = rep(c("fry", "older"), each = sites)
    )
    truth <- rbind(truth, cbind(rows, abundance = c(fish)))
    chance <- stats::plogis(
      outer(stats::rnorm(sites, 0, 0.2), stats::qlogis(capture), `+`)
    )
    left <- c(fish)
    for (pass in seq_len(passes)) {
      count <- stats::rbinom(2 * sites, left, chance)
      left <- left - count
      counts <- rbind(counts, cbind(rows, pass = pass, count = count))
    }
  }
  structure(counts, truth = truth)
}

# A short fit, whose chains need not have converged.
quick_fit <- function(counts, ..., species = "brown", effort = 0.2, seed = 1) {
  withCallingHandlers(
    fit_counts(counts, species, ..., effort = effort, seed = seed, chains = 2),
    troutpop_convergence_warning = function(warning) rlang::cnd_muffle(warning)
  )
}

# The list that the sampler is given.
posterior_data <- function(counts, covariates = NULL, closed = FALSE,
                           exclude_years = NULL) {
  design <- count_design(as_counts(counts), 1, NULL)
  life <- species_life("brown", design$n_stages)
  sampler_data(
    design, shared_priors(life, design, NULL, closed), life,
    count_drivers(covariates, NULL, design, NULL), closed, exclude_years
  )
}
